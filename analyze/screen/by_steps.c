/* Finds the attractors of mutants, or the probabilities of their fates. Each mutant is a model of
 * its own. */
#include "analyze/screen/backend.h"

#include "analyze/fates/fates.h"
#include "convert/base/portable.h"
#include "convert/base/state_set.h"

#include <string.h>

/* The most attractors of one mutant that are listed for the sake of their phenotypes. */
enum { MOST_LISTED = 1000000 };

/* Attractors that agree on the observed variables. */
typedef struct group {
    const int *lows, *highs;
    uint64_t count;
    double probability;
} group;

typedef struct inquiry {
    ssat_pool *pool, *results;
    const ssat_screen_question *question;
    const ssat_model *model;
    ssat_attractor_question attractors;
    size_t width; /* The number of observed variables. */
    ssat_state_set boxes;
    int *box;
    SSAT_LIST(group) groups;
    ssat_collector collector;
} inquiry;

static int compare_groups(const void *a, const void *b, void *width) {
    const group *left = a, *right = b;
    return ssat_compare_ranges(left->lows, left->highs, right->lows, right->highs,
                               *(const size_t *)width);
}

static void sort_groups(inquiry *self) {
    SSAT_RESERVE(self->pool, self->groups, 1);
    ssat_sort(self->groups.at, self->groups.count, sizeof(group), compare_groups, &self->width);
}

static bool take_attractor(void *context, const ssat_attractor *attractor) {
    inquiry *self = context;
    size_t width = self->width, most = self->question->observables.most_phenotypes;
    memcpy(self->box, attractor->lows, width * sizeof(int));
    memcpy(self->box + width, attractor->highs, width * sizeof(int));
    if (ssat_state_set_add(&self->boxes, self->box)) {
        const int *kept = ssat_copy_levels(self->pool, self->box, 2 * width);
        SSAT_PUSH(self->pool, self->groups, (group){kept, kept + width});
    }
    self->groups.at[ssat_state_set_find(&self->boxes, self->box)].count++;
    return !most || self->groups.count <= most;
}

static ssat_outcome list_attractors(inquiry *self) {
    self->boxes = ssat_state_set_new(self->pool, 2 * self->width);
    self->box = SSAT_NEW(self->pool, int, 2 * self->width);
    bool has_more = ssat_list_attractors(self->pool, self->model, &self->attractors, MOST_LISTED,
                                         take_attractor, self);
    if (has_more && !self->question->observables.most_phenotypes)
        ssat_fail(self->pool, SSAT_ERR_INPUT,
                  "a mutant has more than %d attractors, which are too many for --show and "
                  "--score; hold some inputs, or use --traps",
                  MOST_LISTED);
    sort_groups(self);
    mp_limb_t sum = 0;
    for (size_t i = 0; i < self->groups.count; i++)
        sum += self->groups.at[i].count;
    ssat_number total = {&sum, sum > 0, 1};
    ssat_collector_start(&self->collector, self->results, &total);
    for (size_t i = 0; i < self->groups.count; i++) {
        const group *own = &self->groups.at[i];
        mp_limb_t count = own->count;
        if (!ssat_collect(&self->collector, own->lows, own->highs, &(ssat_number){&count, 1, 1}))
            break;
    }
    ssat_outcome outcome = ssat_collector_finish(&self->collector);
    outcome.has_more |= has_more;
    return outcome;
}

static ssat_outcome count_attractors(inquiry *self) {
    ssat_number total = ssat_count_attractors(self->pool, self->model, &self->attractors);
    ssat_collector_start(&self->collector, self->results, &total);
    return ssat_collector_finish(&self->collector);
}

