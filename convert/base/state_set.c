#include "convert/base/state_set.h"

#include "convert/base/portable.h"

#include <stdlib.h>
#include <string.h>

ssat_state_set ssat_state_set_new(ssat_pool *pool, size_t width) {
    return (ssat_state_set){.pool = pool, .width = width, .index.pool = pool};
}

typedef struct candidate {
    const ssat_state_set *set;
    const int *levels;
} candidate;

static bool is_same_state(const void *wanted, uint32_t number) {
    const candidate *own = wanted;
    return !own->set->width ||
           memcmp(ssat_state_at(own->set, number), own->levels, own->set->width * sizeof(int)) == 0;
}

static uint32_t intern(const ssat_state_set *set, ssat_map *index, const int *levels,
                       uint32_t new_number) {
    return ssat_map_intern(index, ssat_hash(0, levels, set->width * sizeof *levels), is_same_state,
                           &(candidate){set, levels}, new_number);
}

uint32_t ssat_state_set_find(const ssat_state_set *set, const int *levels) {
    ssat_map index = set->index;
    return intern(set, &index, levels, SSAT_NONE);
}

bool ssat_state_set_add(ssat_state_set *set, const int *levels) {
    if (intern(set, &set->index, levels, (uint32_t)set->count) < set->count)
        return false;
    for (size_t v = 0; v < set->width; v++)
        SSAT_PUSH(set->pool, set->levels, levels[v]);
    set->count++;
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
