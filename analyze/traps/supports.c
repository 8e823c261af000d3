#include "analyze/traps/supports.h"

#include "analyze/traps/validity.h"
#include "convert/base/limits.h"
#include "convert/lowering.h"

typedef struct ssat_wall_builder {
    ssat_pool *pool;
    ssat_graph *tests; /* The guards, with their sums spelled out. */
    ssat_lowering *lowering;
    ssat_walk walk;
    ssat_validity *validity;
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

static _Noreturn void refuse(const ssat_walls *walls, const char *subject) {
    ssat_fail(walls->builder->pool, SSAT_ERR_INPUT,
              "for trap spaces, %s needs a decision diagram past the limit of %d steps or %d "
              "thresholds",
              subject, SSAT_MAX_DIAGRAM_EDGES, SSAT_MOST_DIAGRAM_THRESHOLDS);
}

static void judge_rule(const ssat_walls *walls, uint32_t v, const ssat_formula *formulas, int count,
                       ssat_verdicts *verdicts) {
    if (!ssat_judge(walls->builder->validity, formulas, (size_t)count, verdicts))
        refuse(walls, ssat_format(walls->builder->pool, "the rule of '%s'",
                                  walls->model->variables.at[v].name));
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

/* A wall of a variable that reads itself. The step crosses no threshold from afar, so the wall
 * stands if the next one inward does, or else if the next one outward does and neither level beside
 * the threshold, where it is in the box, has its target on the wrong side. */
static ssat_formula local_support(const ssat_walls *walls, uint32_t wall, ssat_formula from_within,
                                  ssat_formula from_without) {
    ssat_graph *graph = walls->graph;
    uint32_t outer = ssat_outer_wall(walls, wall),
             opposite_inner = ssat_outer_wall(walls, ssat_opposite(wall));
    ssat_formula support = ssat_or(graph, ssat_wall_stands(walls, wall), from_without);
    support = ssat_and(graph, support,
                       ssat_or(graph, ssat_wall_stands(walls, ssat_opposite(wall)), from_within));
    if (outer != SSAT_NONE)
        support = ssat_and(graph, support, ssat_wall_stands(walls, outer));
    if (opposite_inner != SSAT_NONE)
        support = ssat_or(graph, support, ssat_wall_stands(walls, ssat_opposite(opposite_inner)));
    return support;
}

/* `reaches` has "the target reaches the threshold" for each threshold. */
static void support_own_reader(ssat_walls *walls, uint32_t v, const ssat_formula *reaches) {
    builder *self = walls->builder;
    const ssat_variable *variable = &walls->model->variables.at[v];
    int span = ssat_span(variable);
    /* For each threshold: the same at the level below it, and at its own. */
    ssat_formula beside[2 * SSAT_MAX_SPAN];
    ssat_verdicts verdicts[2 * SSAT_MAX_SPAN];
    for (int i = 0; i < 2 * span; i++) {
        if (i == 0 || i % 2)
            ssat_walk_restart(&self->walk);
        beside[i] = ssat_rebuild(&self->walk, reaches[i / 2], self->tests, hold_level,
                                 &(holder){self->tests, v, variable->lowest + (i + 1) / 2});
    }
    judge_rule(walls, v, beside, 2 * span, verdicts);
    for (uint32_t i = 0, floor = walls->first[v]; floor < walls->first[v + 1]; i += 2, floor += 2) {
        walls->supports[floor] =
            local_support(walls, floor, verdicts[i + 1].always, verdicts[i].always);
        walls->supports[floor + 1] =
            local_support(walls, floor + 1, verdicts[i].never, verdicts[i + 1].never);
    }
}

static void support_variable(ssat_walls *walls, uint32_t v) {
    builder *self = walls->builder;
    const ssat_variable *variable = &walls->model->variables.at[v];
    int span = ssat_span(variable);
    if (variable->role != SSAT_REGULATED) {
        for (uint32_t wall = walls->first[v]; wall < walls->first[v + 1]; wall++)
            walls->supports[wall] = ssat_wall_stands(walls, wall);
        return;
    }
    ssat_formula reaches[SSAT_MAX_SPAN];
    const ssat_formula *guards = ssat_lower_guards(self->lowering, &variable->rule);
    for (int k = 0; k < span; k++)
        reaches[k] =
            ssat_target_reaches(&variable->rule, guards, variable->lowest + k + 1, self->tests);
    if (span > 1 && reads_itself(self, v, reaches, span)) {
        support_own_reader(walls, v, reaches);
        return;
    }
    ssat_verdicts verdicts[SSAT_MAX_SPAN];
    judge_rule(walls, v, reaches, span, verdicts);
    for (int k = 0; k < span; k++) {
        walls->supports[ssat_floor(walls, v, k + 1)] = verdicts[k].always;
        walls->supports[ssat_ceiling(walls, v, k)] = verdicts[k].never;
    }
}

ssat_walls *ssat_walls_new(ssat_pool *pool, const ssat_model *model) {
    ssat_walls *walls = SSAT_NEW(pool, ssat_walls, 1);
    *walls = (ssat_walls){model, ssat_graph_new(pool),
                          .first = SSAT_NEW(pool, uint32_t, model->variables.count + 1),
                          .builder = SSAT_NEW(pool, builder, 1)};
    ssat_ids owners = {0};
    SSAT_RESERVE(pool, owners, 1);
    for (uint32_t v = 0; v < model->variables.count; v++) {
        ssat_tick(pool);
        for (int i = 0; i < 2 * ssat_span(&model->variables.at[v]); i++)
            SSAT_PUSH(pool, owners, v);
        walls->first[v + 1] = walls->count = (uint32_t)owners.count;
    }
    walls->owner = owners.at;
    walls->supports = SSAT_NEW(pool, ssat_formula, walls->count);
    ssat_graph *tests = ssat_graph_new(pool);
    *walls->builder = (builder){
        pool, tests, ssat_lowering_new(pool, model, tests, plain_test, tests),
        .walk = {.pool = pool, .graph = tests}, .validity = ssat_validity_new(pool, walls, tests)};
    for (uint32_t v = 0; v < model->variables.count; v++)
        support_variable(walls, v);
    walls->filter = ssat_throughout(walls, model->filter);
    return walls;
}

ssat_formula ssat_walls_form_box(const ssat_walls *walls) {
    ssat_formula all = SSAT_TRUE;
    for (uint32_t wall = 0; wall < walls->count; wall++) {
        ssat_formula needs = SSAT_TRUE;
        if (wall & 1)
            needs = ssat_not(ssat_wall_stands(walls, ssat_opposite(wall)));
        if (ssat_outer_wall(walls, wall) != SSAT_NONE)
            needs = ssat_and(walls->graph, needs,
                             ssat_wall_stands(walls, ssat_outer_wall(walls, wall)));
        all = ssat_and(walls->graph, all,
                       ssat_or(walls->graph, ssat_not(ssat_wall_stands(walls, wall)), needs));
    }
    return all;
}

ssat_formula ssat_throughout(const ssat_walls *walls, ssat_formula guard) {
    ssat_formula lowered = ssat_lower(walls->builder->lowering, guard);
    ssat_verdicts verdicts;
    if (!ssat_judge(walls->builder->validity, &lowered, 1, &verdicts))
        refuse(walls, "the guard");
    return verdicts.always;
}
