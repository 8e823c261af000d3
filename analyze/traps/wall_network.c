/* The Boolean network of motifs.h. */
#include "analyze/traps/motifs.h"

static void require(ssat_model *network, ssat_formula fact) {
    network->filter = ssat_and(network->graph, network->filter, fact);
}

/* Where a variable never has a range, a ceiling is just the absence of the floor. The walls of a
 * variable outside the feedback loops form a box if those of its regulators do. */
static void define_variable(const ssat_motifs *motifs, ssat_model *network, uint32_t v) {
    const ssat_walls *walls = motifs->walls;
    for (uint32_t wall = walls->first[v]; wall < walls->first[v + 1]; wall++) {
        ssat_formula absent = ssat_not(ssat_wall_stands(walls, wall)),
                     unopposed = ssat_not(ssat_wall_stands(walls, ssat_opposite(wall)));
        bool is_derived = wall & 1 && !motifs->may_range[v];
        ssat_model_add_case(network, wall,
                            (ssat_case){1, is_derived ? unopposed : motifs->rules[wall], 0});
        if (is_derived || !motifs->closes_loop[v])
            continue;
        if (wall & 1)
            require(network, ssat_or(walls->graph, absent, unopposed));
        if (ssat_outer_wall(walls, wall) != SSAT_NONE)
            require(network, ssat_or(walls->graph, absent,
                                     ssat_wall_stands(walls, ssat_outer_wall(walls, wall))));
    }
}

const ssat_model *ssat_wall_network(const ssat_motifs *motifs) {
    const ssat_walls *walls = motifs->walls;
    ssat_model *network = ssat_model_new(motifs->pool, walls->model->file);
    network->graph = walls->graph;
    network->filter = motifs->filter;
    for (uint32_t wall = 0; wall < walls->count; wall++) {
        ssat_model_mention(network, ssat_slice_of(ssat_format(motifs->pool, "wall%u", wall)), 0);
        network->variables.at[wall].role = SSAT_REGULATED;
    }
    for (size_t i = 0; i < motifs->order.count; i++)
        define_variable(motifs, network, motifs->order.at[i]);
    for (size_t i = 0; i < motifs->found.count; i++)
        if (motifs->may_range[walls->owner[motifs->found.at[i].wall]])
            require(network, motifs->found.at[i].demand);
    ssat_model_finish(network);
    return network;
}
