/* From one state of an attractor to its row: the levels that each variable takes, and its size.
 *
 * The smallest trap space around the state bounds the levels from outside, and a walk from inside.
 * Where the two do not meet, the set of reachable states decides. */
#ifndef SSAT_ATTRACTORS_EXTENT_H
#define SSAT_ATTRACTORS_EXTENT_H

#include "analyze/attractors/decomposition.h"

typedef struct ssat_measurer ssat_measurer;

ssat_measurer *ssat_measurer_new(ssat_pool *pool, const ssat_decomposition *network);

/* `state` is one of the live model, in which each part that feeds a column or the filter is within
 * an attractor; for sizes, every part. `period` is as in ssat_oscillation, or 1 if those parts are
 * stable. The outputs may be at any level.
 *
 * Returns NULL unless the filter holds throughout. The row lasts until the next call. */
const ssat_attractor *ssat_measure(ssat_measurer *self, const int *state, uint64_t period);
/* The same for a stable state with all its outputs, which is known to meet the filter. */
const ssat_attractor *ssat_stable_row(ssat_measurer *measurer, const int *state);

#endif
