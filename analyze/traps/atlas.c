#include "analyze/traps/atlas.h"

#include <string.h>

size_t ssat_atlas_bytes(const ssat_atlas *atlas) {
    enum { BYTES_PER_SLOT = 16 };
    return atlas->forks.capacity * sizeof(ssat_fork) + atlas->ways.capacity * sizeof(ssat_way) +
           atlas->items.capacity * sizeof(uint32_t) + atlas->index.capacity * BYTES_PER_SLOT +
           SSAT_MAX(atlas->limbs.capacity, atlas->forks.count * 4) * sizeof(mp_limb_t);
}

uint32_t ssat_atlas_find(const ssat_atlas *atlas, ssat_key key) {
    uint32_t fork = ssat_map_get(&atlas->index, key.low);
    return fork != SSAT_NONE && atlas->forks.at[fork].key_rest == key.high ? fork : SSAT_NONE;
}

ssat_way ssat_atlas_way(ssat_atlas *atlas, const uint32_t *items, size_t bound_count,
                        size_t fork_count, bool is_point) {
    ssat_way way = {(uint32_t)atlas->items.count, (uint32_t)bound_count, (uint32_t)fork_count,
                    is_point, !is_point};
    SSAT_RESERVE(atlas->pool, atlas->items, atlas->items.count + bound_count + fork_count);
    for (size_t i = 0; i < bound_count + fork_count; i++) {
        atlas->items.at[atlas->items.count++] = items[i];
        way.can_oscillate |= i >= bound_count && atlas->forks.at[items[i]].can_oscillate;
    }
    return way;
}

uint32_t ssat_atlas_fork(ssat_atlas *atlas, ssat_key key, const ssat_way *ways, size_t way_count) {
    ssat_fork fork = {(uint32_t)atlas->ways.count, (uint32_t)way_count, .key_rest = key.high};
    for (size_t i = 0; i < way_count; i++) {
        SSAT_PUSH(atlas->pool, atlas->ways, ways[i]);
        fork.can_oscillate |= ways[i].can_oscillate;
    }
    SSAT_PUSH(atlas->pool, atlas->forks, fork);
    ssat_map_put(&atlas->index, key.low, (uint32_t)atlas->forks.count - 1);
    return (uint32_t)atlas->forks.count - 1;
}

/* Of all trap spaces, and of the stable ones. */
typedef struct tally {
    ssat_number all, stable;
} tally;

static ssat_number stored(const ssat_atlas *atlas, uint32_t place) {
    return (ssat_number){atlas->limbs.at + place + 1, atlas->limbs.at[place], 0};
}

static uint32_t store(ssat_atlas *atlas, const ssat_number *number) {
    uint32_t place = (uint32_t)atlas->limbs.count;
    if (atlas->limbs.count + number->count >= UINT32_MAX)
        ssat_fail_memory(atlas->pool);
    SSAT_PUSH(atlas->pool, atlas->limbs, number->count);
    for (size_t i = 0; i < number->count; i++)
        SSAT_PUSH(atlas->pool, atlas->limbs, number->at[i]);
    return place;
}

static void add_way(ssat_pool *pool, const ssat_atlas *atlas, ssat_way way, tally *product,
                    tally *sum) {
    ssat_number_set(pool, &product->all, 1);
    ssat_number_set(pool, &product->stable, way.is_point);
    for (uint32_t i = 0; i < way.fork_count; i++) {
        const ssat_fork *fork = &atlas->forks.at[ssat_way_forks(atlas, way)[i]];
        ssat_number all = stored(atlas, fork->tallies[0]), stable = stored(atlas, fork->tallies[1]);
        ssat_tick(pool);
        ssat_number_multiply(pool, &product->all, &all);
        ssat_number_multiply(pool, &product->stable, &stable);
    }
    ssat_number_add(pool, &sum->all, &product->all);
    ssat_number_add(pool, &sum->stable, &product->stable);
}

void ssat_atlas_tally(ssat_pool *pool, ssat_atlas *atlas, ssat_way way, bool is_oscillating,
                      ssat_number *sum) {
    ssat_pool *scratch = ssat_pool_child(pool);
    tally product = {0}, own = {0};
    for (; atlas->tallied < atlas->forks.count; atlas->tallied++) {
        ssat_fork *fork = &atlas->forks.at[atlas->tallied];
        for (uint32_t i = 0; i < fork->way_count; i++)
            add_way(scratch, atlas, atlas->ways.at[fork->first_way + i], &product, &own);
        fork->tallies[0] = store(atlas, &own.all);
        fork->tallies[1] = fork->can_oscillate ? store(atlas, &own.stable) : fork->tallies[0];
        own.all.count = own.stable.count = 0;
    }
    add_way(scratch, atlas, way, &product, &own);
    if (is_oscillating)
        ssat_number_subtract(&own.all, &own.stable);
    ssat_number_add(pool, sum, &own.all);
    ssat_pool_free(scratch);
}
