#include "analyze/perturb/screen.h"

#include "analyze/perturb/switches.h"
#include "convert/base/team.h"

enum { MOST_ROWS_PER_TURN = 64, TURNS_PER_THREAD = 16, MOST_PHENOTYPES = 10000, OUTPUT_QUEUE = 0 };

typedef struct outcome {
    const char *count; /* NULL after a time-out. */
    ssat_names phenotypes;
} outcome;

typedef struct shared_state {
    ssat_pool *pool;
    const ssat_screen *screen;
    ssat_switchboard board;
    const ssat_circuit *circuit;
    outcome wild_type;
    uint64_t first_row, end_row, rows_per_turn, timeouts;
} shared_state;

typedef struct worker {
    ssat_pool *pool;
    shared_state *shared;
    ssat_counter *counter; /* In a pool of its own, which a time-out discards. */
    ssat_ids assumptions;
    ssat_number count;
    bool *is_on;
    /* The mutant in hand, and its outcome, which lives in `results`. */
    const ssat_mutant *mutant;
    ssat_pool *results;
    outcome outcome;
    ssat_text spelling;
} worker;

static bool note_phenotype(void *context, const int *levels, const ssat_number *count) {
    (void)count;
    worker *self = context;
    const ssat_screen *screen = self->shared->screen;
    if (self->outcome.phenotypes.list.count == MOST_PHENOTYPES)
        ssat_fail(self->pool, SSAT_ERR_INPUT,
                  "a mutant has more than %d phenotypes; give --show fewer variables",
                  MOST_PHENOTYPES);
    self->spelling.count = 0;
    for (size_t i = 0; i < screen->shown->count; i++)
        ssat_append_string(self->pool, &self->spelling,
                           ssat_format(self->results, "%s%s=%d", i ? "," : "",
                                       screen->model->variables.at[screen->shown->at[i]].name,
                                       levels[i]));
    ssat_names_add(&self->outcome.phenotypes,
                   (ssat_slice){self->spelling.at, self->spelling.count});
    return true;
}

static void solve_step(ssat_pool *pool, void *data) {
    worker *self = data;
    const shared_state *shared = self->shared;
    const ssat_ids *switches = &shared->board.switches;
    ssat_select_switches(&shared->board, self->mutant, self->is_on);
    self->assumptions.count = 0;
    for (size_t i = 0; i < switches->count; i++)
        SSAT_PUSH(pool, self->assumptions,
                  ssat_circuit_threshold(shared->circuit, switches->at[i], 1) ^ !self->is_on[i]);
    ssat_count_under(self->counter, &self->assumptions, &self->count);
    if (shared->screen->shown)
        ssat_count_phenotypes(self->counter, &self->assumptions, &self->count,
                              shared->screen->shown, note_phenotype, self);
    self->outcome.count = ssat_number_text(self->results, &self->count);
}

static outcome solve(worker *self, const ssat_mutant *mutant) {
    const ssat_screen *screen = self->shared->screen;
    if (!self->counter) {
        ssat_resources share = {1, screen->resources.memory / screen->resources.threads};
        self->counter = ssat_counter_new(ssat_pool_child(self->pool), self->shared->circuit, share);
        self->assumptions = (ssat_ids){0};
        self->count = (ssat_number){0};
    }
    self->mutant = mutant;
    self->outcome = (outcome){.phenotypes.pool = self->results};
    ssat_watch *watch = ssat_pool_watch(self->pool), usual = *watch;
    watch->on_progress = NULL;
    if (screen->timeout > 0)
        watch->deadline = ssat_now() + screen->timeout;
    ssat_error error;
    ssat_status status = ssat_attempt(self->counter->pool, solve_step, self, &error);
    *watch = usual;
    if (status == SSAT_OK)
        return self->outcome;
    if (status != SSAT_ERR_TIMEOUT || screen->timeout <= 0)
        ssat_fail_again(self->pool, &error);
    ssat_pool_free(self->counter->pool);
    self->counter = NULL;
    return (outcome){0};
}

/* The phenotypes of `all` that `without` (perhaps NULL) does not have. */
static const char *join_phenotypes(ssat_pool *pool, const outcome *all, const outcome *without) {
    if (!all->count || (without && !without->count))
        return "timeout";
    ssat_text text = {0};
    for (size_t i = 0; i < all->phenotypes.list.count; i++) {
        const char *phenotype = all->phenotypes.list.at[i];
        if (without && ssat_names_find(&without->phenotypes, ssat_slice_of(phenotype)) != SSAT_NONE)
            continue;
        ssat_append_string(pool, &text, text.count ? ";" : "");
        ssat_append_string(pool, &text, phenotype);
    }
    return text.count ? text.at : "";
}

