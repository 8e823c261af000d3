#include "convert/simplify.h"

#include "convert/base/limits.h"
#include "convert/base/map.h"

/* A sum of products, and the function that it stands for. */
typedef struct cover {
    ssat_bdd function;
    ssat_formula formula;
} cover;

typedef struct cover_table {
    SSAT_LIST(cover) covers;
    ssat_map index;
} cover_table;

/* The method of Minato and Morreale: a cover that includes `lower` and lies within `upper`. Common
 * literals stay factored out. With `dual`, the formula is that of the complement. */
static cover find_cover(ssat_bdds *self, cover_table *table, ssat_bdd lower, ssat_bdd upper,
                        bool dual) {
    if (lower == SSAT_FALSE || self->steps_left < 0)
        return (cover){SSAT_FALSE, dual};
    if (upper == SSAT_TRUE)
        return (cover){SSAT_TRUE, !dual};
    uint64_t key = ssat_pair(lower * 2 + dual, upper);
    uint32_t known = ssat_map_get(&table->index, key);
    if (known < table->covers.count)
        return table->covers.at[known];
    self->steps_left--;
    uint32_t rank = SSAT_MIN(ssat_bdd_rank(self, lower), ssat_bdd_rank(self, upper));
    ssat_bdd lower0 = ssat_bdd_cofactor(self, lower, rank, false),
             lower1 = ssat_bdd_cofactor(self, lower, rank, true);
    ssat_bdd upper0 = ssat_bdd_cofactor(self, upper, rank, false),
             upper1 = ssat_bdd_cofactor(self, upper, rank, true);
    cover off = find_cover(self, table, ssat_bdd_and(self, lower0, upper1 ^ 1), upper0, dual);
    cover on = find_cover(self, table, ssat_bdd_and(self, lower1, upper0 ^ 1), upper1, dual);
    ssat_bdd left_over = ssat_bdd_and(self, lower0, off.function ^ 1);
    left_over = ssat_bdd_or(self, left_over, ssat_bdd_and(self, lower1, on.function ^ 1));
    cover rest = find_cover(self, table, left_over, ssat_bdd_and(self, upper0, upper1), dual);
    ssat_graph *graph = self->graph;
    ssat_node_kind product = dual ? SSAT_OR : SSAT_AND, sum = dual ? SSAT_AND : SSAT_OR;
    ssat_formula bit = ssat_negate_if(ssat_at_least(graph, self->bits.at[rank], 1), dual);
    ssat_formula with = ssat_connect(graph, product, bit, on.formula);
    ssat_formula without = ssat_connect(graph, product, ssat_not(bit), off.formula);
    cover result = {
        ssat_bdd_or(self, ssat_bdd_make(self, rank, off.function, on.function), rest.function),
        ssat_connect(graph, sum, ssat_connect(graph, sum, with, without), rest.formula)};
    ssat_map_put(&table->index, key, (uint32_t)table->covers.count);
    SSAT_PUSH(self->pool, table->covers, result);
    return result;
}

/* A form that nobody could read anyway is not worth the loss of the rule's structure. */
static bool is_writable(ssat_walk *walk, ssat_formula formula) {
    return ssat_written_size(walk, formula) <= SSAT_MAX_WRITTEN_TESTS;
}

void ssat_shorten(ssat_graph *graph, ssat_walk *walk, ssat_formula *formulas, size_t count,
                  ssat_formula care) {
    enum { STEPS = 500000 };
    uint32_t functions[SSAT_MAX_SPAN + 1];
    for (size_t i = 0; i <= count; i++)
        functions[i] = i < count ? formulas[i] : care;
    ssat_bdds all = ssat_bdds_for(graph, walk, functions, count + 1, STEPS);
    cover_table table = {.index.pool = all.pool};
    for (size_t i = 0; i <= count; i++)
        functions[i] = ssat_bdd_of(&all, functions[i]);
    ssat_walk_restart(walk);
    for (size_t i = 0; i < count && all.steps_left >= 0; i++) {
        ssat_bdd must = ssat_bdd_and(&all, functions[i], functions[count]),
                 must_not = ssat_bdd_and(&all, functions[i] ^ 1, functions[count]);
        ssat_formula sums = find_cover(&all, &table, must, must_not ^ 1, false).formula;
        if (all.steps_left >= 0 && is_writable(walk, sums) &&
            ssat_written_size(walk, sums) <= ssat_written_size(walk, formulas[i]))
            formulas[i] = sums;
        ssat_formula products = find_cover(&all, &table, must_not, must ^ 1, true).formula;
        if (all.steps_left >= 0 && is_writable(walk, products) &&
            ssat_written_size(walk, products) < ssat_written_size(walk, formulas[i]))
            formulas[i] = products;
    }
    ssat_pool_free(all.pool);
}

