/* Counters for the circuits of models that differ in a few rules, such as mutants.
 *
 * A component is known here by a structural hash of its gates, and not by their numbers, so all
 * counters share one cache. They also start from one branching order, which makes the same
 * components come up. */
#ifndef SSAT_COUNT_SHARED_CACHE_H
#define SSAT_COUNT_SHARED_CACHE_H

#include "analyze/count/count.h"

typedef struct ssat_shared_cache ssat_shared_cache;

/* `resources.threads` threads may make and use counters at once. */
ssat_shared_cache *ssat_shared_cache_new(ssat_pool *pool, ssat_resources resources);
/* A counter on one thread, for a circuit that is not projected. */
ssat_counter *ssat_shared_cache_counter(ssat_pool *pool, const ssat_shared_cache *shared,
                                        const ssat_circuit *circuit);
/* Later counters start with the order that this one has arrived at, and look for their own only
 * after `budget` work. Not while other threads use the cache. */
void ssat_shared_cache_follow(ssat_shared_cache *shared, const ssat_counter *first,
                              uint64_t budget);

#endif
