/* A guess that spares most SAT calls: apply the present intervention to the solution of an earlier
 * one, and let the bounds follow their supports. Where that comes to rest, it is a solution. */
#ifndef SSAT_CONTROL_SIMULATE_H
#define SSAT_CONTROL_SIMULATE_H

#include "analyze/control/encoding.h"

typedef struct ssat_repair ssat_repair;

ssat_repair *ssat_repair_new(const ssat_control_cnf *encoding);
/* `start` has a value for each variable of the CNF, true to its gates. Returns the values at rest,
 * which last until the next call; or NULL if they kept moving. */
const bool *ssat_repair_from(ssat_repair *repair, const bool *start);
/* The same from the box without bounds. For trap spaces, every minimal one lies within the result.
 */
const bool *ssat_repair_from_scratch(ssat_repair *repair);

#endif
