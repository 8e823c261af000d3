/* Candidate states, of which every oscillating asynchronous attractor holds at least one.
 *
 * Let each variable of a negative feedback vertex set move in one direction only. Every attractor
 * then holds a stable state of that network, so the candidates are a stable-state problem (Trinh,
 * Hiraishi and Benhamou, "Computing attractors of large-scale asynchronous Boolean networks using
 * minimal trap spaces", 2022). Where they are too many, a case split on one bound comes first. */
#ifndef SSAT_ATTRACTORS_CANDIDATES_H
#define SSAT_ATTRACTORS_CANDIDATES_H

#include "analyze/count/listing.h"
#include "analyze/output/graphs.h"
#include "analyze/subspace/bounds.h"
#include "convert/subspace.h"

typedef struct ssat_candidate_search ssat_candidate_search;

/* The arcs are the model's signed interactions. The sink gets states that are not stable, perhaps
 * with repeats, and what it returns is ignored. Adds formulas to the model's graph. */
ssat_candidate_search *ssat_candidate_search_new(ssat_pool *pool, const ssat_bounds *bounds,
                                                 const ssat_arcs *arcs, ssat_resources resources,
                                                 ssat_state_sink *sink, void *context);
/* Gives the candidates of the attractors in a trap space. Fails with SSAT_ERR_MEMORY if it would
 * split more often than it may. */
void ssat_find_candidates(ssat_candidate_search *self, ssat_subspace trap, uint64_t most_splits);

#endif
