/* Where a start leads: the probability of each fate, and a path to a goal. */
#include "analyze/fates/fates.h"

#include "analyze/api/attractors.h"
#include "analyze/api/engine.h"
#include "analyze/fates/path.h"
#include "analyze/output/columns.h"
#include "convert/formats/guard.h"
#include "convert/mutant.h"

#include <inttypes.h>

static void note_estimate(ssat_table *table, const ssat_fates *fates) {
    ssat_pool *pool = table->job.pool;
    char figure[SSAT_REAL_TEXT];
    ssat_table_note(table, "runs", "%" PRIu64, fates->runs);
    ssat_table_note(table, "unfinished", "%s", ssat_cell_of_real(fates->unfinished, 10, figure));
    if (fates->unfinished > 0)
        ssat_warning(pool,
                     "%s%% of the runs were stopped before they met an attractor; the errors "
                     "include them",
                     ssat_cell_of_real(fates->unfinished * 100, 3, figure));
    table->is_partial = fates->may_lack_rows;
    if (!fates->may_lack_rows)
        return;
    ssat_table_note(table, "undrawn", "perhaps");
    ssat_warning(pool,
                 "other attractors may be reachable that no run ended in, with a probability up to "
                 "about %s together; 'attractors --start' decides which",
                 ssat_cell_of_real(fates->undrawn, 2, figure));
}

static void fill_fates(ssat_table *table, ssat_rows *rows) {
    const ssat_job *job = &table->job;
    uint64_t limit = ssat_whole_number(job, OPTION_LIMIT, UINT64_MAX);
    ssat_fates fates = ssat_find_fates(job->pool, job->model, table->plan);
    if (fates.runs)
        note_estimate(table, &fates);
    for (size_t i = 0; i < SSAT_MIN(fates.rows.count, limit); i++) {
        ssat_rows_real(rows, fates.rows.at[i].probability);
        ssat_rows_real(rows, fates.rows.at[i].error);
        ssat_rows_ranges(rows, fates.rows.at[i].lows, fates.rows.at[i].highs);
    }
    if (fates.rows.count > limit)
        ssat_table_note_more(table, SSAT_SATISFIABLE);
}

static ssat_attractor_question question_from_start(ssat_table *table) {
    const ssat_job *job = &table->job;
    ssat_require_steps(job->pool, job->model, "its trajectories");
    ssat_attractor_question question = {ssat_job_is_synchronous(job), ssat_job_start_states(job),
                                        .shown = ssat_listed_variables(job, OPTION_SHOW),
                                        .merges_rows = ssat_has(job, OPTION_SHOW),
                                        .resources = job->resources};
    ssat_table_note_start(table, question.start);
    return question;
}

static void prepare_fates(ssat_table *table) {
    const ssat_job *job = &table->job;
    ssat_fate_question *question = table->plan = SSAT_NEW(job->pool, ssat_fate_question, 1);
    *question =
        (ssat_fate_question){question_from_start(table), ssat_whole_number(job, OPTION_RUNS, 0),
                             ssat_whole_number(job, OPTION_SEED, 0)};
    ssat_table_add_own_column(table, "probability", SSAT_REALS);
    ssat_table_add_own_column(table, "error", SSAT_REALS);
    ssat_table_add_variables(table, ssat_shown_variables(job), SSAT_RANGES);
    table->fill = fill_fates;
}

ssat_table *ssat_query_fates(const ssat_model *model, const ssat_settings *settings,
                             ssat_error *error) {
    return ssat_query((ssat_job){.model = model, .settings = settings}, prepare_fates, error);
}

typedef struct path_writer {
    const ssat_job *job;
    ssat_rows *rows;
    const ssat_ids *shown;
    int *cells;
} path_writer;

static bool put_step(void *context, const int *levels, const ssat_ids *moved) {
    const path_writer *self = context;
    ssat_pool *scratch = ssat_pool_child(self->job->pool);
    ssat_mutant change = {0};
    for (size_t i = 0; i < moved->count; i++)
        SSAT_PUSH(
            scratch, change.changes,
            (ssat_change){moved->at[i], SSAT_NONE, levels[moved->at[i]], levels[moved->at[i]]});
    ssat_rows_number(self->rows, (int)self->rows->count);
    ssat_rows_text(self->rows,
                   moved->count ? ssat_mutant_spelling(scratch, self->job->model, &change) : "");
    for (size_t c = 0; c < self->shown->count; c++)
        self->cells[c] = levels[self->shown->at[c]];
    ssat_rows_levels(self->rows, self->cells);
    ssat_pool_free(scratch);
    return true;
}

static void fill_path(ssat_table *table, ssat_rows *rows) {
    const ssat_job *job = &table->job;
    ssat_path path = ssat_find_path(job->pool, job->model, table->plan);
    ssat_table_note(table, "exists", path.exists ? "yes" : "no");
    if (!path.exists)
        return;
    ssat_table_note(table, "shortest", path.is_shortest ? "yes" : "perhaps");
    path_writer writer = {job, rows, ssat_shown_variables(job),
                          SSAT_NEW(job->pool, int, rows->variable_count)};
    ssat_replay_path(job->pool, job->model, &path, put_step, &writer);
}

static void prepare_path(ssat_table *table) {
    ssat_job *job = &table->job;
    if (!ssat_has(job, OPTION_GOAL))
        ssat_fail(job->pool, SSAT_ERR_INPUT, "a path needs --goal, as in --goal 'Apoptosis = 1'");
    if (job->model->filter != SSAT_TRUE)
        ssat_fail(job->pool, SSAT_ERR_INPUT,
                  "--where does not apply to a path; say where it ends with --goal");
    ssat_model *model = ssat_job_own_model(job);
    size_t warned = model->warnings.count;
    model->filter = ssat_read_guard(model, ssat_value(job, OPTION_GOAL, ""), "--goal").formula;
    for (; warned < model->warnings.count; warned++)
        ssat_warning(job->pool, "%s", model->warnings.at[warned]);
    ssat_attractor_question *question = table->plan =
        SSAT_NEW(job->pool, ssat_attractor_question, 1);
    *question = question_from_start(table);
    ssat_table_add_own_column(table, "step", SSAT_NUMBERS);
    ssat_table_add_own_column(table, "change", SSAT_TEXTS);
    ssat_table_add_variables(table, ssat_shown_variables(job), SSAT_LEVELS);
    table->fill = fill_path;
}

ssat_table *ssat_query_path(const ssat_model *model, const ssat_settings *settings,
                            ssat_error *error) {
    return ssat_query((ssat_job){.model = model, .settings = settings}, prepare_path, error);
}
