/* Enumerates the minimal interventions of one size as implicit hitting sets (Moreno-Centeno and
 * Karp, "The implicit hitting set approach to solve combinatorial optimization problems", 2013).
 *
 * A set of clamps that fails yields a nogood, and every superset that works must hit it. The search
 * is depth first, and branches on the unhit nogood with the fewest clamps. Each clamp that it has
 * tried is barred from the later branches. Only a set that hits all known nogoods is verified. */
#ifndef SSAT_CONTROL_HITTING_SET_H
#define SSAT_CONTROL_HITTING_SET_H

#include "analyze/control/verifier.h"

typedef struct ssat_hitting_sets ssat_hitting_sets;
/* Receives a minimal intervention, sorted. */
typedef void ssat_solution_sink(void *context, const ssat_ids *intervention);

typedef struct ssat_hitting_set_counts {
    uint64_t visited, verified; /* Sets. */
    uint64_t restarts;
} ssat_hitting_set_counts;

/* It forgets its nogoods whenever they outgrow `memory` bytes. */
ssat_hitting_sets *ssat_hitting_sets_new(ssat_pool *pool, ssat_verifier *verifier, size_t memory,
                                         ssat_solution_sink *sink, void *context);
/* Finds those with `size` clamps, of which the lowest is in `firsts`. All smaller ones must have
 * been sought, from size 0 on. Returns false if there is no larger one either. */
bool ssat_hitting_sets_run(ssat_hitting_sets *search, size_t size, ssat_clamp_range firsts);
ssat_hitting_set_counts ssat_hitting_sets_counts(const ssat_hitting_sets *search);

#endif