typedef struct delivery {
    shared_state *shared;
    ssat_screen_row rows[MOST_ROWS_PER_TURN];
    uint64_t first, count, timeouts;
} delivery;

static void fill_rows(worker *self, delivery *turn) {
    const shared_state *shared = self->shared;
    for (uint64_t i = 0; i < turn->count; i++) {
        ssat_change storage[2];
        ssat_mutant mutant = ssat_planned_mutant(shared->screen->plan, turn->first + i, storage);
        bool is_wild = turn->first + i == 0;
        outcome found = is_wild ? shared->wild_type : solve(self, &mutant);
        turn->timeouts += !found.count || (shared->screen->shown && !shared->wild_type.count);
        turn->rows[i] = (ssat_screen_row){
            is_wild ? "wild-type"
                    : ssat_mutant_spelling(self->results, shared->screen->model, &mutant),
            mutant.name ? mutant.name : "",
            found.count ? found.count : "timeout",
            join_phenotypes(self->results, &found, NULL),
            join_phenotypes(self->results, &found, &shared->wild_type),
            join_phenotypes(self->results, &shared->wild_type, &found)};
    }
}

static void deliver_step(ssat_pool *pool, void *data) {
    const delivery *turn = data;
    shared_state *shared = turn->shared;
    for (uint64_t i = 0; i < turn->count; i++)
        shared->screen->sink(shared->screen->context, &turn->rows[i]);
    shared->timeouts += turn->timeouts;
    ssat_progress(pool, "mutants", turn->first + turn->count - shared->first_row,
                  shared->end_row - shared->first_row);
}

static worker new_worker(ssat_pool *pool, shared_state *shared) {
    return (worker){.pool = pool,
                    .shared = shared,
                    .is_on = SSAT_NEW(pool, bool, shared->board.switches.count),
                    .results = pool};
}

static void run_worker(ssat_pool *pool, ssat_team *team, unsigned member, void *data) {
    (void)member;
    shared_state *shared = data;
    worker self = new_worker(pool, shared);
    for (;;) {
        uint64_t ticket = ssat_team_ticket(team);
        delivery turn = {.shared = shared,
                         .first = shared->first_row + ticket * shared->rows_per_turn};
        if (turn.first >= shared->end_row)
            return;
        turn.count = SSAT_MIN(shared->rows_per_turn, shared->end_row - turn.first);
        self.results = ssat_pool_child(pool);
        fill_rows(&self, &turn);
        ssat_team_await_turn(pool, team, OUTPUT_QUEUE, ticket);
        ssat_error error;
        if (ssat_attempt(shared->pool, deliver_step, &turn, &error) != SSAT_OK)
            ssat_fail_again(pool, &error);
        ssat_team_end_turn(team, OUTPUT_QUEUE);
        ssat_pool_free(self.results);
    }
}

uint64_t ssat_run_screen(ssat_pool *outer, const ssat_screen *screen) {
    ssat_pool *pool = ssat_pool_child(outer);
    shared_state shared = {.pool = pool,
                           .screen = screen,
                           .board = ssat_switchboard_new(pool, screen->model, screen->plan)};
    ssat_ids assumed = {0};
    for (size_t i = 0; i < shared.board.switches.count; i++)
        SSAT_PUSH(pool, assumed, shared.board.switches.at[i]);
    for (size_t i = 0; screen->shown && i < screen->shown->count; i++)
        SSAT_PUSH(pool, assumed, screen->shown->at[i]);
    shared.circuit =
        ssat_circuit_new(pool, shared.board.model, screen->code, (ssat_focus){.assumed = &assumed});
    uint64_t rows = screen->plan->row_count, parts = SSAT_MAX(screen->shard.count, 1);
    shared.first_row = (rows * screen->shard.index + parts - 1) / parts;
    shared.end_row = (rows * (screen->shard.index + 1) + parts - 1) / parts;

    double start = ssat_now();
    worker first = new_worker(pool, &shared);
    shared.wild_type = solve(&first, &(ssat_mutant){0});
    ssat_pool_free(first.counter ? first.counter->pool : NULL);
    /* A turn should take a blink, and each thread should get many. */
    double by_time = 0.02 / (ssat_now() - start + 1e-6);
    uint64_t by_share =
        (shared.end_row - shared.first_row) / screen->resources.threads / TURNS_PER_THREAD;
    shared.rows_per_turn = SSAT_MIN(SSAT_MIN((uint64_t)by_time, by_share) + 1, MOST_ROWS_PER_TURN);
    ssat_team_run(pool, screen->resources.threads, run_worker, &shared);
    uint64_t timeouts = shared.timeouts;
    ssat_pool_free(pool);
    return timeouts;
}
