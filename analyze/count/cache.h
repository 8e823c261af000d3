/* The component cache: results by component, within a memory budget. Threads may share one. */
#ifndef SSAT_COUNT_CACHE_H
#define SSAT_COUNT_CACHE_H

#include "analyze/sat/bignum.h"

/* A Zobrist hash: the sum of fixed random 128-bit numbers, one for each member of a component.
 * Among 10^9 components, the chance that any two share a key is below 10^-20. */
typedef struct ssat_key {
    uint64_t low, high;
} ssat_key;

typedef struct ssat_cache ssat_cache;

ssat_cache *ssat_cache_new(ssat_pool *pool, size_t budget, bool is_shared);
/* `caller` is the pool of the calling thread, in which `value` lives. */
bool ssat_cache_find(ssat_pool *caller, ssat_cache *cache, ssat_key key, ssat_number *value);
/* At the budget, the entries that were not used for longest are forgotten. */
void ssat_cache_store(ssat_pool *caller, ssat_cache *cache, ssat_key key, const ssat_number *value);
void ssat_cache_clear(ssat_cache *cache);

#endif
