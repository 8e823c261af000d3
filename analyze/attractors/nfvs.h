/* A negative feedback vertex set: variables that meet every cycle with an odd number of
 * inhibitions. Without such a cycle there is no asynchronous oscillation (Richard, "Negative
 * circuits and sustained oscillations in asynchronous automata networks", 2010). */
#ifndef SSAT_ATTRACTORS_NFVS_H
#define SSAT_ATTRACTORS_NFVS_H

#include "analyze/output/graphs.h"

/* A small one, found greedily, of the graph among the variables marked in `is_open`. Those that
 * meet most cycles come first. The arcs are sorted by target. */
ssat_ids ssat_find_nfvs(ssat_pool *pool, const ssat_arcs *arcs, const bool *is_open,
                        size_t variable_count);

#endif
