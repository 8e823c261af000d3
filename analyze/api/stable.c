/* Stable states: the listing, its patterns and samples. */
#include "analyze/api/attractors.h"
#include "analyze/api/engine.h"
#include "analyze/api/proof.h"
#include "analyze/external/sat_solver.h"
#include "analyze/stable/patterns.h"
#include "analyze/stable/states.h"

static ssat_listing listing_of(const ssat_job *job, const ssat_circuit *circuit) {
    return (ssat_listing){.circuit = circuit,
                          .resources = job->resources,
                          .shard = job->shard,
                          .limit = ssat_whole_number(job, OPTION_LIMIT, UINT64_MAX),
                          .sorts_few = true};
}

static const ssat_circuit *circuit_of(const ssat_job *job) {
    return ssat_job_circuit(job, (ssat_focus){.shown = ssat_listed_variables(job, OPTION_SHOW)});
}

static void note_cut(ssat_table *table, const ssat_listing *listing) {
    ssat_table_note_more(table, !listing->is_cut     ? SSAT_UNSATISFIABLE
                                : listing->is_unsure ? SSAT_OVER_BUDGET
                                                     : SSAT_SATISFIABLE);
}

typedef struct solver_listing {
    const ssat_job *job;
    ssat_state_set states;
    ssat_reply more;
} solver_listing;

static void solver_step(ssat_pool *pool, void *data) {
    solver_listing *self = data;
    const ssat_job *job = self->job;
    self->more = ssat_list_with_solver(
        ssat_convert(pool, job->model, job->code), ssat_value(job, OPTION_SOLVER, ""),
        ssat_shown_variables(job), ssat_whole_number(job, OPTION_LIMIT, UINT64_MAX), &self->states);
}

static void fill_by_solver(ssat_table *table, ssat_rows *rows) {
    const ssat_job *job = &table->job;
    solver_listing self = {job, .states = ssat_state_set_new(job->pool, rows->columns.count)};
    ssat_error error;
    ssat_status status = ssat_attempt(job->pool, solver_step, &self, &error);
    if (status == SSAT_OK || status == SSAT_ERR_TIMEOUT || status == SSAT_ERR_INTERRUPTED)
        ssat_tabulate_set(rows, &self.states);
    if (status != SSAT_OK)
        ssat_fail_again(job->pool, &error);
    ssat_table_note_more(table, self.more);
}

static ssat_listing states_of(const ssat_job *job) {
    ssat_direct *direct =
        ssat_is_plain(job) ? ssat_job_direct(job, ssat_listed_variables(job, OPTION_SHOW)) : NULL;
    ssat_listing listing = listing_of(job, direct ? &direct->outline : circuit_of(job));
    listing.direct = direct;
    return listing;
}

static void fill_states(ssat_table *table, ssat_rows *rows) {
    ssat_listing listing = states_of(&table->job);
    ssat_tabulate_states(rows, &listing);
    note_cut(table, &listing);
}

static bool keep_state(void *found, const int *levels) {
    ssat_blocking_add(found, levels, levels);
    return true;
}

static void find_states(ssat_pool *pool, const ssat_job *job, ssat_blocking *found) {
    if (!ssat_has(job, OPTION_SOLVER)) {
        ssat_listing listing = states_of(job);
        ssat_list_states(pool, &listing, keep_state, found);
        return;
    }
    solver_listing self = {job, .states = ssat_state_set_new(pool, found->columns->count)};
    solver_step(pool, &self);
    const uint32_t *order = ssat_state_set_order(&self.states);
    for (size_t i = 0; i < self.states.count; i++)
        keep_state(found, ssat_state_at(&self.states, order[i]));
}

static void fill_proved_states(ssat_table *table, ssat_rows *rows) {
    ssat_fill_with_proof(&table->job, rows, find_states);
}

static void prepare_states(ssat_table *table) {
    const ssat_job *job = &table->job;
    ssat_forbid_together(job, OPTION_SOLVER, OPTION_SHARD);
    if (ssat_is_plain(job))
        ssat_forbid_together(job, OPTION_SOLVER, OPTION_ENGINE);
    ssat_table_add_variables(table, ssat_shown_variables(job), SSAT_LEVELS);
    table->fill = ssat_wants_proof(job)          ? fill_proved_states
                  : ssat_has(job, OPTION_SOLVER) ? fill_by_solver
                                                 : fill_states;
    ssat_table_choose_engine(table, "stable");
    if (ssat_has(job, OPTION_START))
        ssat_prepare_reachable_stable(table);
}

ssat_table *ssat_query_stable(const ssat_model *model, const ssat_settings *settings,
                              ssat_error *error) {
    return ssat_query((ssat_job){.model = model, .settings = settings}, prepare_states, error);
}

static ssat_listing patterns_of(const ssat_job *job) {
    return listing_of(job, ssat_job_circuit(job, (ssat_focus){.shown = ssat_shown_variables(job)}));
}

static void fill_patterns(ssat_table *table, ssat_rows *rows) {
    ssat_listing listing = patterns_of(&table->job);
    ssat_tabulate_patterns(rows, &listing);
    note_cut(table, &listing);
}

static bool keep_pattern(void *found, const int *lows, const int *highs) {
    ssat_blocking_add(found, lows, highs);
    return true;
}

static void find_patterns(ssat_pool *pool, const ssat_job *job, ssat_blocking *found) {
    ssat_listing listing = patterns_of(job);
    ssat_list_patterns(pool, &listing, keep_pattern, found);
}

static void fill_proved_patterns(ssat_table *table, ssat_rows *rows) {
    ssat_fill_with_proof(&table->job, rows, find_patterns);
}

static void prepare_patterns(ssat_table *table) {
    ssat_table_add_variables(table, ssat_shown_variables(&table->job), SSAT_RANGES);
    table->fill = ssat_wants_proof(&table->job) ? fill_proved_patterns : fill_patterns;
    table->shard_kind = "stable";
}

ssat_table *ssat_query_patterns(const ssat_model *model, const ssat_settings *settings,
                                ssat_error *error) {
    return ssat_query((ssat_job){.model = model, .settings = settings}, prepare_patterns, error);
}

static void fill_sample(ssat_table *table, ssat_rows *rows) {
    const ssat_job *job = &table->job;
    ssat_listing listing = listing_of(job, circuit_of(job));
    listing.is_sample = true;
    listing.limit = ssat_whole_number(job, OPTION_SAMPLE, 1);
    listing.seed = ssat_whole_number(job, OPTION_SEED, 0);
    table->is_partial = true;
    ssat_tabulate_states(rows, &listing);
}

static void prepare_sample(ssat_table *table) {
    if (ssat_wants_proof(&table->job))
        ssat_fail(table->job.pool, SSAT_ERR_INPUT, "a sample has no proof");
    ssat_table_add_variables(table, ssat_shown_variables(&table->job), SSAT_LEVELS);
    table->fill = fill_sample;
}

ssat_table *ssat_query_sample(const ssat_model *model, const ssat_settings *settings,
                              ssat_error *error) {
    return ssat_query((ssat_job){.model = model, .settings = settings}, prepare_sample, error);
}
