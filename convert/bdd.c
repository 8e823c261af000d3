#include "convert/bdd.h"

#include "convert/base/map.h"

/* Recursion goes one call deep for each bit, so the number of bits is limited. */
enum {
    MOST_BITS = 512,
    BOTTOM = MOST_BITS,
    SHORTEN_STEPS = 300000,
    COMPACT_FROM = 24,
    COMPACT_STEPS_PER_NODE = 60
};

/* Twice the number of a vertex, plus 1 for its negation, like a formula. */
typedef uint32_t bdd;

typedef struct vertex {
    uint32_t rank;
    bdd low, high; /* `low` is never negated. */
} vertex;

/* A sum of products, and the function that it stands for. */
typedef struct cover {
    bdd function;
    ssat_formula formula;
} cover;

typedef struct manager {
    ssat_pool *pool;
    ssat_graph *graph;
    ssat_walk *walk;
    ssat_ids bits; /* By rank. */
    SSAT_LIST(vertex) vertices;
    SSAT_LIST(cover) covers;
    ssat_map unique, conjunctions, cover_of;
    int64_t steps_left; /* Once negative, all results are meaningless. */
} manager;

static bdd make(manager *self, uint32_t rank, bdd low, bdd high) {
    if (low == high)
        return low;
    bdd negated = low & 1;
    vertex wanted = {rank, low ^ negated, high ^ negated};
    /* Budgets keep handles below 2^27. */
    uint64_t key = (uint64_t)rank << 54 | (uint64_t)wanted.low << 27 | wanted.high;
    uint32_t number = ssat_map_get(&self->unique, key);
    if (number == SSAT_NONE) {
        number = (uint32_t)self->vertices.count;
        SSAT_PUSH(self->pool, self->vertices, wanted);
        ssat_map_put(&self->unique, key, number);
    }
    return number * 2 + negated;
}

static uint32_t rank_of(const manager *self, bdd f) {
    return self->vertices.at[f >> 1].rank;
}

static bdd cofactor(const manager *self, bdd f, uint32_t rank, bool value) {
    vertex top = self->vertices.at[f >> 1];
    return top.rank != rank ? f : (value ? top.high : top.low) ^ (f & 1);
}

static bdd conjoin(manager *self, bdd a, bdd b) {
    if (a > b)
        return conjoin(self, b, a);
    if (a == SSAT_TRUE || a == b)
        return b;
    if (a == SSAT_FALSE || a == (b ^ 1) || self->steps_left < 0)
        return SSAT_FALSE;
    bdd result = ssat_map_get(&self->conjunctions, ssat_pair(a, b));
    if (result != SSAT_NONE)
        return result;
    self->steps_left--;
    uint32_t rank = SSAT_MIN(rank_of(self, a), rank_of(self, b));
    bdd low = conjoin(self, cofactor(self, a, rank, false), cofactor(self, b, rank, false));
    result = make(self, rank, low,
                  conjoin(self, cofactor(self, a, rank, true), cofactor(self, b, rank, true)));
    ssat_map_put(&self->conjunctions, ssat_pair(a, b), result);
    return result;
}

static bdd disjoin(manager *self, bdd a, bdd b) {
    return conjoin(self, a ^ 1, b ^ 1) ^ 1;
}

/* Bits keep their order, so those of one variable stay together. False if there are too many. */
static bool start(manager *self, ssat_graph *graph, ssat_walk *walk, const ssat_formula *roots,
                  size_t count, ssat_formula care) {
    ssat_pool *pool = ssat_pool_child(walk->pool);
    *self = (manager){
        pool, graph, walk, .unique.pool = pool, .conjunctions.pool = pool, .cover_of.pool = pool};
    SSAT_PUSH(pool, self->vertices, (vertex){BOTTOM, 0, 0});
    SSAT_RESERVE(pool, self->bits, 16);
    ssat_walk_restart(walk);
    for (size_t i = 0; i <= count; i++)
        ssat_collect_variables(walk, i < count ? roots[i] : care, &self->bits);
    ssat_sort_unique(&self->bits);
    ssat_walk_restart(walk);
    return self->bits.count <= MOST_BITS;
}

static bdd build(manager *self, ssat_formula root) {
    ssat_walk *walk = self->walk;
    ssat_walk_to(walk, root);
    for (size_t i = 0; i < walk->order.count; i++) {
        ssat_node node = self->graph->nodes.at[walk->order.at[i]];
        uint32_t *image = &walk->image[walk->order.at[i]], rank = 0;
        if (ssat_is_connective(node)) {
            *image = (node.kind == SSAT_AND ? conjoin : disjoin)(self, ssat_image(walk, node.left),
                                                                 ssat_image(walk, node.right));
            continue;
        }
        while (self->bits.at[rank] != node.left)
            rank++;
        *image = make(self, rank, SSAT_FALSE, SSAT_TRUE);
    }
    return ssat_image(walk, root);
}

/* The method of Minato and Morreale: a cover that includes `lower` and lies within `upper`. Common
 * literals stay factored out. With `dual`, the formula is that of the complement. */
