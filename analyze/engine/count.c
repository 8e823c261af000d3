#include "analyze/engine/count.h"

#include "convert/base/team.h"

/* Below this much work, starting threads costs more than it saves. */
enum { SOLO_WORK = 1000000 };

ssat_counter *ssat_counter_new(ssat_pool *pool, const ssat_circuit *circuit,
                               ssat_resources resources) {
    ssat_counter *counter = SSAT_NEW(pool, ssat_counter, 1);
    ssat_cache *cache = ssat_cache_new(pool, resources.memory, resources.threads > 1);
    *counter = (ssat_counter){pool, resources, ssat_search_new(pool, circuit, cache),
                              ssat_planner_new(pool, circuit), 0};
    return counter;
}

/* Every thread searches the whole problem in its own order, and skips what the cache already has.
 * The first to finish has the answer. */
typedef struct race {
    ssat_counter *counter;
    uint64_t budget;
    bool is_won;
} race;

static void keep_result(ssat_pool *pool, void *data) {
    ssat_search **both = data;
    ssat_number_copy(pool, &both[0]->result, &both[1]->result);
}

static void run_racer(ssat_pool *pool, ssat_team *team, unsigned member, void *data) {
    race *shared = data;
    ssat_search *leader = shared->counter->search,
                *search = ssat_search_new(pool, leader->circuit, leader->cache);
    search->variant = member;
    search->splitter.priority = leader->splitter.priority;
    ssat_search_assume_only(search, &leader->decisions);
    bool is_finished = ssat_search_run(search, shared->budget);
    /* The winner is alone in using the leader's pool. */
    if (ssat_team_dismiss(team) && is_finished)
        shared->is_won = ssat_attempt(leader->pool, keep_result, (ssat_search *[]){leader, search},
                                      NULL) == SSAT_OK;
}

void ssat_count_under(ssat_counter *counter, const ssat_ids *assumptions, ssat_number *count) {
    ssat_search *search = counter->search;
    count->count = 0;
    if (!ssat_search_assume_only(search, assumptions))
        return;
    uint64_t solo_until =
        counter->resources.threads > 1 ? search->assignment.work + SOLO_WORK : UINT64_MAX;
    for (bool is_finished = false; !is_finished;) {
        uint64_t work = search->assignment.work;
        uint64_t budget =
            ssat_plan(counter->planner, work + counter->team_work, &search->splitter.priority);
        if (work < solo_until) {
            is_finished = ssat_search_run(search, SSAT_MIN(budget, solo_until - work));
            continue;
        }
        race shared = {counter, budget / counter->resources.threads, false};
        ssat_team_run(counter->pool, counter->resources.threads, run_racer, &shared);
        is_finished = shared.is_won;
        counter->team_work += is_finished ? 0 : budget;
    }
    ssat_number_copy(counter->pool, count, &search->result);
}

ssat_number ssat_count_shard(ssat_pool *pool, const ssat_circuit *circuit, ssat_resources resources,
                             ssat_shard shard) {
    ssat_pool *scratch = ssat_pool_child(pool);
    ssat_counter *counter = ssat_counter_new(scratch, circuit, resources);
    ssat_cubes cubes = ssat_shard_cubes(scratch, circuit, shard);
    ssat_number total = {0}, part = {0};
    for (size_t i = 0; i < cubes.count; i++)
        if (ssat_search_assume_only(counter->search, &cubes.at[i]) &&
            ssat_search_witness(counter->search)) {
            ssat_count_under(counter, &cubes.at[i], &part);
            ssat_number_add(pool, &total, &part);
        }
    ssat_pool_free(scratch);
    return total;
}

/* The last assumption is "below the next level", and `left` counts the solutions without it. */
static void count_next_level(ssat_counter *counter, const ssat_ids *assumptions,
                             const ssat_number *left, ssat_number *count) {
    ssat_search *search = counter->search;
    ssat_ids earlier = {assumptions->at, assumptions->count - 1, 0};
    if (!ssat_search_assume_only(search, &earlier))
        count->count = 0;
    else if (search->assignment.holds[SSAT_LAST(*assumptions)])
        ssat_number_copy(counter->pool, count, left);
    else
        ssat_count_under(counter, assumptions, count);
}

void ssat_count_phenotypes(ssat_counter *counter, ssat_ids *assumptions, const ssat_number *total,
                           const ssat_ids *variables, ssat_phenotype_sink *sink, void *context) {
    const ssat_circuit *circuit = counter->search->circuit;
    ssat_pool *scratch = ssat_pool_child(counter->pool);
    size_t base = assumptions->count, depth = 0;
    int *levels = SSAT_NEW(scratch, int, variables->count + 1);
    /* left[d]: the solutions that agree with the levels before d, and were not visited yet. */
    ssat_number *left = SSAT_NEW(scratch, ssat_number, variables->count + 1);
    for (size_t d = 0; d <= variables->count; d++)
        SSAT_RESERVE(scratch, left[d], total->count + 1);
    ssat_number_copy(scratch, &left[0], total);
    for (bool is_fresh = true; left[depth].count || depth;) {
        if (depth == variables->count && left[depth].count) {
            if (!sink(context, levels, &left[depth]))
                break;
            left[depth].count = 0;
        }
        if (!left[depth].count) {
            depth -= depth > 0;
            is_fresh = false;
            continue;
        }
        ssat_tick(scratch);
        levels[depth] = is_fresh ? circuit->model->variables.at[variables->at[depth]].lowest
                                 : levels[depth] + 1;
        assumptions->count = base + depth * 2;
        ssat_circuit_pin(counter->pool, circuit, variables->at[depth], levels[depth], assumptions);
        count_next_level(counter, assumptions, &left[depth], &left[depth + 1]);
        ssat_number_subtract(&left[depth], &left[depth + 1]);
        depth++;
        is_fresh = true;
    }
    assumptions->count = base;
    ssat_pool_free(scratch);
}
