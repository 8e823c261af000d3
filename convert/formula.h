/* The shared formula graph, used for multi-valued guards and Boolean formulas alike.
 *
 * Equal sub-formulas are stored once, and operands come before the node that uses them, so every
 * pass over a formula is a loop and never a recursion. */
#ifndef SSAT_CONVERT_FORMULA_H
#define SSAT_CONVERT_FORMULA_H

#include "convert/base/pool.h"

/* Twice the number of a node, plus 1 for its negation. */
typedef uint32_t ssat_formula;
enum { SSAT_FALSE = 0, SSAT_TRUE = 1 };

typedef enum ssat_node_kind {
    SSAT_CONSTANT, /* Only node 0: false. */
    SSAT_TEST,     /* Variable `left` is at level `right` or above. */
    SSAT_SUM,      /* The inequality sums.at[left] holds. */
    SSAT_AND,
    SSAT_OR
} ssat_node_kind;

typedef struct ssat_node {
    ssat_node_kind kind;
    uint32_t left, right;
} ssat_node;

typedef struct ssat_summand {
    uint32_t variable;
    int64_t weight;
} ssat_summand;

/* The weighted levels of distinct variables add up to `bound` or more. */
typedef struct ssat_sum {
    ssat_summand *summands;
    size_t count;
    int64_t bound;
} ssat_sum;

typedef struct ssat_graph {
    ssat_pool *pool;
    SSAT_LIST(ssat_node) nodes;
    SSAT_LIST(ssat_sum) sums;
    uint32_t *slots;
    size_t capacity;
} ssat_graph;

ssat_graph *ssat_graph_new(ssat_pool *pool);
/* Gives variable v the number new_number[v] in every formula. */
void ssat_graph_renumber(ssat_graph *graph, const uint32_t *new_number);

static inline ssat_formula ssat_not(ssat_formula f) {
    return f ^ 1;
}
static inline ssat_formula ssat_negate_if(ssat_formula f, bool negate) {
    return f ^ negate;
}
static inline bool ssat_is_negated(ssat_formula f) {
    return f & 1;
}
static inline ssat_node ssat_node_of(const ssat_graph *graph, ssat_formula f) {
    return graph->nodes.at[f >> 1];
}
static inline bool ssat_is_connective(ssat_node node) {
    return node.kind >= SSAT_AND;
}

/* The constructors fold constants and repeated operands, and otherwise keep the written form. */
ssat_formula ssat_at_least(ssat_graph *graph, uint32_t variable, int64_t level);
ssat_formula ssat_between(ssat_graph *graph, uint32_t variable, int low, int high);
/* Copies the summands. */
ssat_formula ssat_sum_node(ssat_graph *graph, ssat_sum sum);
ssat_formula ssat_connect(ssat_graph *graph, ssat_node_kind kind, ssat_formula a, ssat_formula b);
ssat_formula ssat_and(ssat_graph *graph, ssat_formula a, ssat_formula b);
ssat_formula ssat_or(ssat_graph *graph, ssat_formula a, ssat_formula b);
ssat_formula ssat_xor(ssat_graph *graph, ssat_formula a, ssat_formula b);
ssat_formula ssat_choose(ssat_graph *graph, ssat_formula test, ssat_formula yes, ssat_formula no);
/* Sets at_least[k], for k from 0 to `most`, to "k or more of the operands hold". */
void ssat_tally(ssat_graph *graph, const ssat_formula *operands, size_t count, size_t most,
                ssat_formula *at_least);

/* A pass over the nodes below some formulas. Starts as {.pool = pool, .graph = graph}. */
typedef struct ssat_walk {
    ssat_pool *pool;
    const ssat_graph *graph;
    ssat_ids order; /* The nodes that the last ssat_walk_to found: operands first, left to right. */
    uint32_t *image; /* One word for each node, for the caller's results. Node 0 has 0. */
    uint32_t *seen, pass;
    size_t capacity;
    ssat_ids stack;
} ssat_walk;

/* Forgets which nodes were seen. */
void ssat_walk_restart(ssat_walk *walk);
/* Lists in `order` the nodes below `root` that were not seen yet, leaving out node 0. */
void ssat_walk_to(ssat_walk *walk, ssat_formula root);

/* The image of a formula, where images are formulas or truth values. */
static inline uint32_t ssat_image(const ssat_walk *walk, ssat_formula f) {
    return walk->image[f >> 1] ^ (f & 1);
}

/* Rebuilds `root` in `target`, with each test and sum replaced by what `replace` gives. Results are
 * remembered until the walk restarts. `target` may be the walk's own graph. */
typedef ssat_formula ssat_replacer(void *context, ssat_node leaf);
ssat_formula ssat_rebuild(ssat_walk *walk, ssat_formula root, ssat_graph *target,
                          ssat_replacer *replace, void *context);

/* The truth of a formula at the given levels. Remembered until the walk restarts. */
bool ssat_evaluate(ssat_walk *walk, ssat_formula root, const int *levels);
/* Appends the variables of the nodes not seen yet, perhaps with repeats. */
void ssat_collect_variables(ssat_walk *walk, ssat_formula root, ssat_ids *variables);
/* The number of tests in the formula when written out as a tree, at most UINT32_MAX. Remembered
 * until the walk restarts. */
uint32_t ssat_written_size(ssat_walk *walk, ssat_formula root);

/* Sorts, and drops repeats. */
void ssat_sort_unique(ssat_ids *ids);

#endif
