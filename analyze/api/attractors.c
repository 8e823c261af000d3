/* Attractors: their listing, their number, and the states of one. */
#include "analyze/api/attractors.h"

#include "analyze/api/engine.h"

#include <inttypes.h>

bool ssat_job_is_synchronous(const ssat_job *job) {
    return ssat_choice_of(job, OPTION_MODE, "async, sync", "async") == 1;
}

const ssat_start *ssat_job_start_states(const ssat_job *job) {
    return ssat_start_read(job->pool, job->model, ssat_values(job, OPTION_START));
}

ssat_attractor_question *ssat_job_attractor_question(const ssat_job *job) {
    ssat_require_steps(job->pool, job->model, "its attractors");
    ssat_attractor_question *question = SSAT_NEW(job->pool, ssat_attractor_question, 1);
    *question = (ssat_attractor_question){
        .is_synchronous = ssat_job_is_synchronous(job),
        .start = ssat_has(job, OPTION_START) ? ssat_job_start_states(job) : NULL,
        .kinds = ssat_has(job, OPTION_OSCILLATING) ? SSAT_ONLY_OSCILLATING : SSAT_ANY_ATTRACTOR,
        .shown = ssat_listed_variables(job, OPTION_SHOW),
        .wants_sizes = ssat_has(job, OPTION_SIZES),
        .resources = job->resources};
    question->merges_rows = question->shown && !question->wants_sizes;
    return question;
}

void ssat_table_note_start(ssat_table *table, const ssat_start *start) {
    if (start && start->assumption)
        ssat_table_note(table, "assumed", "%s", start->assumption);
}

static bool put_attractor(void *context, const ssat_attractor *attractor) {
    ssat_rows *rows = context;
    if (rows->variable_count < rows->columns.count)
        ssat_rows_count(rows, &attractor->size);
    ssat_rows_ranges(rows, attractor->lows, attractor->highs);
    ssat_rows_hurry(rows);
    return true;
}

static void fill_attractors(ssat_table *table, ssat_rows *rows) {
    const ssat_job *job = &table->job;
    bool has_more =
        ssat_list_attractors(job->pool, job->model, table->plan,
                             ssat_whole_number(job, OPTION_LIMIT, UINT64_MAX), put_attractor, rows);
    ssat_table_note_more(table, has_more ? SSAT_SATISFIABLE : SSAT_UNSATISFIABLE);
}

typedef struct state_listing {
    const ssat_job *job;
    ssat_rows *rows;
    const ssat_ids *shown;
    uint64_t seen, wanted_row, limit;
    int *state, *cells;
    bool has_more;
} state_listing;

static bool find_row(void *context, const ssat_attractor *attractor) {
    state_listing *self = context;
    if (++self->seen < self->wanted_row)
        return true;
    self->state =
        ssat_copy_levels(self->job->pool, attractor->state, self->job->model->variables.count);
    return false;
}

static bool put_state(void *context, const int *levels) {
    state_listing *self = context;
    self->has_more = self->rows->count == self->limit;
    if (self->has_more)
        return false;
    for (size_t c = 0; c < self->shown->count; c++)
        self->cells[c] = levels[self->shown->at[c]];
    ssat_rows_levels(self->rows, self->cells);
    return true;
}

static void fill_states(ssat_table *table, ssat_rows *rows) {
    const ssat_job *job = &table->job;
    ssat_attractor_question question = *(const ssat_attractor_question *)table->plan;
    question.shown = &(ssat_ids){0};
    question.merges_rows = false;
    state_listing self = {job,
                          rows,
                          ssat_shown_variables(job),
                          .wanted_row = ssat_whole_number(job, OPTION_STATES, 1),
                          .limit = ssat_whole_number(job, OPTION_LIMIT, UINT64_MAX),
                          .cells = SSAT_NEW(job->pool, int, rows->columns.count)};
    ssat_list_attractors(job->pool, job->model, &question, UINT64_MAX, find_row, &self);
    if (!self.state)
        ssat_fail(job->pool, SSAT_ERR_INPUT,
                  "--states asks for row %" PRIu64 ", but there %s only %" PRIu64 " attractor%s",
                  self.wanted_row, self.seen == 1 ? "is" : "are", self.seen,
                  ssat_plural(self.seen));
    ssat_visit_attractor(job->pool, job->model, &question, self.state, put_state, &self);
    ssat_table_note_more(table, self.has_more ? SSAT_SATISFIABLE : SSAT_UNSATISFIABLE);
}

static ssat_attractor_question *plan_question(ssat_table *table) {
    ssat_attractor_question *question = table->plan = ssat_job_attractor_question(&table->job);
    ssat_table_note_start(table, question->start);
    return question;
}

static void prepare_attractors(ssat_table *table) {
    const ssat_job *job = &table->job;
    ssat_forbid_together(job, OPTION_STATES, OPTION_SIZES);
    bool lists_states = ssat_has(job, OPTION_STATES);
    if (plan_question(table)->wants_sizes)
        ssat_table_add_own_column(table, "states", SSAT_COUNTS);
    ssat_table_add_variables(table, ssat_shown_variables(job),
                             lists_states ? SSAT_LEVELS : SSAT_RANGES);
    table->fill = lists_states ? fill_states : fill_attractors;
}

ssat_table *ssat_query_attractors(const ssat_model *model, const ssat_settings *settings,
                                  ssat_error *error) {
    return ssat_query((ssat_job){.model = model, .settings = settings}, prepare_attractors, error);
}

static void fill_count(ssat_table *table, ssat_rows *rows) {
    ssat_number count = ssat_count_attractors(table->job.pool, table->job.model, table->plan);
    ssat_rows_count(rows, &count);
}

static void prepare_count(ssat_table *table) {
    plan_question(table);
    ssat_table_add_column(table, "attractors", SSAT_COUNTS);
    table->fill = fill_count;
    table->is_lone_count = true;
}

ssat_table *ssat_query_attractor_count(const ssat_model *model, const ssat_settings *settings,
                                       ssat_error *error) {
    return ssat_query((ssat_job){.model = model, .settings = settings}, prepare_count, error);
}

void ssat_prepare_reachable_stable(ssat_table *table) {
    static const ssat_option others[] = {OPTION_ENGINE, OPTION_SOLVER, OPTION_SHARD, OPTION_PROOF};
    for (size_t i = 0; i < SSAT_LENGTH(others); i++)
        ssat_forbid_together(&table->job, OPTION_START, others[i]);
    plan_question(table)->kinds = SSAT_ONLY_STABLE;
    table->fill = table->is_lone_count ? fill_count : fill_attractors;
}
