/* Counts the minimal trap spaces of mutants. */
#include "analyze/screen/backend.h"

#include "analyze/traps/traps.h"

#define SECONDS_PER_TURN 0.02

typedef struct worker {
    ssat_pool *pool;
    const ssat_screen *screen;
} worker;

static void *open_worker(ssat_pool *pool, const ssat_screen_shared *shared) {
    worker *self = SSAT_NEW(pool, worker, 1);
    *self = (worker){pool, shared->screen};
    return self;
}

static ssat_traps *ask(ssat_pool *pool, const ssat_screen *screen, const ssat_model *model) {
    ssat_resources share = {1, screen->resources.memory / screen->resources.threads};
    return ssat_traps_new(pool, model,
                          (ssat_trap_question){.shown = screen->shown,
                                               .counts_behind = screen->shown != NULL,
                                               .resources = share});
}

static bool note_phenotype(void *outcome, const int *lows, const int *highs,
                           const ssat_number *count) {
    (void)count;
    ssat_note_phenotype(outcome, lows, highs);
    return true;
}

static void count_outcome(ssat_traps *traps, ssat_outcome *outcome) {
    ssat_number count = {0};
    ssat_count_behind(outcome->pool, traps, &count);
    if (outcome->screen->shown)
        ssat_trap_phenotypes(traps, note_phenotype, outcome);
    outcome->count = ssat_number_text(outcome->pool, &count);
}

static void examine(void *context, ssat_row_range rows, ssat_outcome *outcome) {
    worker *self = context;
    ssat_change storage[2];
    ssat_mutant mutant = ssat_planned_mutant(self->screen->plan, rows.first, storage);
    ssat_pool *pool = ssat_pool_child(self->pool);
    ssat_model *changed = ssat_model_clone(pool, self->screen->model);
    ssat_mutant_apply(changed, &mutant);
    count_outcome(ask(pool, self->screen, changed), outcome);
    ssat_pool_free(pool);
}

static void count_wild_type(ssat_pool *pool, void *data) {
    ssat_screen_shared *shared = data;
    count_outcome(ask(pool, shared->screen, shared->screen->model), &shared->wild_type);
}

static void prepare(ssat_pool *pool, ssat_screen_shared *shared) {
    ssat_pool *scratch = ssat_pool_child(pool);
    double start = ssat_now();
    ssat_finish_in_time(scratch, shared->screen, count_wild_type, shared);
    shared->rows_per_turn = 1 + (uint64_t)(SECONDS_PER_TURN / (ssat_now() - start + 1e-6));
    ssat_pool_free(scratch);
}

const ssat_screen_backend ssat_screen_by_traps = {prepare, open_worker, examine};
