#include "analyze/fates/path_search.h"

#include "analyze/step/explorer.h"
#include "analyze/step/reach.h"
#include "analyze/step/symbolic.h"

/* What these cost, in steps of a round's budget. */
enum { BUDGET_PER_STATE = 2, BUDGET_PER_STEP = 2, SOLVER_WORK_PER_BUDGET = 32 };
enum { MOST_SHORTENING_STEPS = 20000000 };

static bool is_at_goal(const ssat_path_search *self) {
    return self->stepper->levels[self->stepper->count - 1];
}

static void begin_path(ssat_path_search *self, const int *levels) {
    memcpy(self->path.first, levels, self->model->variables.count * sizeof *levels);
    self->path.moved.count = 0;
}

static bool end_path(ssat_path_search *self, size_t length, bool is_shortest) {
    self->path.exists = true;
    self->path.length = length;
    self->path.is_shortest = is_shortest || !length;
    return true;
}

/* Appends the step from `before` to `after`, which then replaces it. */
static void add_step(ssat_path_search *self, int *before, const int *after) {
    for (uint32_t v = 0; v < self->model->variables.count; v++)
        if (before[v] != after[v] && !self->is_synchronous) {
            SSAT_PUSH(self->pool, self->path.moved, v);
            before[v] = after[v];
        }
}

static void trace_back(ssat_path_search *self, ssat_explorer *graph, int *levels) {
    ssat_ids states = {0};
    uint32_t state = graph->visited - 1;
    for (; graph->parents.at[state] != SSAT_NONE; state = graph->parents.at[state])
        SSAT_PUSH(graph->pool, states, state);
    size_t length = states.count;
    ssat_explorer_load(graph, state);
    begin_path(self, self->stepper->levels);
    memcpy(levels, self->stepper->levels, self->stepper->count * sizeof *levels);
    while (states.count) {
        ssat_explorer_load(graph, SSAT_POP(states));
        add_step(self, levels, self->stepper->levels);
    }
    end_path(self, length, true);
}

bool ssat_seek_path_explicitly(ssat_path_search *search, int round) {
    uint64_t most = SSAT_MIN(ssat_round_budget(round) / BUDGET_PER_STATE, INT32_MAX),
             start_size = ssat_start_size(search->start);
    ssat_explorer graph = {ssat_pool_child(search->pool), search->stepper, search->is_synchronous,
                           .keeps_parents = true};
    int *levels = SSAT_NEW(graph.pool, int, search->stepper->count);
    bool fits = start_size <= most;
    for (uint64_t i = 0; i < start_size && fits; i++) {
        ssat_tick(graph.pool);
        ssat_start_state(search->start, i, levels);
        ssat_stepper_load(search->stepper, levels);
        ssat_explorer_add(&graph);
        fits = ssat_explorer_bytes(&graph) <= search->memory;
    }
    while (fits && ssat_explorer_next(&graph)) {
        if (is_at_goal(search)) {
            trace_back(search, &graph, levels);
            break;
        }
        ssat_explorer_expand(&graph);
        fits = graph.count <= most && ssat_explorer_bytes(&graph) <= search->memory;
    }
    ssat_pool_free(graph.pool);
    return fits;
}

bool ssat_seek_path_by_walks(ssat_path_search *search, int round) {
    enum { LEGS = 8 }; /* Of one walk in round 0. Each has a bias, and a step for each variable. */
    ssat_stepper *stepper = search->stepper;
    ssat_ids *moved = &search->path.moved;
    uint64_t seed = (uint64_t)round, bias = 0;
    for (uint64_t taken = 0; taken < ssat_round_budget(round) / BUDGET_PER_STEP;
         taken += stepper->count + moved->count) {
        ssat_poll(search->pool);
        ssat_start_draw(search->start, &seed, search->path.first);
        ssat_stepper_load(stepper, search->path.first);
        moved->count = 0;
        while (!is_at_goal(search) && stepper->enabled_count &&
               moved->count < stepper->count * LEGS << round) {
            bias = moved->count % stepper->count ? bias : ssat_random(&seed);
            SSAT_PUSH(search->pool, *moved, ssat_step_with_bias(stepper, &seed, bias));
        }
        if (is_at_goal(search))
            return end_path(search, moved->count, false);
    }
    return false;
}

