/* Reduced, ordered decision diagrams with complement edges, over digits of any range.
 *
 * Brace, Rudell and Bryant, "Efficient implementation of a BDD package" (1990). Here a node tests
 * "digit >= threshold". Tests are ordered by digit and then by threshold, and none is made whose
 * answer is implied or makes no difference. A Boolean variable is a digit with one threshold.
 *
 * Work that passes its budget is abandoned, so a result is never wrong. */
#ifndef SSAT_DD_DD_H
#define SSAT_DD_DD_H

#include "convert/base/map.h"
#include "convert/formula.h"

#include <setjmp.h>

/* Twice the number of a node, plus 1 for its negation. SSAT_FALSE and SSAT_TRUE are constant. */
typedef uint32_t ssat_dd;

enum {
    SSAT_DD_MOST_DIGITS = 65535, /* Also the highest threshold. */
    /* Nested calls of all operations together; an operation needs one for each test on a path.
     * Deeper work counts as over budget. That many take about 5 MB of stack. */
    SSAT_DD_MOST_DEPTH = 20000
};

/* A step is one result that was not in the cache. Zero means no limit. */
typedef struct ssat_dd_budget {
    uint64_t steps;
    size_t bytes;
} ssat_dd_budget;
#define SSAT_DD_STEPS_PER_SECOND UINT64_C(8000000) /* Very roughly. */

typedef struct ssat_dd_node {
    uint32_t test; /* From ssat_dd_test. Lower ones stand nearer the root; a leaf has SSAT_NONE. */
    ssat_dd low;   /* Below the threshold. Never negated, and never tests the same digit. */
    ssat_dd high;
} ssat_dd_node;

/* What the cache knows a result by. Operations of other files take tags from SSAT_DD_FREE_TAG on.
 */
typedef struct ssat_dd_key {
    uint32_t tag;
    ssat_dd a, b;
} ssat_dd_key;
enum { SSAT_DD_FREE_TAG = 4 };

typedef struct ssat_dd_entry {
    ssat_dd_key key;
    ssat_dd result;
} ssat_dd_entry;

typedef struct ssat_dds {
    ssat_pool *pool; /* Free this to free them all. */
    int64_t steps_left;
    ssat_ids kept; /* The roots for ssat_dd_collect. */
    ssat_dd_node *nodes;
    uint32_t node_end, live_count, first_free;
    uint32_t capacity, most_capacity; /* In nodes. */
    uint32_t *slots;                  /* The unique table, twice as large. */
    uint32_t number_mask;
    ssat_dd_entry *cache; /* A newer result may take an older one's place. */
    uint32_t cache_size, cache_writes;
    uint32_t enough_cache; /* A cache with so many entries grows no more. May be lowered. */
    uint32_t depth;
    jmp_buf *handler;
} ssat_dds;

/* In a new child of `pool`. */
ssat_dds *ssat_dds_new(ssat_pool *pool, ssat_dd_budget budget);
/* Runs the work, and returns false as soon as it passes the budget. The diagrams stay usable, and
 * `steps_left` may be raised. Outside this call, passing the budget fails with SSAT_ERR_MEMORY. */
bool ssat_dd_within_budget(ssat_dds *dds, void (*work)(void *context), void *context);
_Noreturn void ssat_dd_give_up(ssat_dds *dds);

static inline uint32_t ssat_dd_test(uint32_t digit, uint32_t threshold) {
    return digit << 16 | threshold;
}
static inline uint32_t ssat_dd_digit(uint32_t test) {
    return test >> 16;
}
static inline uint32_t ssat_dd_threshold(uint32_t test) {
    return test & 0xffff;
}
static inline uint32_t ssat_dd_top(const ssat_dds *dds, ssat_dd f) {
    return dds->nodes[f >> 1].test;
}
/* `f` where the test fails, and where it holds. The test must not come after the top of `f`. */
static inline ssat_dd ssat_dd_low(const ssat_dds *dds, ssat_dd f, uint32_t test) {
    ssat_dd_node top = dds->nodes[f >> 1];
    return ssat_dd_digit(top.test) == ssat_dd_digit(test) ? top.low ^ (f & 1) : f;
}
static inline ssat_dd ssat_dd_high(const ssat_dds *dds, ssat_dd f, uint32_t test) {
    ssat_dd_node top = dds->nodes[f >> 1];
    return top.test == test ? top.high ^ (f & 1) : f;
}
/* `f` at one value of a digit that does not come after its top. */
static inline ssat_dd ssat_dd_at(const ssat_dds *dds, ssat_dd f, uint32_t digit, uint32_t value) {
    uint32_t test = ssat_dd_test(digit, value);
    while (ssat_dd_top(dds, f) <= test)
        f = dds->nodes[f >> 1].high ^ (f & 1);
    return ssat_dd_low(dds, f, test);
}

