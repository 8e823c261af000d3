/* Finds a negative loop in a signed graph. */
#ifndef SSAT_EXPLAIN_LOOP_H
#define SSAT_EXPLAIN_LOOP_H

#include "analyze/dynamics/interactions.h"

/* A loop that passes no variable twice and has an odd number of inhibitions, from its first
 * variable in model order; empty if there is none. A dual arc stands there with the sign that it
 * takes. `arcs` are sorted by target. */
ssat_arcs ssat_find_negative_loop(ssat_pool *pool, const ssat_arcs *arcs, size_t variable_count);

#endif
