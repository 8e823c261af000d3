/* Repairs the solution of an earlier intervention by event-driven simulation, which spares most SAT
 * calls. It applies the present clamps, and sets each bound to the value of its closure condition
 * until nothing changes. Such a fixed point is a solution of the CNF. */
#ifndef SSAT_CONTROL_SIMULATE_H
#define SSAT_CONTROL_SIMULATE_H

#include "analyze/control/encoding.h"

typedef struct ssat_repair ssat_repair;

ssat_repair *ssat_repair_new(const ssat_control_cnf *encoding);
/* `start` has a value for each variable of the CNF, consistent with its gates. Returns the fixed
 * point, which lasts until the next call; or NULL if none was reached soon. */
const bool *ssat_repair_from(ssat_repair *repair, const bool *start);
/* The same from the box without bounds. For trap spaces this is percolation, so every minimal one
 * lies within the result. */
const bool *ssat_repair_from_scratch(ssat_repair *repair);

#endif