/* `low` has only later digits, and `high` only later tests. */
ssat_dd ssat_dd_make(ssat_dds *dds, uint32_t test, ssat_dd low, ssat_dd high);
static inline ssat_dd ssat_dd_at_least(ssat_dds *dds, uint32_t digit, uint32_t threshold) {
    return ssat_dd_make(dds, ssat_dd_test(digit, threshold), SSAT_FALSE, SSAT_TRUE);
}
/* A leaf of a multi-terminal diagram, which the logical operations do not take. */
ssat_dd ssat_dd_leaf(ssat_dds *dds, uint32_t number);
static inline uint32_t ssat_dd_leaf_number(const ssat_dds *dds, ssat_dd leaf) {
    return dds->nodes[leaf >> 1].high;
}

ssat_dd ssat_dd_and(ssat_dds *dds, ssat_dd a, ssat_dd b);
static inline ssat_dd ssat_dd_or(ssat_dds *dds, ssat_dd a, ssat_dd b) {
    return ssat_dd_and(dds, a ^ 1, b ^ 1) ^ 1;
}
/* Whether both can hold at once. Makes no nodes. */
bool ssat_dd_meet(ssat_dds *dds, ssat_dd a, ssat_dd b);
/* "Some value of the digit makes `f` hold". */
ssat_dd ssat_dd_exists(ssat_dds *dds, ssat_dd f, uint32_t digit);
/* Raises values[digit], which start at 0, to the lowest assignment that satisfies `f`. */
void ssat_dd_witness(const ssat_dds *dds, ssat_dd f, uint32_t *values);

/* Whether the nodes come near the budget of bytes. */
static inline bool ssat_dd_is_crowded(const ssat_dds *dds) {
    return dds->live_count > dds->most_capacity - dds->most_capacity / 8;
}
/* Frees every node that no `kept` diagram has, and gives up if that leaves little room. Nothing
 * else frees nodes, and until then children have lower numbers. Not for multi-terminal diagrams. */
void ssat_dd_collect(ssat_dds *dds);

/* A recursive operation looks in the cache, and on a miss works between `enter` and `leave`. */
static inline ssat_dd_entry *ssat_dd_cache_entry(const ssat_dds *dds, ssat_dd_key key) {
    uint64_t hash = ssat_pair(key.a, key.b) * 0x9e3779b97f4a7c15U + key.tag;
    hash = (hash ^ hash >> 32) * 0x94d049bb133111ebU;
    return &dds->cache[(hash >> 32) * dds->cache_size >> 32];
}
/* SSAT_NONE if it is not there. */
static inline ssat_dd ssat_dd_cached(const ssat_dds *dds, ssat_dd_key key) {
    const ssat_dd_entry *entry = ssat_dd_cache_entry(dds, key);
    return entry->key.a == key.a && entry->key.b == key.b && entry->key.tag == key.tag
               ? entry->result
               : SSAT_NONE;
}
static inline ssat_dd ssat_dd_remember(ssat_dds *dds, ssat_dd_key key, ssat_dd result) {
    dds->cache_writes++;
    *ssat_dd_cache_entry(dds, key) = (ssat_dd_entry){key, result};
    return result;
}
/* Polls, and enlarges the cache if it has been overwritten often. */
void ssat_dd_pause(ssat_dds *dds);
/* Counts a step, and now and then pauses. */
static inline void ssat_dd_spend(ssat_dds *dds) {
    enum { STEPS_PER_PAUSE = 64 };
    if (--dds->steps_left < 0)
        ssat_dd_give_up(dds);
    if (dds->steps_left % STEPS_PER_PAUSE == 0)
        ssat_dd_pause(dds);
}
static inline void ssat_dd_enter(ssat_dds *dds) {
    if (++dds->depth > SSAT_DD_MOST_DEPTH)
        ssat_dd_give_up(dds);
    ssat_dd_spend(dds);
}
static inline ssat_dd ssat_dd_leave(ssat_dds *dds, ssat_dd_key key, ssat_dd result) {
    dds->depth--;
    return ssat_dd_remember(dds, key, result);
}

#endif
