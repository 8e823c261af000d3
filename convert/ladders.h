/* Ladders: runs of bits in which, at every stable state, each bit implies the one below it.
 *
 * The Van Ham and Summing words of a variable are ladders. So are the variables of a Boolean
 * network that some program made from a multi-valued model, and those are found from the rules. */
#ifndef SSAT_LADDERS_H
#define SSAT_LADDERS_H

#include "convert/conversion.h"

typedef struct ssat_rung {
    uint32_t foot, height; /* The lowest bit of its ladder, and how far above that it stands. */
    uint32_t above;        /* The next bit; SSAT_NONE at the top. */
    /* For a Boolean variable above a foot, why the implication holds. True: its own rule is false
     * without the bit below. False: the rule of the bit below is true with it. */
    bool needs_below;
} ssat_rung;

/* By bit. A bit that is in no longer ladder is its own foot. */
const ssat_rung *ssat_find_ladders(ssat_pool *pool, const ssat_conversion *conversion);

#endif
