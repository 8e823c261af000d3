#include "convert/dd/bdd.h"

#include "convert/base/map.h"

#include <string.h>

enum { MOST_BITS = 512, DEEPEST_FORMULA = 2000, STEPS_PER_POLL = 1 << 16 };
enum { MOST_MEMOS = 1 << 15 }; /* Few enough to stay in the processor's cache. */

/* A recent conjunction. A newer one may take its place. */
typedef struct ssat_bdd_memo {
    ssat_bdd a, b, result;
} memo;

static inline size_t spread(const ssat_bdds *all, uint32_t a, uint32_t b, uint32_t c) {
    return (size_t)((ssat_pair(a, b) + c * 0x9e3779b9ULL) * 0xbf58476d1ce4e5b9U >> 32) &
           (all->capacity - 1);
}

static inline uint32_t *find_slot(const ssat_bdds *all, ssat_bdd_vertex wanted) {
    size_t i = spread(all, wanted.low, wanted.high, wanted.rank);
    while (all->slots[i] && memcmp(&all->vertices.at[all->slots[i]], &wanted, sizeof wanted) != 0)
        i = (i + 1) & (all->capacity - 1);
    return &all->slots[i];
}

static void resize(ssat_bdds *all, size_t capacity) {
    ssat_poll(all->pool);
    ssat_release(all->slots);
    ssat_release(all->memos);
    all->slots = SSAT_NEW(all->pool, uint32_t, capacity);
    all->memos = SSAT_NEW(all->pool, memo, SSAT_MIN(capacity, MOST_MEMOS));
    all->capacity = capacity;
    for (uint32_t number = 1; number < all->vertices.count; number++)
        *find_slot(all, all->vertices.at[number]) = number;
}

ssat_bdd ssat_bdd_make(ssat_bdds *all, uint32_t rank, ssat_bdd low, ssat_bdd high) {
    if (low == high)
        return low;
    if (all->vertices.count * 2 >= all->capacity)
        resize(all, all->capacity * 4);
    ssat_bdd negated = low & 1;
    ssat_bdd_vertex wanted = {rank, low ^ negated, high ^ negated};
    uint32_t *slot = find_slot(all, wanted);
    if (!*slot) {
        SSAT_PUSH(all->pool, all->vertices, wanted);
        *slot = (uint32_t)all->vertices.count - 1;
    }
    return *slot * 2 + negated;
}

ssat_bdd ssat_bdd_and(ssat_bdds *all, ssat_bdd first, ssat_bdd second) {
    ssat_bdd a = SSAT_MIN(first, second), b = SSAT_MAX(first, second);
    if (a == SSAT_TRUE || a == b)
        return b;
    if (a == SSAT_FALSE || a == (b ^ 1) || all->steps_left < 0)
        return SSAT_FALSE;
    memo known = all->memos[spread(all, a, b, 0) % MOST_MEMOS];
    if (known.a == a && known.b == b)
        return known.result;
    if (--all->steps_left % STEPS_PER_POLL == 0)
        ssat_poll(all->pool);
    uint32_t rank = SSAT_MIN(ssat_bdd_rank(all, a), ssat_bdd_rank(all, b));
    ssat_bdd low = ssat_bdd_and(all, ssat_bdd_cofactor(all, a, rank, false),
                                ssat_bdd_cofactor(all, b, rank, false));
    ssat_bdd high = ssat_bdd_and(all, ssat_bdd_cofactor(all, a, rank, true),
                                 ssat_bdd_cofactor(all, b, rank, true));
    ssat_bdd result = ssat_bdd_make(all, rank, low, high);
    all->memos[spread(all, a, b, 0) % MOST_MEMOS] = (memo){a, b, result};
    return result;
}

ssat_bdds ssat_bdds_new(ssat_graph *graph, ssat_walk *walk, const ssat_formula *roots, size_t count,
                        int64_t steps) {
    ssat_bdds all = {
        .pool = ssat_pool_child(walk->pool), .graph = graph, .walk = walk, .steps_left = steps};
    SSAT_PUSH(all.pool, all.vertices, (ssat_bdd_vertex){SSAT_NONE, 0, 0});
    resize(&all, 64);
    ssat_walk_restart(walk);
    for (size_t r = 0; r < count; r++) {
        ssat_walk_to(walk, roots[r]);
        for (size_t i = 0; i < walk->order.count; i++)
            walk->image[walk->order.at[i]] = SSAT_NONE;
    }
    return all;
}

