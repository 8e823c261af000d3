#include "analyze/stable/summary.h"
#include "analyze/api/query.h"
#include "analyze/stable/states.h"
#include "convert/base/portable.h"

static bool has_shares(const ssat_job *job) {
    return ssat_same_nocase(ssat_value(job, OPTION_FORMAT, ""), "table");
}

static void fill(ssat_table *table, ssat_rows *rows) {
    const ssat_job *job = &table->job;
    const ssat_ids *shown = ssat_shown_variables(job);
    ssat_summary summary = ssat_summarise(job->pool, job->model, job->code, shown, job->resources);
    size_t constant = 0;
    for (size_t i = 0; i < shown->count; i++) {
        const ssat_variable *variable = &job->model->variables.at[shown->at[i]];
        for (int k = 0; k <= ssat_span(variable); k++) {
            const ssat_number *count = &summary.counts[i][k];
            constant += count->count && ssat_number_compare(count, &summary.total) == 0;
            ssat_rows_text(rows, variable->name);
            ssat_rows_number(rows, variable->lowest + k);
            ssat_rows_count(rows, count);
            if (has_shares(job))
                ssat_rows_text(rows, ssat_share_text(job->pool, count, &summary.total));
        }
    }
    ssat_table_note(table, "total", "%s", ssat_number_text(job->pool, &summary.total));
    ssat_table_note(table, "constant", "%zu", constant);
    ssat_table_note(table, "variables", "%zu", shown->count);
}

static void prepare(ssat_table *table) {
    ssat_listed_variables(&table->job, OPTION_SHOW);
    ssat_table_add_column(table, "variable", SSAT_TEXTS);
    ssat_table_add_column(table, "level", SSAT_NUMBERS);
    ssat_table_add_column(table, "stable_states", SSAT_COUNTS);
    if (has_shares(&table->job))
        ssat_table_add_column(table, "share", SSAT_TEXTS);
    table->fill = fill;
}

ssat_table *ssat_query_summary(const ssat_model *model, const ssat_settings *settings,
                               ssat_error *error) {
    return ssat_query((ssat_job){.model = model, .settings = settings}, prepare, error);
}
