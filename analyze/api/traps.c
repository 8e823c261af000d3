/* Minimal trap spaces: their listing and their number. */
#include "analyze/traps/traps.h"

#include "analyze/api/engine.h"

static ssat_traps *traps_of(const ssat_job *job) {
    return ssat_traps_new(job->pool, job->model,
                          (ssat_trap_question){.shown = ssat_listed_variables(job, OPTION_SHOW),
                                               .is_oscillating = ssat_has(job, OPTION_OSCILLATING),
                                               .resources = job->resources});
}

static bool put_box(void *rows, const int *lows, const int *highs) {
    ssat_rows_ranges(rows, lows, highs);
    ssat_rows_hurry(rows);
    return true;
}

static void fill_traps(ssat_table *table, ssat_rows *rows) {
    const ssat_job *job = &table->job;
    ssat_traps *traps = traps_of(job);
    ssat_reply has_more =
        ssat_list_traps(traps, ssat_whole_number(job, OPTION_LIMIT, UINT64_MAX), put_box, rows);
    ssat_trap_statistics(traps);
    ssat_table_note_more(table, has_more);
}

static void prepare_traps(ssat_table *table) {
    ssat_table_add_variables(table, ssat_shown_variables(&table->job), SSAT_RANGES);
    table->fill = fill_traps;
}

ssat_table *ssat_query_traps(const ssat_model *model, const ssat_settings *settings,
                             ssat_error *error) {
    return ssat_query((ssat_job){.model = model, .settings = settings}, prepare_traps, error);
}

static void fill_count(ssat_table *table, ssat_rows *rows) {
    ssat_traps *traps = traps_of(&table->job);
    ssat_number count = {0};
    ssat_count_traps(table->job.pool, traps, &count);
    ssat_trap_statistics(traps);
    ssat_rows_count(rows, &count);
}

static void prepare_count(ssat_table *table) {
    ssat_listed_variables(&table->job, OPTION_SHOW);
    ssat_table_add_column(table, "trap_spaces", SSAT_COUNTS);
    table->fill = fill_count;
    table->is_lone_count = true;
}

ssat_table *ssat_query_trap_count(const ssat_model *model, const ssat_settings *settings,
                                  ssat_error *error) {
    return ssat_query((ssat_job){.model = model, .settings = settings}, prepare_count, error);
}
