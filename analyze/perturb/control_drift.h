/* A guess that spares most SAT calls: apply the present intervention to the solution of an earlier
 * one, and let the walls follow their supports. Where that comes to rest, it is a solution. */
#ifndef SSAT_CONTROL_DRIFT_H
#define SSAT_CONTROL_DRIFT_H

#include "analyze/perturb/control_testbed.h"

typedef struct ssat_drift ssat_drift;

ssat_drift *ssat_drift_new(const ssat_testbed *bed);
/* `start` has a value for each variable of the CNF, true to its gates. Returns the values at rest,
 * which last until the next call; or NULL if they kept moving. */
const bool *ssat_drift_from(ssat_drift *drift, const bool *start);
/* The same from the box without walls. For trap spaces, every minimal one lies within the result.
 */
const bool *ssat_drift_from_scratch(ssat_drift *drift);

#endif
