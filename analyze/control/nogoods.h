/* The nogoods learned so far, in a trie over their given clamps. A nogood rules out every set of
 * clamps that would fail for the same reason (Dechter, "Enhancement schemes for constraint
 * processing", 1990). */
#ifndef SSAT_CONTROL_NOGOODS_H
#define SSAT_CONTROL_NOGOODS_H

#include "analyze/control/clamps.h"
#include "convert/base/map.h"

/* Each set of given clamps is a path from node 0, in rising order. */
typedef struct ssat_nogoods {
    ssat_pool *pool;
    size_t words;
    SSAT_LIST(uint64_t) to_hit; /* Bitsets of `words` words. The first is empty. */
    ssat_ids set_of;            /* By nogood: the number of its bitset. */
    ssat_ids earlier;           /* By nogood: the one before it at its node, or SSAT_NONE. */
    ssat_ids latest;            /* By node. */
    ssat_map children;          /* From a node and a clamp to a node. */
    ssat_ids pending;
} ssat_nogoods;

/* Has a pool of its own, below `parent`. */
ssat_nogoods ssat_nogoods_new(ssat_pool *parent, size_t words);
size_t ssat_nogoods_bytes(const ssat_nogoods *all);
/* Returns its number. `given` is sorted, and `to_hit` may be NULL for none. */
uint32_t ssat_nogoods_add(ssat_nogoods *all, const ssat_nogood *nogood);
/* Appends to `found`, a list in `pool`, up to `most` nogoods that rule out the sorted
 * intervention, and have `clamp` among their given ones. */
void ssat_nogoods_find(ssat_pool *pool, ssat_nogoods *all, const ssat_ids *intervention,
                       uint32_t clamp, size_t most, ssat_ids *found);

/* Valid until the next nogood is added. */
static inline const uint64_t *ssat_set_to_hit(const ssat_nogoods *all, uint32_t nogood) {
    return all->to_hit.at + all->set_of.at[nogood] * all->words;
}

#endif
