/* Lifting: generalises a counterexample to the few of its bounds that justify it (Ravi and Somenzi,
 * "Minimal assignments for bounded model checking", 2004).
 *
 * Those bounds imply each other's closure conditions, so they form a larger trap space. It remains
 * under every clamp that contradicts none of them. The fewer they are, the stronger the nogood. */
#ifndef SSAT_CONTROL_GENERALISE_H
#define SSAT_CONTROL_GENERALISE_H

#include "analyze/control/encoding.h"

typedef struct ssat_lifting ssat_lifting;

ssat_lifting *ssat_lifting_new(const ssat_control_cnf *encoding);
/* Starts with no bound, on a solution. The bounds that are true in `presumed`, another
 * solution, will need no justification. It may be NULL. */
void ssat_lifting_restart(ssat_lifting *lifting, const bool *values, const bool *presumed);
/* Adds bounds that make the literal hold, as it does in the solution, and those that justify them.
 */
void ssat_lifting_add(ssat_lifting *lifting, ssat_literal literal);
/* For a stable state: adds bounds until they leave no negative cycle. Without one, a stable
 * state remains between the bounds whatever else is clamped. */
void ssat_lifting_cut_cycles(ssat_lifting *lifting);
/* The bounds so far, in the order in which they were found. */
const ssat_ids *ssat_lifting_bounds(const ssat_lifting *lifting);
/* Whether a bound needs no justification, because it is clamped or presumed. */
bool ssat_lifting_presumes(const ssat_lifting *lifting, uint32_t bound);

#endif
