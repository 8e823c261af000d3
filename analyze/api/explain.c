#include "analyze/api/query.h"
#include "analyze/explain/mus.h"
#include "convert/formats/speller.h"

enum { MOST_BYTES = 2000 }; /* Of one rule, or one part of the guard. */

static void note_text(ssat_table *table, const char *name, const ssat_text *text) {
    if (text->count)
        ssat_table_note(table, name, "%s", text->at);
}

static void note_parts(ssat_table *table, ssat_speller *speller, const ssat_explanation *why) {
    ssat_pool *pool = table->job.pool;
    ssat_text text = {0};
    for (size_t i = 0; i < why->parts.count; i++) {
        ssat_append_string(pool, &text, i ? ", " : "");
        ssat_append_string(pool, &text, ssat_spell_formula(speller, why->parts.at[i], MOST_BYTES));
    }
    note_text(table, "parts", &text);
    ssat_table_note(table, "other-parts", "%zu", why->part_count - why->parts.count);
}

static void note_loop(ssat_table *table, const ssat_arcs *loop) {
    ssat_pool *pool = table->job.pool;
    const ssat_variable *variables = table->job.model->variables.at;
    if (!loop->count)
        return;
    ssat_text text = {0};
    ssat_append_string(pool, &text, variables[loop->at[0].source].name);
    for (size_t i = 0; i < loop->count; i++) {
        ssat_append_string(pool, &text, loop->at[i].sign == SSAT_INHIBITS ? " -| " : " -> ");
        ssat_append_string(pool, &text, variables[loop->at[i].target].name);
    }
    note_text(table, "loop", &text);
    ssat_table_note(table, "loop-length", "%zu", loop->count);
}

static void fill(ssat_table *table, ssat_rows *rows) {
    ssat_pool *pool = table->job.pool;
    const ssat_model *model = ssat_job_own_model(&table->job);
    ssat_explanation why = ssat_explain(pool, model);
    ssat_table_note(table, "exists", why.exists ? "yes" : "no");
    if (why.exists)
        return;
    ssat_speller *speller = ssat_speller_new(pool, model);
    ssat_text changed = {0};
    for (size_t i = 0; i < why.rules.count; i++) {
        const ssat_variable *variable = &model->variables.at[why.rules.at[i]];
        ssat_rows_text(rows, variable->name);
        ssat_rows_text(rows, ssat_describe_rule(speller, why.rules.at[i], MOST_BYTES));
        if (variable->is_perturbed) {
            ssat_append_string(pool, &changed, changed.count ? ", " : "");
            ssat_append_string(pool, &changed, variable->name);
        }
    }
    note_text(table, "changed", &changed);
    note_parts(table, speller, &why);
    note_loop(table, &why.loop);
}

static void prepare(ssat_table *table) {
    ssat_table_add_column(table, "variable", SSAT_TEXTS);
    ssat_table_add_column(table, "rule", SSAT_TEXTS);
    table->fill = fill;
}

ssat_table *ssat_query_explanation(const ssat_model *model, const ssat_settings *settings,
                                   ssat_error *error) {
    return ssat_query((ssat_job){.model = model, .settings = settings}, prepare, error);
}
