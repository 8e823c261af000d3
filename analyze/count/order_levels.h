/* An order for circuits that consist mostly of wide sums and counters.
 *
 * Such a rule has a layer of gates for each operand. If the operands are decided from the deepest
 * layer up, all that is left of them is their total, so the cache keeps the search polynomial. A
 * tree decomposition sees only that the layers are wide. */
#ifndef SSAT_COUNT_ORDER_LEVELS_H
#define SSAT_COUNT_ORDER_LEVELS_H

#include "analyze/count/circuit.h"

/* A priority for each node of the core; NULL if few of them lie deep within a rule. */
const int64_t *ssat_order_by_levels(ssat_pool *pool, const ssat_circuit *circuit);

#endif
