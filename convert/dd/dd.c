#include "convert/dd/dd.h"

#include "convert/base/bitset.h"

#include <string.h>

enum { AND = 1, MEET, EXISTS };

/* Sizes of the tables, in nodes or entries. */
enum { FIRST_CAPACITY = 64, LARGEST_CAPACITY = 1 << 29, FAST_GROWTH_BELOW = 1 << 19 };
/* A node, its two slots and its cache entry, and half an entry more while the cache moves. */
enum { NODE_BYTES = sizeof(ssat_dd_node) + 2 * sizeof(uint32_t) + sizeof(ssat_dd_entry) * 3 / 2 };

/* A slot holds the number of a node, and in its spare high bits a part of the node's hash. That
 * saves most looks at nodes that are not the wanted one. */
typedef struct probe {
    uint32_t *slot;
    uint32_t hash_bits;
} probe;

static inline bool is_same(const ssat_dd_node *node, ssat_dd_node wanted) {
    return node->low == wanted.low && node->high == wanted.high && node->test == wanted.test;
}

static inline probe find_slot(const ssat_dds *dds, ssat_dd_node wanted) {
    uint64_t hash = ssat_pair(wanted.low, wanted.high) * 0x9e3779b97f4a7c15U + wanted.test;
    hash = (hash ^ hash >> 32) * 0x94d049bb133111ebU;
    size_t size = (size_t)dds->capacity * 2, i = (hash >> 32) * size >> 32;
    uint32_t bits = (uint32_t)hash & ~dds->number_mask;
    for (uint32_t found; (found = dds->slots[i]); i = i + 1 < size ? i + 1 : 0)
        if ((found ^ bits) <= dds->number_mask && is_same(&dds->nodes[found ^ bits], wanted))
            break;
    return (probe){&dds->slots[i], bits};
}

static void enter_node(ssat_dds *dds, uint32_t number) {
    probe found = find_slot(dds, dds->nodes[number]);
    *found.slot = found.hash_bits | number;
}

/* The sizes halve down from the largest, so that the last step is a doubling too. */
static uint32_t next_size(const ssat_dds *dds, uint32_t size) {
    uint32_t wanted = size * (size < FAST_GROWTH_BELOW ? 4 : 2), next = dds->most_capacity;
    while (next / 2 >= wanted)
        next /= 2;
    return next;
}

/* Only called when no node is free. */
static void resize(ssat_dds *dds, uint32_t capacity) {
    ssat_poll(dds->pool);
    ssat_release(dds->slots);
    dds->slots = SSAT_NEW(dds->pool, uint32_t, (size_t)capacity * 2);
    dds->nodes = ssat_resize(dds->pool, dds->nodes, capacity, sizeof *dds->nodes);
    dds->capacity = capacity;
    while (dds->number_mask < capacity - 1)
        dds->number_mask = dds->number_mask * 2 + 1;
    for (uint32_t number = 1; number < dds->node_end; number++)
        enter_node(dds, number);
}

static void resize_cache(ssat_dds *dds, uint32_t size) {
    ssat_dd_entry *old = dds->cache;
    uint32_t old_size = dds->cache_size;
    dds->cache = SSAT_NEW(dds->pool, ssat_dd_entry, size);
    dds->cache_size = size;
    for (uint32_t i = 0; i < old_size; i++)
        if (old[i].key.tag)
            *ssat_dd_cache_entry(dds, old[i].key) = old[i];
    ssat_release(old);
}

ssat_dds *ssat_dds_new(ssat_pool *pool, ssat_dd_budget budget) {
    pool = ssat_pool_child(pool);
    ssat_dds *dds = SSAT_NEW(pool, ssat_dds, 1);
    size_t most = budget.bytes ? budget.bytes / NODE_BYTES : LARGEST_CAPACITY;
    *dds = (ssat_dds){
        .pool = pool,
        .steps_left = budget.steps ? (int64_t)SSAT_MIN(budget.steps, INT64_MAX) : INT64_MAX,
        .node_end = 1,
        .live_count = 1,
        .most_capacity = (uint32_t)SSAT_MAX(SSAT_MIN(most, LARGEST_CAPACITY), FIRST_CAPACITY)};
    dds->enough_cache = dds->most_capacity;
    resize(dds, FIRST_CAPACITY);
    resize_cache(dds, FIRST_CAPACITY);
    dds->nodes[0] = (ssat_dd_node){SSAT_NONE, SSAT_FALSE, SSAT_FALSE};
    return dds;
}

