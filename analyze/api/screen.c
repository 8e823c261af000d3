#include "analyze/api/screen.h"

#include "analyze/api/query.h"
#include "analyze/screen/screen.h"
#include "analyze/screen/table.h"
#include "convert/base/map.h"

#include <inttypes.h>
#include <string.h>

bool ssat_wants_screen(const ssat_job *job) {
    static const ssat_option choosing[] = {
        OPTION_KNOCKOUTS, OPTION_OVEREXPRESSIONS, OPTION_PAIRS,       OPTION_GENES,
        OPTION_MUTANTS,   OPTION_STORED,          OPTION_MUTANT_LINES};
    for (size_t i = 0; i < SSAT_LENGTH(choosing); i++)
        if (ssat_has(job, choosing[i]))
            return true;
    return false;
}

static const ssat_source *read_list(const ssat_job *job) {
    ssat_forbid_together(job, OPTION_MUTANTS, OPTION_MUTANT_LINES);
    const char *path = ssat_value(job, OPTION_MUTANTS, NULL),
               *lines = ssat_value(job, OPTION_MUTANT_LINES, NULL);
    if (!path && !lines)
        return NULL;
    ssat_source *list = SSAT_NEW(job->pool, ssat_source, 1);
    *list = path ? ssat_source_read_text(job->pool, path)
                 : ssat_source_from(job->pool, "<mutants>", lines, strlen(lines));
    return list;
}

ssat_screen_plan *ssat_job_screen_plan(ssat_job *job) {
    ssat_require_total_rules(job->pool, job->model, "those of its mutants");
    ssat_screen_request request = {.knockouts = ssat_has(job, OPTION_KNOCKOUTS),
                                   .overexpressions = ssat_has(job, OPTION_OVEREXPRESSIONS),
                                   .pairs = ssat_has(job, OPTION_PAIRS),
                                   .stored = ssat_has(job, OPTION_STORED),
                                   .genes = ssat_listed_variables(job, OPTION_GENES),
                                   .list = read_list(job)};
    ssat_screen_plan *plan = SSAT_NEW(job->pool, ssat_screen_plan, 1);
    *plan = ssat_plan_screen(job->pool, job->model, request);
    for (size_t i = 0; i < plan->warnings.count; i++)
        ssat_warning(job->pool, "%s", plan->warnings.at[i]);
    return plan;
}

ssat_screen ssat_job_screen(ssat_job *job, const ssat_screen_plan *plan) {
    const char *score = ssat_value(job, OPTION_SCORE, NULL);
    ssat_screen screen = {.model = job->model,
                          .code = job->code,
                          .plan = plan,
                          .rows = {0, plan->row_count},
                          .kind =
                              ssat_has(job, OPTION_TRAPS) ? SSAT_SCREEN_TRAPS : SSAT_SCREEN_STATES,
                          .shown = ssat_listed_variables(job, OPTION_SHOW),
                          .score = score ? ssat_score_parse(job->pool, job->model, score) : NULL,
                          .resources = job->resources};
    if (screen.kind == SSAT_SCREEN_TRAPS)
        ssat_require_steps(job->pool, job->model, "trap spaces");
    return screen;
}

typedef struct request {
    ssat_screen screen;
    ssat_screen_table table;
} request;

/* A shard is a run of consecutive rows. */
static ssat_row_range rows_of_shard(uint64_t all, ssat_shard shard) {
    uint64_t parts = SSAT_MAX(shard.count, 1);
    return (ssat_row_range){(all * shard.index + parts - 1) / parts,
                            (all * (shard.index + 1) + parts - 1) / parts};
}

static void fill(ssat_table *table, ssat_rows *rows) {
    request *self = table->plan;
    self->table.rows = rows;
    self->screen.rows = rows_of_shard(self->screen.plan->row_count, table->job.shard);
    uint64_t timeouts = ssat_run_screen(table->job.pool, &self->screen);
    table->has_timeouts = timeouts > 0;
    if (timeouts)
        ssat_table_note(table, "timeouts", "%" PRIu64, timeouts);
}

static uint64_t fold_option(uint64_t hash, const ssat_job *job, ssat_option option) {
    const ssat_strings *values = ssat_values(job, option);
    for (size_t i = 0; i < values->count; i++)
        hash = ssat_hash(hash + option, values->at[i], strlen(values->at[i]) + 1);
    return hash;
}

static void prepare(ssat_table *table) {
    ssat_job *job = &table->job;
    request *self = table->plan = SSAT_NEW(job->pool, request, 1);
    self->screen = ssat_job_screen(job, ssat_job_screen_plan(job));
    self->screen.finds_differences = ssat_has(job, OPTION_DIFFERS);
    self->screen.timeout = ssat_seconds_of(ssat_value(job, OPTION_MUTANT_TIMEOUT, "0"));
    self->screen.sink = ssat_put_screen_row;
    self->screen.context = &self->table;
    self->table = (ssat_screen_table){&self->screen, ssat_has(job, OPTION_TIDY)};
    if (self->table.is_tidy && !self->screen.shown)
        ssat_fail(job->pool, SSAT_ERR_INPUT, "--tidy needs --show, which names its columns");
    ssat_add_screen_columns(job->pool, &self->table, &table->columns);
    table->fill = fill;
    table->shard_kind = "screen";
    table->shard_details = fold_option(ssat_plan_fingerprint(self->screen.plan), job, OPTION_SCORE);
}

ssat_table *ssat_query_screen(const ssat_model *model, const ssat_settings *settings,
                              ssat_error *error) {
    return ssat_query((ssat_job){.model = model, .settings = settings}, prepare, error);
}