/* One of the functions that a diagram becomes at the levels of its first ladder. */
typedef struct step {
    ssat_bdd function;
    ssat_formula begins; /* The bit from which on it holds. */
    bool is_least_so_far, is_least_of_rest;
} step;

typedef struct shaper {
    ssat_bdds *all;
    ssat_formula *formula_of; /* By vertex; SSAT_NONE before. */
    SSAT_LIST(step) steps;    /* A stack. */
} shaper;

static void push_steps(shaper *self, ssat_bdd f) {
    ssat_bdds *all = self->all;
    uint32_t foot = all->feet.at[ssat_bdd_rank(all, f)];
    size_t first = self->steps.count;
    ssat_formula begins = SSAT_TRUE;
    for (bool goes_on = true; goes_on;) {
        uint32_t rank = ssat_bdd_rank(all, f);
        goes_on = f > SSAT_TRUE && all->feet.at[rank] == foot;
        ssat_bdd here = goes_on ? ssat_bdd_cofactor(all, f, rank, false) : f;
        if (self->steps.count == first || SSAT_LAST(self->steps).function != here)
            SSAT_PUSH(all->pool, self->steps, (step){here, begins, true, true});
        if (goes_on) {
            begins = ssat_at_least(all->graph, all->bits.at[rank], 1);
            f = ssat_bdd_cofactor(all, f, rank, true);
        }
    }
}

/* A step that implies all those on one side of it needs no bound there, and the monotone forms that
 * result propagate better. */
static void compare_steps(ssat_bdds *all, step *steps, size_t count) {
    ssat_bdd before = steps[0].function, after = steps[count - 1].function;
    for (size_t i = 1; i < count; i++) {
        step *forward = &steps[i], *backward = &steps[count - 1 - i];
        before = ssat_bdd_and(all, before, forward->function);
        forward->is_least_so_far = before == forward->function;
        after = ssat_bdd_and(all, after, backward->function);
        backward->is_least_of_rest = after == backward->function;
    }
}

static ssat_formula shape(shaper *self, ssat_bdd f) {
    if (self->formula_of[f >> 1] != SSAT_NONE)
        return self->formula_of[f >> 1] ^ (f & 1);
    ssat_graph *graph = self->all->graph;
    size_t first = self->steps.count;
    push_steps(self, f);
    size_t end = self->steps.count;
    compare_steps(self->all, self->steps.at + first, end - first);
    ssat_formula result = SSAT_FALSE;
    for (size_t i = first; i < end && self->all->steps_left >= 0; i++) {
        step own = self->steps.at[i];
        ssat_formula term = shape(self, own.function);
        if (!own.is_least_of_rest)
            term = ssat_and(graph, ssat_not(self->steps.at[i + 1].begins), term);
        if (!own.is_least_so_far)
            term = ssat_and(graph, own.begins, term);
        result = ssat_or(graph, result, term);
    }
    self->steps.count = first;
    self->formula_of[f >> 1] = result ^ (f & 1);
    return result;
}

void ssat_shape(ssat_bdds *all, const ssat_bdd *functions, ssat_formula *formulas, size_t count) {
    shaper self = {all, ssat_alloc_none(all->pool, all->vertices.count)};
    self.formula_of[0] = SSAT_FALSE;
    for (size_t i = 0; i < count && all->steps_left >= 0; i++)
        formulas[i] = shape(&self, functions[i]);
}

static size_t node_count(ssat_walk *walk, ssat_formula root) {
    ssat_walk_restart(walk);
    ssat_walk_to(walk, root);
    return walk->order.count;
}

ssat_formula ssat_compact(ssat_graph *graph, ssat_walk *walk, ssat_formula formula) {
    enum { FEWEST_NODES = 24, NODES_PER_BIT = 4, STEPS_PER_NODE = 100 };
    size_t size = node_count(walk, formula), bits = 0;
    for (size_t i = 0; i < size; i++)
        bits += !ssat_is_connective(graph->nodes.at[walk->order.at[i]]);
    if (size < FEWEST_NODES || size < bits * NODES_PER_BIT)
        return formula;
    ssat_bdds all = ssat_bdds_for(graph, walk, &formula, 1, (int64_t)size * STEPS_PER_NODE);
    ssat_bdd function = ssat_bdd_of(&all, formula);
    ssat_formula shaped = formula;
    ssat_shape(&all, &function, &shaped, 1);
    if (all.steps_left >= 0 && node_count(walk, shaped) < size)
        formula = shaped;
    ssat_pool_free(all.pool);
    return formula;
}
