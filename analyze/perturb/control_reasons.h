/* Why the box that a testbed has found is there: a few of its walls, which support each other.
 *
 * They form a larger trap space, and that survives every hold that knocks none of them down. So the
 * fewer they are, the more interventions one solution speaks for. */
#ifndef SSAT_CONTROL_REASONS_H
#define SSAT_CONTROL_REASONS_H

#include "analyze/perturb/control_testbed.h"

typedef struct ssat_reasons ssat_reasons;

ssat_reasons *ssat_reasons_new(const ssat_testbed *bed);
/* Starts with no wall, on a solution. The walls that stand in `granted`, another solution, will
 * need no support. It may be NULL. */
void ssat_reasons_restart(ssat_reasons *reasons, const bool *values, const bool *granted);
/* Adds walls that make the literal hold, as it does in the solution, and what supports them. */
void ssat_reasons_add(ssat_reasons *reasons, ssat_literal literal);
/* For a stable state: adds walls until they leave no negative loop. Without one, a stable state
 * remains between the walls whatever else is held. */
void ssat_reasons_cut_loops(ssat_reasons *reasons);
/* The walls so far, in the order in which they were found. */
const ssat_ids *ssat_reasons_walls(const ssat_reasons *reasons);
/* Whether a wall is taken as it stands, being held or granted. */
bool ssat_reasons_presume(const ssat_reasons *reasons, uint32_t wall);

#endif
