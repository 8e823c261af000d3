/* The objections so far, indexed by the holds that they take as given. */
#ifndef SSAT_CONTROL_OBJECTIONS_H
#define SSAT_CONTROL_OBJECTIONS_H

#include "analyze/perturb/control_holds.h"
#include "convert/base/map.h"

/* Each set of given holds is a path from node 0, in rising order. */
typedef struct ssat_objections {
    ssat_pool *pool;
    size_t words;
    SSAT_LIST(uint64_t) remedies; /* `words` for each objection. */
    ssat_ids earlier;             /* By objection: the one before it at its node, or SSAT_NONE. */
    ssat_ids latest;              /* By node. */
    ssat_map children;            /* From a node and a hold to a node. */
    ssat_ids pending;
} ssat_objections;

/* Has a pool of its own, below `parent`. */
ssat_objections ssat_objections_new(ssat_pool *parent, size_t words);
size_t ssat_objections_bytes(const ssat_objections *all);
/* Returns its number. `given` is sorted. */
uint32_t ssat_objections_add(ssat_objections *all, const ssat_objection *objection);
/* Appends to `found`, a list in `pool`, up to `most` objections to the sorted intervention that
 * have `hold` among their given ones. */
void ssat_objections_find(ssat_pool *pool, ssat_objections *all, const ssat_ids *intervention,
                          uint32_t hold, size_t most, ssat_ids *found);

/* Valid until the next objection is added. */
static inline const uint64_t *ssat_remedies(const ssat_objections *all, uint32_t objection) {
    return all->remedies.at + objection * all->words;
}

#endif
