/* Finds the minimal interventions of one size, without trying each set.
 *
 * A set that fails has an objection, and every larger set that works has one of its remedies. So
 * the search adds a remedy of the objection that has fewest, and goes on from there; then it bars
 * that remedy and takes the next. The judge is asked only about sets to which no objection is
 * known. */
#ifndef SSAT_CONTROL_SEARCH_H
#define SSAT_CONTROL_SEARCH_H

#include "analyze/perturb/control_judge.h"

typedef struct ssat_hold_search ssat_hold_search;
/* Receives a minimal intervention, sorted. */
typedef void ssat_find_sink(void *context, const ssat_ids *intervention);

typedef struct ssat_search_tally {
    uint64_t visited, judged; /* Sets. */
    uint64_t fresh_starts;
} ssat_search_tally;

/* It forgets its objections whenever they outgrow `memory` bytes. */
ssat_hold_search *ssat_hold_search_new(ssat_pool *pool, ssat_hold_judge *judge, size_t memory,
                                       ssat_find_sink *sink, void *context);
/* Finds those with `size` holds, of which the lowest is in `firsts`. All smaller ones must have
 * been sought, from size 0 on. Returns false if there is no larger one either. */
bool ssat_hold_search_run(ssat_hold_search *search, size_t size, ssat_hold_range firsts);
ssat_search_tally ssat_hold_search_tally(const ssat_hold_search *search);

#endif