bool ssat_dd_within_budget(ssat_dds *dds, void (*work)(void *context), void *context) {
    jmp_buf here;
    jmp_buf *outer = dds->handler;
    uint32_t depth = dds->depth;
    size_t kept = dds->kept.count;
    dds->handler = &here;
    if (setjmp(here)) {
        dds->handler = outer;
        dds->depth = depth;
        dds->kept.count = kept;
        return false;
    }
    work(context);
    dds->handler = outer;
    return true;
}

void ssat_dd_give_up(ssat_dds *dds) {
    if (dds->handler)
        longjmp(*dds->handler, 1);
    if (dds->depth > SSAT_DD_MOST_DEPTH)
        ssat_fail(dds->pool, SSAT_ERR_MEMORY, "a decision diagram is deeper than the limit of %d",
                  SSAT_DD_MOST_DEPTH);
    ssat_fail(dds->pool, SSAT_ERR_MEMORY, "the decision diagrams need more memory; see --memory");
}

void ssat_dd_pause(ssat_dds *dds) {
    ssat_tick(dds->pool);
    if (dds->cache_writes / 2 >= dds->cache_size && dds->cache_size < dds->enough_cache)
        resize_cache(dds, next_size(dds, dds->cache_size));
}

static inline ssat_dd intern(ssat_dds *dds, ssat_dd_node wanted) {
    probe found = find_slot(dds, wanted);
    if (*found.slot)
        return (*found.slot ^ found.hash_bits) * 2;
    if (dds->live_count == dds->capacity) {
        if (dds->capacity == dds->most_capacity)
            ssat_dd_give_up(dds);
        resize(dds, next_size(dds, dds->capacity));
        found = find_slot(dds, wanted);
    }
    uint32_t number = dds->first_free ? dds->first_free : dds->node_end++;
    if (dds->first_free)
        dds->first_free = dds->nodes[number].low;
    dds->nodes[number] = wanted;
    dds->live_count++;
    *found.slot = found.hash_bits | number;
    return number * 2;
}

ssat_dd ssat_dd_make(ssat_dds *dds, uint32_t test, ssat_dd low, ssat_dd high) {
    /* The test is needless if the values on its two sides lead to the same diagram. */
    if (low == ssat_dd_low(dds, high, test))
        return high;
    ssat_dd negated = low & 1;
    return intern(dds, (ssat_dd_node){test, low ^ negated, high ^ negated}) + negated;
}

ssat_dd ssat_dd_leaf(ssat_dds *dds, uint32_t number) {
    return intern(dds, (ssat_dd_node){SSAT_NONE, SSAT_FALSE, number});
}

/* Only whole digits go through the cache. Their later thresholds seldom meet twice. */
static ssat_dd and_from_test(ssat_dds *dds, ssat_dd a, ssat_dd b, uint32_t test) {
    ssat_dd_enter(dds);
    ssat_dd a1 = ssat_dd_high(dds, a, test), b1 = ssat_dd_high(dds, b, test);
    uint32_t next = SSAT_MIN(ssat_dd_top(dds, a1), ssat_dd_top(dds, b1));
    ssat_dd low = ssat_dd_and(dds, ssat_dd_low(dds, a, test), ssat_dd_low(dds, b, test));
    ssat_dd high = ssat_dd_digit(next) == ssat_dd_digit(test) && SSAT_MIN(a1, b1) > SSAT_TRUE
                       ? and_from_test(dds, a1, b1, next)
                       : ssat_dd_and(dds, a1, b1);
    dds->depth--;
    return ssat_dd_make(dds, test, low, high);
}

ssat_dd ssat_dd_and(ssat_dds *dds, ssat_dd a, ssat_dd b) {
    ssat_dd_key key = {AND, SSAT_MIN(a, b), SSAT_MAX(a, b)};
    if (key.a == SSAT_TRUE || a == b)
        return key.b;
    if (key.a == SSAT_FALSE || a == (b ^ 1))
        return SSAT_FALSE;
    uint32_t test = SSAT_MIN(ssat_dd_top(dds, a), ssat_dd_top(dds, b));
    ssat_dd known = ssat_dd_cached(dds, key);
    return known != SSAT_NONE ? known : ssat_dd_remember(dds, key, and_from_test(dds, a, b, test));
}

