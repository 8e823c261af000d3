#include "analyze/graphs/state_graph.h"

#include "analyze/sat/bignum.h"
#include "convert/base/digraph.h"

#include <string.h>

static uint32_t count_states(ssat_pool *pool, const ssat_model *model, uint32_t most_states) {
    enum { LONGEST_NUMBER = 30 };
    ssat_number count = {0};
    ssat_number_set(pool, &count, 1);
    for (size_t v = 0; v < model->variables.count; v++) {
        mp_limb_t radix = (mp_limb_t)ssat_span(&model->variables.at[v]) + 1;
        ssat_number_multiply(pool, &count, &(ssat_number){&radix, 1, 1});
    }
    if (ssat_number_clamped(&count) <= most_states)
        return (uint32_t)count.at[0];
    const char *size = ssat_number_text(pool, &count);
    if (strlen(size) > LONGEST_NUMBER)
        size = ssat_format(pool, "about %c.%.2se%zu", *size, size + 1, strlen(size) - 1);
    ssat_fail(pool, SSAT_ERR_INPUT,
              "the transition graph has %s states, more than the limit of %u; see --max-states",
              size, most_states);
}

static void add_successors(ssat_transitions *graph, ssat_walk *walk, uint32_t state, int *levels,
                           bool is_synchronous) {
    const ssat_model *model = graph->model;
    uint32_t stride = graph->state_count, joint = state;
    ssat_state_levels(model, state, levels);
    ssat_walk_restart(walk);
    for (size_t v = 0; v < model->variables.count; v++) {
        stride /= (uint32_t)ssat_span(&model->variables.at[v]) + 1;
        int target = ssat_target(&model->variables.at[v], walk, levels);
        if (target == levels[v])
            continue;
        joint = target > levels[v] ? joint + stride : joint - stride;
        if (!is_synchronous)
            SSAT_PUSH(walk->pool, graph->successors,
                      target > levels[v] ? state + stride : state - stride);
    }
    if (is_synchronous && joint != state)
        SSAT_PUSH(walk->pool, graph->successors, joint);
    graph->first_successor[state + 1] = (uint32_t)graph->successors.count;
}

/* A strongly connected component that nothing leaves is an attractor. */
static void find_attractors(ssat_pool *pool, ssat_transitions *graph) {
    ssat_digraph steps = {graph->state_count, graph->first_successor, graph->successors.at};
    ssat_sccs sccs = ssat_digraph_sccs(pool, steps);
    for (uint32_t c = 0; c < sccs.count; c++) {
        uint32_t first = sccs.first[c], end = sccs.first[c + 1];
        bool is_attractor = ssat_scc_is_terminal(steps, &sccs, c);
        for (uint32_t i = first; i < end; i++) {
            graph->component[sccs.members[i]] = sccs.members[end - 1];
            if (is_attractor)
                graph->fates[sccs.members[i]] = end == first + 1 ? SSAT_STABLE : SSAT_CYCLIC;
        }
    }
}

ssat_transitions *ssat_find_transitions(ssat_pool *pool, const ssat_model *model,
                                        bool is_synchronous, uint32_t most_states) {
    uint32_t count = count_states(pool, model, most_states);
    ssat_transitions *graph = SSAT_NEW(pool, ssat_transitions, 1);
    *graph = (ssat_transitions){model,
                                count,
                                SSAT_NEW(pool, uint32_t, (size_t)count + 1),
                                {0},
                                SSAT_NEW(pool, ssat_fate, count),
                                ssat_alloc_none(pool, count)};
    ssat_walk walk = {.pool = pool, .graph = model->graph};
    int *levels = SSAT_NEW(pool, int, model->variables.count);
    for (uint32_t state = 0; state < count; state++)
        add_successors(graph, &walk, state, levels, is_synchronous);
    find_attractors(pool, graph);
    return graph;
}
