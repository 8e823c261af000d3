/* The changes that an intervention may make, and what is learned when one fails. */
#ifndef SSAT_CONTROL_CLAMPS_H
#define SSAT_CONTROL_CLAMPS_H

#include "convert/base/pool.h"

/* Keeps a variable at one level, which counts from its lowest. */
typedef struct ssat_clamp {
    uint32_t variable;
    int steps;
} ssat_clamp;

/* The numbers from `first` up to, and without, `end`. */
typedef struct ssat_clamp_range {
    uint32_t first, end;
} ssat_clamp_range;

/* Numbered by variable, then by level. An intervention is a list of these numbers. */
typedef struct ssat_clamps {
    SSAT_LIST(ssat_clamp) list;
    ssat_clamp_range *of_variable;
    size_t words; /* In a set of holds, which has a bit for each. */
} ssat_clamps;

/* No intervention works that has all the `given` holds and none of the `to_hit`. */
typedef struct ssat_nogood {
    ssat_ids given;
    uint64_t *to_hit;
} ssat_nogood;

static inline bool ssat_has_clamp(const uint64_t *set, uint32_t hold) {
    return set[hold / 64] >> (hold % 64) & 1;
}
static inline void ssat_drop_clamp(uint64_t *set, uint32_t hold) {
    set[hold / 64] &= ~(UINT64_C(1) << (hold % 64));
}
static inline void ssat_add_clamps(uint64_t *set, ssat_clamp_range range) {
    for (uint32_t hold = range.first; hold < range.end; hold++)
        set[hold / 64] |= UINT64_C(1) << (hold % 64);
}

#endif
