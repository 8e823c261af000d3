#include "convert/formats/bma_add.h"

#include "convert/base/limits.h"

typedef struct fraction {
    int64_t numerator, denominator; /* In lowest terms, with a positive denominator. */
} fraction;

struct ssat_diagrams {
    ssat_pool *pool;
    ssat_model *model;
    uint32_t target;
    ssat_place place;
    ssat_dds *dds;
    ssat_ids regulators;         /* By digit. */
    SSAT_LIST(fraction) numbers; /* By the number of a leaf. */
    ssat_map by_value, formulas;
};

ssat_diagrams *ssat_diagrams_new(ssat_pool *pool, ssat_model *model, uint32_t target,
                                 ssat_place place) {
    ssat_diagrams *all = SSAT_NEW(pool, ssat_diagrams, 1);
    ssat_dds *dds = ssat_dds_new(pool, (ssat_dd_budget){.steps = SSAT_MAX_DIAGRAM_EDGES});
    *all = (ssat_diagrams){
        pool, model, target, place, dds, .by_value.pool = pool, .formulas.pool = pool};
    return all;
}

static _Noreturn void refuse(const ssat_diagrams *all, const char *cause) {
    ssat_fail_at(all->pool, all->place, "the rule of '%s' %s",
                 all->model->variables.at[all->target].name, cause);
}

static bool is_last_number(const void *context, uint32_t number) {
    const ssat_diagrams *all = context;
    return all->numbers.at[number].numerator == SSAT_LAST(all->numbers).numerator &&
           all->numbers.at[number].denominator == SSAT_LAST(all->numbers).denominator;
}

static fraction value_of(const ssat_diagrams *all, ssat_diagram leaf) {
    return all->numbers.at[ssat_dd_leaf_number(all->dds, leaf)];
}

ssat_diagram ssat_diagram_number(ssat_diagrams *all, int64_t numerator, int64_t denominator) {
    if (!denominator)
        refuse(all, "can divide by zero");
    int64_t divisor = denominator;
    for (int64_t rest = numerator; rest;) {
        int64_t next = divisor % rest;
        divisor = rest;
        rest = next;
    }
    if ((divisor < 0) != (denominator < 0))
        divisor = -divisor;
    fraction reduced = {numerator / divisor, denominator / divisor};
    uint32_t next = (uint32_t)all->numbers.count;
    SSAT_PUSH(all->pool, all->numbers, reduced);
    uint32_t number = ssat_map_intern(&all->by_value, ssat_hash(0, &reduced, sizeof reduced),
                                      is_last_number, all, next);
    all->numbers.count -= number != next;
    return ssat_dd_leaf(all->dds, number);
}

ssat_diagram ssat_diagram_level(ssat_diagrams *all, uint32_t variable) {
    uint32_t digit = 0;
    while (digit < all->regulators.count && all->regulators.at[digit] != variable)
        digit++;
    if (digit == SSAT_MAX_ARITHMETIC_REGULATORS)
        refuse(all, ssat_format(all->pool, "has more than the limit of %u regulators", digit));
    if (digit == all->regulators.count)
        SSAT_PUSH(all->pool, all->regulators, variable);
    const ssat_variable *own = &all->model->variables.at[variable];
    ssat_diagram result = ssat_diagram_number(all, own->highest, 1);
    for (int steps = ssat_span(own); steps > 0; steps--)
        result = ssat_dd_make(all->dds, ssat_dd_test(digit, (uint32_t)steps),
                              ssat_diagram_number(all, own->lowest + steps - 1, 1), result);
    return result;
}

/* Results stay below 2^62, so that a sum of two cannot overflow. */
static int64_t times(const ssat_diagrams *all, int64_t a, int64_t b) {
    int64_t product;
    if (__builtin_mul_overflow(a, b, &product) || product > INT64_MAX / 2 ||
        product < -(INT64_MAX / 2))
        refuse(all, "reaches a fraction that does not fit in 62 bits");
    return product;
}

static ssat_diagram calculate(ssat_diagrams *all, ssat_arithmetic operation, fraction a,
                              fraction b) {
    if (operation == SSAT_MULTIPLY)
        return ssat_diagram_number(all, times(all, a.numerator, b.numerator),
                                   times(all, a.denominator, b.denominator));
    int64_t left = times(all, a.numerator, b.denominator),
            right = times(all, b.numerator, a.denominator);
    if (operation == SSAT_DIVIDE)
        return ssat_diagram_number(all, left, right);
    int64_t common = times(all, a.denominator, b.denominator), sum = left + right;
    switch (operation) {
    case SSAT_ADD:
        return ssat_diagram_number(all, sum, common);
    case SSAT_SUBTRACT:
        return ssat_diagram_number(all, left - right, common);
    case SSAT_MINIMUM:
        return ssat_diagram_number(all, SSAT_MIN(left, right), common);
    case SSAT_MAXIMUM:
        return ssat_diagram_number(all, SSAT_MAX(left, right), common);
    default:
        return ssat_diagram_number(all, sum / common - (sum % common < 0), 1);
    }
}

