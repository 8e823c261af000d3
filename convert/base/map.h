/* A hash table from 64-bit keys to 32-bit values, and the mixing function behind it. */
#ifndef SSAT_BASE_MAP_H
#define SSAT_BASE_MAP_H

#include "convert/base/pool.h"

/* Starts as {.pool = pool}. */
typedef struct ssat_map {
    ssat_pool *pool;
    struct ssat_map_slot *slots;
    size_t count, capacity;
} ssat_map;

/* SSAT_NONE when the key is absent. */
uint32_t ssat_map_get(const ssat_map *map, uint64_t key);
/* `value` must not be SSAT_NONE. */
void ssat_map_put(ssat_map *map, uint64_t key, uint32_t value);

/* Interning, where the map is an index from hashes to the numbers of things stored elsewhere.
 * Returns the number under `hash` for which is_same(wanted, number) holds. If there is none, it
 * enters and returns `new_number`; with SSAT_NONE it only looks. */
typedef bool ssat_sameness(const void *wanted, uint32_t number);
uint32_t ssat_map_intern(ssat_map *map, uint64_t hash, ssat_sameness *is_same, const void *wanted,
                         uint32_t new_number);

static inline uint64_t ssat_pair(uint32_t high, uint32_t low) {
    return (uint64_t)high << 32 | low;
}

/* A bijection that spreads every input bit over the result (the SplitMix64 finaliser). */
static inline uint64_t ssat_mix(uint64_t x) {
    x = (x ^ (x >> 30)) * 0xbf58476d1ce4e5b9U;
    x = (x ^ (x >> 27)) * 0x94d049bb133111ebU;
    return x ^ (x >> 31);
}

/* The next number of the SplitMix64 sequence. Any state is a valid seed. */
static inline uint64_t ssat_random(uint64_t *state) {
    return ssat_mix(*state += 0x9e3779b97f4a7c15U);
}

/* Folds bytes into a running hash. */
uint64_t ssat_hash(uint64_t hash, const void *bytes, size_t length);

#endif
