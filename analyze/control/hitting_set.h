/* Finds the minimal interventions of one size, without trying each set.
 *
 * A set that fails has a nogood, and every larger set that works has one of its to_hit. So
 * the search adds a remedy of the nogood that has fewest, and goes on from there; then it bars
 * that remedy and takes the next. The verifier is asked only about sets to which no nogood is
 * known. */
#ifndef SSAT_CONTROL_HITTING_SET_H
#define SSAT_CONTROL_HITTING_SET_H

#include "analyze/control/verifier.h"

typedef struct ssat_hitting_sets ssat_hitting_sets;
/* Receives a minimal intervention, sorted. */
typedef void ssat_find_sink(void *context, const ssat_ids *intervention);

typedef struct ssat_search_tally {
    uint64_t visited, verified; /* Sets. */
    uint64_t fresh_starts;
} ssat_search_tally;

/* It forgets its nogoods whenever they outgrow `memory` bytes. */
ssat_hitting_sets *ssat_hitting_sets_new(ssat_pool *pool, ssat_verifier *verifier, size_t memory,
                                         ssat_find_sink *sink, void *context);
/* Finds those with `size` holds, of which the lowest is in `firsts`. All smaller ones must have
 * been sought, from size 0 on. Returns false if there is no larger one either. */
bool ssat_hitting_sets_run(ssat_hitting_sets *search, size_t size, ssat_clamp_range firsts);
ssat_search_tally ssat_hitting_sets_tally(const ssat_hitting_sets *search);

#endif
