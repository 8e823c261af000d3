/* A static order of digits that keeps related ones close, which keeps decision diagrams small.
 *
 * It lowers the total span of the groups: first by FORCE (Aloul, Markov and Sakallah, 2003), and
 * then by moving each digit to its best place. It uses only integers, so that all machines agree.
 */
#ifndef SSAT_DD_ORDER_H
#define SSAT_DD_ORDER_H

#include "convert/base/digraph.h"

/* Improves `order`, a permutation of the numbers below `count`. Each vertex of `groups` has arcs to
 * the distinct members of one group. Returns the total span. */
uint64_t ssat_dd_arrange(ssat_pool *pool, ssat_digraph groups, uint32_t *order, uint32_t count);

#endif
