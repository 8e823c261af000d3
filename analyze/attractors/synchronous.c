/* Finds the cycles of synchronous steps, after Dubrova and Teslenko, "A SAT-based algorithm for
 * finding attractors in synchronous Boolean networks" (2011).
 *
 * PicoSAT looks for a path of k steps that does not end in a known attractor. Following that path
 * gives a new cycle, which is blocked, or shows that k is too small. Once there is no such path,
 * every attractor is known. Where it is quicker, every state is followed instead. */
#include "analyze/attractors/part.h"
#include "analyze/step/explorer.h"
#include "analyze/step/unroll.h"
#include "convert/base/portable.h"

enum {
    MOST_FOLLOWED = 1 << 22, /* States, if all are to be followed. */
    WORK_PER_STATE = 32,     /* What following one takes, in PicoSAT's units, like the next. */
    WORK_PER_BIT = 512,      /* For encoding one bit of a frame. */
    LEAST_WORK = 100000,     /* With a smaller budget, PicoSAT is not worth starting. */
    IDLE_DRAWS = 32, /* Random states are followed until so many in a row bring nothing new. */
};

/* Brent's cycle detection. */
uint64_t ssat_run_to_cycle(ssat_stepper *stepper, int *scratch) {
    size_t bytes = stepper->count * sizeof *scratch;
    uint64_t length = 0;
    for (uint64_t power = 1; !length && stepper->enabled_count; power *= 2) {
        memcpy(scratch, stepper->levels, bytes);
        for (uint64_t steps = 1; steps <= power && !length; steps++) {
            ssat_tick(stepper->pool);
            ssat_step_all(stepper);
            length = memcmp(scratch, stepper->levels, bytes) == 0 ? steps : 0;
        }
    }
    if (length < 2)
        return 1;
    for (uint64_t step = 0; step < length; step++) {
        ssat_step_all(stepper);
        if (ssat_compare_levels(stepper->levels, scratch, stepper->count) < 0)
            memcpy(scratch, stepper->levels, bytes);
    }
    ssat_stepper_load(stepper, scratch);
    return length;
}

typedef struct finder {
    ssat_pool *pool;
    ssat_part_attractors *found;
    ssat_stepper *stepper;
    ssat_explorer known; /* States whose attractor was found. */
    ssat_ids distances;  /* By such state: its steps to that attractor. */
    uint32_t longest_distance;
    int *levels, *scratch;
} finder;

static void add_attractor(finder *self) {
    ssat_part_attractors *found = self->found;
    ssat_stepper *stepper = self->stepper;
    uint64_t length = ssat_run_to_cycle(stepper, self->scratch);
    if (length == 1) {
        ssat_state_set_add(&found->stable, stepper->levels);
    } else {
        ssat_oscillation cycle = {ssat_copy_levels(found->pool, stepper->levels, stepper->count),
                                  length};
        SSAT_PUSH(found->pool, found->oscillations, cycle);
    }
    ssat_progress(self->pool, "attractors", found->oscillations.count + found->stable.count, 0);
}

/* Follows `levels` to their attractor, and returns whether that is new. */
static bool follow(finder *self) {
    uint32_t first = self->known.count, met = SSAT_NONE;
    ssat_stepper_load(self->stepper, self->levels);
    /* Without a start, the stable states are left to the stable-state engine. */
    while (met == SSAT_NONE && (self->found->start || self->stepper->enabled_count)) {
        ssat_tick(self->pool);
        uint32_t state = ssat_explorer_add(&self->known);
        if (state < self->distances.count) {
            met = state;
        } else {
            SSAT_PUSH(self->pool, self->distances, 0);
            ssat_step_all(self->stepper);
        }
        if (ssat_explorer_bytes(&self->known) > self->found->resources.memory)
            ssat_fail(self->pool, SSAT_ERR_MEMORY, "the trajectories do not fit in --memory");
    }
    bool is_new = met != SSAT_NONE && met >= first;
    uint32_t distance = met == SSAT_NONE ? 0 : self->distances.at[met];
    for (uint32_t state = is_new ? met : self->known.count; state > first; state--)
        self->distances.at[state - 1] = ++distance;
    self->longest_distance = SSAT_MAX(self->longest_distance, distance);
    if (is_new)
        add_attractor(self);
    return is_new;
}

