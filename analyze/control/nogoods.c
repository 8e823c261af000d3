#include "analyze/control/nogoods.h"

#include <string.h>

ssat_nogoods ssat_nogoods_new(ssat_pool *parent, size_t words) {
    ssat_pool *pool = ssat_pool_child(parent);
    ssat_nogoods all = {pool, words, .children.pool = pool};
    SSAT_PUSH(pool, all.latest, SSAT_NONE);
    SSAT_RESERVE(pool, all.to_hit, words);
    memset(all.to_hit.at, 0, words * sizeof(uint64_t));
    all.to_hit.count = words;
    return all;
}

size_t ssat_nogoods_bytes(const ssat_nogoods *all) {
    return (all->to_hit.capacity + 2 * all->children.capacity) * sizeof(uint64_t) +
           (all->set_of.capacity + all->earlier.capacity + all->latest.capacity) * sizeof(uint32_t);
}

uint32_t ssat_nogoods_add(ssat_nogoods *all, const ssat_nogood *nogood) {
    uint32_t node = 0, number = (uint32_t)all->earlier.count;
    for (size_t i = 0; i < nogood->given.count; i++) {
        uint64_t key = ssat_pair(node, nogood->given.at[i]);
        node = ssat_map_get(&all->children, key);
        if (node == SSAT_NONE) {
            node = (uint32_t)all->latest.count;
            SSAT_PUSH(all->pool, all->latest, SSAT_NONE);
            ssat_map_put(&all->children, key, node);
        }
    }
    SSAT_PUSH(all->pool, all->earlier, all->latest.at[node]);
    all->latest.at[node] = number;
    SSAT_PUSH(all->pool, all->set_of,
              nogood->to_hit ? (uint32_t)(all->to_hit.count / all->words) : 0);
    if (!nogood->to_hit)
        return number;
    SSAT_RESERVE(all->pool, all->to_hit, all->to_hit.count + all->words);
    memcpy(all->to_hit.at + all->to_hit.count, nogood->to_hit, all->words * sizeof(uint64_t));
    all->to_hit.count += all->words;
    return number;
}

static bool is_hit(const uint64_t *to_hit, const ssat_ids *intervention) {
    for (size_t i = 0; i < intervention->count; i++)
        if (ssat_bitset_has(to_hit, intervention->at[i]))
            return true;
    return false;
}

void ssat_nogoods_find(ssat_pool *pool, ssat_nogoods *all, const ssat_ids *intervention,
                       uint32_t clamp, size_t most, ssat_ids *found) {
    /* Pairs of a node and the number of clamps that its path has taken or passed over. */
    all->pending.count = 0;
    SSAT_PUSH(all->pool, all->pending, 0);
    SSAT_PUSH(all->pool, all->pending, 0);
    while (all->pending.count) {
        uint32_t passed = SSAT_POP(all->pending), node = SSAT_POP(all->pending);
        bool has_clamp = passed && intervention->at[passed - 1] >= clamp;
        for (uint32_t each = all->latest.at[node]; has_clamp && each != SSAT_NONE;
             each = all->earlier.at[each]) {
            if (is_hit(ssat_set_to_hit(all, each), intervention))
                continue;
            SSAT_PUSH(pool, *found, each);
            if (!--most)
                return;
        }
        for (uint32_t i = passed;
             i < intervention->count && (has_clamp || intervention->at[i] <= clamp); i++) {
            uint32_t child = ssat_map_get(&all->children, ssat_pair(node, intervention->at[i]));
            if (child != SSAT_NONE) {
                SSAT_PUSH(all->pool, all->pending, child);
                SSAT_PUSH(all->pool, all->pending, i + 1);
            }
        }
    }
}