/* Only whole digits go through the cache. Their later thresholds seldom meet twice. */
static ssat_diagram apply_from_test(ssat_diagrams *all, ssat_arithmetic operation, ssat_diagram a,
                                    ssat_diagram b, uint32_t test) {
    ssat_dds *dds = all->dds;
    if (!dds->steps_left || dds->depth == SSAT_DD_MOST_DEPTH)
        refuse(all, ssat_format(all->pool, "needs a decision diagram past the limit of %d %s",
                                dds->steps_left ? SSAT_DD_MOST_DEPTH : SSAT_MAX_DIAGRAM_EDGES,
                                dds->steps_left ? "tests on a path" : "entries"));
    ssat_dd_enter(dds);
    ssat_diagram a1 = ssat_dd_high(dds, a, test), b1 = ssat_dd_high(dds, b, test);
    uint32_t next = SSAT_MIN(ssat_dd_top(dds, a1), ssat_dd_top(dds, b1));
    ssat_diagram low =
        ssat_diagram_apply(all, operation, ssat_dd_low(dds, a, test), ssat_dd_low(dds, b, test));
    ssat_diagram high = ssat_dd_digit(next) == ssat_dd_digit(test)
                            ? apply_from_test(all, operation, a1, b1, next)
                            : ssat_diagram_apply(all, operation, a1, b1);
    dds->depth--;
    return ssat_dd_make(dds, test, low, high);
}

ssat_diagram ssat_diagram_apply(ssat_diagrams *all, ssat_arithmetic operation, ssat_diagram a,
                                ssat_diagram b) {
    ssat_dd_key key = {SSAT_DD_FREE_TAG + operation, a, b};
    ssat_diagram result = ssat_dd_cached(all->dds, key);
    if (result != SSAT_NONE)
        return result;
    uint32_t test = SSAT_MIN(ssat_dd_top(all->dds, a), ssat_dd_top(all->dds, b));
    result = test == SSAT_NONE ? calculate(all, operation, value_of(all, a), value_of(all, b))
                               : apply_from_test(all, operation, a, b, test);
    return ssat_dd_remember(all->dds, key, result);
}

/* "The diagram's value is `level` or more". */
static ssat_formula reaches(ssat_diagrams *all, ssat_diagram root, int level) {
    ssat_dds *dds = all->dds;
    uint32_t top = ssat_dd_top(dds, root), digit = ssat_dd_digit(top);
    if (top == SSAT_NONE)
        return value_of(all, root).numerator >= level;
    ssat_formula result = ssat_map_get(&all->formulas, ssat_pair(root, (uint32_t)level));
    if (result != SSAT_NONE)
        return result;
    ssat_graph *graph = all->model->graph;
    uint32_t variable = all->regulators.at[digit];
    bool rises = true, falls = true;
    for (ssat_diagram f = root; ssat_dd_digit(ssat_dd_top(dds, f)) == digit;) {
        ssat_diagram before = ssat_dd_low(dds, f, top);
        f = dds->nodes[f >> 1].high;
        ssat_diagram after = ssat_dd_low(dds, f, top),
                     larger = ssat_diagram_apply(all, SSAT_MAXIMUM, before, after);
        rises &= larger == after;
        falls &= larger == before;
    }
    ssat_formula previous = result = reaches(all, ssat_dd_low(dds, root, top), level);
    for (ssat_diagram f = root; ssat_dd_digit(ssat_dd_top(dds, f)) == digit;) {
        int64_t steps = ssat_dd_threshold(ssat_dd_top(dds, f));
        f = dds->nodes[f >> 1].high;
        ssat_formula next = reaches(all, ssat_dd_low(dds, f, top), level);
        if (next == previous)
            continue;
        ssat_formula test =
            ssat_at_least(graph, variable, all->model->variables.at[variable].lowest + steps);
        /* The monotone forms are shorter, and they propagate better. */
        if (rises)
            result = ssat_or(graph, result, ssat_and(graph, test, next));
        else if (falls)
            result = ssat_and(graph, result, ssat_or(graph, ssat_not(test), next));
        else
            result = ssat_choose(graph, test, next, result);
        previous = next;
    }
    ssat_map_put(&all->formulas, ssat_pair(root, (uint32_t)level), result);
    return result;
}

void ssat_diagram_to_rule(ssat_diagrams *all, ssat_diagram root) {
    ssat_variable *target = &all->model->variables.at[all->target];
    target->role = SSAT_REGULATED;
    ssat_formula above = SSAT_FALSE;
    for (int level = target->highest; level > target->lowest && above != SSAT_TRUE; level--) {
        ssat_formula guard = reaches(all, root, level);
        if (guard == SSAT_TRUE)
            target->rule.otherwise = level;
        else if (guard != above)
            ssat_model_add_case(all->model, all->target, (ssat_case){level, guard, 0});
        above = guard;
    }
}
