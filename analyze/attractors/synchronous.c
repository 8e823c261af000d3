/* Finds the cycles of synchronous steps, after Dubrova and Teslenko, "A SAT-based algorithm for
 * finding attractors in synchronous Boolean networks" (2011).
 *
 * PicoSAT looks for a path of k steps that does not end in a known attractor. Following that path
 * gives a new cycle, which is blocked, or shows that k is too small. Once there is no such path,
 * every attractor is known. */
#include "analyze/attractors/part.h"
#include "analyze/step/explorer.h"
#include "analyze/step/unroll.h"
#include "convert/base/portable.h"

enum {
    FEW_START_STATES = 4096, /* So many are followed one by one, without PicoSAT. */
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
    ssat_explorer known; /* The states of the attractors that were found. */
    int *levels, *scratch;
    uint64_t longest_transient;
} finder;

static void add_attractor(finder *self, uint64_t length) {
    ssat_part_attractors *found = self->found;
    ssat_stepper *stepper = self->stepper;
    if (length == 1) {
        ssat_state_set_add(&found->stable, stepper->levels);
    } else {
        ssat_oscillation cycle = {ssat_copy_levels(found->pool, stepper->levels, stepper->count),
                                  length};
        SSAT_PUSH(found->pool, found->oscillations, cycle);
    }
    for (uint64_t step = 0; step < length; step++) {
        ssat_explorer_add(&self->known);
        if (ssat_explorer_bytes(&self->known) > found->resources.memory)
            ssat_fail(self->pool, SSAT_ERR_MEMORY, "the cycles do not fit in --memory");
        ssat_step_all(stepper);
    }
    ssat_progress(self->pool, "attractors", found->oscillations.count + found->stable.count, 0);
}

/* Without a start, the stable states are left to the stable-state engine. */
static bool is_at_known(finder *self) {
    return (!self->found->start && !self->stepper->enabled_count) ||
           ssat_explorer_find(&self->known) != SSAT_NONE;
}

/* Follows `levels` to their attractor, and returns whether that is new. */
static bool follow(finder *self) {
    ssat_stepper_load(self->stepper, self->levels);
    uint64_t length = ssat_run_to_cycle(self->stepper, self->scratch), transient = 0;
    bool is_new = !is_at_known(self);
    if (is_new)
        add_attractor(self, length);
    for (ssat_stepper_load(self->stepper, self->levels); !is_at_known(self); transient++)
        ssat_step_all(self->stepper);
    self->longest_transient = SSAT_MAX(self->longest_transient, transient);
    return is_new;
}

static void follow_random_states(finder *self) {
    const ssat_model *model = self->found->model;
    uint64_t seed = 0;
    for (int idle = 0; idle < IDLE_DRAWS; idle = follow(self) ? 0 : idle + 1) {
        for (size_t v = 0; v < model->variables.count; v++)
            self->levels[v] =
                model->variables.at[v].lowest +
                (int)(ssat_random(&seed) % (uint64_t)(ssat_span(&model->variables.at[v]) + 1));
        if (self->found->start)
            ssat_start_draw(self->found->start, &seed, self->levels);
    }
}

static bool search_paths(finder *self, uint64_t budget) {
    ssat_unrolling *paths =
        ssat_unrolling_new(self->pool, self->found->model, self->found->start, true);
    for (uint32_t blocked = 0;;) {
        size_t depth = paths->frames.count - 1;
        if (depth < self->longest_transient || !depth) {
            /* What was blocked in an earlier frame stays so, since no path leaves an attractor. */
            uint64_t wanted = SSAT_MAX(self->longest_transient, depth + depth / 4 + 1);
            for (; depth < wanted; depth++)
                ssat_unroll(paths);
            ssat_literal goes_on = self->found->start
                                       ? SSAT_TRUE
                                       : ssat_prover_literal(&paths->last, paths->is_unstable);
            SSAT_CLAUSE(paths->solver, goes_on);
            blocked = 0;
        }
        for (; blocked < self->known.count; blocked++) {
            ssat_explorer_load(&self->known, blocked);
            ssat_unrolling_block(paths, self->stepper->levels);
        }
        uint64_t work = SSAT_MIN(ssat_solver_work(paths->solver), budget);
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
                   SSAT_NEW(pool, int, stepper->count),
                   SSAT_NEW(pool, int, stepper->count)};
    uint64_t start_size = found->start ? ssat_start_size(found->start) : UINT64_MAX;
    bool is_complete = true;
    if (start_size <= FEW_START_STATES) {
        for (uint64_t i = 0; i < start_size; i++) {
            ssat_start_state(found->start, i, self.levels);
            follow(&self);
        }
    } else {
        follow_random_states(&self);
        is_complete = search_paths(&self, budget);
    }
    sort_results(found);
    ssat_pool_free(pool);
    return is_complete;
}
