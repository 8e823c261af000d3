#include "convert/formats/short_rule.h"

#include "convert/simplify.h"

#include <string.h>

enum {
    MOST_BITS = 200,  /* The thresholds that a rule may test and still get a cover. */
    MOST_ORDERS = 10, /* A rule with no more regulators tries each of them as the first. */
    FEW_TESTS = 8     /* MathML with no more is taken as its author's own. */
};

/* The rule over Boolean variables: a bit for each threshold of each regulator. */
typedef struct bit_space {
    ssat_graph *graph, *origin;
    ssat_walk walk;
    ssat_map first_bit;         /* By regulator. */
    SSAT_LIST(ssat_node) tests; /* By bit. */
    ssat_formula in_order;      /* Each bit implies the one below it. */
    const ssat_model *model;
    size_t regulator_count;
} bit_space;

static ssat_formula test_to_bit(void *context, ssat_node test) {
    bit_space *self = context;
    int above_lowest = (int)test.right - self->model->variables.at[test.left].lowest;
    return ssat_at_least(self->graph,
                         ssat_map_get(&self->first_bit, test.left) + (uint32_t)above_lowest - 1, 1);
}

static ssat_formula bit_to_test(void *context, ssat_node bit) {
    bit_space *self = context;
    return ssat_at_least(self->origin, self->tests.at[bit.left].left,
                         self->tests.at[bit.left].right);
}

/* False if the rule has a sum, which says more than a cover would, or too many thresholds.
 * The bits start with those of its regulator number `first`. */
static bool open_bits(bit_space *self, ssat_printer *printer, const ssat_rule *rule, size_t first) {
    ssat_pool *pool = self->walk.pool;
    ssat_ids regulators = {0};
    ssat_walk_restart(&printer->walk);
    for (size_t i = 0; i < rule->cases.count; i++) {
        ssat_walk_to(&printer->walk, rule->cases.at[i].guard);
        for (size_t k = 0; k < printer->walk.order.count; k++) {
            ssat_node node = printer->graph->nodes.at[printer->walk.order.at[k]];
            if (node.kind == SSAT_SUM)
                return false;
            if (node.kind == SSAT_TEST)
                SSAT_PUSH(pool, regulators, node.left);
        }
    }
    ssat_sort_unique(&regulators);
    self->regulator_count = regulators.count;
    for (size_t i = first; i > 0; i--) {
        uint32_t moved = regulators.at[i];
        regulators.at[i] = regulators.at[i - 1];
        regulators.at[i - 1] = moved;
    }
    for (size_t i = 0; i < regulators.count && self->tests.count <= MOST_BITS; i++) {
        const ssat_variable *own = &self->model->variables.at[regulators.at[i]];
        ssat_map_put(&self->first_bit, regulators.at[i], (uint32_t)self->tests.count);
        for (int level = own->lowest + 1; level <= own->highest; level++) {
            uint32_t bit = (uint32_t)self->tests.count;
            SSAT_PUSH(pool, self->tests, (ssat_node){SSAT_TEST, regulators.at[i], (uint32_t)level});
            if (level > own->lowest + 1)
                self->in_order =
                    ssat_and(self->graph, self->in_order,
                             ssat_or(self->graph, ssat_at_least(self->graph, bit - 1, 1),
                                     ssat_not(ssat_at_least(self->graph, bit, 1))));
        }
    }
    return self->tests.count <= MOST_BITS;
}

static ssat_formula shortened(bit_space *self, ssat_formula formula, ssat_formula care) {
    ssat_shorten(self->graph, &self->walk, &formula, 1,
                 ssat_and(self->graph, self->in_order, care));
    return formula;
}

/* From the highest level down, each case may overlap those before it. */
static ssat_rule cover_of(bit_space *self, const ssat_variable *variable, const ssat_rule *rule,
                          const ssat_formula *guards) {
    ssat_rule cover = {.otherwise = variable->lowest};
    ssat_formula higher = SSAT_FALSE;
    for (int level = variable->highest; level > variable->lowest; level--) {
        ssat_formula reaches = ssat_target_reaches(rule, guards, level, self->graph);
        ssat_formula guard =
            reaches == higher ? SSAT_FALSE : shortened(self, reaches, ssat_not(higher));
        if (guard == SSAT_TRUE) {
            cover.otherwise = level;
            break;
        }
        if (guard != SSAT_FALSE)
            SSAT_PUSH(self->walk.pool, cover.cases, (ssat_case){level, guard, 0});
        higher = reaches;
    }
    return cover;
}