void ssat_bdds_rank_next(ssat_bdds *all, uint32_t bit, bool implies_last) {
    uint32_t rank = (uint32_t)all->bits.count, foot = implies_last ? SSAT_LAST(all->feet) : rank;
    SSAT_PUSH(all->pool, all->bits, bit);
    SSAT_PUSH(all->pool, all->feet, foot);
    if (rank >= MOST_BITS)
        all->steps_left = -1;
    if (all->steps_left < 0)
        return;
    ssat_bdd function = SSAT_TRUE;
    for (uint32_t below = rank + 1; below-- > foot;)
        function = ssat_bdd_make(all, below, SSAT_FALSE, function);
    all->walk->image[ssat_at_least(all->graph, bit, 1) >> 1] = function;
}

ssat_bdds ssat_bdds_for(ssat_graph *graph, ssat_walk *walk, const ssat_formula *roots, size_t count,
                        int64_t steps) {
    ssat_ids bits = {0};
    ssat_walk_restart(walk);
    for (size_t r = 0; r < count; r++)
        ssat_collect_variables(walk, roots[r], &bits);
    ssat_sort_unique(&bits);
    ssat_bdds all = ssat_bdds_new(graph, walk, roots, count, steps);
    for (size_t i = 0; i < bits.count; i++)
        ssat_bdds_rank_next(&all, bits.at[i], false);
    ssat_release(bits.at);
    return all;
}

/* Conjoins the operands from `first` on, and pops them. */
static ssat_bdd conjoin_all(ssat_bdds *all, size_t first) {
    enum { FEW = 32 };
    ssat_bdd *operands = all->operands.at + first, result = SSAT_TRUE;
    size_t count = all->operands.count - first;
    all->operands.count = first;
    /* Neighbours in a long list have much in common, so joining them in pairs keeps diagrams small.
     */
    for (; count > FEW; count = (count + 1) / 2)
        for (size_t i = 0; i < count; i += 2)
            operands[i / 2] =
                i + 1 < count ? ssat_bdd_and(all, operands[i], operands[i + 1]) : operands[i];
    /* From the bottom up, each literal of a product costs one step. */
    for (; count; count--) {
        size_t deepest = 0;
        for (size_t i = 1; i < count; i++)
            deepest = ssat_bdd_rank(all, operands[i]) > ssat_bdd_rank(all, operands[deepest])
                          ? i
                          : deepest;
        result = ssat_bdd_and(all, result, operands[deepest]);
        operands[deepest] = operands[count - 1];
    }
    return result;
}

/* A chain of one operator is taken as a whole, so only a change of operator recurses. */
static ssat_bdd build(ssat_bdds *all, ssat_formula formula, int depth) {
    uint32_t *image = all->walk->image;
    if (image[formula >> 1] != SSAT_NONE)
        return ssat_image(all->walk, formula);
    if (depth > DEEPEST_FORMULA || all->steps_left < 0) {
        all->steps_left = -1;
        return SSAT_FALSE;
    }
    bool is_or = ssat_node_of(all->graph, formula).kind == SSAT_OR;
    size_t first = all->operands.count, bottom = all->pending.count;
    SSAT_PUSH(all->pool, all->pending, (formula & ~1U) + is_or);
    while (all->pending.count > bottom) {
        ssat_formula part = SSAT_POP(all->pending);
        ssat_node node = ssat_node_of(all->graph, part);
        if (node.kind == (ssat_is_negated(part) ? SSAT_OR : SSAT_AND) &&
            image[part >> 1] == SSAT_NONE && --all->steps_left >= 0) {
            SSAT_PUSH(all->pool, all->pending, node.right ^ (part & 1));
            SSAT_PUSH(all->pool, all->pending, node.left ^ (part & 1));
        } else {
            ssat_bdd operand = build(all, part, depth + 1);
            SSAT_PUSH(all->pool, all->operands, operand);
        }
    }
    image[formula >> 1] = conjoin_all(all, first) ^ is_or;
    return ssat_image(all->walk, formula);
}

ssat_bdd ssat_bdd_of(ssat_bdds *all, ssat_formula formula) {
    return build(all, formula, 0);
}
