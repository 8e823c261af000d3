#include "analyze/fates/path.h"

#include "analyze/attractors/decomposition.h"
#include "analyze/step/reach.h"

/* The round whose budget is spent on a shortest path, when another is already known. */
enum { CHEAP_ROUND = 2 };

static bool seek_in_round(ssat_path_search *search, int round) {
    return ssat_seek_path_explicitly(search, round) ||
           (!search->is_synchronous && ssat_seek_path_by_walks(search, round)) ||
           ssat_seek_path_symbolically(search, round) || ssat_seek_path_by_unrolling(search, round);
}

static void seek(ssat_path_search *search) {
    int round = 0;
    while (!seek_in_round(search, round))
        if (++round == SSAT_ROUND_COUNT)
            ssat_fail(search->pool, SSAT_ERR_MEMORY,
                      "%s, since the search does not fit in --memory",
                      search->is_known_to_exist ? "there is a path, but none was found"
                                                : "it is undecided whether there is a path");
    if (!search->path.exists || search->path.is_shortest)
        return;
    ssat_shorten_path(search);
    search->is_known_to_exist = true;
    if (!search->path.is_shortest && !ssat_seek_path_symbolically(search, CHEAP_ROUND))
        ssat_seek_path_explicitly(search, CHEAP_ROUND);
}

/* A state of the start that has the given levels in the cone, which came from one of its rows. */
static int *complete_first_state(ssat_pool *pool, const ssat_start *start,
                                 const ssat_submodel *cone, const int *cone_levels) {
    int *levels = SSAT_NEW(pool, int, start->variable_count);
    memset(levels, -1, start->variable_count * sizeof *levels);
    ssat_levels_to_parent(cone, cone_levels, levels);
    for (size_t t = 0; t < start->tables.count; t++) {
        const ssat_joint_start *table = &start->tables.at[t];
        const uint32_t *variables = table->variables.at;
        size_t width = table->variables.count, agreeing = 0;
        const int *row = table->levels.at;
        while (agreeing < width) {
            if (row == table->levels.at + table->levels.count)
                ssat_fail_internal(pool, "a path does not begin in its start");
            int wanted = levels[variables[agreeing]];
            bool agrees = wanted < 0 || wanted == row[agreeing];
            row += agrees ? 0 : width;
            agreeing = agrees ? agreeing + 1 : 0;
        }
        for (size_t c = 0; c < width; c++)
            levels[variables[c]] = row[c];
    }
    return levels;
}

ssat_path ssat_find_path(ssat_pool *pool, const ssat_model *model,
                         const ssat_attractor_question *question) {
    ssat_pool *scratch = ssat_pool_child(pool);
    const ssat_start *start = question->start;
    ssat_attractor_question of_goal = {
        .start = start, .shown = &(ssat_ids){0}, .merges_rows = true};
    const ssat_decomposition *network = ssat_decompose(scratch, model, &of_goal, false);
    const ssat_submodel *live = &network->live;
    ssat_model cone = *live->model;
    ssat_ids variables = live->origin;
    cone.variables.count = variables.count = network->filter;
    ssat_path_search search = {
        scratch,
        &cone,
        ssat_start_of_some(scratch, start, ssat_start_index(scratch, start), &variables),
        live->model->variables.at[network->filter].rule.cases.at[0].guard,
        question->is_synchronous,
        question->resources.memory,
        ssat_stepper_new(scratch, live->model),
        .path.first = SSAT_NEW(scratch, int, live->origin.count)};
    seek(&search);
    ssat_path path = {search.path.exists, search.path.is_shortest, .length = search.path.length};
    if (path.exists) {
        path.first = complete_first_state(pool, start, live, search.path.first);
        for (size_t i = 0; i < search.path.moved.count; i++)
            SSAT_PUSH(pool, path.moved, variables.at[search.path.moved.at[i]]);
        ssat_replay_path(scratch, model, &path, NULL, NULL);
    }
    ssat_pool_free(scratch);
    return path;
}

static void update_readouts(const ssat_model *model, ssat_walk *walk, int *levels) {
    ssat_walk_restart(walk);
    for (size_t v = model->variables.count; v-- && model->variables.at[v].is_readout;)
        levels[v] = ssat_target(&model->variables.at[v], walk, levels);
}

void ssat_replay_path(ssat_pool *pool, const ssat_model *model, const ssat_path *path,
                      ssat_path_sink *sink, void *context) {
    ssat_walk walk = {.pool = ssat_pool_child(pool), .graph = model->graph};
    uint32_t count = (uint32_t)model->variables.count;
    int *levels = ssat_copy_levels(walk.pool, path->first, count),
        *targets = SSAT_NEW(walk.pool, int, count);
    ssat_ids moved = {0};
    for (size_t step = 0;; step++) {
        ssat_tick(pool);
        update_readouts(model, &walk, levels);
        if (step == path->length && !ssat_evaluate(&walk, model->filter, levels))
            ssat_fail_internal(pool, "a path does not end in its goal");
        if ((sink && !sink(context, levels, &moved)) || step == path->length)
            break;
        moved.count = 0;
        uint32_t first = path->moved.count ? path->moved.at[step] : 0;
        for (uint32_t v = first; v < (path->moved.count ? first + 1 : count); v++) {
            targets[v] = ssat_target(&model->variables.at[v], &walk, levels);
            if (targets[v] != levels[v])
                SSAT_PUSH(walk.pool, moved, v);
        }
        if (!moved.count)
            ssat_fail_internal(pool, "step %zu of a path is not possible", step + 1);
        for (size_t i = 0; i < moved.count; i++)
            levels[moved.at[i]] += targets[moved.at[i]] > levels[moved.at[i]] ? 1 : -1;
    }
    ssat_pool_free(walk.pool);
}
