#include "analyze/subspace/closure.h"

#include "analyze/subspace/ternary.h"
#include "convert/base/limits.h"
#include "convert/lowering.h"

typedef struct ssat_closure_builder {
    ssat_pool *pool;
    ssat_graph *tests; /* The guards, with their sums spelled out. */
    ssat_lowering *lowering;
    ssat_walk walk;
    ssat_ternary *ternary;
    ssat_ids regulators;
} builder;

static ssat_formula plain_test(void *graph, uint32_t variable, int level) {
    return ssat_at_least(graph, variable, level);
}

typedef struct held_level {
    ssat_graph *graph;
    uint32_t variable;
    int level;
} held_level;

static ssat_formula hold_level(void *context, ssat_node test) {
    const held_level *held = context;
    return test.left == held->variable ? held->level >= (int)test.right
                                       : ssat_at_least(held->graph, test.left, test.right);
}

static _Noreturn void refuse(const ssat_bounds *bounds, const char *subject) {
    ssat_fail(bounds->builder->pool, SSAT_ERR_INPUT,
              "for trap spaces, %s needs a decision diagram past the limit of %d steps or %d "
              "thresholds",
              subject, SSAT_MAX_DIAGRAM_EDGES, SSAT_MOST_DIAGRAM_THRESHOLDS);
}

static void evaluate_rule(const ssat_bounds *bounds, uint32_t v, const ssat_formula *formulas,
                          int count, ssat_ternary_value *values) {
    if (!ssat_ternary_evaluate(bounds->builder->ternary, formulas, (size_t)count, values))
        refuse(bounds, ssat_format(bounds->builder->pool, "the rule of '%s'",
                                   bounds->model->variables.at[v].name));
}

static bool reads_itself(builder *self, uint32_t v, const ssat_formula *reaches, int span) {
    self->regulators.count = 0;
    ssat_walk_restart(&self->walk);
    for (int k = 0; k < span; k++)
        ssat_collect_variables(&self->walk, reaches[k], &self->regulators);
    for (size_t i = 0; i < self->regulators.count; i++)
        if (self->regulators.at[i] == v)
            return true;
    return false;
}

/* The condition of a bound whose variable reads itself. A step moves one level, so only the two
 * levels beside the threshold matter. The bound is closed if the next tighter one holds. It is also
 * closed if the next weaker one holds and neither of those levels, where it is in the box, has its
 * target on the wrong side. */
static ssat_formula local_closure(const ssat_bounds *bounds, uint32_t bound,
                                  ssat_formula from_within, ssat_formula from_without) {
    ssat_graph *graph = bounds->graph;
    uint32_t weaker = ssat_weaker_bound(bounds, bound),
             opposite_inner = ssat_weaker_bound(bounds, ssat_opposite(bound));
    ssat_formula closure = ssat_or(graph, ssat_bound_holds(bounds, bound), from_without);
    closure = ssat_and(graph, closure,
                       ssat_or(graph, ssat_bound_holds(bounds, ssat_opposite(bound)), from_within));
    if (weaker != SSAT_NONE)
        closure = ssat_and(graph, closure, ssat_bound_holds(bounds, weaker));
    if (opposite_inner != SSAT_NONE)
        closure = ssat_or(graph, closure, ssat_bound_holds(bounds, ssat_opposite(opposite_inner)));
    return closure;
}

/* `reaches` has "the target reaches the threshold" for each threshold. */
static void close_self_regulator(ssat_bounds *bounds, uint32_t v, const ssat_formula *reaches) {
    builder *self = bounds->builder;
    const ssat_variable *variable = &bounds->model->variables.at[v];
    int span = ssat_span(variable);
    /* For each threshold: the same at the level below it, and at its own. */
    ssat_formula beside[2 * SSAT_MAX_SPAN];
    ssat_ternary_value values[2 * SSAT_MAX_SPAN];
    for (int i = 0; i < 2 * span; i++) {
        if (i == 0 || i % 2)
            ssat_walk_restart(&self->walk);
        beside[i] = ssat_rebuild(&self->walk, reaches[i / 2], self->tests, hold_level,
                                 &(held_level){self->tests, v, variable->lowest + (i + 1) / 2});
    }
    evaluate_rule(bounds, v, beside, 2 * span, values);
    for (uint32_t i = 0, lower = bounds->first[v]; lower < bounds->first[v + 1];
         i += 2, lower += 2) {
        bounds->closures[lower] =
            local_closure(bounds, lower, values[i + 1].always, values[i].always);
        bounds->closures[lower + 1] =
            local_closure(bounds, lower + 1, values[i].never, values[i + 1].never);
    }
}

