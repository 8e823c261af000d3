/* Solutions as disjoint rows, each with a range of levels for every column, read off the d-DNNF. */
#ifndef SSAT_STABLE_PATTERNS_H
#define SSAT_STABLE_PATTERNS_H

#include "analyze/count/listing.h"

/* Returns false to stop. */
typedef bool ssat_pattern_sink(void *context, const int *lows, const int *highs);

/* The listing's circuit must be projected, if only onto all variables. Its limit counts rows. */
void ssat_list_patterns(ssat_pool *pool, ssat_listing *listing, ssat_pattern_sink *sink,
                        void *context);

#endif
