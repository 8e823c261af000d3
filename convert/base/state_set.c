#include "convert/base/state_set.h"

#include "convert/base/portable.h"

#include <stdlib.h>
#include <string.h>

ssat_state_set ssat_state_set_new(ssat_pool *pool, size_t width) {
    return (ssat_state_set){.pool = pool, .width = width, .index.pool = pool};
}

/* The key at which the state is, or would be. A collision moves on to the next key. */
static uint64_t key_of(const ssat_state_set *set, const int *levels) {
    size_t bytes = set->width * sizeof *levels;
    uint64_t key = ssat_hash(0, levels, bytes);
    for (uint32_t found; (found = ssat_map_get(&set->index, key)) < set->count &&
                         memcmp(ssat_state_at(set, found), levels, bytes) != 0;)
        key++;
    return key;
}

uint32_t ssat_state_set_find(const ssat_state_set *set, const int *levels) {
    return ssat_map_get(&set->index, key_of(set, levels));
}

bool ssat_state_set_add(ssat_state_set *set, const int *levels) {
    uint64_t key = key_of(set, levels);
    if (ssat_map_get(&set->index, key) != SSAT_NONE)
        return false;
    for (size_t v = 0; v < set->width; v++)
        SSAT_PUSH(set->pool, set->levels, levels[v]);
    ssat_map_put(&set->index, key, (uint32_t)set->count++);
    return true;
}

static int compare_states(const void *a, const void *b, void *context) {
    const ssat_state_set *set = context;
    const int *left = ssat_state_at(set, *(const uint32_t *)a),
              *right = ssat_state_at(set, *(const uint32_t *)b);
    for (size_t v = 0; v < set->width; v++)
        if (left[v] != right[v])
            return left[v] < right[v] ? -1 : 1;
    return 0;
}

const uint32_t *ssat_state_set_order(const ssat_state_set *set) {
    uint32_t *order = SSAT_NEW(set->pool, uint32_t, set->count);
    for (uint32_t i = 0; i < set->count; i++)
        order[i] = i;
    ssat_sort(order, set->count, sizeof *order, compare_states, (void *)set);
    return order;
}
