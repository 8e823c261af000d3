#include "analyze/screen/screen.h"

#include "analyze/screen/backend.h"
#include "convert/base/thread_group.h"

enum { MOST_ROWS_PER_TURN = 64, TURNS_PER_THREAD = 16, MOST_WAITING_TURNS = 16, OUTPUT_QUEUE = 0 };

typedef struct screen_run {
    ssat_pool *pool;
    const ssat_screen_backend *backend;
    ssat_screen_shared shared;
    atomic_uint_fast64_t next_to_deliver; /* A ticket. */
    uint64_t timeouts;
} screen_run;

/* Consecutive rows, which one thread finds. */
typedef struct turn {
    ssat_pool *pool;
    screen_run *run;
    uint64_t ticket, timeouts;
    ssat_row_range range;
    ssat_screen_row rows[MOST_ROWS_PER_TURN];
} turn;

typedef struct worker {
    ssat_pool *pool, *worker_pool;
    screen_run *run;
    void *worker;
    ssat_row_range rows; /* The row in hand, and the rest of its turn. */
    ssat_outcome outcome;
} worker;

static void examine_step(ssat_pool *pool, void *data) {
    (void)pool;
    worker *self = data;
    self->run->backend->examine(self->worker, self->rows, &self->outcome);
}

static void examine_row(worker *self, ssat_pool *results) {
    const ssat_screen_shared *shared = &self->run->shared;
    if (!self->worker) {
        self->worker_pool = ssat_pool_child(self->pool);
        self->worker = self->run->backend->open_worker(self->worker_pool, shared);
    }
    self->outcome = ssat_outcome_new(results, shared->screen);
    if (!ssat_finish_in_time(self->worker_pool, shared->screen, examine_step, self)) {
        ssat_pool_free(self->worker_pool);
        self->worker = NULL;
    }
}

static void fill_rows(worker *self, turn *own) {
    const ssat_screen *screen = self->run->shared.screen;
    const ssat_outcome *wild_type = &self->run->shared.wild_type;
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
    const ssat_screen_shared *shared = &own->run->shared;
    for (uint64_t i = 0; i < own->range.end - own->range.first; i++)
        shared->screen->sink(shared->screen->context, &own->rows[i]);
    own->run->timeouts += own->timeouts;
    ssat_progress(pool, "mutants", own->range.end - shared->rows.first,
                  shared->rows.end - shared->rows.first);
}

static void deliver(ssat_pool *pool, ssat_thread_group *group, turn *own) {
    ssat_thread_group_await_turn(pool, group, OUTPUT_QUEUE, own->ticket);
    ssat_error error;
    if (ssat_attempt(own->run->pool, deliver_step, own, &error) != SSAT_OK)
        ssat_fail_again(pool, &error);
    own->run->next_to_deliver++;
    ssat_thread_group_end_turn(group, OUTPUT_QUEUE);
    ssat_pool_free(own->pool);
}

/* NULL when no row is left. */
static turn *take_turn(ssat_pool *pool, ssat_thread_group *group, screen_run *run) {
    const ssat_screen_shared *shared = &run->shared;
    uint64_t ticket = ssat_thread_group_ticket(group),
             first = shared->rows.first + ticket * shared->rows_per_turn;
    if (first >= shared->rows.end)
        return NULL;
    ssat_pool *results = ssat_pool_child(pool);
    turn *own = SSAT_NEW(results, turn, 1);
    own->pool = results;
    own->run = run;
    own->ticket = ticket;
    own->range = (ssat_row_range){first, SSAT_MIN(first + shared->rows_per_turn, shared->rows.end)};
    return own;
}

/* Finished turns wait for earlier ones while their thread goes on, since mutants differ a lot in
 * cost. */
static void run_worker(ssat_pool *pool, ssat_thread_group *group, unsigned member, void *data) {
    (void)member;
    screen_run *run = data;
    worker self = {pool, .run = run};
    turn *waiting[MOST_WAITING_TURNS];
    size_t delivered = 0, finished = 0;
    for (turn *own; (own = take_turn(pool, group, run));) {
        fill_rows(&self, own);
        waiting[finished++ % MOST_WAITING_TURNS] = own;
        while (delivered < finished &&
               (finished - delivered == MOST_WAITING_TURNS ||
                waiting[delivered % MOST_WAITING_TURNS]->ticket == run->next_to_deliver))
            deliver(pool, group, waiting[delivered++ % MOST_WAITING_TURNS]);
    }
    while (delivered < finished)
        deliver(pool, group, waiting[delivered++ % MOST_WAITING_TURNS]);
}

uint64_t ssat_run_screen(ssat_pool *outer, const ssat_screen *screen) {
    ssat_pool *pool = ssat_pool_child(outer);
    uint64_t all = screen->plan->row_count, parts = SSAT_MAX(screen->shard.count, 1);
    ssat_row_range rows = {(all * screen->shard.index + parts - 1) / parts,
                           (all * (screen->shard.index + 1) + parts - 1) / parts};
    screen_run run = {.pool = pool,
                      .backend =
                          screen->is_over_traps ? &ssat_screen_by_traps : &ssat_screen_by_states,
                      .shared = {screen, rows, ssat_outcome_new(pool, screen)}};
    run.backend->prepare(pool, &run.shared);
    /* Each thread should get many turns. */
    uint64_t by_share = (rows.end - rows.first) / screen->resources.threads / TURNS_PER_THREAD + 1;
    run.shared.rows_per_turn =
        SSAT_MIN(SSAT_MIN(run.shared.rows_per_turn, by_share), MOST_ROWS_PER_TURN);
    ssat_thread_group_run(pool, screen->resources.threads, run_worker, &run);
    ssat_pool_free(pool);
    return run.timeouts;
}
