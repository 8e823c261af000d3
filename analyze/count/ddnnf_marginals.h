/* The backward pass over a decision graph, which counts the solutions of all settings at once. */
#ifndef SSAT_COUNT_DDNNF_MARGINALS_H
#define SSAT_COUNT_DDNNF_MARGINALS_H

#include "analyze/count/ddnnf.h"
#include "analyze/sat/bignum.h"

typedef struct ssat_marginals {
    ssat_pool *pool;
    ssat_number total;
    ssat_number *by_setting; /* By twice the slot plus the value. */
} ssat_marginals;

/* Adds the solutions below a branch. Adds nothing, and returns false, if the pass would need more
 * than `memory` bytes beyond a few numbers for each slot. */
bool ssat_add_marginals(ssat_marginals *weights, const ssat_ddnnf *graph, uint32_t root,
                        size_t memory);

#endif
