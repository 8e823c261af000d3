/* The clamps that an intervention may apply, and the nogoods that are learned when one fails. */
#ifndef SSAT_CONTROL_CLAMPS_H
#define SSAT_CONTROL_CLAMPS_H

#include "convert/base/bitset.h"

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
    size_t words; /* The length of a bitset of clamps. */
} ssat_clamps;

/* No intervention works that has all the `given` clamps and none of those `to_hit`. */
typedef struct ssat_nogood {
    ssat_ids given;
    uint64_t *to_hit;
} ssat_nogood;

static inline void ssat_add_clamps(uint64_t *set, ssat_clamp_range range) {
    for (uint32_t clamp = range.first; clamp < range.end;)
        if (clamp % 64 == 0 && range.end - clamp >= 64) {
            set[clamp / 64] = UINT64_MAX;
            clamp += 64;
        } else {
            ssat_bitset_add(set, clamp++);
        }
}

#endif
