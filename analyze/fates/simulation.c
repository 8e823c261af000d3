/* Estimates, from simulated runs. Each run has a seed of its own, so threads change nothing. */
#include "analyze/fates/outcomes.h"
#include "convert/base/thread_group.h"

enum {
    RUNS_PER_TURN = 1024,
    PILOT_RUNS = 32,
    /* A run is stopped after the first many steps, and the second for each level of its part. */
    MOST_STEPS = 1 << 18,
    STEPS_PER_LEVEL = 64,
    /* A run looks whether it has met an oscillation after 16 steps, then 32, and so on up to this.
     */
    MOST_STEPS_BETWEEN_LOOKS = 1024,
};

typedef struct runner {
    const ssat_part_attractors *part;
    ssat_stepper *stepper;
    int *levels;
    uint64_t most_steps;
} runner;

static runner runner_new(ssat_pool *pool, const ssat_part_attractors *part, uint64_t most_steps) {
    for (size_t v = 0; v < part->model->variables.count; v++)
        most_steps += (uint64_t)ssat_span(&part->model->variables.at[v]) * STEPS_PER_LEVEL;
    return (runner){part, ssat_stepper_new(pool, part->model),
                    SSAT_NEW(pool, int, part->model->variables.count), most_steps};
}

/* Returns the state that stands for the run's attractor, or NULL if the run was stopped. */
static const int *run(runner *self, bool is_synchronous, uint64_t *seed, uint64_t *period) {
    ssat_stepper *stepper = self->stepper;
    ssat_start_draw(self->part->start, seed, self->levels);
    ssat_stepper_load(stepper, self->levels);
    *period = 1;
    if (is_synchronous) {
        *period = ssat_run_to_cycle(stepper, self->levels);
        return stepper->levels;
    }
    for (uint64_t taken = 0, leg = 16; taken < self->most_steps;
         taken += leg, leg = SSAT_MIN(leg * 2, MOST_STEPS_BETWEEN_LOOKS)) {
        for (uint64_t step = 0; step < leg && stepper->enabled_count; step++)
            ssat_step_at_random(stepper, seed);
        if (!stepper->enabled_count)
            return stepper->levels;
        ssat_tick(stepper->pool);
        const ssat_oscillation *ahead = ssat_oscillation_ahead(self->part, stepper->levels);
        if (ahead) {
            *period = ahead->period;
            return ahead->state;
        }
    }
    return NULL;
}

bool ssat_runs_come_to_rest(const ssat_part_attractors *part) {
    ssat_pool *pool = ssat_pool_child(part->pool);
    runner pilot = runner_new(pool, part, 0);
    uint64_t seed = 0, period;
    int rested = 0;
    while (rested < PILOT_RUNS && run(&pilot, false, &seed, &period))
        rested++;
    ssat_pool_free(pool);
    return rested == PILOT_RUNS;
}

typedef struct simulation {
    const ssat_decomposition *network;
    const ssat_part_attractors *parts;
    uint64_t runs, seed, unfinished;
    ssat_outcomes *outcomes;
    ssat_outcomes *of_turn; /* What is being added to those. */
} simulation;

static bool run_all_parts(const simulation *self, runner *runners, uint64_t number, int *state,
                          ssat_outcomes *outcomes) {
    const ssat_decomposition *network = self->network;
    uint64_t seed = ssat_mix(ssat_mix(self->seed + 1) + number);
    ssat_outcome_weight whole = {1, 1};
    for (size_t i = 0; i < network->parts.count; i++) {
        uint64_t period;
        const int *end = run(&runners[i], network->question->is_synchronous, &seed, &period);
        if (!end)
            return false;
        ssat_levels_to_parent(&network->parts.at[i].sub, end, state);
        whole.period = SSAT_MAX(whole.period, period);
    }
    ssat_outcomes_add(outcomes, state, whole);
    return true;
}

static void add_turn(ssat_pool *pool, void *data) {
    (void)pool;
    const simulation *self = data;
    for (size_t i = 0; i < self->of_turn->weights.count; i++)
        ssat_outcomes_add(self->outcomes, ssat_state_at(&self->of_turn->states, i),
                          self->of_turn->weights.at[i]);
}

static void simulate(ssat_pool *pool, ssat_thread_group *group, unsigned member, void *data) {
    (void)member;
    simulation *self = data;
    const ssat_model *live = self->network->live.model;
    runner *runners = SSAT_NEW(pool, runner, self->network->parts.count);
    for (size_t i = 0; i < self->network->parts.count; i++)
        runners[i] = runner_new(pool, &self->parts[i], MOST_STEPS);
    int *state = ssat_whole_space(pool, live).lows;
    for (uint64_t ticket;
         (ticket = ssat_thread_group_ticket(group)) <= (self->runs - 1) / RUNS_PER_TURN;) {
        ssat_outcomes own = {ssat_state_set_new(ssat_pool_child(pool), live->variables.count)};
        uint64_t first = ticket * RUNS_PER_TURN, unfinished = 0,
                 end = first + SSAT_MIN(self->runs - first, RUNS_PER_TURN);
        for (uint64_t number = first; number < end; number++)
            unfinished += !run_all_parts(self, runners, number, state, &own);
        ssat_thread_group_await_turn(pool, group, 0, ticket);
        self->unfinished += unfinished;
        self->of_turn = &own;
        ssat_error error;
        if (ssat_attempt(self->outcomes->states.pool, add_turn, self, &error) != SSAT_OK)
            ssat_fail_again(pool, &error);
        ssat_thread_group_end_turn(group, 0);
        ssat_progress(pool, "runs", end, self->runs);
        ssat_pool_free(own.states.pool);
    }
}

uint64_t ssat_simulate_runs(ssat_pool *pool, const ssat_decomposition *network,
                            const ssat_part_attractors *parts, uint64_t runs, uint64_t seed,
                            ssat_outcomes *outcomes) {
    unsigned threads = network->question->resources.threads;
    /* Only one thread at a time may look into a set of reachable states. */
    for (size_t i = 0; i < network->parts.count; i++)
        for (size_t j = 0; j < parts[i].oscillations.count; j++)
            threads = parts[i].oscillations.at[j].states ? 1 : threads;
    simulation self = {network, parts, runs, seed, .outcomes = outcomes};
    ssat_thread_group_run(pool, (unsigned)SSAT_MIN(SSAT_MAX(threads, 1), runs / RUNS_PER_TURN + 1),
                          simulate, &self);
    return self.unfinished;
}