static ssat_outcome find_fates(inquiry *self) {
    const ssat_screen *screen = self->question->screen;
    self->attractors.merges_rows = true;
    ssat_fates fates = ssat_find_fates(
        self->pool, self->model,
        &(ssat_fate_question){self->attractors, screen->runs, screen->seed, .skips_undrawn = true});
    for (size_t i = 0; i < fates.rows.count; i++) {
        const ssat_fate *fate = &fates.rows.at[i];
        SSAT_PUSH(self->pool, self->groups, (group){fate->lows, fate->highs, 0, fate->probability});
    }
    sort_groups(self);
    ssat_collector_start(&self->collector, self->results, NULL);
    for (size_t i = 0; i < self->groups.count; i++) {
        const group *own = &self->groups.at[i];
        ssat_collect_fate(&self->collector, own->lows, own->highs, own->probability);
    }
    ssat_outcome outcome = ssat_collector_finish(&self->collector);
    if (!fates.runs)
        return outcome;
    for (size_t i = 0; i < outcome.phenotype_count; i++)
        outcome.portions[i].error =
            ssat_sampling_error(outcome.portions[i].share * (double)fates.runs, fates.runs) +
            fates.unfinished;
    outcome.error_of_absent = ssat_sampling_error(0, fates.runs) + fates.unfinished;
    return outcome;
}

static ssat_outcome find_outcome(ssat_pool *outer, const ssat_screen_question *question,
                                 const ssat_mutant *mutant, ssat_resources resources,
                                 ssat_pool *results) {
    const ssat_screen *screen = question->screen;
    const ssat_ids *observed = &question->observables.variables;
    ssat_pool *pool = ssat_pool_child(outer);
    ssat_model *model = ssat_model_clone(pool, screen->model);
    ssat_mutant_apply(model, mutant);
    bool is_fates = question->kind == SSAT_SCREEN_FATES;
    inquiry self = {pool,
                    results,
                    question,
                    model,
                    {.is_synchronous = screen->is_synchronous,
                     .start = is_fates || screen->start.count
                                  ? ssat_start_read(pool, model, &screen->start)
                                  : NULL,
                     .kinds = question->kind == SSAT_SCREEN_STABLE_ATTRACTORS ? SSAT_ONLY_STABLE
                                                                              : SSAT_ANY_ATTRACTOR,
                     .shown = observed->count ? observed : NULL,
                     .resources = resources},
                    observed->count,
                    .collector = {.pool = pool, .observables = &question->observables}};
    ssat_outcome outcome = is_fates          ? find_fates(&self)
                           : observed->count ? list_attractors(&self)
                                             : count_attractors(&self);
    ssat_pool_free(pool);
    return outcome;
}

typedef struct worker {
    ssat_pool *pool;
    const ssat_screen_question *question;
    ssat_trials trials;
} worker;

static void *open_worker(ssat_pool *pool, const ssat_screen_question *question) {
    worker *self = SSAT_NEW(pool, worker, 1);
    *self = (worker){pool, question};
    return self;
}

static void examine_step(ssat_pool *pool, void *data) {
    const worker *self = data;
    const ssat_resources *all = &self->question->screen->resources;
    *self->trials.at->outcome =
        find_outcome(pool, self->question, &self->trials.at->mutant,
                     (ssat_resources){1, all->memory / all->threads}, self->trials.results);
}

/* A failure speaks of one model's attractors, so it must say whose they are. */
static void examine_first(void *context, ssat_trials trials) {
    worker *self = context;
    self->trials = trials;
    ssat_error error;
    if (ssat_attempt(self->pool, examine_step, self, &error) == SSAT_OK)
        return;
    if (error.status == SSAT_ERR_TIMEOUT || error.status == SSAT_ERR_INTERRUPTED)
        ssat_fail_again(self->pool, &error);
    ssat_fail(self->pool, error.status, "with %s: %s",
              ssat_mutant_spelling(self->pool, self->question->screen->model, &trials.at->mutant),
              error.message);
}

typedef struct wild_search {
    ssat_screen_question *question;
    ssat_pool *results;
} wild_search;

static void find_wild_type(ssat_pool *pool, void *data) {
    const wild_search *self = data;
    self->question->wild_type = find_outcome(pool, self->question, &(ssat_mutant){0},
                                             self->question->screen->resources, self->results);
}

static void prepare(ssat_pool *pool, ssat_screen_question *question) {
    ssat_pool *scratch = ssat_pool_child(pool);
    ssat_finish_in_time(scratch, question->screen, find_wild_type, &(wild_search){question, pool});
    question->rows_per_turn = 1;
    ssat_pool_free(scratch);
}

const ssat_screen_backend ssat_screen_by_steps = {prepare, open_worker, NULL, examine_first};
