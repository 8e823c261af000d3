#include "analyze/screen/screen.h"

#include "analyze/screen/difference.h"
#include "convert/base/thread_group.h"

#include <math.h>

/* A turn is a run of consecutive rows that one thread finds. */
enum {
    MOST_ROWS_PER_TURN = 4096,
    MOST_CELLS_PER_TURN =
        1 << 20,             /* Of phenotypes, if all mutants have as many as the wild type. */
    TURNS_PER_THREAD = 16,   /* At least, so that the threads finish together. */
    MOST_WAITING_TURNS = 16, /* That a thread has finished ahead of the output. */
    OUTPUT_QUEUE = 0
};

typedef struct screen_run {
    ssat_pool *pool;
    const ssat_screen *screen;
    const ssat_screen_question *question;
    ssat_checks checks;
    uint64_t rows_per_turn;
    ssat_row_range rows;
    bool is_silent;                       /* The rows are only wanted for their scores. */
    atomic_uint_fast64_t next_to_deliver; /* A ticket. */
    /* For the thread that delivers: */
    double *single_scores;
    ssat_row_speller speller;
    uint64_t timeouts;
} screen_run;

typedef struct turn {
    ssat_pool *pool;
    screen_run *run;
    uint64_t ticket, first;
    size_t count;
    ssat_planned *mutants;
    ssat_outcome *outcomes;
    const ssat_difference *differences;
} turn;
typedef SSAT_LIST(turn *) turn_list;

static double excess_of(screen_run *run, const ssat_planned *mutant, double score) {
    const uint32_t *singles = mutant->singles;
    if (!run->screen->score || singles[0] == SSAT_NONE)
        return NAN;
    if (singles[1] == SSAT_NONE) {
        run->single_scores[singles[0]] = score;
        return NAN;
    }
    double a = run->single_scores[singles[0]], b = run->single_scores[singles[1]];
    return isnan(a) || isnan(b) ? NAN : ssat_rounded_difference(score, fmin(a, b));
}

static void deliver_step(ssat_pool *pool, void *data) {
    const turn *own = data;
    screen_run *run = own->run;
    const ssat_screen *screen = run->screen;
    for (size_t i = 0; i < own->count; i++) {
        const ssat_planned *mutant = &own->mutants[i];
        double excess = excess_of(run, mutant, own->outcomes[i].score);
        if (run->is_silent)
            continue;
        ssat_screen_row row = {ssat_spell_row(&run->speller, mutant),
                               mutant->mutant.name ? mutant->mutant.name : "",
                               mutant,
                               &own->outcomes[i],
                               &run->question->wild_type,
                               own->differences ? own->differences[i] : SSAT_NO_DIFFERENCE,
                               excess};
        run->timeouts += !row.outcome->count || (screen->shown && !row.wild_type->count) ||
                         row.difference == SSAT_DIFFERENCE_UNKNOWN;
        screen->sink(screen->context, &row);
    }
    if (!run->is_silent)
        ssat_progress(pool, "mutants", own->first + own->count - run->rows.first,
                      run->rows.end - run->rows.first);
}

static void deliver(ssat_pool *pool, ssat_thread_group *group, turn *own, turn_list *spare) {
    ssat_thread_group_await_turn(pool, group, OUTPUT_QUEUE, own->ticket);
    ssat_error error;
    if (ssat_attempt(own->run->pool, deliver_step, own, &error) != SSAT_OK)
        ssat_fail_again(pool, &error);
    own->run->next_to_deliver++;
    ssat_thread_group_end_turn(group, OUTPUT_QUEUE);
    ssat_pool_free(own->pool);
    SSAT_PUSH(pool, *spare, own);
}

/* NULL when no row is left. It reuses the memory of a delivered turn if it can. */
static turn *take_turn(ssat_pool *pool, ssat_thread_group *group, screen_run *run,
                       turn_list *spare) {
    uint64_t ticket = ssat_thread_group_ticket(group),
             first = run->rows.first + ticket * run->rows_per_turn;
    if (first >= run->rows.end)
        return NULL;
    turn *own = spare->count ? SSAT_POP(*spare) : SSAT_NEW(pool, turn, 1);
    if (!own->mutants) {
        own->mutants = ssat_resize(pool, NULL, run->rows_per_turn, sizeof(ssat_planned));
        own->outcomes = ssat_resize(pool, NULL, run->rows_per_turn, sizeof(ssat_outcome));
    }
    size_t count = SSAT_MIN(run->rows_per_turn, run->rows.end - first);
    *own = (turn){ssat_pool_child(pool), run, ticket, first, count, own->mutants, own->outcomes};
    ssat_plan_rows(run->screen->plan, first, count, own->mutants);
    return own;
}

