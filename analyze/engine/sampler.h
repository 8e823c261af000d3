/* Uniform draws from a decision graph. */
#ifndef SSAT_SAMPLER_H
#define SSAT_SAMPLER_H

#include "analyze/engine/decisions.h"

/* Makes each ssat_cursor_first draw a solution. The graph must not change afterwards. */
void ssat_randomise_cursor(ssat_cursor *cursor, uint64_t seed);

#endif