static void follow_random_states(finder *self, const ssat_start *states) {
    uint64_t seed = 0;
    for (int idle = 0; idle < IDLE_DRAWS; idle = follow(self) ? 0 : idle + 1)
        ssat_start_draw(states, &seed, self->levels);
}

static bool search_paths(ssat_pool *pool, finder *self, uint64_t budget) {
    ssat_unrolling *paths = ssat_unrolling_new(pool, self->found->model, self->found->start, true);
    for (uint32_t blocked = 0;;) {
        size_t depth = paths->frames.count - 1, wanted = depth;
        if (depth < self->longest_distance || !depth)
            wanted = SSAT_MAX(self->longest_distance, depth + depth / 4 + 1);
        uint64_t work = ssat_solver_work(paths->solver) + wanted * paths->width * WORK_PER_BIT;
        if (work >= budget)
            return false;
        if (wanted > depth) {
            /* What was blocked in an earlier frame stays so, since no path leaves an attractor. */
            for (; depth < wanted; depth++)
                ssat_unroll(paths);
            ssat_literal goes_on = self->found->start
                                       ? SSAT_TRUE
                                       : ssat_prover_literal(&paths->last, paths->is_unstable);
            SSAT_CLAUSE(paths->solver, goes_on);
            blocked = 0;
        }
        for (; blocked < self->known.count; blocked++)
            if (!self->distances.at[blocked]) {
                ssat_explorer_load(&self->known, blocked);
                ssat_unrolling_block(paths, self->stepper->levels);
            }
        ssat_reply reply = ssat_solver_try(paths->solver, NULL, 0, budget - work);
        if (reply != SSAT_SATISFIABLE)
            return reply == SSAT_UNSATISFIABLE;
        ssat_unrolling_levels(paths, 0, self->levels);
        follow(self);
    }
}

static int compare_cycles(const void *a, const void *b, void *width) {
    return ssat_compare_levels(((const ssat_oscillation *)a)->state,
                               ((const ssat_oscillation *)b)->state, *(const size_t *)width);
}

static void sort_results(ssat_part_attractors *found) {
    ssat_state_set unsorted = found->stable;
    const uint32_t *order = ssat_state_set_order(&unsorted);
    ssat_state_set sorted = ssat_state_set_new(found->pool, unsorted.width);
    for (size_t i = 0; i < unsorted.count; i++)
        ssat_state_set_add(&sorted, ssat_state_at(&unsorted, order[i]));
    found->stable = sorted;
    ssat_sort(found->oscillations.at, found->oscillations.count, sizeof(ssat_oscillation),
              compare_cycles, &unsorted.width);
}

bool ssat_find_cycles(ssat_part_attractors *found, uint64_t budget) {
    ssat_pool *pool = ssat_pool_child(found->pool);
    ssat_stepper *stepper = ssat_stepper_new(pool, found->model);
    finder self = {pool,
                   found,
                   stepper,
                   {pool, stepper},
                   .levels = SSAT_NEW(pool, int, stepper->count),
                   .scratch = SSAT_NEW(pool, int, stepper->count)};
    const ssat_start *states =
        found->start ? found->start : ssat_start_anywhere(pool, found->model);
    uint64_t size = ssat_start_size(states);
    size_t state_bytes = ssat_explorer_state_bytes(stepper);
    bool can_follow_all = size <= SSAT_MIN(MOST_FOLLOWED, found->resources.memory / state_bytes) &&
                          size * WORK_PER_STATE <= budget,
         is_complete = false;
    budget = can_follow_all ? size * WORK_PER_STATE : budget;
    if (budget >= LEAST_WORK) {
        ssat_pool *of_solver = ssat_pool_child(pool);
        follow_random_states(&self, states);
        is_complete = search_paths(of_solver, &self, budget);
        ssat_pool_free(of_solver);
    }
    for (uint64_t i = 0; i < size && can_follow_all && !is_complete; i++) {
        ssat_start_state(states, i, self.levels);
        follow(&self);
    }
    sort_results(found);
    ssat_pool_free(pool);
    return is_complete || can_follow_all;
}
