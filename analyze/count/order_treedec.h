/* A branching order from a tree decomposition of what is left to search, found by min-fill
 * elimination, as in SharpSAT-TD (Korhonen and Jarvisalo, 2021).
 *
 * Deciding the nodes of a central bag first splits the problem in parts of similar size, and leaves
 * each part few ways to differ, so the cache meets them again. */
#ifndef SSAT_COUNT_ORDER_TREEDEC_H
#define SSAT_COUNT_ORDER_TREEDEC_H

#include "analyze/count/components.h"

typedef struct ssat_ordering {
    uint32_t *depth; /* By node: how far from the centre it first appears. */
    uint32_t width;  /* The size of the largest bag. */
    double cost;     /* The base-2 logarithm of the sum over bags of 2^size. */
} ssat_ordering;

/* The best of as many randomised attempts as fit in about `effort` work; at least one. */
ssat_ordering ssat_order_nodes(ssat_pool *pool, const ssat_circuit *circuit, uint64_t effort);

#endif
