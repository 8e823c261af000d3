#include "analyze/screen/question.h"

#include "analyze/screen/selectors.h"
#include "analyze/subspace/cone.h"

#include <math.h>

/* The outcome of a single mutant is kept for its pairs if its phenotypes have at most this many
 * cells. */
enum { MOST_KEPT_CELLS = 2048 };

static const ssat_screen_backend *backend_of(const ssat_screen_question *question) {
    return question->kind >= SSAT_SCREEN_ATTRACTORS ? &ssat_screen_by_steps
                                                    : &ssat_screen_by_states;
}

static bool *find_what_matters(ssat_pool *pool, const ssat_screen *screen, const ssat_ids *read) {
    const ssat_model *model = screen->model;
    bool *matters = SSAT_NEW(pool, bool, model->variables.count);
    ssat_pool *scratch = ssat_pool_child(pool);
    const ssat_ids *regulators = ssat_list_regulators(scratch, model);
    ssat_ids reached = {0};
    ssat_collect_variables(&(ssat_walk){.pool = scratch, .graph = model->graph}, model->filter,
                           &reached);
    for (size_t i = 0; i < read->count; i++)
        SSAT_PUSH(scratch, reached, read->at[i]);
    ssat_sort_unique(&reached);
    ssat_reach_upstream(scratch, model, regulators, &reached);
    ssat_reach_feedback(scratch, model, regulators, &reached);
    /* Under synchronous steps, a variable that follows an oscillation can be in several phases. A
     * rate can read any variable. */
    bool is_any = screen->is_synchronous || (screen->kind == SSAT_SCREEN_FATES && model->has_rates);
    for (size_t v = 0; v < model->variables.count; v++)
        matters[v] = is_any || model->variables.at[v].role != SSAT_REGULATED;
    for (size_t i = 0; i < reached.count; i++)
        matters[reached.at[i]] = true;
    ssat_pool_free(scratch);
    return matters;
}

const ssat_screen_question *ssat_question_new(ssat_pool *pool, const ssat_screen *screen,
                                              ssat_screen_kind kind, ssat_observables observables) {
    ssat_screen_question *question = SSAT_NEW(pool, ssat_screen_question, 1);
    *question = (ssat_screen_question){screen, kind, observables,
                                       find_what_matters(pool, screen, &observables.variables),
                                       .wild_type.score = NAN};
    backend_of(question)->prepare(pool, question);
    return question;
}

struct ssat_examiner {
    ssat_pool *pool, *worker_pool;
    const ssat_screen_question *question;
    void *worker; /* The back end's; NULL until it is needed, and after a time-out. */
    SSAT_LIST(ssat_trial) open;
    ssat_trials in_hand;
    void (*examine)(void *worker, ssat_trials trials);
    ssat_map single_of; /* From a change to its place in `singles`. */
    SSAT_LIST(ssat_outcome) singles;
};

ssat_examiner *ssat_examiner_new(ssat_pool *pool, const ssat_screen_question *question) {
    ssat_examiner *self = SSAT_NEW(pool, ssat_examiner, 1);
    *self = (ssat_examiner){pool, .question = question, .single_of.pool = pool};
    return self;
}

static uint64_t key_of(const ssat_mutant *single) {
    return ssat_change_key(single->changes.at->variable, *single->changes.at);
}

/* Whether the trial has its outcome now. */
static bool recall(const ssat_examiner *self, const ssat_trial *trial) {
    if (trial->outcome->count || trial->mutant.changes.count != 1)
        return trial->outcome->count != NULL;
    uint32_t known = ssat_map_get(&self->single_of, key_of(&trial->mutant));
    if (known != SSAT_NONE)
        *trial->outcome = self->singles.at[known];
    return known != SSAT_NONE;
}

static void remember(ssat_examiner *self, const ssat_trial *trial) {
    size_t width = self->question->observables.shown_count;
    if (trial->mutant.changes.count != 1 || !self->question->screen->plan->pair_count ||
        !trial->outcome->count || trial->outcome->phenotype_count * width > MOST_KEPT_CELLS ||
        ssat_map_get(&self->single_of, key_of(&trial->mutant)) != SSAT_NONE)
        return;
    ssat_map_put(&self->single_of, key_of(&trial->mutant), (uint32_t)self->singles.count);
    SSAT_PUSH(self->pool, self->singles, ssat_outcome_copy(self->pool, trial->outcome, width));
}

static void examine_step(ssat_pool *pool, void *data) {
    (void)pool;
    ssat_examiner *self = data;
    self->examine(self->worker, self->in_hand);
}

static void ask_backend(ssat_examiner *self, void (*examine)(void *, ssat_trials),
                        ssat_trials trials) {
    if (!self->worker) {
        self->worker_pool = ssat_pool_child(self->pool);
        self->worker = backend_of(self->question)->open_worker(self->worker_pool, self->question);
    }
    self->examine = examine;
    self->in_hand = trials;
    if (!ssat_finish_in_time(self->worker_pool, self->question->screen, examine_step, self)) {
        ssat_pool_free(self->worker_pool);
        self->worker = NULL;
    }
}

void ssat_examine(ssat_examiner *self, ssat_pool *results, const ssat_planned *mutants,
                  size_t count, const bool *is_wanted, ssat_outcome *outcomes) {
    const ssat_screen_backend *backend = backend_of(self->question);
    self->open.count = 0;
    for (size_t i = 0; i < count; i++) {
        if (is_wanted && !is_wanted[i])
            continue;
        ssat_trial trial = {ssat_relevant_changes(results, self->question, mutants[i].mutant),
                            &outcomes[i]};
        outcomes[i] = (ssat_outcome){.score = NAN};
        if (!trial.mutant.changes.count)
            outcomes[i] = self->question->wild_type;
        else if (!recall(self, &trial))
            SSAT_PUSH(self->pool, self->open, trial);
    }
    ssat_trials rest = {self->open.at, self->open.count, results};
    if (backend->examine_together && rest.count)
        ask_backend(self, backend->examine_together, rest);
    for (; rest.count; rest.at++, rest.count--) {
        if (!recall(self, rest.at))
            ask_backend(self, backend->examine_first, rest);
        remember(self, rest.at);
    }
}