bool ssat_dd_meet(ssat_dds *dds, ssat_dd a, ssat_dd b) {
    ssat_dd_key key = {MEET, SSAT_MIN(a, b), SSAT_MAX(a, b)};
    if (key.a == SSAT_FALSE || a == (b ^ 1))
        return false;
    if (key.a == SSAT_TRUE || a == b)
        return true;
    ssat_dd known = ssat_dd_cached(dds, key);
    if (known != SSAT_NONE)
        return known;
    ssat_dd_enter(dds);
    uint32_t test = SSAT_MIN(ssat_dd_top(dds, a), ssat_dd_top(dds, b));
    return ssat_dd_leave(
        dds, key,
        ssat_dd_meet(dds, ssat_dd_low(dds, a, test), ssat_dd_low(dds, b, test)) ||
            ssat_dd_meet(dds, ssat_dd_high(dds, a, test), ssat_dd_high(dds, b, test)));
}

ssat_dd ssat_dd_exists(ssat_dds *dds, ssat_dd f, uint32_t digit) {
    uint32_t test = ssat_dd_top(dds, f);
    if (ssat_dd_digit(test) > digit)
        return f;
    ssat_dd_key key = {EXISTS, f, ssat_dd_at_least(dds, digit, 1)};
    ssat_dd known = ssat_dd_cached(dds, key);
    if (known != SSAT_NONE)
        return known;
    ssat_dd_enter(dds);
    ssat_dd low = ssat_dd_exists(dds, ssat_dd_low(dds, f, test), digit);
    ssat_dd high = ssat_dd_exists(dds, ssat_dd_high(dds, f, test), digit);
    return ssat_dd_leave(dds, key,
                         ssat_dd_digit(test) == digit ? ssat_dd_or(dds, low, high)
                                                      : ssat_dd_make(dds, test, low, high));
}

void ssat_dd_witness(const ssat_dds *dds, ssat_dd f, uint32_t *values) {
    while (f > SSAT_TRUE) {
        uint32_t test = ssat_dd_top(dds, f);
        bool must_rise = ssat_dd_low(dds, f, test) == SSAT_FALSE;
        if (must_rise)
            values[ssat_dd_digit(test)] = ssat_dd_threshold(test);
        f = must_rise ? ssat_dd_high(dds, f, test) : ssat_dd_low(dds, f, test);
    }
}

/* The unique table is about to be rebuilt, so it serves as the stack. */
static uint64_t *mark_kept(ssat_dds *dds) {
    uint64_t *is_live = ssat_bitset_new(dds->pool, dds->node_end);
    uint32_t *stack = dds->slots;
    ssat_bitset_add(is_live, 0);
    for (size_t i = 0; i < dds->kept.count; i++) {
        stack[0] = dds->kept.at[i] >> 1;
        for (size_t count = 1; count;) {
            uint32_t number = stack[--count];
            if (ssat_bitset_has(is_live, number))
                continue;
            ssat_bitset_add(is_live, number);
            stack[count++] = dds->nodes[number].low >> 1;
            stack[count++] = dds->nodes[number].high >> 1;
        }
    }
    return is_live;
}

void ssat_dd_collect(ssat_dds *dds) {
    ssat_poll(dds->pool);
    uint64_t *is_live = mark_kept(dds);
    memset(dds->slots, 0, (size_t)dds->capacity * 2 * sizeof *dds->slots);
    dds->first_free = 0;
    dds->live_count = 1;
    for (uint32_t number = dds->node_end; --number;)
        if (ssat_bitset_has(is_live, number)) {
            enter_node(dds, number);
            dds->live_count++;
        } else {
            dds->nodes[number].low = dds->first_free;
            dds->first_free = number;
        }
    for (ssat_dd_entry *entry = dds->cache; entry < dds->cache + dds->cache_size; entry++)
        if (!ssat_bitset_has(is_live, entry->key.a >> 1) ||
            !ssat_bitset_has(is_live, entry->key.b >> 1) ||
            !ssat_bitset_has(is_live, entry->result >> 1))
            *entry = (ssat_dd_entry){0};
    ssat_release(is_live);
    /* With less room than this, the time would go into collecting. */
    if (dds->live_count > dds->most_capacity / 4 * 3)
        ssat_dd_give_up(dds);
}
