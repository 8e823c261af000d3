/* Counters for the circuits of models that differ in a few rules, such as mutants.
 *
 * A component is known here by what its gates say and not by their numbers, so all counters share
 * one cache. They also start from one branching order, which makes the same components come up. */
#ifndef SSAT_FAMILY_H
#define SSAT_FAMILY_H

#include "analyze/engine/count.h"

typedef struct ssat_family ssat_family;

/* `resources.threads` threads may make and use counters at once. */
ssat_family *ssat_family_new(ssat_pool *pool, ssat_resources resources);
/* A counter on one thread, for a circuit that is not projected. */
ssat_counter *ssat_family_counter(ssat_pool *pool, const ssat_family *family,
                                  const ssat_circuit *circuit);
/* Later counters start with the order that this one has arrived at, and look for their own only
 * after `patience` work. Not while other threads use the family. */
void ssat_family_follow(ssat_family *family, const ssat_counter *leader, uint64_t patience);

#endif
