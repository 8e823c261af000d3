#include "analyze/step/submodel.h"

ssat_cutter *ssat_cutter_new(ssat_pool *pool, const ssat_model *parent, bool keeps_rates) {
    ssat_cutter *cutter = SSAT_NEW(pool, ssat_cutter, 1);
    *cutter = (ssat_cutter){parent, keeps_rates && parent->has_rates,
                            .place = ssat_alloc_none(pool, parent->variables.count),
                            .walk = {.pool = pool, .graph = parent->graph}};
    return cutter;
}

static int highest_of(const ssat_cutter *self, uint32_t v) {
    return self->place[v] == SSAT_NONE ? self->space.lows[v] : self->space.highs[v];
}

static ssat_formula cut_sum(ssat_cutter *self, const ssat_sum *sum) {
    int64_t bound = sum->bound, least = 0, most = 0;
    self->summands.count = 0;
    for (size_t i = 0; i < sum->count; i++) {
        ssat_summand term = sum->summands[i];
        int64_t at_low = term.weight * self->space.lows[term.variable],
                at_high = term.weight * highest_of(self, term.variable);
        if (at_low == at_high) {
            bound -= at_low;
            continue;
        }
        least += SSAT_MIN(at_low, at_high);
        most += SSAT_MAX(at_low, at_high);
        SSAT_PUSH(self->walk.pool, self->summands,
                  (ssat_summand){self->place[term.variable], term.weight});
    }
    if (least >= bound || most < bound)
        return least >= bound;
    return ssat_sum_node(self->child->graph,
                         (ssat_sum){self->summands.at, self->summands.count, bound});
}

static ssat_formula cut_leaf(void *context, ssat_node leaf) {
    ssat_cutter *self = context;
    if (leaf.kind == SSAT_SUM)
        return cut_sum(self, &self->parent->graph->sums.at[leaf.left]);
    int level = (int)leaf.right;
    if (level <= self->space.lows[leaf.left] || level > highest_of(self, leaf.left))
        return level <= self->space.lows[leaf.left];
    return ssat_at_least(self->child->graph, self->place[leaf.left], level);
}

static ssat_formula cut_guard(ssat_cutter *self, ssat_formula guard) {
    return ssat_rebuild(&self->walk, guard, self->child->graph, cut_leaf, self);
}

static ssat_rule cut_rule(ssat_cutter *self, const ssat_rule *rule, int low, int high) {
    ssat_rule cut = {.otherwise = SSAT_MIN(SSAT_MAX(rule->otherwise, low), high)};
    for (size_t i = 0; i < rule->cases.count; i++) {
        int level = SSAT_MIN(SSAT_MAX(rule->cases.at[i].level, low), high);
        ssat_formula guard = cut_guard(self, rule->cases.at[i].guard);
        if (guard == SSAT_TRUE) {
            cut.otherwise = level;
            break;
        }
        if (guard != SSAT_FALSE)
            SSAT_PUSH(self->child->pool, cut.cases, (ssat_case){level, guard, 0});
    }
    return cut;
}

static ssat_rates cut_rates(ssat_cutter *self, const ssat_rates *rates) {
    ssat_rates cut = {.otherwise = rates->otherwise};
    for (size_t i = 0; i < rates->cases.count; i++) {
        ssat_formula guard = cut_guard(self, rates->cases.at[i].guard);
        if (guard != SSAT_FALSE)
            SSAT_PUSH(self->child->pool, cut.cases,
                      (ssat_rate_case){rates->cases.at[i].rate, guard});
    }
    return cut;
}

static ssat_variable cut_variable(ssat_cutter *self, uint32_t v) {
    const ssat_variable *own = &self->parent->variables.at[v];
    int low = self->space.lows[v], high = self->space.highs[v];
    ssat_variable cut = {own->name,
                         .lowest = low,
                         .highest = high,
                         .role = own->role,
                         .rule = cut_rule(self, &own->rule, low, high),
                         .is_readout = own->is_readout};
    if (self->keeps_rates) {
        cut.up = cut_rates(self, &own->up);
        cut.down = cut_rates(self, &own->down);
    }
    return cut;
}

ssat_submodel ssat_cut(ssat_pool *pool, ssat_cutter *cutter, ssat_subspace space,
                       const ssat_ids *variables, ssat_formula guard) {
    ssat_submodel sub = {ssat_model_new(pool, cutter->parent->file)};
    sub.model->has_rates = cutter->keeps_rates;
    cutter->child = sub.model;
    cutter->space = space;
    ssat_walk_restart(&cutter->walk);
    for (uint32_t i = 0; i < variables->count; i++) {
        cutter->place[variables->at[i]] = i;
        SSAT_PUSH(pool, sub.origin, variables->at[i]);
    }
    SSAT_RESERVE(pool, sub.model->variables, variables->count + 1);
    for (size_t i = 0; i < variables->count; i++) {
        ssat_tick(pool);
        SSAT_PUSH(pool, sub.model->variables, cut_variable(cutter, variables->at[i]));
    }
    if (guard != SSAT_NONE) {
        ssat_variable readout = {"the guard", .highest = 1, .is_readout = true};
        SSAT_PUSH(pool, readout.rule.cases, (ssat_case){1, cut_guard(cutter, guard), 0});
        SSAT_PUSH(pool, sub.model->variables, readout);
        SSAT_PUSH(pool, sub.origin, SSAT_NONE);
    }
    for (size_t i = 0; i < variables->count; i++)
        cutter->place[variables->at[i]] = SSAT_NONE;
    return sub;
}

ssat_ids ssat_open_variables(ssat_pool *pool, ssat_subspace space, size_t variable_count) {
    ssat_ids open = {0};
    for (uint32_t v = 0; v < variable_count; v++)
        if (space.lows[v] < space.highs[v])
            SSAT_PUSH(pool, open, v);
    return open;
}

ssat_digraph ssat_regulator_graph(ssat_pool *pool, const ssat_model *model) {
    ssat_walk walk = {.pool = ssat_pool_child(pool), .graph = model->graph};
    uint32_t count = (uint32_t)model->variables.count, *first = SSAT_NEW(pool, uint32_t, count + 1);
    ssat_ids heads = {0}, own = {0};
    SSAT_RESERVE(pool, heads, 1);
    for (uint32_t v = 0; v < count; first[++v] = (uint32_t)heads.count) {
        const ssat_variable *variable = &model->variables.at[v];
        ssat_rule_mentions(&variable->rule, &walk, &own);
        for (size_t i = 0; i < variable->up.cases.count; i++)
            ssat_collect_variables(&walk, variable->up.cases.at[i].guard, &own);
        for (size_t i = 0; i < variable->down.cases.count; i++)
            ssat_collect_variables(&walk, variable->down.cases.at[i].guard, &own);
        ssat_sort_unique(&own);
        for (size_t i = 0; i < own.count; i++)
            SSAT_PUSH(pool, heads, own.at[i]);
    }
    ssat_pool_free(walk.pool);
    return (ssat_digraph){count, first, heads.at};
}

void ssat_levels_from_parent(const ssat_submodel *sub, const int *parent_levels, int *levels) {
    for (size_t v = 0; v < sub->origin.count; v++)
        levels[v] = sub->origin.at[v] == SSAT_NONE ? 0 : parent_levels[sub->origin.at[v]];
}

void ssat_levels_to_parent(const ssat_submodel *sub, const int *levels, int *parent_levels) {
    for (size_t v = 0; v < sub->origin.count; v++)
        if (sub->origin.at[v] != SSAT_NONE)
            parent_levels[sub->origin.at[v]] = levels[v];
}
