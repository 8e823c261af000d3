#include "analyze/api/control.h"

#include "analyze/api/query.h"

#include <stdio.h>
#include <string.h>

ssat_control_request ssat_job_control_request(const ssat_job *job) {
    ssat_require_total_rules(job->pool, job->model, "those of its mutants");
    uint64_t max_size = ssat_whole_number(job, OPTION_MAX_SIZE, SSAT_DEFAULT_INTERVENTION_SIZE);
    return (ssat_control_request){.goal = ssat_value(job, OPTION_GOAL, NULL),
                                  .genes = ssat_listed_variables(job, OPTION_GENES),
                                  .spare = ssat_listed_variables(job, OPTION_SPARE),
                                  .max_size = (size_t)SSAT_MIN(max_size, SIZE_MAX),
                                  .limit = ssat_whole_number(job, OPTION_LIMIT, UINT64_MAX),
                                  .knockouts = ssat_has(job, OPTION_KNOCKOUTS),
                                  .overexpressions = ssat_has(job, OPTION_OVEREXPRESSIONS),
                                  .traps = ssat_has(job, OPTION_TRAPS),
                                  .memory = job->resources.memory};
}

typedef struct filler {
    ssat_table *table;
    ssat_rows *rows;
    ssat_control_outcome outcome;
    size_t escapes;
} filler;

static bool put_row(void *context, const ssat_intervention *row) {
    static const char *const answers[] = {
        [SSAT_NO_ESCAPE] = "no", [SSAT_ESCAPES] = "yes", [SSAT_ESCAPE_UNKNOWN] = "unknown"};
    filler *self = context;
    ssat_rows_text(self->rows, row->spelling);
    ssat_rows_number(self->rows, (int)row->size);
    if (!ssat_has(&self->table->job, OPTION_TRAPS))
        ssat_rows_text(self->rows, answers[row->escape]);
    self->escapes += row->escape == SSAT_ESCAPES;
    if (row->ends_burst)
        ssat_rows_hurry(self->rows);
    return true;
}

static void search(ssat_pool *pool, void *data) {
    filler *self = data;
    ssat_control_run(pool, self->table->plan, put_row, self, &self->outcome);
}

static void add_complete_sizes(ssat_error *error, size_t complete_sizes) {
    size_t length = strlen(error->message), room = sizeof error->message - length;
    if (complete_sizes)
        snprintf(error->message + length, room, " at size %zu (sizes up to %zu are complete)",
                 complete_sizes, complete_sizes - 1);
    else
        snprintf(error->message + length, room, " (no size is complete)");
}

static void fill(ssat_table *table, ssat_rows *rows) {
    filler self = {table, rows};
    ssat_error error;
    ssat_status status = ssat_attempt(table->job.pool, search, &self, &error);
    if (self.outcome.complete_sizes)
        ssat_table_note(table, "complete-size", "%zu", self.outcome.complete_sizes - 1);
    if (status != SSAT_OK) {
        if (status != SSAT_ERR_INPUT && status != SSAT_ERR_IO)
            add_complete_sizes(&error, self.outcome.complete_sizes);
        ssat_fail_again(table->job.pool, &error);
    }
    table->is_partial = self.outcome.is_cut;
    if (self.outcome.is_cut)
        ssat_table_note(table, "more", self.outcome.has_more ? "yes" : "perhaps");
    else
        ssat_table_note(table, "larger", self.outcome.is_exhausted ? "no" : "perhaps");
    if (self.escapes)
        ssat_table_note(table, "escapes", "%zu", self.escapes);
}

static void prepare(ssat_table *table) {
    const ssat_job *job = &table->job;
    ssat_control_request request = ssat_job_control_request(job);
    table->plan = ssat_control_new(job->pool, job->model, &request);
    ssat_table_add_column(table, "intervention", SSAT_TEXTS);
    ssat_table_add_column(table, "size", SSAT_NUMBERS);
    if (!request.traps)
        ssat_table_add_column(table, "escapes", SSAT_TEXTS);
    table->fill = fill;
}

ssat_table *ssat_query_control(const ssat_model *model, const ssat_settings *settings,
                               ssat_error *error) {
    return ssat_query((ssat_job){.model = model, .settings = settings}, prepare, error);
}
