/* The reduction of minimal trap spaces to stable states.
 *
 * The dual-rail network of a model has two variables for each of the model's, with the same levels:
 * the low and the high end of its interval. Their rules are the closure conditions, and the filter
 * holds the constraints of the stable motifs. Its stable states are exactly the minimal trap spaces
 * in which the model's filter holds throughout. */
#ifndef SSAT_TRAPS_DUAL_RAIL_NETWORK_H
#define SSAT_TRAPS_DUAL_RAIL_NETWORK_H

#include "analyze/traps/stable_motifs.h"

/* The low end of a free input is a free input, and its high end is a copy of that. */
static inline uint32_t ssat_low_end(uint32_t variable) {
    return variable * 2;
}
static inline uint32_t ssat_high_end(uint32_t variable) {
    return variable * 2 + 1;
}

typedef struct ssat_dual_rail {
    /* An ordinary model with a graph of its own. The caller may add to its filter and variables. */
    ssat_model *network;
    /* In that graph: the trap space is more than one state. SSAT_FALSE if none of them is. */
    ssat_formula has_range;
    uint64_t motif_count, solver_calls;
} ssat_dual_rail;

/* The constraints of the motifs must be complete. */
ssat_dual_rail ssat_dual_rail_of(ssat_pool *pool, const ssat_motifs *motifs);

/* Both ends of each of the variables, in their order. */
const ssat_ids *ssat_ends_of(ssat_pool *pool, const ssat_ids *variables);

#endif
