#include "analyze/step/reach.h"

#include "analyze/step/explorer.h"
#include "analyze/step/symbolic.h"
#include "convert/base/state_set.h"

enum {
    FEW_STATES = 2048,    /* So many are explored one by one before any diagram is made. */
    STEPS_PER_STATE = 32, /* The share of a budget that one explored state takes. */
};

struct ssat_reach {
    ssat_pool *pool;
    const ssat_start *start;
    ssat_stepper *stepper;
    ssat_explorer explorer;
    ssat_symbolic *symbolic; /* NULL if the explorer has the states. */
    ssat_formula start_guard;
    ssat_states states; /* With every read-out at its lowest level. */
    int *levels;
};

static bool explore(ssat_reach *self, uint64_t most_states, size_t memory) {
    uint64_t start_size = ssat_start_size(self->start);
    if (start_size > most_states)
        return false;
    ssat_explorer *explorer = &self->explorer;
    *explorer = (ssat_explorer){ssat_pool_child(self->pool), self->stepper};
    bool fits = true;
    for (uint64_t i = 0; i < start_size && fits; i++) {
        ssat_tick(self->pool);
        ssat_start_state(self->start, i, self->levels);
        ssat_stepper_load(self->stepper, self->levels);
        ssat_explorer_add(explorer);
        fits = ssat_explorer_bytes(explorer) <= memory;
    }
    while (fits && ssat_explorer_next(explorer)) {
        ssat_explorer_expand(explorer);
        fits = explorer->count <= most_states && ssat_explorer_bytes(explorer) <= memory;
    }
    if (!fits)
        ssat_pool_free(explorer->pool);
    return fits;
}

/* The model with inputs in the place of its read-outs, so that these take no steps. */
static const ssat_model *without_readouts(const ssat_reach *self) {
    ssat_model *copy = SSAT_NEW(self->pool, ssat_model, 1);
    *copy = *self->stepper->model;
    size_t count = copy->variables.count;
    copy->variables.at = memcpy(SSAT_NEW(self->pool, ssat_variable, count), copy->variables.at,
                                count * sizeof(ssat_variable));
    for (size_t i = 0; i < self->stepper->readouts.count; i++) {
        uint32_t v = self->stepper->readouts.at[i];
        ssat_variable *variable = &copy->variables.at[v];
        variable->role = SSAT_INPUT;
        variable->is_readout = false;
        variable->rule = (ssat_rule){.otherwise = variable->lowest};
        SSAT_PUSH(self->pool, variable->rule.cases,
                  (ssat_case){variable->highest, ssat_at_least(copy->graph, v, 1), 0});
    }
    return copy;
}

static void saturate(ssat_symbolic *symbolic, void *context) {
    ssat_reach *self = context;
    ssat_subspace hull = ssat_start_hull(self->pool, self->start);
    for (size_t i = 0; i < self->stepper->readouts.count; i++) {
        uint32_t v = self->stepper->readouts.at[i];
        hull.lows[v] = hull.highs[v] = self->stepper->model->variables.at[v].lowest;
    }
    ssat_states start = ssat_states_in_box(symbolic, hull.lows, hull.highs);
    if (ssat_start_size(self->start) > 1)
        start = ssat_states_intersection(symbolic, start,
                                         ssat_states_where(symbolic, self->start_guard));
    self->states = ssat_states_reach(symbolic, start);
}

ssat_reach *ssat_reach_try(ssat_pool *pool, const ssat_model *model, const ssat_start *start,
                           int round, size_t memory) {
    ssat_pool *own = ssat_pool_child(pool);
    ssat_reach *self = SSAT_NEW(own, ssat_reach, 1);
    *self = (ssat_reach){own, start, ssat_stepper_new(own, model),
                         .levels = SSAT_NEW(own, int, model->variables.count)};
    if (!round && explore(self, FEW_STATES, memory))
        return self;
    if (ssat_start_size(start) > 1)
        self->start_guard = ssat_start_guard(start, model->graph);
    uint64_t budget = ssat_round_budget(round);
    self->symbolic = ssat_symbolic_try(own, without_readouts(self),
                                       (ssat_dd_budget){budget, memory}, saturate, self);
    if (self->symbolic ||
        (round && explore(self, SSAT_MIN(budget / STEPS_PER_STATE, INT32_MAX), memory)))
        return self;
    ssat_pool_free(own);
    return NULL;
}

void ssat_fail_to_reach(ssat_pool *pool) {
    ssat_fail(pool, SSAT_ERR_MEMORY, "a set of reachable states does not fit in --memory");
}

