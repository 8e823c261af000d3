/* Attractors with weights, and the two ways to find those: exactly, and by simulation. */
#ifndef SSAT_FATES_OUTCOMES_H
#define SSAT_FATES_OUTCOMES_H

#include "analyze/attractors/part.h"

typedef struct ssat_outcome_weight {
    double weight;
    uint64_t period; /* As in ssat_oscillation, or 1 for a stable state. */
} ssat_outcome_weight;

/* An attractor is known by the one state that stands for it. */
typedef struct ssat_outcomes {
    ssat_state_set states;
    SSAT_LIST(ssat_outcome_weight) weights;
} ssat_outcomes;

static inline void ssat_outcomes_add(ssat_outcomes *outcomes, const int *state,
                                     ssat_outcome_weight added) {
    uint32_t known = ssat_state_set_find(&outcomes->states, state);
    if (known < outcomes->weights.count) {
        outcomes->weights.at[known].weight += added.weight;
        return;
    }
    ssat_state_set_add(&outcomes->states, state);
    SSAT_PUSH(outcomes->states.pool, outcomes->weights, added);
}

/* The most outcomes of the live model that fit in memory, with their rows. */
static inline uint64_t ssat_most_outcomes(const ssat_decomposition *network) {
    enum { OTHER_BYTES = 160 }; /* Of each; and its arrays of levels may double. */
    size_t levels = 2 * network->live.origin.count + 2 * network->shown->count;
    return 1 + network->question->resources.memory / (levels * sizeof(int) + OTHER_BYTES);
}

/* Solves the Markov chain of one part, and adds its attractors with their probabilities. The graph
 * is not followed past a state from which one of the part's known oscillations is certain. Returns
 * false, and adds nothing, if it has more than `most_states` states or cannot be solved. */
bool ssat_solve_exactly(const ssat_part_attractors *part, bool is_synchronous, uint32_t most_states,
                        ssat_outcomes *outcomes);

/* Adds to the part the oscillations near which a few asynchronous runs end. */
void ssat_find_likely_oscillations(ssat_part_attractors *part);

/* Simulates runs of all parts (Gillespie's algorithm without the clock), and adds 1 to the weight
 * of the state of the live model in which each ends. A run ends only in a stable state, a
 * synchronous cycle or a proved oscillation. Returns how many were stopped before that. */
uint64_t ssat_simulate_runs(ssat_pool *pool, const ssat_decomposition *network,
                            ssat_part_attractors *parts, uint64_t runs, uint64_t seed,
                            ssat_outcomes *outcomes);

#endif
