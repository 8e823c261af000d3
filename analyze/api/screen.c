#include "analyze/api/screen.h"

#include "analyze/api/query.h"
#include "analyze/screen/screen.h"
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
    ssat_screen_request request = {.knockouts = ssat_has(job, OPTION_KNOCKOUTS),
                                   .overexpressions = ssat_has(job, OPTION_OVEREXPRESSIONS),
                                   .pairs = ssat_has(job, OPTION_PAIRS),
                                   .stored = ssat_has(job, OPTION_STORED),
                                   .genes = ssat_listed_variables(job, OPTION_GENES),
                                   .list = read_list(job)};
    ssat_screen_plan *plan = SSAT_NEW(job->pool, ssat_screen_plan, 1);
    *plan = ssat_plan_screen(job->pool, job->model, request);
    for (size_t i = 0; i < plan->skipped.count; i++)
        ssat_warning(job->pool, "%s", plan->skipped.at[i]);
    return plan;
}

static uint64_t fold_changes(uint64_t hash, const ssat_change *changes, size_t count) {
    for (size_t i = 0; i < count; i++)
        hash = ssat_mix(ssat_mix(hash + ssat_pair(changes[i].variable, changes[i].regulator)) +
                        ssat_pair((uint32_t)changes[i].low, (uint32_t)changes[i].high));
    return ssat_mix(hash + count);
}

static uint64_t plan_fingerprint(const ssat_screen_plan *plan) {
    uint64_t hash =
        fold_changes(plan->pair_count * 2 + plan->has_names, plan->singles.at, plan->singles.count);
    for (size_t i = 0; i < plan->others.count; i++)
        hash = fold_changes(hash, plan->others.at[i].changes.at, plan->others.at[i].changes.count);
    return hash;
}

typedef struct row_writer {
    ssat_rows *rows;
    bool has_phenotypes, has_names;
} row_writer;

static void put_row(void *context, const ssat_screen_row *row) {
    const row_writer *self = context;
    ssat_rows_text(self->rows, row->mutant);
    ssat_rows_text(self->rows, row->count);
    if (self->has_phenotypes) {
        ssat_rows_text(self->rows, row->phenotypes);
        ssat_rows_text(self->rows, row->gained);
        ssat_rows_text(self->rows, row->lost);
    }
    if (self->has_names)
        ssat_rows_text(self->rows, row->name);
}

static void fill(ssat_table *table, ssat_rows *rows) {
    const ssat_job *job = &table->job;
    const ssat_screen_plan *plan = table->plan;
    row_writer writer = {rows, ssat_has(job, OPTION_SHOW), plan->has_names};
    ssat_screen screen = {.model = job->model,
                          .code = job->code,
                          .plan = plan,
                          .shown = ssat_listed_variables(job, OPTION_SHOW),
                          .resources = job->resources,
                          .shard = job->shard,
                          .timeout = ssat_seconds_of(ssat_value(job, OPTION_MUTANT_TIMEOUT, "0")),
                          .sink = put_row,
                          .context = &writer,
                          .is_over_traps = ssat_has(job, OPTION_TRAPS)};
    uint64_t timeouts = ssat_run_screen(job->pool, &screen);
    table->has_timeouts = timeouts > 0;
    if (timeouts)
        ssat_table_note(table, "timeouts", "%" PRIu64, timeouts);
}

static void prepare(ssat_table *table) {
    ssat_screen_plan *plan = table->plan = ssat_job_screen_plan(&table->job);
    bool is_over_traps = ssat_has(&table->job, OPTION_TRAPS);
    ssat_table_add_column(table, "mutant", SSAT_TEXTS);
    ssat_table_add_column(table, is_over_traps ? "trap_spaces" : "stable_states", SSAT_COUNTS);
    if (ssat_listed_variables(&table->job, OPTION_SHOW)) {
        ssat_table_add_column(table, "phenotypes", SSAT_TEXTS);
        ssat_table_add_column(table, "gained", SSAT_TEXTS);
        ssat_table_add_column(table, "lost", SSAT_TEXTS);
    }
    if (plan->has_names)
        ssat_table_add_column(table, "name", SSAT_TEXTS);
    table->fill = fill;
    table->shard_kind = "screen";
    table->shard_details = plan_fingerprint(plan) + is_over_traps;
}

ssat_table *ssat_query_screen(const ssat_model *model, const ssat_settings *settings,
                              ssat_error *error) {
    return ssat_query((ssat_job){.model = model, .settings = settings}, prepare, error);
}
