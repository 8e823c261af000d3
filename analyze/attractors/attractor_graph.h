/* The states of attractors, gathered for a transition graph that has no other. */
#ifndef SSAT_ATTRACTORS_ATTRACTOR_GRAPH_H
#define SSAT_ATTRACTORS_ATTRACTOR_GRAPH_H

#include "analyze/attractors/attractors.h"
#include "analyze/graphs/state_graph.h"

/* Starts as {pool, model, question, most_states}. */
typedef struct ssat_attractor_graph {
    ssat_pool *pool;
    const ssat_model *model;
    const ssat_attractor_question *question;
    size_t most_states; /* In all attractors together. */
    ssat_state_set *states;
    ssat_ids ends;
    SSAT_LIST(uint64_t) numbers;
} ssat_attractor_graph;

/* Adds the attractor that has this state, under the number by which a picture will call it. If its
 * states do not fit, returns false and adds none. */
bool ssat_attractor_graph_add(ssat_attractor_graph *graph, const int *state, uint64_t number);
const ssat_transitions *ssat_attractor_graph_finish(ssat_attractor_graph *graph);

#endif