static bool read_solution(ssat_path_search *self) {
    const ssat_unrolling *frames = self->unrolling;
    size_t depth = frames->frames.count - 1;
    int *before = SSAT_NEW(self->pool, int, self->stepper->count),
        *after = SSAT_NEW(self->pool, int, self->stepper->count);
    ssat_unrolling_levels(frames, 0, before);
    begin_path(self, before);
    if (self->is_synchronous)
        return end_path(self, depth, true);
    for (size_t frame = 1; frame <= depth; frame++) {
        ssat_unrolling_levels(frames, frame, after);
        for (size_t i = 0; i < frames->order.count; i++)
            if (before[frames->order.at[i]] != after[frames->order.at[i]])
                SSAT_PUSH(self->pool, self->path.moved, frames->order.at[i]);
        memcpy(before, after, self->stepper->count * sizeof *after);
    }
    return end_path(self, self->path.moved.count, false);
}

bool ssat_seek_path_by_unrolling(ssat_path_search *search, int round) {
    enum { FRAMES = 8, BYTES_PER_NODE = 300 }; /* In round 0; and what a frame takes in PicoSAT. */
    if (!search->unrolling)
        search->unrolling =
            ssat_unrolling_new(search->pool, search->model, search->start, search->is_synchronous);
    ssat_unrolling *frames = search->unrolling;
    ssat_formula goal = ssat_unrolling_guard(frames, search->goal);
    uint64_t end =
        ssat_solver_work(frames->solver) + ssat_round_budget(round) * SOLVER_WORK_PER_BUDGET;
    size_t most = search->memory / BYTES_PER_NODE / frames->conversion->graph->nodes.count;
    for (uint64_t work; (work = ssat_solver_work(frames->solver)) < end;) {
        ssat_literal is_met = ssat_prover_literal(&frames->last, goal);
        ssat_reply reply = ssat_solver_try(frames->solver, &is_met, 1, end - work);
        if (reply == SSAT_SATISFIABLE)
            return read_solution(search);
        /* A sweep may be idle, so a deeper question includes one that was too hard. */
        if ((reply == SSAT_OVER_BUDGET && search->is_synchronous) ||
            frames->frames.count > SSAT_MIN((size_t)FRAMES << round, most))
            break;
        ssat_unroll(frames);
    }
    return false;
}

typedef struct symbolic_search {
    ssat_path_search *search;
    ssat_formula start_guard;
    ssat_ids layers; /* The states that each number of steps first reaches. */
    bool exists;
} symbolic_search;

static void saturate(ssat_symbolic *symbolic, void *context) {
    symbolic_search *self = context;
    ssat_states all = ssat_states_reach(symbolic, ssat_states_where(symbolic, self->start_guard));
    self->exists =
        ssat_states_intersection(symbolic, all, ssat_states_where(symbolic, self->search->goal)) !=
        SSAT_FALSE;
}

static void find_layers(ssat_symbolic *symbolic, void *context) {
    symbolic_search *self = context;
    ssat_states goal = ssat_states_where(symbolic, self->search->goal),
                layer = ssat_states_where(symbolic, self->start_guard), seen = layer;
    self->layers.count = 0;
    self->exists = false;
    while (layer != SSAT_FALSE && !self->exists) {
        size_t mark = ssat_symbolic_mark(symbolic);
        ssat_states met = ssat_states_intersection(symbolic, layer, goal);
        self->exists = met != SSAT_FALSE;
        SSAT_PUSH(self->search->pool, self->layers, self->exists ? met : layer);
        if (self->exists)
            return;
        ssat_states next = self->search->is_synchronous
                               ? ssat_states_sync_step(symbolic, layer)
                               : ssat_states_step(symbolic, layer, SSAT_FORWARD);
        layer = ssat_states_difference(symbolic, next, seen);
        seen = ssat_states_union(symbolic, seen, layer);
        ssat_symbolic_release(symbolic, mark, (ssat_states[]){layer, seen}, 2);
    }
}