/* Finished turns wait for earlier ones while their thread goes on, since mutants differ a lot in
 * cost. */
static void run_thread(ssat_pool *pool, ssat_thread_group *group, unsigned member, void *data) {
    (void)member;
    screen_run *run = data;
    ssat_examiner *examiner = ssat_examiner_new(pool, run->question), *checkers[SSAT_MOST_CHECKS];
    for (size_t c = 0; c < run->checks.count; c++)
        checkers[c] = ssat_examiner_new(pool, run->checks.questions[c]);
    turn *waiting[MOST_WAITING_TURNS];
    turn_list spare = {0};
    size_t delivered = 0, finished = 0;
    for (turn *own; (own = take_turn(pool, group, run, &spare));) {
        ssat_examine(examiner, own->pool, own->mutants, own->count, NULL, own->outcomes);
        if (run->screen->finds_differences && !run->is_silent)
            own->differences = ssat_find_differences(own->pool, &run->checks, checkers,
                                                     own->mutants, own->outcomes, own->count);
        waiting[finished++ % MOST_WAITING_TURNS] = own;
        while (delivered < finished &&
               (finished - delivered == MOST_WAITING_TURNS ||
                waiting[delivered % MOST_WAITING_TURNS]->ticket == run->next_to_deliver))
            deliver(pool, group, waiting[delivered++ % MOST_WAITING_TURNS], &spare);
    }
    while (delivered < finished)
        deliver(pool, group, waiting[delivered++ % MOST_WAITING_TURNS], &spare);
}

static uint64_t fitting_rows(const ssat_screen_question *question, uint64_t rows) {
    uint64_t turns = (uint64_t)question->screen->resources.threads *
                     (question->is_bit_parallel ? 1 : TURNS_PER_THREAD);
    uint64_t cells = question->wild_type.phenotype_count * question->observables.shown_count;
    return SSAT_MIN(SSAT_MIN(question->rows_per_turn, rows / turns + 1),
                    MOST_CELLS_PER_TURN / (cells + 1) + 1);
}

static void run_rows(screen_run *run, ssat_row_range rows, bool is_silent) {
    uint64_t count = rows.end - rows.first;
    run->rows = rows;
    run->is_silent = is_silent;
    run->next_to_deliver = 0;
    run->rows_per_turn = SSAT_MIN(fitting_rows(run->question, count), MOST_ROWS_PER_TURN);
    for (size_t c = 0; c < run->checks.count; c++)
        run->rows_per_turn =
            SSAT_MIN(run->rows_per_turn, fitting_rows(run->checks.questions[c], count));
    uint64_t turns = (count + run->rows_per_turn - 1) / run->rows_per_turn;
    ssat_thread_group_run(run->pool, (unsigned)SSAT_MIN(run->screen->resources.threads, turns),
                          run_thread, run);
}

uint64_t ssat_run_screen(ssat_pool *outer, const ssat_screen *screen) {
    ssat_row_range rows = screen->rows;
    if (rows.first == rows.end)
        return 0;
    ssat_pool *pool = ssat_pool_child(outer);
    const ssat_screen_plan *plan = screen->plan;
    screen_run run = {pool, screen,
                      ssat_question_new(pool, screen, screen->kind,
                                        ssat_observables_new(pool, screen->shown, screen->score)),
                      .single_scores = SSAT_NEW(pool, double, plan->singles.count),
                      .speller = {pool, screen->model, plan}};
    if (screen->finds_differences)
        run.checks = ssat_plan_checks(pool, run.question);
    /* The pairs of a shard need the scores of the singles that belong to earlier shards. */
    uint64_t first_pair = 1 + plan->singles.count;
    if (screen->score && plan->pair_count && rows.first > 1 && rows.end > first_pair)
        run_rows(&run, (ssat_row_range){1, SSAT_MIN(rows.first, first_pair)}, true);
    run_rows(&run, rows, false);
    ssat_pool_free(pool);
    return run.timeouts;
}
