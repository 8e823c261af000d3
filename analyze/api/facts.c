/* What there is to say about a model before solving it. */
#include "analyze/api/query.h"
#include "analyze/graphs/lint.h"
#include "convert/formats/speller.h"
#include "convert/mutant.h"
#include "convert/named_guards.h"

static void fill_stored(ssat_table *table, ssat_rows *rows) {
    const ssat_model *model = table->job.model;
    for (size_t i = 0; i < model->mutants.count; i++) {
        const ssat_mutant *mutant = &model->mutants.at[i];
        ssat_rows_text(rows, mutant->name);
        ssat_rows_text(rows, mutant->fault ? "" : ssat_mutant_spelling(rows->pool, model, mutant));
        ssat_rows_text(rows, mutant->fault ? mutant->fault : "");
    }
}

static void prepare_stored(ssat_table *table) {
    ssat_table_add_column(table, "name", SSAT_TEXTS);
    ssat_table_add_column(table, "changes", SSAT_TEXTS);
    ssat_table_add_column(table, "fault", SSAT_TEXTS);
    table->fill = fill_stored;
}

ssat_table *ssat_query_stored(const ssat_model *model, const ssat_settings *settings,
                              ssat_error *error) {
    return ssat_query((ssat_job){.model = model, .settings = settings}, prepare_stored, error);
}

static void put_states(ssat_rows *rows, const ssat_model *model, const char *kind,
                       const ssat_stored_states *list) {
    for (size_t i = 0; i < list->count; i++) {
        const ssat_stored_state *state = &list->at[i];
        ssat_rows_text(rows, kind);
        ssat_rows_text(rows, state->name);
        ssat_rows_text(rows, ssat_spell_stored(rows->pool, model, state));
        ssat_rows_text(rows, state->fault ? state->fault : "");
    }
}

static void fill_names(ssat_table *table, ssat_rows *rows) {
    enum { MOST_BYTES = 1 << 20 }; /* Of the guard of a read-out. */
    const ssat_model *model = table->job.model;
    put_states(rows, model, "state", &model->states);
    put_states(rows, model, "inputs", &model->input_sets);
    ssat_speller *speller = ssat_speller_new(table->job.pool, model);
    for (size_t i = 0; i < model->readouts.count; i++) {
        ssat_rows_text(rows, "read-out");
        ssat_rows_text(rows, model->readouts.at[i].name);
        ssat_rows_text(rows, ssat_spell_formula(speller, model->readouts.at[i].guard, MOST_BYTES));
        ssat_rows_text(rows, "");
    }
}

static void prepare_names(ssat_table *table) {
    static const char *const headers[] = {"kind", "name", "definition", "fault"};
    for (size_t i = 0; i < SSAT_LENGTH(headers); i++)
        ssat_table_add_column(table, headers[i], SSAT_TEXTS);
    table->fill = fill_names;
}

ssat_table *ssat_query_names(const ssat_model *model, const ssat_settings *settings,
                             ssat_error *error) {
    return ssat_query((ssat_job){.model = model, .settings = settings}, prepare_names, error);
}

static void fill_sizes(ssat_table *table, ssat_rows *rows) {
    const ssat_job *job = &table->job;
    const ssat_code *codes[] = {ssat_code_named("summing"), ssat_code_named("vanham"),
                                ssat_code_named("gray"), job->code};
    for (size_t i = 0; i < SSAT_LENGTH(codes) - (job->code->kind != SSAT_TABLE); i++) {
        ssat_pool *scratch = ssat_pool_child(job->pool);
        const ssat_conversion *conversion = ssat_convert(scratch, job->model, codes[i]);
        const ssat_cnf *cnf =
            ssat_encode_equations(scratch, conversion, SSAT_FIXED_POINTS, NULL, 0);
        size_t sizes[] = {conversion->owner.count, cnf->gates.count - 1,
                          ssat_cnf_clause_count(cnf)};
        ssat_rows_text(rows, codes[i]->name);
        for (size_t j = 0; j < SSAT_LENGTH(sizes); j++)
            ssat_rows_text(rows, ssat_format(scratch, "%zu", sizes[j]));
        ssat_pool_free(scratch);
    }
}

static void prepare_sizes(ssat_table *table) {
    ssat_table_add_column(table, "code", SSAT_TEXTS);
    ssat_table_add_column(table, "bits", SSAT_COUNTS);
    ssat_table_add_column(table, "variables", SSAT_COUNTS);
    ssat_table_add_column(table, "clauses", SSAT_COUNTS);
    table->fill = fill_sizes;
}

ssat_table *ssat_query_sizes(const ssat_model *model, const ssat_settings *settings,
                             ssat_error *error) {
    return ssat_query((ssat_job){.model = model, .settings = settings}, prepare_sizes, error);
}

static void put_doubt(void *rows, const char *doubt) {
    ssat_rows_text(rows, doubt);
}

static void fill_doubts(ssat_table *table, ssat_rows *rows) {
    ssat_lint_each(table->job.pool, table->job.model, put_doubt, rows);
}

static void prepare_doubts(ssat_table *table) {
    ssat_table_add_column(table, "doubt", SSAT_TEXTS);
    table->fill = fill_doubts;
}

ssat_table *ssat_query_doubts(const ssat_model *model, const ssat_settings *settings,
                              ssat_error *error) {
    return ssat_query((ssat_job){.model = model, .settings = settings}, prepare_doubts, error);
}
