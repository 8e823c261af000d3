/* A record of minimal trap spaces that shares their common parts.
 *
 * A fork stands for an independent part of the model, and has a way for each solution of the part's
 * source. A way raises some bounds, and needs one way of each of its forks. All other bounds follow
 * by percolation. Forks are numbered so that those of a way come before the fork that has it. */
#ifndef SSAT_TRAPS_ATLAS_H
#define SSAT_TRAPS_ATLAS_H

#include "analyze/count/cache.h"
#include "convert/base/map.h"

typedef struct ssat_way {
    uint32_t first; /* In `items`: the bounds, then the forks. */
    uint32_t bound_count, fork_count;
    bool is_point;      /* Its source has no range. */
    bool can_oscillate; /* It is no point, or one of its forks can oscillate. */
} ssat_way;

typedef struct ssat_fork {
    uint32_t first_way, way_count; /* No way if the filter excludes them all. */
    uint64_t key_rest;
    bool can_oscillate;
    /* For those who evaluate the atlas: the results for all trap spaces and for the oscillating. */
    uint32_t tallies[2], shadows[2];
} ssat_fork;

/* Starts as {.pool = pool, .index.pool = pool}. */
typedef struct ssat_atlas {
    ssat_pool *pool;
    SSAT_LIST(ssat_fork) forks;
    SSAT_LIST(ssat_way) ways;
    ssat_ids items;
    ssat_map index;
    SSAT_LIST(mp_limb_t) limbs; /* Each tally is a length, and then that many limbs. */
    size_t tallied, shadowed;   /* How many forks have those results. */
} ssat_atlas;

size_t ssat_atlas_bytes(const ssat_atlas *atlas);
/* SSAT_NONE if the part is not known. */
uint32_t ssat_atlas_find(const ssat_atlas *atlas, ssat_key key);
/* `items` holds the bounds and then the forks. */
ssat_way ssat_atlas_way(ssat_atlas *atlas, const uint32_t *items, size_t bound_count,
                        size_t fork_count, bool is_point);
uint32_t ssat_atlas_fork(ssat_atlas *atlas, ssat_key key, const ssat_way *ways, size_t way_count);

static inline const uint32_t *ssat_way_bounds(const ssat_atlas *atlas, ssat_way way) {
    return atlas->items.at + way.first;
}
static inline const uint32_t *ssat_way_forks(const ssat_atlas *atlas, ssat_way way) {
    return atlas->items.at + way.first + way.bound_count;
}

/* Adds the number of trap spaces of a way, or of its oscillating ones, to `sum` in `pool`. */
void ssat_atlas_tally(ssat_pool *pool, ssat_atlas *atlas, ssat_way way, bool is_oscillating,
                      ssat_number *sum);

#endif