static cover find_cover(manager *self, bdd lower, bdd upper, bool dual) {
    if (lower == SSAT_FALSE || self->steps_left < 0)
        return (cover){SSAT_FALSE, dual};
    if (upper == SSAT_TRUE)
        return (cover){SSAT_TRUE, !dual};
    uint64_t key = ssat_pair(lower * 2 + dual, upper);
    uint32_t known = ssat_map_get(&self->cover_of, key);
    if (known < self->covers.count)
        return self->covers.at[known];
    self->steps_left--;
    uint32_t rank = SSAT_MIN(rank_of(self, lower), rank_of(self, upper));
    bdd lower0 = cofactor(self, lower, rank, false), lower1 = cofactor(self, lower, rank, true);
    bdd upper0 = cofactor(self, upper, rank, false), upper1 = cofactor(self, upper, rank, true);
    cover off = find_cover(self, conjoin(self, lower0, upper1 ^ 1), upper0, dual);
    cover on = find_cover(self, conjoin(self, lower1, upper0 ^ 1), upper1, dual);
    bdd left_over = conjoin(self, lower0, off.function ^ 1);
    left_over = disjoin(self, left_over, conjoin(self, lower1, on.function ^ 1));
    cover rest = find_cover(self, left_over, conjoin(self, upper0, upper1), dual);
    ssat_graph *graph = self->graph;
    ssat_node_kind product = dual ? SSAT_OR : SSAT_AND, sum = dual ? SSAT_AND : SSAT_OR;
    ssat_formula bit = ssat_negate_if(ssat_at_least(graph, self->bits.at[rank], 1), dual);
    ssat_formula with = ssat_connect(graph, product, bit, on.formula);
    ssat_formula without = ssat_connect(graph, product, ssat_not(bit), off.formula);
    cover result = {
        disjoin(self, make(self, rank, off.function, on.function), rest.function),
        ssat_connect(graph, sum, ssat_connect(graph, sum, with, without), rest.formula)};
    ssat_map_put(&self->cover_of, key, (uint32_t)self->covers.count);
    SSAT_PUSH(self->pool, self->covers, result);
    return result;
}

void ssat_shorten(ssat_graph *graph, ssat_walk *walk, ssat_formula *formulas, size_t count,
                  ssat_formula care) {
    manager self;
    if (!start(&self, graph, walk, formulas, count, care)) {
        ssat_pool_free(self.pool);
        return;
    }
    self.steps_left = SHORTEN_STEPS;
    bdd cared = build(&self, care), *functions = SSAT_NEW(self.pool, bdd, count);
    for (size_t i = 0; i < count; i++)
        functions[i] = build(&self, formulas[i]);
    ssat_walk_restart(walk);
    for (size_t i = 0; i < count && self.steps_left >= 0; i++) {
        bdd must = conjoin(&self, functions[i], cared),
            must_not = conjoin(&self, functions[i] ^ 1, cared);
        ssat_formula sums = find_cover(&self, must, must_not ^ 1, false).formula;
        if (self.steps_left >= 0 &&
            ssat_written_size(walk, sums) <= ssat_written_size(walk, formulas[i]))
            formulas[i] = sums;
        ssat_formula products = find_cover(&self, must_not, must ^ 1, true).formula;
        if (self.steps_left >= 0 &&
            ssat_written_size(walk, products) < ssat_written_size(walk, formulas[i]))
            formulas[i] = products;
    }
    ssat_pool_free(self.pool);
}

/* formula_of[n] is the formula of vertex n, or SSAT_NONE. */
static ssat_formula shape(manager *self, bdd f, ssat_formula *formula_of) {
    if (formula_of[f >> 1] == SSAT_NONE) {
        ssat_graph *graph = self->graph;
        vertex top = self->vertices.at[f >> 1];
        ssat_formula bit = ssat_at_least(graph, self->bits.at[top.rank], 1);
        ssat_formula low = shape(self, top.low, formula_of),
                     high = shape(self, top.high, formula_of);
        /* The monotone forms propagate better. */
        if (conjoin(self, top.low, top.high ^ 1) == SSAT_FALSE)
            formula_of[f >> 1] = ssat_or(graph, low, ssat_and(graph, bit, high));
        else if (conjoin(self, top.high, top.low ^ 1) == SSAT_FALSE)
            formula_of[f >> 1] = ssat_or(graph, high, ssat_and(graph, ssat_not(bit), low));
        else
            formula_of[f >> 1] = ssat_choose(graph, bit, high, low);
    }
    return formula_of[f >> 1] ^ (f & 1);
}

static size_t node_count(ssat_walk *walk, ssat_formula root) {
    ssat_walk_restart(walk);
    ssat_walk_to(walk, root);
    return walk->order.count;
}

ssat_formula ssat_compact(ssat_graph *graph, ssat_walk *walk, ssat_formula formula) {
    enum { MOST_STEPS = 10000000, NODES_PER_BIT = 4 };
    size_t size = node_count(walk, formula), bits = 0;
    for (size_t i = 0; i < size; i++)
        bits += !ssat_is_connective(graph->nodes.at[walk->order.at[i]]);
    if (size < COMPACT_FROM || size < bits * NODES_PER_BIT)
        return formula;
    manager self;
    if (start(&self, graph, walk, &formula, 1, SSAT_TRUE)) {
        self.steps_left = (int64_t)SSAT_MIN(size * COMPACT_STEPS_PER_NODE, MOST_STEPS);
        bdd function = build(&self, formula);
        ssat_formula *formula_of = ssat_alloc_none(self.pool, self.vertices.count);
        formula_of[0] = SSAT_FALSE;
        ssat_formula shaped = self.steps_left >= 0 ? shape(&self, function, formula_of) : formula;
        if (self.steps_left >= 0 && node_count(walk, shaped) < size)
            formula = shaped;
    }
    ssat_pool_free(self.pool);
    return formula;
}
