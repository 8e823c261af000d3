/* Exact probabilities, from the graph of all reachable states. */
#include "analyze/fates/absorption.h"
#include "analyze/fates/outcomes.h"
#include "analyze/step/explorer.h"

static bool fits(const ssat_part_attractors *part, const ssat_explorer *graph,
                 uint32_t most_states) {
    return graph->count <= most_states && ssat_explorer_bytes(graph) <= part->resources.memory;
}

static bool explore(const ssat_part_attractors *part, ssat_explorer *graph, uint32_t most_states) {
    ssat_stepper *stepper = graph->stepper;
    int *levels = SSAT_NEW(graph->pool, int, stepper->count);
    for (uint64_t i = 0, size = ssat_start_size(part->start);
         i < size && fits(part, graph, most_states); i++) {
        ssat_tick(graph->pool);
        ssat_start_state(part->start, i, levels);
        ssat_stepper_load(stepper, levels);
        ssat_explorer_add(graph);
    }
    while (fits(part, graph, most_states)) {
        if (!ssat_explorer_next(graph))
            return true;
        if (graph->visited % 4096 == 0)
            ssat_progress(graph->pool, "states", graph->visited, 0);
        if (graph->is_synchronous || !ssat_oscillation_ahead(part, stepper->levels))
            ssat_explorer_expand(graph);
    }
    return false;
}

static void add_terminal(const ssat_part_attractors *part, ssat_explorer *graph,
                         const uint32_t *members, size_t size, const double *mass, int *least,
                         ssat_outcomes *outcomes) {
    const ssat_stepper *stepper = graph->stepper;
    ssat_outcome_weight added = {0, graph->is_synchronous ? size : SSAT_MIN(size, 2)};
    for (size_t i = 0; i < size; i++) {
        ssat_explorer_load(graph, members[i]);
        if (!i || ssat_compare_levels(stepper->levels, least, stepper->count) < 0)
            memcpy(least, stepper->levels, stepper->count * sizeof *least);
        added.weight += mass[members[i]];
    }
    const ssat_oscillation *known =
        graph->is_synchronous ? NULL : ssat_oscillation_ahead(part, least);
    added.period = known ? known->period : added.period;
    ssat_outcomes_add(outcomes, known ? known->state : least, added);
}

static bool solve(const ssat_part_attractors *part, ssat_explorer *explorer,
                  ssat_outcomes *outcomes) {
    ssat_pool *pool = explorer->pool;
    ssat_digraph graph = ssat_explorer_graph(explorer);
    ssat_sccs sccs = ssat_digraph_sccs(pool, graph);
    double *mass = SSAT_NEW(pool, double, graph.vertex_count);
    int *levels = SSAT_NEW(pool, int, explorer->stepper->count);
    for (uint64_t i = 0, size = ssat_start_size(part->start); i < size; i++)
        mass[i] = ssat_start_state(part->start, i, levels);
    if (!ssat_absorb(pool, graph, explorer->rates.at, &sccs, mass))
        return false;
    for (uint32_t c = 0; c < sccs.count; c++)
        if (ssat_scc_is_terminal(graph, &sccs, c))
            add_terminal(part, explorer, sccs.members + sccs.first[c],
                         sccs.first[c + 1] - sccs.first[c], mass, levels, outcomes);
    return true;
}

bool ssat_solve_exactly(const ssat_part_attractors *part, bool is_synchronous, uint32_t most_states,
                        ssat_outcomes *outcomes) {
    if (ssat_start_size(part->start) > most_states)
        return false;
    ssat_pool *pool = ssat_pool_child(part->pool);
    ssat_explorer graph = {pool, ssat_stepper_new(pool, part->model), is_synchronous,
                           .keeps_arcs = true};
    bool is_solved = explore(part, &graph, most_states) && solve(part, &graph, outcomes);
    ssat_pool_free(pool);
    return is_solved;
}
