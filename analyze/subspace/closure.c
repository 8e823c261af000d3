#include "analyze/subspace/closure.h"

#include "analyze/subspace/ternary.h"
#include "convert/base/limits.h"
#include "convert/lowering.h"

typedef struct ssat_closure_builder {
    ssat_pool *pool;
    ssat_graph *tests; /* The guards, with their sums spelled out. */
    ssat_lowering *lowering;
    ssat_walk walk;
    ssat_ternary *validity;
    ssat_ids regulators;
} builder;

static ssat_formula plain_test(void *graph, uint32_t variable, int level) {
    return ssat_at_least(graph, variable, level);
}

typedef struct holder {
    ssat_graph *graph;
    uint32_t variable;
    int level;
} holder;

static ssat_formula hold_level(void *context, ssat_node test) {
    const holder *held = context;
    return test.left == held->variable ? held->level >= (int)test.right
                                       : ssat_at_least(held->graph, test.left, test.right);
}

static _Noreturn void refuse(const ssat_bounds *bounds, const char *subject) {
    ssat_fail(bounds->builder->pool, SSAT_ERR_INPUT,
              "for trap spaces, %s needs a decision diagram past the limit of %d steps or %d "
              "thresholds",
              subject, SSAT_MAX_DIAGRAM_EDGES, SSAT_MOST_DIAGRAM_THRESHOLDS);
}

static void judge_rule(const ssat_bounds *bounds, uint32_t v, const ssat_formula *formulas,
                       int count, ssat_ternary_value *verdicts) {
    if (!ssat_ternary_evaluate(bounds->builder->validity, formulas, (size_t)count, verdicts))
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

/* A bound of a variable that reads itself. The step crosses no threshold from afar, so the bound
 * stands if the next one inward does, or else if the next one outward does and neither level beside
 * the threshold, where it is in the box, has its target on the wrong side. */
static ssat_formula local_support(const ssat_bounds *bounds, uint32_t bound,
                                  ssat_formula from_within, ssat_formula from_without) {
    ssat_graph *graph = bounds->graph;
    uint32_t outer = ssat_weaker_bound(bounds, bound),
             opposite_inner = ssat_weaker_bound(bounds, ssat_opposite(bound));
    ssat_formula support = ssat_or(graph, ssat_bound_holds(bounds, bound), from_without);
    support = ssat_and(graph, support,
                       ssat_or(graph, ssat_bound_holds(bounds, ssat_opposite(bound)), from_within));
    if (outer != SSAT_NONE)
        support = ssat_and(graph, support, ssat_bound_holds(bounds, outer));
    if (opposite_inner != SSAT_NONE)
        support = ssat_or(graph, support, ssat_bound_holds(bounds, ssat_opposite(opposite_inner)));
    return support;
}

/* `reaches` has "the target reaches the threshold" for each threshold. */
static void support_own_reader(ssat_bounds *bounds, uint32_t v, const ssat_formula *reaches) {
    builder *self = bounds->builder;
    const ssat_variable *variable = &bounds->model->variables.at[v];
    int span = ssat_span(variable);
    /* For each threshold: the same at the level below it, and at its own. */
    ssat_formula beside[2 * SSAT_MAX_SPAN];
    ssat_ternary_value verdicts[2 * SSAT_MAX_SPAN];
    for (int i = 0; i < 2 * span; i++) {
        if (i == 0 || i % 2)
            ssat_walk_restart(&self->walk);
        beside[i] = ssat_rebuild(&self->walk, reaches[i / 2], self->tests, hold_level,
                                 &(holder){self->tests, v, variable->lowest + (i + 1) / 2});
    }
    judge_rule(bounds, v, beside, 2 * span, verdicts);
    for (uint32_t i = 0, floor = bounds->first[v]; floor < bounds->first[v + 1];
         i += 2, floor += 2) {
        bounds->closures[floor] =
            local_support(bounds, floor, verdicts[i + 1].always, verdicts[i].always);
        bounds->closures[floor + 1] =
            local_support(bounds, floor + 1, verdicts[i].never, verdicts[i + 1].never);
    }
}

static void support_variable(ssat_bounds *bounds, uint32_t v) {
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
        support_own_reader(bounds, v, reaches);
        return;
    }
    ssat_ternary_value verdicts[SSAT_MAX_SPAN];
    judge_rule(bounds, v, reaches, span, verdicts);
    for (int k = 0; k < span; k++) {
        bounds->closures[ssat_lower_bound(bounds, v, k + 1)] = verdicts[k].always;
        bounds->closures[ssat_upper_bound(bounds, v, k)] = verdicts[k].never;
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
        .walk = {.pool = pool, .graph = tests}, .validity = ssat_ternary_new(pool, bounds, tests)};
    for (uint32_t v = 0; v < model->variables.count; v++) {
        support_variable(bounds, v);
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
    ssat_ternary_value verdicts;
    if (!ssat_ternary_evaluate(bounds->builder->validity, &lowered, 1, &verdicts))
        refuse(bounds, "the guard");
    return verdicts.always;
}
