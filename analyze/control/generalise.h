/* Why the box that a encoding has found is there: a few of its bounds, which support each other.
 *
 * They form a larger trap space, and that survives every hold that knocks none of them down. So the
 * fewer they are, the more interventions one solution speaks for. */
#ifndef SSAT_CONTROL_GENERALISE_H
#define SSAT_CONTROL_GENERALISE_H

#include "analyze/control/encoding.h"

typedef struct ssat_lifting ssat_lifting;

ssat_lifting *ssat_lifting_new(const ssat_control_cnf *encoding);
/* Starts with no bound, on a solution. The bounds that stand in `granted`, another solution, will
 * need no support. It may be NULL. */
void ssat_lifting_restart(ssat_lifting *lifting, const bool *values, const bool *granted);
/* Adds bounds that make the literal hold, as it does in the solution, and what supports them. */
void ssat_lifting_add(ssat_lifting *lifting, ssat_literal literal);
/* For a stable state: adds bounds until they leave no negative loop. Without one, a stable state
 * remains between the bounds whatever else is held. */
void ssat_lifting_cut_cycles(ssat_lifting *lifting);
/* The bounds so far, in the order in which they were found. */
const ssat_ids *ssat_lifting_bounds(const ssat_lifting *lifting);
/* Whether a bound is taken as it stands, being held or granted. */
bool ssat_lifting_presumes(const ssat_lifting *lifting, uint32_t bound);

#endif
