/* Estimates, from simulated runs. Each run has a seed of its own, so threads change nothing. */
#include "analyze/fates/outcomes.h"
#include "convert/base/thread_group.h"

enum {
    RUNS_PER_TURN = 1024,
    PILOT_RUNS = 16,
    /* A run is long once it has taken the first many steps and the second for each level of its
     * part. It is stopped after the third many more. */
    LONG_RUN = 256,
    STEPS_PER_LEVEL = 32,
    MOST_STEPS = 1 << 18,
    /* A run looks whether it has met an oscillation after 16 steps, then 32, and so on up to this.
     */
    MOST_STEPS_BETWEEN_LOOKS = 1024,
};

typedef struct runner {
    ssat_part_attractors *part;
    ssat_stepper *stepper;
    int *levels;
    uint64_t long_run;
    /* It looks for new oscillations where a run is long. Otherwise it only reads its part, and
     * gives such a run up. */
    bool may_search;
} runner;

static runner runner_new(ssat_pool *pool, ssat_part_attractors *part, bool may_search) {
    runner self = {part, ssat_stepper_new(pool, part->model),
                   SSAT_NEW(pool, int, part->model->variables.count), LONG_RUN, may_search};
    for (size_t v = 0; v < part->model->variables.count; v++)
        self.long_run += (uint64_t)ssat_span(&part->model->variables.at[v]) * STEPS_PER_LEVEL;
    return self;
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
    uint64_t next_search = self->long_run;
    for (uint64_t taken = 0, leg = 16; taken < self->long_run + (self->may_search ? MOST_STEPS : 0);
         taken += leg, leg = SSAT_MIN(leg * 2, MOST_STEPS_BETWEEN_LOOKS)) {
        for (uint64_t step = 0; step < leg && stepper->enabled_count; step++)
            ssat_step_at_random(stepper, seed);
        if (!stepper->enabled_count)
            return stepper->levels;
        ssat_tick(stepper->pool);
        const ssat_oscillation *ahead = ssat_oscillation_ahead(self->part, stepper->levels);
        if (!ahead && self->may_search && !self->part->has_all_oscillations &&
            taken >= next_search) {
            next_search *= 2;
            ssat_find_oscillations_around(self->part, stepper->levels);
            ahead = ssat_oscillation_ahead(self->part, stepper->levels);
        }
        if (ahead) {
            *period = ahead->period;
            return ahead->state;
        }
    }
    return NULL;
}

void ssat_find_likely_oscillations(ssat_part_attractors *part) {
    ssat_pool *pool = ssat_pool_child(part->pool);
    runner pilot = runner_new(pool, part, true);
    uint64_t seed = 0, period;
    for (int i = 0; i < PILOT_RUNS && !part->has_all_oscillations; i++)
        run(&pilot, false, &seed, &period);
    ssat_pool_free(pool);
}

typedef struct simulation {
    const ssat_decomposition *network;
    ssat_part_attractors *parts;
    uint64_t runs, seed;
    SSAT_LIST(uint64_t) long_runs; /* Those that the threads gave up, by number. */
    ssat_outcomes *outcomes;
    struct turn *turn; /* What is being added to those two. */
} simulation;

typedef struct turn {
    ssat_outcomes outcomes;
    uint64_t long_runs[RUNS_PER_TURN];
    size_t long_count;
} turn;

static runner *runners_new(ssat_pool *pool, const simulation *self, bool may_search) {
    runner *runners = SSAT_NEW(pool, runner, self->network->parts.count);
    for (size_t i = 0; i < self->network->parts.count; i++)
        runners[i] = runner_new(pool, &self->parts[i], may_search);
    return runners;
}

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

static void check_memory(ssat_pool *pool, const simulation *self) {
    if (self->outcomes->weights.count > ssat_most_outcomes(self->network))
        ssat_fail(
            pool, SSAT_ERR_MEMORY,
            "the runs end in more attractors than fit in --memory; try --show, or fewer --runs");
}

static void add_turn(ssat_pool *pool, void *data) {
    simulation *self = data;
    const ssat_outcomes *added = &self->turn->outcomes;
    for (size_t i = 0; i < added->weights.count; i++)
        ssat_outcomes_add(self->outcomes, ssat_state_at(&added->states, i), added->weights.at[i]);
    for (size_t i = 0; i < self->turn->long_count; i++)
        SSAT_PUSH(pool, self->long_runs, self->turn->long_runs[i]);
    check_memory(pool, self);
}

static void take_short_runs(ssat_pool *pool, ssat_thread_group *group, unsigned member,
                            void *data) {
    (void)member;
    simulation *self = data;
    const ssat_model *live = self->network->live.model;
    runner *runners = runners_new(pool, self, false);
    int *state = ssat_whole_space(pool, live).lows;
    for (uint64_t ticket, last = (self->runs - 1) / RUNS_PER_TURN;
         (ticket = ssat_thread_group_ticket(group)) <= last;) {
        turn own = {{ssat_state_set_new(ssat_pool_child(pool), live->variables.count)}};
        uint64_t first = ticket * RUNS_PER_TURN,
                 end = first + SSAT_MIN(self->runs - first, RUNS_PER_TURN);
        for (uint64_t number = first; number < end; number++)
            if (!run_all_parts(self, runners, number, state, &own.outcomes))
                own.long_runs[own.long_count++] = number;
        ssat_thread_group_await_turn(pool, group, 0, ticket);
        self->turn = &own;
        ssat_error error;
        ssat_status status = ssat_attempt(self->outcomes->states.pool, add_turn, self, &error);
        self->turn = NULL;
        if (status != SSAT_OK)
            ssat_fail_again(pool, &error);
        ssat_thread_group_end_turn(group, 0);
        ssat_progress(pool, "runs", end, self->runs);
        ssat_pool_free(own.outcomes.states.pool);
    }
}

uint64_t ssat_simulate_runs(ssat_pool *pool, const ssat_decomposition *network,
                            ssat_part_attractors *parts, uint64_t runs, uint64_t seed,
                            ssat_outcomes *outcomes) {
    unsigned threads = network->question->resources.threads;
    /* Only one thread at a time may look into a set of reachable states. */
    for (size_t i = 0; i < network->parts.count; i++)
        for (size_t j = 0; j < parts[i].oscillations.count; j++)
            threads = parts[i].oscillations.at[j].states ? 1 : threads;
    simulation self = {network, parts, runs, seed, .outcomes = outcomes};
    ssat_thread_group_run(pool, (unsigned)SSAT_MIN(SSAT_MAX(threads, 1), runs / RUNS_PER_TURN + 1),
                          take_short_runs, &self);
    if (!self.long_runs.count)
        return 0;
    runner *runners = runners_new(pool, &self, true);
    int *state = ssat_whole_space(pool, network->live.model).lows;
    uint64_t unfinished = 0;
    for (size_t i = 0; i < self.long_runs.count; i++) {
        ssat_progress(pool, "long runs", i, self.long_runs.count);
        unfinished += !run_all_parts(&self, runners, self.long_runs.at[i], state, outcomes);
        check_memory(pool, &self);
    }
    return unfinished;
}
