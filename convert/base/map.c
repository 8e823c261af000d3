#include "convert/base/map.h"

#include <string.h>

typedef struct ssat_map_slot {
    uint32_t key_high, key_low;
    uint32_t successor; /* The value plus 1, so that a zeroed slot reads as SSAT_NONE. */
} slot;

static slot *find(const ssat_map *map, uint64_t key) {
    size_t mask = map->capacity - 1, i = ssat_mix(key) & mask;
    while (map->slots[i].successor &&
           ssat_pair(map->slots[i].key_high, map->slots[i].key_low) != key)
        i = (i + 1) & mask;
    return &map->slots[i];
}

uint32_t ssat_map_get(const ssat_map *map, uint64_t key) {
    return map->count ? find(map, key)->successor - 1 : SSAT_NONE;
}

static void enlarge(ssat_map *map) {
    ssat_map old = *map;
    size_t capacity = old.capacity ? old.capacity * 2 : 64;
    map->slots = SSAT_NEW(map->pool, slot, capacity);
    map->capacity = capacity;
    for (size_t i = 0; i < old.capacity; i++)
        if (old.slots[i].successor)
            *find(map, ssat_pair(old.slots[i].key_high, old.slots[i].key_low)) = old.slots[i];
    ssat_release(old.slots);
}

void ssat_map_put(ssat_map *map, uint64_t key, uint32_t value) {
    if (map->count * 3 >= map->capacity * 2)
        enlarge(map);
    slot *home = find(map, key);
    map->count += !home->successor;
    *home = (slot){(uint32_t)(key >> 32), (uint32_t)key, value + 1};
}

uint32_t ssat_map_intern(ssat_map *map, uint64_t hash, ssat_sameness *is_same, const void *wanted,
                         uint32_t new_number) {
    /* Different things with one hash take the keys that follow it. */
    for (uint32_t found; (found = ssat_map_get(map, hash)) != SSAT_NONE; hash++)
        if (is_same(wanted, found))
            return found;
    if (new_number != SSAT_NONE)
        ssat_map_put(map, hash, new_number);
    return new_number;
}

uint64_t ssat_hash(uint64_t hash, const void *bytes, size_t length) {
    const unsigned char *at = bytes;
    uint64_t word;
    for (hash += length; length >= sizeof word; at += sizeof word, length -= sizeof word) {
        memcpy(&word, at, sizeof word);
        hash = ssat_mix(hash ^ word);
    }
    for (word = 1; length; length--)
        word = word << 8 | *at++;
    return ssat_mix(hash ^ word);
}