ssat_reach *ssat_reach_new(ssat_pool *pool, const ssat_model *model, const ssat_start *start,
                           size_t memory) {
    for (int round = 0; round < SSAT_ROUND_COUNT; round++) {
        ssat_reach *reach = ssat_reach_try(pool, model, start, round, memory);
        if (reach)
            return reach;
    }
    ssat_fail_to_reach(pool);
}

void ssat_reach_free(ssat_reach *reach) {
    ssat_pool_free(reach ? reach->pool : NULL);
}

bool ssat_reach_has(ssat_reach *reach, const int *levels) {
    ssat_stepper *stepper = reach->stepper;
    if (!reach->symbolic) {
        ssat_stepper_load(stepper, levels);
        return ssat_explorer_find(&reach->explorer) != SSAT_NONE;
    }
    for (size_t v = 0; v < stepper->count; v++) {
        const ssat_variable *variable = &stepper->model->variables.at[v];
        reach->levels[v] = variable->is_readout ? variable->lowest : levels[v];
    }
    return ssat_states_contain(reach->symbolic, reach->states, reach->levels);
}

ssat_number ssat_reach_size(ssat_pool *pool, ssat_reach *reach) {
    if (reach->symbolic)
        return ssat_states_count(pool, reach->symbolic, reach->states);
    ssat_number size = {0};
    ssat_number_set(pool, &size, reach->explorer.count);
    return size;
}

static void find_symbolic_hull(ssat_reach *self, ssat_subspace hull) {
    ssat_symbolic *symbolic = self->symbolic;
    const ssat_model *model = self->stepper->model;
    ssat_states_bounds(symbolic, self->states, hull.lows, hull.highs);
    for (size_t i = 0; i < self->stepper->readouts.count; i++) {
        uint32_t v = self->stepper->readouts.at[i];
        const ssat_rule *rule = &model->variables.at[v].rule;
        ssat_formula *guards = SSAT_NEW(self->pool, ssat_formula, rule->cases.count);
        for (size_t c = 0; c < rule->cases.count; c++)
            guards[c] = rule->cases.at[c].guard;
        ssat_states on = ssat_states_intersection(
            symbolic, self->states,
            ssat_states_where(symbolic, ssat_target_reaches(rule, guards, 1, model->graph)));
        hull.lows[v] = on == self->states;
        hull.highs[v] = on != SSAT_FALSE;
    }
}

void ssat_reach_hull(ssat_reach *reach, ssat_subspace hull) {
    if (reach->symbolic) {
        find_symbolic_hull(reach, hull);
        return;
    }
    const ssat_stepper *stepper = reach->stepper;
    for (uint32_t state = 0; state < reach->explorer.count; state++) {
        ssat_tick(reach->pool);
        ssat_explorer_load(&reach->explorer, state);
        for (size_t v = 0; v < stepper->count; v++) {
            if (!state)
                hull.lows[v] = hull.highs[v] = stepper->levels[v];
            ssat_subspace_widen(hull, v, stepper->levels[v]);
        }
    }
}

typedef struct visitor {
    ssat_stepper *stepper;
    ssat_reach_visitor *visit;
    void *context;
} visitor;

static bool visit_with_readouts(void *context, const int *levels) {
    const visitor *self = context;
    if (!self->stepper->readouts.count)
        return self->visit(self->context, levels);
    ssat_stepper_load(self->stepper, levels);
    return self->visit(self->context, self->stepper->levels);
}

void ssat_reach_visit(ssat_reach *reach, bool only_stable, ssat_reach_visitor *visit,
                      void *context) {
    ssat_symbolic *symbolic = reach->symbolic;
    if (symbolic) {
        ssat_states states = reach->states;
        if (only_stable)
            states = ssat_states_difference(symbolic, states,
                                            ssat_states_step(symbolic, states, SSAT_BACKWARD));
        ssat_states_visit(symbolic, states, visit_with_readouts,
                          &(visitor){reach->stepper, visit, context});
        return;
    }
    ssat_state_set states = ssat_state_set_new(ssat_pool_child(reach->pool), reach->stepper->count);
    for (uint32_t state = 0; state < reach->explorer.count; state++) {
        ssat_tick(reach->pool);
        ssat_explorer_load(&reach->explorer, state);
        if (!only_stable || !reach->stepper->enabled_count)
            ssat_state_set_add(&states, reach->stepper->levels);
    }
    const uint32_t *order = ssat_state_set_order(&states);
    for (size_t i = 0; i < states.count && visit(context, ssat_state_at(&states, order[i])); i++)
        ssat_tick(reach->pool);
    ssat_pool_free(states.pool);
}