static uint64_t tests_in(bit_space *self, const ssat_rule *rule) {
    uint64_t tests = 0;
    ssat_walk_restart(&self->walk);
    for (size_t i = 0; i < rule->cases.count; i++)
        tests += ssat_written_size(&self->walk, rule->cases.at[i].guard);
    return tests;
}

/* Whether the rule's tests are those of the author's text. A counting operator, a rate or an
 * exclusive "or" gives more tests than the text has operands, and GINML's "A:1" two. */
static bool is_as_written(const ssat_model *model, const ssat_variable *variable, uint64_t tests) {
    if (!variable->expression || strcmp(model->format, "bma") == 0)
        return false;
    uint64_t operands = 0;
    for (const char *at = variable->expression; *at; at++)
        operands += ssat_is_ascii_word(*at) || *at & 0x80 ? !ssat_is_ascii_word(at[1]) : 0;
    return tests <= operands && !strstr(variable->expression, "rate_");
}

static bool has_format(const ssat_model *model, const char *name) {
    return model->format && strcmp(model->format, name) == 0;
}

typedef struct candidate {
    ssat_rule rule;
    uint64_t tests;
    size_t orders; /* That are worth trying. */
} candidate;

/* How short a cover gets depends on the regulator that it splits on first. */
static candidate try_order(ssat_pool *pool, ssat_printer *printer, const ssat_variable *variable,
                           const ssat_rule *rule, size_t first) {
    const ssat_model *model = printer->model;
    ssat_graph *graph = ssat_graph_new(pool);
    bit_space bits = {graph,          printer->graph,        {.pool = pool, .graph = graph},
                      {.pool = pool}, .in_order = SSAT_TRUE, .model = model};
    if (!open_bits(&bits, printer, rule, first))
        return (candidate){*rule, 0, 1};
    candidate found = {{.otherwise = rule->otherwise}, 0, 1};
    ssat_ids guards = {0};
    ssat_walk_restart(&printer->walk);
    for (size_t i = 0; i < rule->cases.count; i++) {
        ssat_case each = rule->cases.at[i];
        each.guard = ssat_rebuild(&printer->walk, each.guard, graph, test_to_bit, &bits);
        /* GINML's reader adds a case for expressions that clash, which they seldom can. */
        if (has_format(model, "ginml") && !each.level &&
            shortened(&bits, each.guard, SSAT_TRUE) == SSAT_FALSE)
            continue;
        SSAT_PUSH(pool, found.rule.cases, each);
        SSAT_PUSH(pool, guards, each.guard);
    }
    found.tests = tests_in(&bits, &found.rule);
    bool is_math = has_format(model, "sbml");
    if (!is_as_written(model, variable, found.tests) && !(is_math && found.tests <= FEW_TESTS)) {
        ssat_rule cover = cover_of(&bits, variable, &found.rule, guards.at);
        uint64_t fewer = tests_in(&bits, &cover);
        if (is_math ? fewer * 2 <= found.tests : fewer <= found.tests)
            found = (candidate){cover, fewer, 1};
        if (bits.regulator_count <= MOST_ORDERS && fewer > bits.regulator_count)
            found.orders = bits.regulator_count;
    }
    ssat_walk_restart(&bits.walk);
    for (size_t i = 0; i < found.rule.cases.count; i++) {
        ssat_formula *guard = &found.rule.cases.at[i].guard;
        *guard = ssat_rebuild(&bits.walk, *guard, printer->graph, bit_to_test, &bits);
    }
    return found;
}

ssat_rule ssat_short_rule(ssat_pool *pool, ssat_printer *printer, uint32_t v) {
    const ssat_model *model = printer->model;
    const ssat_variable *variable = &model->variables.at[v];
    ssat_rule rule = {.otherwise = variable->rule.otherwise};
    for (size_t i = 0; i < variable->rule.cases.count; i++) {
        ssat_case each = variable->rule.cases.at[i];
        each.guard = ssat_lower(printer->copying, each.guard);
        SSAT_PUSH(pool, rule.cases, each);
    }
    /* Cases without a line were typed by the user, or made from arithmetic. */
    bool is_typed = rule.cases.count && !rule.cases.at[0].line && !variable->is_perturbed &&
                    !variable->expression;
    if (!rule.cases.count || is_typed || has_format(model, "mvn") || has_format(model, "mnet"))
        return rule;
    candidate best = try_order(pool, printer, variable, &rule, 0);
    for (size_t first = 1, orders = best.orders; first < orders; first++) {
        candidate next = try_order(pool, printer, variable, &rule, first);
        best = next.tests < best.tests ? next : best;
    }
    return best.rule;
}
