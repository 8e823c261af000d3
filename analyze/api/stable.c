/* Stable states: the listing, its patterns and samples. */
#include "analyze/api/query.h"
#include "analyze/external/sat_solver.h"
#include "analyze/stable/states.h"

static ssat_listing listing_of(const ssat_job *job, const ssat_ids *shown) {
    return (ssat_listing){
        .circuit = ssat_circuit_new(job->pool, job->model, job->code, (ssat_focus){.shown = shown}),
        .resources = job->resources,
        .shard = job->shard,
        .limit = ssat_whole_number(job, SETTING_LIMIT, UINT64_MAX),
        .sorts_few = true};
}

static void note_cut(ssat_table *table, bool is_cut) {
    table->is_partial = is_cut;
    if (is_cut)
        ssat_table_note(table, "more", "yes");
}

static void fill_by_solver(ssat_table *table, ssat_rows *rows) {
    const ssat_job *job = &table->job;
    const ssat_ids *columns = ssat_shown_variables(job);
    ssat_state_set states = ssat_state_set_new(job->pool, columns->count);
    bool is_whole = ssat_list_with_solver(
        ssat_convert(job->pool, job->model, job->code), ssat_value(job, SETTING_SOLVER, ""),
        columns, ssat_whole_number(job, SETTING_LIMIT, UINT64_MAX), &states);
    ssat_tabulate_set(rows, &states);
    note_cut(table, !is_whole);
}

static void fill_states(ssat_table *table, ssat_rows *rows) {
    const ssat_job *job = &table->job;
    ssat_listing listing = listing_of(job, ssat_listed_variables(job, SETTING_SHOW));
    ssat_tabulate_states(rows, &listing);
    note_cut(table, listing.is_cut);
}

static void prepare_states(ssat_table *table) {
    const ssat_job *job = &table->job;
    ssat_forbid_together(job, SETTING_SOLVER, SETTING_SHARD);
    ssat_table_add_variables(table, ssat_shown_variables(job), SSAT_LEVELS);
    table->fill = ssat_has(job, SETTING_SOLVER) ? fill_by_solver : fill_states;
    table->shard_kind = "stable";
}

ssat_table *ssat_query_stable(const ssat_model *model, const ssat_settings *settings,
                              ssat_error *error) {
    return ssat_query((ssat_job){.model = model, .settings = settings}, prepare_states, error);
}

static void fill_patterns(ssat_table *table, ssat_rows *rows) {
    ssat_listing listing = listing_of(&table->job, ssat_shown_variables(&table->job));
    ssat_tabulate_patterns(rows, &listing);
    note_cut(table, listing.is_cut);
}

static void prepare_patterns(ssat_table *table) {
    ssat_table_add_variables(table, ssat_shown_variables(&table->job), SSAT_RANGES);
    table->fill = fill_patterns;
    table->shard_kind = "stable";
}

ssat_table *ssat_query_patterns(const ssat_model *model, const ssat_settings *settings,
                                ssat_error *error) {
    return ssat_query((ssat_job){.model = model, .settings = settings}, prepare_patterns, error);
}

static void fill_sample(ssat_table *table, ssat_rows *rows) {
    const ssat_job *job = &table->job;
    ssat_listing listing = listing_of(job, ssat_listed_variables(job, SETTING_SHOW));
    listing.is_sample = true;
    listing.limit = ssat_whole_number(job, SETTING_SAMPLE, 1);
    listing.seed = ssat_whole_number(job, SETTING_SEED, 0);
    table->is_partial = true;
    ssat_tabulate_states(rows, &listing);
}

static void prepare_sample(ssat_table *table) {
    ssat_table_add_variables(table, ssat_shown_variables(&table->job), SSAT_LEVELS);
    table->fill = fill_sample;
}

ssat_table *ssat_query_sample(const ssat_model *model, const ssat_settings *settings,
                              ssat_error *error) {
    return ssat_query((ssat_job){.model = model, .settings = settings}, prepare_sample, error);
}
