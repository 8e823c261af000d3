#include "convert/dd/reshape.h"

/* A table has at least so many formula nodes in all, and for each bit. */
enum { FEWEST_NODES = 24, NODES_PER_BIT = 4 };
/* The budget, in steps for each formula node. */
enum { STEPS_PER_NODE = 100 };

bool ssat_is_table(size_t node_count, size_t bit_count) {
    return node_count >= FEWEST_NODES && node_count >= bit_count * NODES_PER_BIT;
}

/* What a diagram becomes on an interval of the values of its first digit. */
typedef struct interval {
    ssat_dd function;
    ssat_formula begins; /* The bit of its lowest value. */
    bool implies_all_before, implies_all_after;
} interval;

typedef struct shaper {
    const ssat_rule_diagrams *request;
    ssat_formula *shaped;
    const ssat_rule_diagrams *rule;
    ssat_formula *formula_of;      /* By node; SSAT_NONE before. */
    SSAT_LIST(interval) intervals; /* A stack. */
} shaper;

static void push_intervals(shaper *self, ssat_dd f) {
    ssat_dds *dds = self->rule->dds;
    uint32_t test = ssat_dd_top(dds, f), digit = ssat_dd_digit(test);
    for (ssat_formula begins = SSAT_TRUE;; begins = ssat_tested_bit(self->rule, test)) {
        SSAT_PUSH(dds->pool, self->intervals,
                  (interval){ssat_dd_low(dds, f, test), begins, true, true});
        test = ssat_dd_top(dds, f);
        if (ssat_dd_digit(test) != digit)
            return;
        f = ssat_dd_high(dds, f, test);
    }
}

/* An interval whose function implies all those on one side of it needs no bound there, and the
 * monotone forms that result propagate better. */
static void compare_intervals(ssat_dds *dds, interval *intervals, size_t count) {
    ssat_dd before = intervals[0].function, after = intervals[count - 1].function;
    for (size_t i = 1; i < count; i++) {
        interval *forward = &intervals[i], *backward = &intervals[count - 1 - i];
        before = ssat_dd_and(dds, before, forward->function);
        forward->implies_all_before = before == forward->function;
        after = ssat_dd_and(dds, after, backward->function);
        backward->implies_all_after = after == backward->function;
    }
}

static ssat_formula shape(shaper *self, ssat_dd f) {
    if (self->formula_of[f >> 1] != SSAT_NONE)
        return self->formula_of[f >> 1] ^ (f & 1);
    ssat_graph *graph = self->rule->graph;
    size_t first = self->intervals.count;
    push_intervals(self, f);
    size_t end = self->intervals.count;
    compare_intervals(self->rule->dds, self->intervals.at + first, end - first);
    ssat_formula result = SSAT_FALSE;
    for (size_t i = first; i < end; i++) {
        interval own = self->intervals.at[i];
        ssat_formula term = shape(self, own.function);
        if (!own.implies_all_after)
            term = ssat_and(graph, ssat_not(self->intervals.at[i + 1].begins), term);
        if (!own.implies_all_before)
            term = ssat_and(graph, own.begins, term);
        result = ssat_or(graph, result, term);
    }
    self->intervals.count = first;
    self->formula_of[f >> 1] = result ^ (f & 1);
    return result;
}

static void shape_all(ssat_rule_diagrams *rule) {
    shaper *self = rule->context;
    rule->context = self->request->context;
    if (self->request->task)
        self->request->task(rule);
    self->rule = rule;
    self->formula_of = ssat_alloc_none(rule->dds->pool, rule->dds->node_end);
    self->formula_of[0] = SSAT_FALSE;
    for (size_t i = 0; i < rule->count; i++)
        self->shaped[i] = shape(self, rule->functions[i]);
}

static size_t count_nodes(ssat_walk *walk, const ssat_formula *formulas, size_t count) {
    size_t size = 0;
    ssat_walk_restart(walk);
    for (size_t i = 0; i < count; i++) {
        ssat_walk_to(walk, formulas[i]);
        size += walk->order.count;
    }
    return size;
}

size_t ssat_reshape(ssat_rule_diagrams rule, ssat_formula *shaped) {
    ssat_rule_diagrams shaping = rule;
    shaping.steps = count_nodes(rule.walk, rule.formulas, rule.count) * STEPS_PER_NODE;
    shaping.task = shape_all;
    shaping.context = &(shaper){&rule, shaped};
    return ssat_with_rule_diagrams(shaping) ? count_nodes(rule.walk, shaped, rule.count) : SIZE_MAX;
}

ssat_formula ssat_compact(ssat_graph *graph, ssat_walk *walk, ssat_formula formula) {
    size_t size = count_nodes(walk, &formula, 1), bits = 0;
    for (size_t i = 0; i < size; i++)
        bits += !ssat_is_connective(graph->nodes.at[walk->order.at[i]]);
    ssat_formula shaped = formula;
    return ssat_is_table(size, bits) &&
                   ssat_reshape((ssat_rule_diagrams){graph, walk, &formula, 1}, &shaped) < size
               ? shaped
               : formula;
}
