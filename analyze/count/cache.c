#include "analyze/count/cache.h"

#include "convert/base/os/thread.h"

#include <stdlib.h>
#include <string.h>

enum {
    SHARED_SHARDS = 64,  /* The tables of a shared cache, each with its own lock. */
    FIRST_CAPACITY = 256 /* In entries. */
};
#define IN_LIMBS ((uint64_t)1 << 63)

typedef struct entry {
    ssat_key key;
    uint64_t value; /* 0 if empty; else the number plus 1, or IN_LIMBS plus an offset in `limbs`. */
} entry;

/* Tables belong to no thread, so their memory is outside the pools. */
typedef struct table {
    entry *entries;
    size_t count, capacity;
    mp_limb_t *limbs; /* For each large number: its length, then its limbs. */
    size_t limb_count, limb_capacity;
} table;

/* When the young table is full it becomes the old one. What is found there is stored again. */
typedef struct shard {
    ssat_monitor lock;
    table young, old;
} shard;

struct ssat_cache {
    size_t shard_count, table_budget;
    shard shards[];
};

static void clear_table(table *self) {
    free(self->entries);
    free(self->limbs);
    *self = (table){0};
}

void ssat_cache_clear(ssat_cache *cache) {
    for (size_t i = 0; i < cache->shard_count; i++) {
        clear_table(&cache->shards[i].young);
        clear_table(&cache->shards[i].old);
    }
}

static void destroy(void *resource) {
    ssat_cache *cache = resource;
    ssat_cache_clear(cache);
    for (size_t i = 0; i < cache->shard_count; i++)
        ssat_monitor_destroy(&cache->shards[i].lock);
}

ssat_cache *ssat_cache_new(ssat_pool *pool, size_t budget, bool is_shared) {
    size_t count = is_shared ? SHARED_SHARDS : 1;
    ssat_cache *cache = ssat_alloc(pool, 1, sizeof *cache + count * sizeof(shard));
    cache->shard_count = count;
    cache->table_budget = budget / count / 2;
    for (size_t i = 0; i < count; i++)
        ssat_monitor_init(&cache->shards[i].lock);
    ssat_defer(pool, destroy, cache);
    return cache;
}

static entry *find_entry(const table *self, ssat_key key) {
    size_t mask = self->capacity - 1, i = key.low & mask;
    while (self->entries[i].value &&
           (self->entries[i].key.low != key.low || self->entries[i].key.high != key.high))
        i = (i + 1) & mask;
    return &self->entries[i];
}

/* False if the table would pass its budget, or if memory runs out. */
static bool make_room(table *self, size_t limbs, size_t budget) {
    size_t capacity = self->count * 4 < self->capacity * 3
                          ? self->capacity
                          : SSAT_MAX(self->capacity * 2, FIRST_CAPACITY);
    size_t limb_capacity = self->limb_count + limbs <= self->limb_capacity
                               ? self->limb_capacity
                               : (self->limb_count + limbs) * 3 / 2;
    if (self->count && capacity * sizeof(entry) + limb_capacity * sizeof(mp_limb_t) > budget)
        return false;
    if (limb_capacity > self->limb_capacity) {
        mp_limb_t *moved = realloc(self->limbs, limb_capacity * sizeof *moved);
        if (!moved)
            return false;
        self->limbs = moved;
        self->limb_capacity = limb_capacity;
    }
    if (capacity > self->capacity) {
        table larger = {.entries = calloc(capacity, sizeof(entry)), .capacity = capacity};
        if (!larger.entries)
            return false;
        for (size_t i = 0; i < self->capacity; i++)
            if (self->entries[i].value)
                *find_entry(&larger, self->entries[i].key) = self->entries[i];
        free(self->entries);
        self->entries = larger.entries;
        self->capacity = capacity;
    }
    return true;
}

static bool insert(shard *home, size_t budget, ssat_key key, const ssat_number *value) {
    table *young = &home->young;
    size_t limbs = ssat_number_clamped(value) < IN_LIMBS - 1 ? 0 : value->count + 1;
    if (!make_room(young, limbs, budget)) {
        clear_table(&home->old);
        home->old = *young;
        *young = (table){0};
        if (!make_room(young, limbs, budget))
            return false;
    }
    entry *place = find_entry(young, key);
    young->count += !place->value;
    *place = (entry){key, limbs ? IN_LIMBS + young->limb_count : ssat_number_clamped(value) + 1};
    if (limbs) {
        young->limbs[young->limb_count] = value->count;
        memcpy(young->limbs + young->limb_count + 1, value->at, value->count * sizeof *value->at);
        young->limb_count += limbs;
    }
    return true;
}

static shard *enter(ssat_cache *cache, ssat_key key) {
    shard *home = &cache->shards[key.high & (cache->shard_count - 1)];
    if (cache->shard_count > 1)
        ssat_monitor_lock(&home->lock);
    return home;
}

static void leave(const ssat_cache *cache, shard *home) {
    if (cache->shard_count > 1)
        ssat_monitor_unlock(&home->lock);
}

void ssat_cache_store(ssat_pool *caller, ssat_cache *cache, ssat_key key,
                      const ssat_number *value) {
    shard *home = enter(cache, key);
    bool is_stored = insert(home, cache->table_budget, key, value);
    leave(cache, home);
    if (!is_stored)
        ssat_fail_memory(caller);
}

/* The limbs that the value needs, or 0 if it is absent. It is copied only if they fit. */
static size_t read_entry(const table *self, ssat_key key, ssat_number *value) {
    uint64_t stored = self->count ? find_entry(self, key)->value : 0;
    if (stored < IN_LIMBS) {
        value->at[0] = stored - 1;
        value->count = stored > 1;
        return stored > 0;
    }
    const mp_limb_t *large = self->limbs + (stored - IN_LIMBS);
    if (*large <= value->capacity) {
        value->count = *large;
        memcpy(value->at, large + 1, *large * sizeof *large);
    }
    return *large;
}

bool ssat_cache_find(ssat_pool *caller, ssat_cache *cache, ssat_key key, ssat_number *value) {
    size_t needed = 1;
    bool is_old;
    do {
        /* Growing can fail, so it happens outside the lock. */
        SSAT_RESERVE(caller, *value, needed);
        shard *home = enter(cache, key);
        needed = read_entry(&home->young, key, value);
        is_old = !needed;
        if (is_old)
            needed = read_entry(&home->old, key, value);
        leave(cache, home);
    } while (needed > value->capacity);
    if (needed && is_old)
        ssat_cache_store(caller, cache, key, value);
    return needed > 0;
}
