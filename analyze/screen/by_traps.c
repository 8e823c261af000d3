/* Counts the minimal trap spaces of mutants. */
#include "analyze/screen/backend.h"

#include "analyze/traps/traps.h"

static bool take_phenotype(void *collector, const int *lows, const int *highs,
                           const ssat_number *count) {
    return ssat_collect(collector, lows, highs, count);
}

static ssat_outcome find_outcome(ssat_pool *outer, const ssat_screen_question *question,
                                 const ssat_mutant *mutant, ssat_pool *results) {
    const ssat_screen *screen = question->screen;
    const ssat_ids *observed = &question->observables.variables;
    ssat_pool *pool = ssat_pool_child(outer);
    ssat_model *changed = ssat_model_clone(pool, screen->model);
    ssat_mutant_apply(changed, mutant);
    ssat_traps *traps =
        ssat_traps_new(pool, changed,
                       (ssat_trap_question){
                           .shown = observed->count ? observed : NULL,
                           .counts_behind = observed->count > 0,
                           .resources = {1, screen->resources.memory / screen->resources.threads}});
    ssat_collector collector = {.pool = pool, .observables = &question->observables};
    ssat_number count = {0};
    ssat_count_behind(pool, traps, &count);
    ssat_collector_start(&collector, results, &count);
    if (observed->count)
        ssat_trap_phenotypes(traps, take_phenotype, &collector);
    ssat_outcome outcome = ssat_collector_finish(&collector);
    ssat_pool_free(pool);
    return outcome;
}

typedef struct worker {
    ssat_pool *pool;
    ssat_screen_question *question;
} worker;

static void *open_worker(ssat_pool *pool, const ssat_screen_question *question) {
    worker *self = SSAT_NEW(pool, worker, 1);
    *self = (worker){pool, (ssat_screen_question *)question};
    return self;
}

static void examine_first(void *context, ssat_trials trials) {
    const worker *self = context;
    *trials.at->outcome =
        find_outcome(self->pool, self->question, &trials.at->mutant, trials.results);
}

static void find_wild_type(ssat_pool *pool, void *data) {
    const worker *self = data;
    self->question->wild_type = find_outcome(pool, self->question, &(ssat_mutant){0}, self->pool);
}

static void prepare(ssat_pool *pool, ssat_screen_question *question) {
    ssat_pool *scratch = ssat_pool_child(pool);
    ssat_finish_in_time(scratch, question->screen, find_wild_type, &(worker){pool, question});
    question->rows_per_turn = 16;
    ssat_pool_free(scratch);
}

const ssat_screen_backend ssat_screen_by_traps = {prepare, open_worker, NULL, examine_first};
