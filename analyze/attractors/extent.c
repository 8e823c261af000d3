#include "analyze/attractors/extent.h"

#include "analyze/step/reach.h"
#include "analyze/step/stepper.h"
#include "analyze/subspace/enclosure.h"

/* A walk takes one step for every so many steps of the round's budget. */
enum { BUDGET_PER_STEP = 16 };

struct ssat_measurer {
    ssat_pool *pool;
    const ssat_decomposition *network;
    size_t width;
    /* These three are made for the first attractor that needs them. */
    ssat_stepper *stepper;
    ssat_encloser encloser;
    ssat_cutter *cutter;
    ssat_subspace outer, inner; /* Of the live model. */
    ssat_ids unsure;            /* The wanted variables in which the two differ. */
    ssat_subspace columns;
    int *model_state;
    ssat_attractor row;
};

ssat_measurer *ssat_measurer_new(ssat_pool *pool, const ssat_decomposition *network) {
    const ssat_model *live = network->live.model;
    size_t columns = network->shown->count;
    ssat_measurer *self = SSAT_NEW(pool, ssat_measurer, 1);
    *self = (ssat_measurer){
        pool,
        network,
        live->variables.count,
        .outer = ssat_whole_space(pool, live),
        .inner = ssat_whole_space(pool, live),
        .columns = {SSAT_NEW(pool, int, columns), SSAT_NEW(pool, int, columns)},
        .model_state = ssat_copy_levels(pool, network->space.lows, network->variable_count)};
    self->row =
        (ssat_attractor){self->columns.lows, self->columns.highs, .state = self->model_state};
    return self;
}

/* Brings the outputs into the attractor too. */
static void settle_outputs(ssat_measurer *self, bool is_synchronous) {
    ssat_stepper *stepper = self->stepper;
    const ssat_ids *outputs = &self->network->outputs;
    for (size_t i = 0; i < outputs->count; i++) {
        uint32_t v = outputs->at[i];
        /* Each synchronous step frees at least one more output from its past. */
        if (is_synchronous)
            ssat_step_all(stepper);
        else if (stepper->levels[v] != stepper->targets[v])
            ssat_stepper_set(stepper, v, stepper->targets[v]);
    }
}

static void set_to_state(ssat_subspace space, const int *levels, size_t width) {
    memcpy(space.lows, levels, width * sizeof *levels);
    memcpy(space.highs, levels, width * sizeof *levels);
}

static bool fails_filter(const ssat_measurer *self) {
    return self->inner.lows[self->network->filter] == 0;
}

static bool is_settled(ssat_measurer *self) {
    size_t kept = 0;
    for (size_t i = 0; i < self->unsure.count; i++) {
        uint32_t v = self->unsure.at[i];
        if (self->inner.lows[v] != self->outer.lows[v] ||
            self->inner.highs[v] != self->outer.highs[v])
            self->unsure.at[kept++] = v;
    }
    self->unsure.count = kept;
    return !kept || fails_filter(self);
}

static void walk(ssat_measurer *self, uint64_t steps, uint64_t seed) {
    enum { FEWEST_STEPS_PER_BIAS = 32 };
    ssat_stepper *stepper = self->stepper;
    uint64_t leg = FEWEST_STEPS_PER_BIAS + 2 * (uint64_t)self->unsure.count;
    for (uint64_t taken = 0; taken < steps && stepper->enabled_count && !is_settled(self);) {
        ssat_tick(self->pool);
        uint64_t bias = ssat_random(&seed);
        for (uint64_t end = taken + leg; taken < end && stepper->enabled_count; taken++) {
            uint32_t v = ssat_step_with_bias(stepper, &seed, bias);
            ssat_subspace_widen(self->inner, v, stepper->levels[v]);
            for (size_t i = 0; i < stepper->readouts.count; i++)
                ssat_subspace_widen(self->inner, stepper->readouts.at[i],
                                    stepper->levels[stepper->readouts.at[i]]);
        }
    }
}

/* The variables that move in the trap space; unless sizes are wanted, only those that feed an
 * unsure one there. */