/* Finds the variable whose step leads from the layer to `levels`, and takes that step back. */
static uint32_t step_back(ssat_path_search *self, const ssat_symbolic *symbolic, ssat_states layer,
                          int *levels) {
    for (uint32_t v = 0; v < self->model->variables.count; v++) {
        const ssat_variable *variable = &self->model->variables.at[v];
        for (int change = -1, level = levels[v]; change <= 1; change += 2, levels[v] = level) {
            levels[v] = level - change;
            if (levels[v] < variable->lowest || levels[v] > variable->highest ||
                !ssat_states_contain(symbolic, layer, levels))
                continue;
            ssat_stepper_load(self->stepper, levels);
            if ((self->stepper->targets[v] - levels[v]) * change > 0)
                return v;
        }
    }
    ssat_fail_internal(self->pool, "a reachable state has no predecessor");
}

static bool read_layers(symbolic_search *self, const ssat_symbolic *symbolic) {
    ssat_path_search *search = self->search;
    ssat_ids *moved = &search->path.moved;
    size_t length = self->layers.count - 1;
    ssat_states_pick(symbolic, SSAT_LAST(self->layers), search->path.first);
    SSAT_RESERVE(search->pool, *moved, length + 1);
    moved->count = length;
    for (size_t i = length; i--;)
        moved->at[i] = step_back(search, symbolic, self->layers.at[i], search->path.first);
    return end_path(search, length, true);
}

bool ssat_seek_path_symbolically(ssat_path_search *search, int round) {
    ssat_pool *pool = ssat_pool_child(search->pool);
    symbolic_search self = {search, ssat_start_guard(search->start, search->model->graph)};
    ssat_dd_budget budget = {ssat_round_budget(round), search->memory};
    bool is_settled = false;
    if (!search->is_known_to_exist &&
        ssat_symbolic_try(pool, search->model, budget,
                          search->is_synchronous ? find_layers : saturate, &self)) {
        search->is_known_to_exist = self.exists;
        is_settled = !self.exists;
    }
    ssat_pool_free(pool);
    pool = ssat_pool_child(search->pool);
    if (search->is_known_to_exist && !search->is_synchronous) {
        ssat_symbolic *symbolic =
            ssat_symbolic_try(pool, search->model, budget, find_layers, &self);
        is_settled = symbolic && self.exists && read_layers(&self, symbolic);
    }
    ssat_pool_free(pool);
    return is_settled;
}

/* Follows the signed steps but one, leaving out any that is then impossible. If that meets the
 * goal, the steps that it took replace them. */
static void try_without(ssat_path_search *self, ssat_ids *steps, ssat_ids *taken, size_t left_out) {
    ssat_stepper *stepper = self->stepper;
    ssat_stepper_load(stepper, self->path.first);
    taken->count = 0;
    for (size_t i = 0; i < steps->count && !is_at_goal(self); i++) {
        uint32_t v = steps->at[i] / 2;
        int distance = stepper->targets[v] - stepper->levels[v];
        if (i == left_out || (steps->at[i] & 1 ? distance <= 0 : distance >= 0))
            continue;
        ssat_step_one(stepper, v);
        SSAT_PUSH(self->pool, *taken, steps->at[i]);
    }
    if (!is_at_goal(self))
        return;
    ssat_ids old = *steps;
    *steps = *taken;
    *taken = old;
}

void ssat_shorten_path(ssat_path_search *search) {
    ssat_stepper *stepper = search->stepper;
    ssat_ids *moved = &search->path.moved, steps = {0}, taken = {0};
    ssat_stepper_load(stepper, search->path.first);
    for (size_t i = 0; i < moved->count; i++) {
        uint32_t v = moved->at[i];
        SSAT_PUSH(search->pool, steps, v * 2 + (stepper->targets[v] > stepper->levels[v]));
        ssat_step_one(stepper, v);
    }
    uint64_t work = 0;
    for (size_t before = SIZE_MAX; steps.count < before;) {
        before = steps.count;
        for (size_t i = steps.count; i-- && work < MOST_SHORTENING_STEPS;
             work += steps.count + stepper->count) {
            ssat_tick(search->pool);
            try_without(search, &steps, &taken, i);
            i = SSAT_MIN(i, steps.count);
        }
    }
    moved->count = steps.count;
    for (size_t i = 0; i < steps.count; i++)
        moved->at[i] = steps.at[i] / 2;
    end_path(search, steps.count, false);
}
