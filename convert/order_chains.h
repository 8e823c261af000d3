/* Order chains: bits in the order encoding, where at every stable state each implies the one below.
 *
 * The Van Ham and Summing words of a variable are chains. So are the variables of a Boolean
 * network that some program made from a multi-valued model, and those are found from the rules. */
#ifndef SSAT_CONVERT_ORDER_CHAINS_H
#define SSAT_CONVERT_ORDER_CHAINS_H

#include "convert/conversion.h"

typedef struct ssat_chain_link {
    uint32_t bottom, height; /* The lowest bit of its chain, and how far above that it stands. */
    uint32_t above;          /* The next bit; SSAT_NONE at the top. */
    /* For a Boolean variable above a bottom, why the implication holds. True: its own rule is false
     * without the bit below. False: the rule of the bit below is true with it. */
    bool needs_below;
} ssat_chain_link;

/* By bit. A bit that is in no longer chain is its own bottom. */
const ssat_chain_link *ssat_find_order_chains(ssat_pool *pool, const ssat_conversion *conversion);

#endif
