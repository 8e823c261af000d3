/* The number of stable states, in all and by phenotype. */
#include "analyze/api/attractors.h"
#include "analyze/api/engine.h"

static void fill_count(ssat_table *table, ssat_rows *rows) {
    const ssat_job *job = &table->job;
    const ssat_ids *shown = ssat_listed_variables(job, OPTION_SHOW);
    ssat_number total = {0};
    if (ssat_is_plain(job)) {
        ssat_number_set(job->pool, &total, ssat_direct_count(ssat_job_direct(job, shown)));
    } else {
        total = ssat_count_shard(job->pool, ssat_job_circuit(job, (ssat_focus){.shown = shown}),
                                 job->resources, job->shard);
    }
    ssat_rows_count(rows, &total);
}

static void prepare_count(ssat_table *table) {
    ssat_listed_variables(&table->job, OPTION_SHOW);
    ssat_table_add_column(table, "stable_states", SSAT_COUNTS);
    table->fill = fill_count;
    table->is_lone_count = true;
    ssat_table_choose_engine(table, "count");
    if (ssat_has(&table->job, OPTION_START))
        ssat_prepare_reachable_stable(table);
}

ssat_table *ssat_query_count(const ssat_model *model, const ssat_settings *settings,
                             ssat_error *error) {
    return ssat_query((ssat_job){.model = model, .settings = settings}, prepare_count, error);
}

static bool put_phenotype(void *rows, const int *levels, const ssat_number *count) {
    ssat_rows_levels(rows, levels);
    ssat_rows_count(rows, count);
    return true;
}

static void note_absent(ssat_table *table, const ssat_rows *rows) {
    ssat_pool *pool = table->job.pool;
    ssat_number absent = {0}, other = {0};
    ssat_number_set(pool, &absent, 1);
    for (size_t c = 0; c < rows->variable_count; c++) {
        const ssat_column *column = &rows->columns.at[c];
        ssat_number_set(pool, &other, (uint64_t)(column->highest - column->lowest) + 1);
        ssat_number_multiply(pool, &absent, &other);
    }
    ssat_number_set(pool, &other, rows->count);
    ssat_number_subtract(&absent, &other);
    ssat_table_note(table, "absent", "%s", ssat_number_text(pool, &absent));
}

static void count_phenotypes(const ssat_job *job, const ssat_ids *shown, ssat_rows *rows) {
    const ssat_circuit *circuit = ssat_job_circuit(job, (ssat_focus){.assumed = shown});
    ssat_counter *counter = ssat_counter_new(job->pool, circuit, job->resources);
    ssat_number total = {0};
    ssat_ids assumptions = {0};
    ssat_count_under(counter, NULL, &total);
    ssat_count_phenotypes(counter, &assumptions, &total, shown, put_phenotype, rows);
    ssat_counter_report(counter);
}

static void fill_phenotypes(ssat_table *table, ssat_rows *rows) {
    const ssat_job *job = &table->job;
    const ssat_ids *shown = ssat_shown_variables(job);
    if (ssat_is_plain(job))
        ssat_direct_phenotypes(ssat_job_direct(job, NULL), shown, put_phenotype, rows);
    else
        count_phenotypes(job, shown, rows);
    note_absent(table, rows);
}

static void prepare_phenotypes(ssat_table *table) {
    const ssat_job *job = &table->job;
    ssat_forbid_together(job, OPTION_SHOW, OPTION_SHARD);
    ssat_forbid_together(job, OPTION_SHOW, OPTION_START);
    ssat_table_add_variables(table, ssat_shown_variables(job), SSAT_LEVELS);
    ssat_table_add_own_column(table, "stable_states", SSAT_COUNTS);
    table->fill = fill_phenotypes;
    ssat_table_choose_engine(table, NULL);
}

ssat_table *ssat_query_phenotypes(const ssat_model *model, const ssat_settings *settings,
                                  ssat_error *error) {
    return ssat_query((ssat_job){.model = model, .settings = settings}, prepare_phenotypes, error);
}
