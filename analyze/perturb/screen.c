#include "analyze/perturb/screen.h"

#include "analyze/perturb/assay.h"
#include "convert/base/team.h"

enum { MOST_ROWS_PER_TURN = 64, TURNS_PER_THREAD = 16, MOST_WAITING_TURNS = 16, OUTPUT_QUEUE = 0 };

typedef struct shared_state {
    ssat_pool *pool;
    const ssat_assay *assay;
    ssat_groundwork groundwork;
    atomic_uint_fast64_t next_to_deliver; /* A ticket. */
    uint64_t timeouts;
} shared_state;

/* Consecutive rows, which one thread finds. */
typedef struct turn {
    ssat_pool *pool;
    shared_state *shared;
    uint64_t ticket, timeouts;
    ssat_row_range range;
    ssat_screen_row rows[MOST_ROWS_PER_TURN];
} turn;

typedef struct worker {
    ssat_pool *pool, *bench_pool;
    shared_state *shared;
    void *bench;
    ssat_row_range rows; /* The row in hand, and the rest of its turn. */
    ssat_outcome outcome;
} worker;

static void examine_step(ssat_pool *pool, void *data) {
    (void)pool;
    worker *self = data;
    self->shared->assay->examine(self->bench, self->rows, &self->outcome);
}

static void examine_row(worker *self, ssat_pool *results) {
    const ssat_groundwork *groundwork = &self->shared->groundwork;
    if (!self->bench) {
        self->bench_pool = ssat_pool_child(self->pool);
        self->bench = self->shared->assay->open_bench(self->bench_pool, groundwork);
    }
    self->outcome = ssat_outcome_new(results, groundwork->screen);
    if (!ssat_finish_in_time(self->bench_pool, groundwork->screen, examine_step, self)) {
        ssat_pool_free(self->bench_pool);
        self->bench = NULL;
    }
}

static void fill_rows(worker *self, turn *own) {
    const ssat_screen *screen = self->shared->groundwork.screen;
    const ssat_outcome *wild_type = &self->shared->groundwork.wild_type;
    for (self->rows = own->range; self->rows.first < self->rows.end; self->rows.first++) {
        bool is_wild = self->rows.first == 0;
        if (!is_wild)
            examine_row(self, own->pool);
        const ssat_outcome *found = is_wild ? wild_type : &self->outcome;
        ssat_change storage[2];
        ssat_mutant mutant = ssat_planned_mutant(screen->plan, self->rows.first, storage);
        ssat_screen_row *row = &own->rows[self->rows.first - own->range.first];
        *row = ssat_outcome_row(own->pool, found, wild_type);
        row->mutant =
            is_wild ? "wild-type" : ssat_mutant_spelling(own->pool, screen->model, &mutant);
        row->name = mutant.name ? mutant.name : "";
        own->timeouts += !found->count || (screen->shown && !wild_type->count);
    }
}

static void deliver_step(ssat_pool *pool, void *data) {
    const turn *own = data;
    const ssat_groundwork *groundwork = &own->shared->groundwork;
    for (uint64_t i = 0; i < own->range.end - own->range.first; i++)
        groundwork->screen->sink(groundwork->screen->context, &own->rows[i]);
    own->shared->timeouts += own->timeouts;
    ssat_progress(pool, "mutants", own->range.end - groundwork->rows.first,
                  groundwork->rows.end - groundwork->rows.first);
}

static void deliver(ssat_pool *pool, ssat_team *team, turn *own) {
    ssat_team_await_turn(pool, team, OUTPUT_QUEUE, own->ticket);
    ssat_error error;
    if (ssat_attempt(own->shared->pool, deliver_step, own, &error) != SSAT_OK)
        ssat_fail_again(pool, &error);
    own->shared->next_to_deliver++;
    ssat_team_end_turn(team, OUTPUT_QUEUE);
    ssat_pool_free(own->pool);
}

/* NULL when no row is left. */
static turn *take_turn(ssat_pool *pool, ssat_team *team, shared_state *shared) {
    const ssat_groundwork *groundwork = &shared->groundwork;
    uint64_t ticket = ssat_team_ticket(team),
             first = groundwork->rows.first + ticket * groundwork->rows_per_turn;
    if (first >= groundwork->rows.end)
        return NULL;
    ssat_pool *results = ssat_pool_child(pool);
    turn *own = SSAT_NEW(results, turn, 1);
    own->pool = results;
    own->shared = shared;
    own->ticket = ticket;
    own->range =
        (ssat_row_range){first, SSAT_MIN(first + groundwork->rows_per_turn, groundwork->rows.end)};
    return own;
}

/* Finished turns wait for earlier ones while their thread goes on, since mutants differ a lot in
 * cost. */
static void run_worker(ssat_pool *pool, ssat_team *team, unsigned member, void *data) {
    (void)member;
    shared_state *shared = data;
    worker self = {pool, .shared = shared};
    turn *waiting[MOST_WAITING_TURNS];
    size_t delivered = 0, finished = 0;
    for (turn *own; (own = take_turn(pool, team, shared));) {
        fill_rows(&self, own);
        waiting[finished++ % MOST_WAITING_TURNS] = own;
        while (delivered < finished &&
               (finished - delivered == MOST_WAITING_TURNS ||
                waiting[delivered % MOST_WAITING_TURNS]->ticket == shared->next_to_deliver))
            deliver(pool, team, waiting[delivered++ % MOST_WAITING_TURNS]);
    }
    while (delivered < finished)
        deliver(pool, team, waiting[delivered++ % MOST_WAITING_TURNS]);
}

uint64_t ssat_run_screen(ssat_pool *outer, const ssat_screen *screen) {
    ssat_pool *pool = ssat_pool_child(outer);
    uint64_t all = screen->plan->row_count, parts = SSAT_MAX(screen->shard.count, 1);
    ssat_row_range rows = {(all * screen->shard.index + parts - 1) / parts,
                           (all * (screen->shard.index + 1) + parts - 1) / parts};
    shared_state shared = {.pool = pool,
                           .assay = screen->is_over_traps ? &ssat_trap_assay : &ssat_stable_assay,
                           .groundwork = {screen, rows, ssat_outcome_new(pool, screen)}};
    shared.assay->prepare(pool, &shared.groundwork);
    /* Each thread should get many turns. */
    uint64_t by_share = (rows.end - rows.first) / screen->resources.threads / TURNS_PER_THREAD + 1;
    shared.groundwork.rows_per_turn =
        SSAT_MIN(SSAT_MIN(shared.groundwork.rows_per_turn, by_share), MOST_ROWS_PER_TURN);
    ssat_team_run(pool, screen->resources.threads, run_worker, &shared);
    ssat_pool_free(pool);
    return shared.timeouts;
}
