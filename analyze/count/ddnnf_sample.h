/* Uniform draws from a decision graph. */
#ifndef SSAT_COUNT_DDNNF_SAMPLE_H
#define SSAT_COUNT_DDNNF_SAMPLE_H

#include "analyze/count/ddnnf.h"

/* Makes each ssat_cursor_first draw a solution. The graph must not change afterwards. */
void ssat_randomise_cursor(ssat_cursor *cursor, uint64_t seed);

#endif