static void close_variable(ssat_bounds *bounds, uint32_t v) {
    builder *self = bounds->builder;
    const ssat_variable *variable = &bounds->model->variables.at[v];
    int span = ssat_span(variable);
    if (variable->role != SSAT_REGULATED) {
        for (uint32_t bound = bounds->first[v]; bound < bounds->first[v + 1]; bound++)
            bounds->closures[bound] = ssat_bound_holds(bounds, bound);
        return;
    }
    ssat_formula reaches[SSAT_MAX_SPAN];
    const ssat_formula *guards = ssat_lower_guards(self->lowering, &variable->rule);
    for (int k = 0; k < span; k++)
        reaches[k] =
            ssat_target_reaches(&variable->rule, guards, variable->lowest + k + 1, self->tests);
    if (span > 1 && reads_itself(self, v, reaches, span)) {
        close_self_regulator(bounds, v, reaches);
        return;
    }
    ssat_ternary_value values[SSAT_MAX_SPAN];
    evaluate_rule(bounds, v, reaches, span, values);
    for (int k = 0; k < span; k++) {
        bounds->closures[ssat_lower_bound(bounds, v, k + 1)] = values[k].always;
        bounds->closures[ssat_upper_bound(bounds, v, k)] = values[k].never;
    }
}

ssat_bounds *ssat_bounds_within(ssat_pool *pool, const ssat_model *model, size_t most_nodes) {
    ssat_bounds *bounds = SSAT_NEW(pool, ssat_bounds, 1);
    *bounds = (ssat_bounds){model, ssat_graph_new(pool),
                            .first = SSAT_NEW(pool, uint32_t, model->variables.count + 1),
                            .builder = SSAT_NEW(pool, builder, 1)};
    ssat_ids owners = {0};
    SSAT_RESERVE(pool, owners, 1);
    for (uint32_t v = 0; v < model->variables.count; v++) {
        ssat_tick(pool);
        for (int i = 0; i < 2 * ssat_span(&model->variables.at[v]); i++)
            SSAT_PUSH(pool, owners, v);
        bounds->first[v + 1] = bounds->count = (uint32_t)owners.count;
    }
    bounds->owner = owners.at;
    bounds->closures = SSAT_NEW(pool, ssat_formula, bounds->count);
    ssat_graph *tests = ssat_graph_new(pool);
    *bounds->builder = (builder){
        pool, tests, ssat_lowering_new(pool, model, tests, plain_test, tests),
        .walk = {.pool = pool, .graph = tests}, .ternary = ssat_ternary_new(pool, bounds, tests)};
    for (uint32_t v = 0; v < model->variables.count; v++) {
        close_variable(bounds, v);
        if (bounds->graph->nodes.count > most_nodes)
            return NULL;
    }
    bounds->filter = ssat_throughout(bounds, model->filter);
    return bounds;
}

ssat_bounds *ssat_bounds_new(ssat_pool *pool, const ssat_model *model) {
    return ssat_bounds_within(pool, model, SIZE_MAX);
}

ssat_formula ssat_bounds_form_box(const ssat_bounds *bounds) {
    ssat_formula all = SSAT_TRUE;
    for (uint32_t bound = 0; bound < bounds->count; bound++) {
        ssat_formula needs = SSAT_TRUE;
        if (bound & 1)
            needs = ssat_not(ssat_bound_holds(bounds, ssat_opposite(bound)));
        if (ssat_weaker_bound(bounds, bound) != SSAT_NONE)
            needs = ssat_and(bounds->graph, needs,
                             ssat_bound_holds(bounds, ssat_weaker_bound(bounds, bound)));
        all = ssat_and(bounds->graph, all,
                       ssat_or(bounds->graph, ssat_not(ssat_bound_holds(bounds, bound)), needs));
    }
    return all;
}

ssat_formula ssat_throughout(const ssat_bounds *bounds, ssat_formula guard) {
    ssat_formula lowered = ssat_lower(bounds->builder->lowering, guard);
    ssat_ternary_value values;
    if (!ssat_ternary_evaluate(bounds->builder->ternary, &lowered, 1, &values))
        refuse(bounds, "the guard");
    return values.always;
}
