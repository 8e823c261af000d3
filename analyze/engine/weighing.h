/* The backward pass over a decision graph, which counts the solutions of all settings at once. */
#ifndef SSAT_WEIGHING_H
#define SSAT_WEIGHING_H

#include "analyze/engine/decisions.h"
#include "analyze/engine/number.h"

typedef struct ssat_weights {
    ssat_pool *pool;
    ssat_number total;
    ssat_number *by_setting; /* By twice the slot plus the value. */
} ssat_weights;

/* Adds the solutions below a branch. Adds nothing, and returns false, if the pass would need more
 * than `memory` bytes beyond a few numbers for each slot. */
bool ssat_weigh(ssat_weights *weights, const ssat_decisions *graph, uint32_t root, size_t memory);

#endif
