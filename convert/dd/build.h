/* The decision diagrams of formulas. */
#ifndef SSAT_DD_BUILD_H
#define SSAT_DD_BUILD_H

#include "convert/dd/dd.h"
#include "convert/gates.h"

typedef ssat_dd ssat_dd_of_leaf(void *context, ssat_node leaf);
typedef struct ssat_dd_builder ssat_dd_builder;

/* Restarts the walk, and remembers the diagrams of formulas in it. The builder must not be used
 * after the walk has restarted again, the budget has run out, or nodes have been collected. */
ssat_dd_builder *ssat_dd_builder_new(ssat_dds *dds, ssat_walk *walk, ssat_dd_of_leaf *of_leaf,
                                     void *context);
/* Replaces each formula by its diagram. */
void ssat_dd_build(ssat_dd_builder *builder, uint32_t *formulas, size_t count);

/* Which digit each bit of some Boolean formulas belongs to. Starts as all zeros. */
typedef struct ssat_bit_order {
    ssat_ids bits;  /* By digit, and then by threshold. */
    ssat_ids first; /* By digit, in `bits`. */
} ssat_bit_order;

/* With `implies_last`, the bit is the next threshold of the last bit's digit. Formulas that agree
 * wherever such implications hold then get one diagram. */
void ssat_bit_order_add(ssat_pool *pool, ssat_bit_order *order, uint32_t bit, bool implies_last);

/* Boolean formulas of one rule, and what to do with their diagrams. */
typedef struct ssat_rule_diagrams {
    ssat_graph *graph;
    ssat_walk *walk; /* Over `graph`. The task may restart it. */
    const ssat_formula *formulas;
    size_t count;
    uint64_t steps;
    ssat_bit_order order; /* If empty, each bit is a digit, in the order of their numbers. */
    void (*task)(struct ssat_rule_diagrams *diagrams);
    void *context;
    /* Set for the task, and freed after it: */
    ssat_dds *dds;
    ssat_dd *functions;
} ssat_rule_diagrams;

/* False if the formulas have too many bits, or the task did not end within the steps. */
bool ssat_with_rule_diagrams(ssat_rule_diagrams diagrams);
/* The formula of the bit that a node tests. */
ssat_formula ssat_tested_bit(const ssat_rule_diagrams *diagrams, uint32_t test);

/* False if a diagram proves within the steps that the Boolean formula never holds. */
bool ssat_may_hold(ssat_graph *graph, ssat_walk *walk, ssat_formula formula, uint64_t steps);

#endif
