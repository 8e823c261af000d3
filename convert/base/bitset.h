/* Sets of small numbers, as arrays of 64-bit words. */
#ifndef SSAT_BASE_BITSET_H
#define SSAT_BASE_BITSET_H

#include "convert/base/pool.h"

static inline size_t ssat_bitset_words(size_t bit_count) {
    return (bit_count + 63) / 64;
}
/* An empty set with room for the numbers below `bit_count`. */
static inline uint64_t *ssat_bitset_new(ssat_pool *pool, size_t bit_count) {
    return SSAT_NEW(pool, uint64_t, ssat_bitset_words(bit_count));
}
static inline bool ssat_bitset_has(const uint64_t *set, size_t bit) {
    return set[bit / 64] >> bit % 64 & 1;
}
static inline void ssat_bitset_add(uint64_t *set, size_t bit) {
    set[bit / 64] |= UINT64_C(1) << bit % 64;
}
static inline void ssat_bitset_remove(uint64_t *set, size_t bit) {
    set[bit / 64] &= ~(UINT64_C(1) << bit % 64);
}

#endif
