/* Finds a negative cycle in a signed graph, by breadth-first search in its double cover. */
#ifndef SSAT_EXPLAIN_NEGATIVE_CYCLE_H
#define SSAT_EXPLAIN_NEGATIVE_CYCLE_H

#include "analyze/graphs/interactions.h"

/* A loop that passes no variable twice and has an odd number of inhibitions, from its first
 * variable in model order; empty if there is none. A dual arc stands there with the sign that it
 * takes. `arcs` are sorted by target. */
ssat_arcs ssat_find_negative_cycle(ssat_pool *pool, const ssat_arcs *arcs, size_t variable_count);

#endif
