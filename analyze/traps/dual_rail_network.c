/* The Boolean network of motifs.h. */
#include "analyze/traps/stable_motifs.h"

static void require(ssat_model *network, ssat_formula fact) {
    network->filter = ssat_and(network->graph, network->filter, fact);
}

/* Where a variable never has a range, a ceiling is just the absence of the floor. The bounds of a
 * variable outside the feedback loops form a box if those of its regulators do. */
static void define_variable(const ssat_motifs *motifs, ssat_model *network, uint32_t v) {
    const ssat_bounds *bounds = motifs->bounds;
    for (uint32_t bound = bounds->first[v]; bound < bounds->first[v + 1]; bound++) {
        ssat_formula absent = ssat_not(ssat_bound_holds(bounds, bound)),
                     unopposed = ssat_not(ssat_bound_holds(bounds, ssat_opposite(bound)));
        bool is_derived = bound & 1 && !motifs->may_range[v];
        ssat_model_add_case(network, bound,
                            (ssat_case){1, is_derived ? unopposed : motifs->rules[bound], 0});
        if (is_derived || !motifs->closes_loop[v])
            continue;
        if (bound & 1)
            require(network, ssat_or(bounds->graph, absent, unopposed));
        if (ssat_weaker_bound(bounds, bound) != SSAT_NONE)
            require(network, ssat_or(bounds->graph, absent,
                                     ssat_bound_holds(bounds, ssat_weaker_bound(bounds, bound))));
    }
}

const ssat_model *ssat_bound_network(const ssat_motifs *motifs) {
    const ssat_bounds *bounds = motifs->bounds;
    ssat_model *network = ssat_model_new(motifs->pool, bounds->model->file);
    network->graph = bounds->graph;
    network->filter = motifs->filter;
    for (uint32_t bound = 0; bound < bounds->count; bound++) {
        ssat_model_mention(network, ssat_slice_of(ssat_format(motifs->pool, "bound%u", bound)), 0);
        network->variables.at[bound].role = SSAT_REGULATED;
    }
    for (size_t i = 0; i < motifs->order.count; i++)
        define_variable(motifs, network, motifs->order.at[i]);
    for (size_t i = 0; i < motifs->found.count; i++)
        if (motifs->may_range[bounds->owner[motifs->found.at[i].bound]])
            require(network, motifs->found.at[i].demand);
    ssat_model_finish(network);
    return network;
}