static ssat_submodel cut_moving(ssat_pool *pool, ssat_measurer *self) {
    ssat_ids open = ssat_open_variables(pool, self->outer, self->width);
    ssat_submodel moving = ssat_cut(pool, self->cutter, self->outer, &open, SSAT_NONE);
    if (self->network->question->wants_sizes)
        return moving;
    ssat_ids cone = {0};
    bool *is_unsure = SSAT_NEW(pool, bool, self->width);
    for (size_t i = 0; i < self->unsure.count; i++)
        is_unsure[self->unsure.at[i]] = true;
    for (uint32_t i = 0; i < open.count; i++)
        if (is_unsure[open.at[i]])
            SSAT_PUSH(pool, cone, i);
    ssat_digraph_reach(pool, ssat_regulator_graph(pool, moving.model), &cone);
    for (size_t i = 0; i < cone.count; i++)
        cone.at[i] = open.at[cone.at[i]];
    ssat_sort_unique(&cone);
    return ssat_cut(pool, self->cutter, self->outer, &cone, SSAT_NONE);
}

static bool try_to_reach(ssat_measurer *self, int round) {
    ssat_pool *pool = ssat_pool_child(self->pool);
    ssat_submodel sub = cut_moving(pool, self);
    ssat_subspace hull = ssat_whole_space(pool, sub.model);
    ssat_levels_from_parent(&sub, self->stepper->levels, hull.lows);
    ssat_reach *reach =
        ssat_reach_try(pool, sub.model, ssat_start_at(pool, hull.lows, sub.origin.count), round,
                       self->network->question->resources.memory);
    if (reach) {
        ssat_reach_hull(reach, hull);
        ssat_levels_to_parent(&sub, hull.lows, self->inner.lows);
        ssat_levels_to_parent(&sub, hull.highs, self->inner.highs);
        ssat_number size = ssat_reach_size(pool, reach);
        ssat_number_copy(self->pool, &self->row.size, &size);
    }
    ssat_pool_free(pool);
    return reach != NULL;
}

static void measure_asynchronous(ssat_measurer *self) {
    bool wants_size = self->network->question->wants_sizes;
    for (int round = 0; round < SSAT_ROUND_COUNT; round++) {
        if (!wants_size || round)
            walk(self, ssat_round_budget(round) / BUDGET_PER_STEP, (uint64_t)round);
        if ((is_settled(self) && (!wants_size || fails_filter(self))) || try_to_reach(self, round))
            return;
    }
    ssat_fail_to_reach(self->pool);
}

static void measure_cycle(ssat_measurer *self, uint64_t period) {
    for (uint64_t step = 1; step < period && !is_settled(self); step++) {
        ssat_tick(self->pool);
        ssat_step_all(self->stepper);
        for (size_t i = 0; i < self->unsure.count; i++)
            ssat_subspace_widen(self->inner, self->unsure.at[i],
                                self->stepper->levels[self->unsure.at[i]]);
    }
    ssat_number_set(self->pool, &self->row.size, period);
}

const ssat_attractor *ssat_stable_row(ssat_measurer *measurer, const int *state) {
    const ssat_decomposition *network = measurer->network;
    ssat_project(network, (ssat_subspace){(int *)state, (int *)state}, measurer->columns);
    ssat_levels_to_parent(&network->live, state, measurer->model_state);
    ssat_number_set(measurer->pool, &measurer->row.size, 1);
    measurer->row.is_stable = true;
    return &measurer->row;
}

const ssat_attractor *ssat_measure(ssat_measurer *self, const int *state, uint64_t period) {
    const ssat_decomposition *network = self->network;
    const ssat_model *live = network->live.model;
    bool is_synchronous = network->question->is_synchronous && period > 1;
    if (!self->stepper)
        self->stepper = ssat_stepper_new(self->pool, live);
    const int *levels = self->stepper->levels;
    ssat_stepper_load(self->stepper, state);
    settle_outputs(self, is_synchronous);
    if (!levels[network->filter])
        return NULL;
    ssat_stable_row(self, levels);
    if (period == 1)
        return &self->row;
    if (!self->cutter) {
        self->encloser = ssat_encloser_new(self->pool, ssat_bounds_new(self->pool, live));
        self->cutter = ssat_cutter_new(self->pool, live, false);
    }
    set_to_state(self->inner, levels, self->width);
    set_to_state(self->outer, levels, self->width);
    self->unsure.count = 0;
    for (size_t i = 0; i < network->wanted.count; i++)
        SSAT_PUSH(self->pool, self->unsure, network->wanted.at[i]);
    /* A trap space of asynchronous unit steps is one of synchronous steps too. */
    ssat_enclose(self->encloser, self->outer);
    if (is_synchronous)
        measure_cycle(self, period);
    else
        measure_asynchronous(self);
    ssat_project(network, self->inner, self->columns);
    self->row.is_stable = false;
    return fails_filter(self) ? NULL : &self->row;
}
