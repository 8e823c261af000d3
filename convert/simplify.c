#include "convert/simplify.h"

#include "convert/base/limits.h"
#include "convert/base/map.h"

/* A sum of products, and the function that it stands for. */
typedef struct cover {
    ssat_dd function;
    ssat_formula formula;
} cover;

typedef struct cover_table {
    const ssat_rule_diagrams *rule;
    SSAT_LIST(cover) covers;
    ssat_map index;
} cover_table;

/* The method of Minato and Morreale: a cover that includes `lower` and lies within `upper`. Common
 * literals stay factored out. With `dual`, the formula is that of the complement. */
static cover find_cover(cover_table *table, ssat_dd lower, ssat_dd upper, bool dual) {
    if (lower == SSAT_FALSE)
        return (cover){SSAT_FALSE, dual};
    if (upper == SSAT_TRUE)
        return (cover){SSAT_TRUE, !dual};
    uint64_t key = ssat_pair(lower * 2 + dual, upper);
    uint32_t known = ssat_map_get(&table->index, key);
    if (known < table->covers.count)
        return table->covers.at[known];
    ssat_dds *dds = table->rule->dds;
    ssat_dd_spend(dds);
    uint32_t test = SSAT_MIN(ssat_dd_top(dds, lower), ssat_dd_top(dds, upper));
    ssat_dd lower0 = ssat_dd_low(dds, lower, test), lower1 = ssat_dd_high(dds, lower, test);
    ssat_dd upper0 = ssat_dd_low(dds, upper, test), upper1 = ssat_dd_high(dds, upper, test);
    cover off = find_cover(table, ssat_dd_and(dds, lower0, upper1 ^ 1), upper0, dual);
    cover on = find_cover(table, ssat_dd_and(dds, lower1, upper0 ^ 1), upper1, dual);
    ssat_dd left_over = ssat_dd_and(dds, lower0, off.function ^ 1);
    left_over = ssat_dd_or(dds, left_over, ssat_dd_and(dds, lower1, on.function ^ 1));
    cover rest = find_cover(table, left_over, ssat_dd_and(dds, upper0, upper1), dual);
    ssat_graph *graph = table->rule->graph;
    ssat_node_kind product = dual ? SSAT_OR : SSAT_AND, sum = dual ? SSAT_AND : SSAT_OR;
    ssat_formula bit = ssat_negate_if(ssat_tested_bit(table->rule, test), dual);
    ssat_formula with = ssat_connect(graph, product, bit, on.formula);
    ssat_formula without = ssat_connect(graph, product, ssat_not(bit), off.formula);
    cover result = {
        ssat_dd_or(dds, ssat_dd_make(dds, test, off.function, on.function), rest.function),
        ssat_connect(graph, sum, ssat_connect(graph, sum, with, without), rest.formula)};
    ssat_map_put(&table->index, key, (uint32_t)table->covers.count);
    SSAT_PUSH(dds->pool, table->covers, result);
    return result;
}

/* A form that nobody could read anyway is not worth the loss of the rule's structure. */
static bool is_writable(ssat_walk *walk, ssat_formula formula) {
    return ssat_written_size(walk, formula) <= SSAT_MAX_WRITTEN_TESTS;
}

/* The last function is where the others matter. The context is the formulas to replace. */
static void shorten_each(ssat_rule_diagrams *rule) {
    ssat_formula *formulas = rule->context;
    ssat_walk *walk = rule->walk;
    ssat_dd care = rule->functions[rule->count - 1];
    cover_table table = {rule, .index.pool = rule->dds->pool};
    ssat_walk_restart(walk);
    for (size_t i = 0; i + 1 < rule->count; i++) {
        ssat_dd must = ssat_dd_and(rule->dds, rule->functions[i], care),
                must_not = ssat_dd_and(rule->dds, rule->functions[i] ^ 1, care);
        ssat_formula sums = find_cover(&table, must, must_not ^ 1, false).formula;
        if (is_writable(walk, sums) &&
            ssat_written_size(walk, sums) <= ssat_written_size(walk, formulas[i]))
            formulas[i] = sums;
        ssat_formula products = find_cover(&table, must_not, must ^ 1, true).formula;
        if (is_writable(walk, products) &&
            ssat_written_size(walk, products) < ssat_written_size(walk, formulas[i]))
            formulas[i] = products;
    }
}

void ssat_shorten(ssat_graph *graph, ssat_walk *walk, ssat_formula *formulas, size_t count,
                  ssat_formula care) {
    enum { STEPS = 500000 }; /* For the diagrams of one call. */
    ssat_formula all[SSAT_MAX_SPAN + 1];
    for (size_t i = 0; i <= count; i++)
        all[i] = i < count ? formulas[i] : care;
    ssat_with_rule_diagrams((ssat_rule_diagrams){graph, walk, all, count + 1, STEPS,
                                                 .task = shorten_each, .context = formulas});
}
