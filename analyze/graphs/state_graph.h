/* State transition graphs, of a small model or of attractors, under unit steps and without
 * self-loops. */
#ifndef SSAT_GRAPHS_STATE_GRAPH_H
#define SSAT_GRAPHS_STATE_GRAPH_H

#include "analyze/output/graphs.h"
#include "convert/conversion.h"

typedef struct ssat_transition_request {
    const ssat_model *model;
    const ssat_conversion *origin; /* If `model` is a Boolean network: where it came from. */
    bool is_synchronous;
    bool is_held_only; /* Keeps each variable that a mutant clamps within the clamp. */
    uint32_t most_states;
} ssat_transition_request;

/* Marks the attractors of the whole graph, and then hides the states outside the model's filter.
 * Fails, giving the size, if there are more than `most_states`. */
ssat_transitions *ssat_find_transitions(ssat_pool *pool, ssat_transition_request request);

/* The steps among the states of some attractors, which stand one after another in `states` and end
 * at `attractor_ends`. It is an internal error if a step leaves its attractor. */
ssat_transitions *ssat_connect_attractors(ssat_pool *pool, const ssat_model *model,
                                          bool is_synchronous, const ssat_state_set *states,
                                          ssat_ids attractor_ends);

#endif
