#include "analyze/external/compare.h"
#include "analyze/api/query.h"
#include "analyze/external/ilp_solver.h"
#include "analyze/external/results_read.h"
#include "convert/base/os/file.h"

#include <inttypes.h>

/* The most states that an ILP solver is asked for. */
enum { DEFAULT_LIMIT = 1000 };

static ssat_results solve_ilp(ssat_table *table) {
    const ssat_job *job = &table->job;
    ssat_pool *pool = job->pool;
    const char *solver = ssat_value(job, OPTION_SOLVER, "glpsol");
    ssat_results results = {.states = ssat_state_set_new(pool, job->model->variables.count)};
    double start = ssat_now();
    ssat_ilp *ilp = ssat_ilp_new(pool, job->model);
    ssat_table_note(table, "other-name", "%s", solver);
    ssat_table_note(table, "other-size", "%u columns, %zu rows", ilp->column_count,
                    ilp->rows.count);
    uint64_t limit = ssat_whole_number(job, OPTION_LIMIT, DEFAULT_LIMIT);
    if (ssat_ilp_list(ilp, solver, limit, &results.states)) {
        results.claim = SSAT_CLAIMS_SOME;
        results.cause = ssat_format(pool, "the ILP side stopped at --limit %" PRIu64, limit);
    }
    ssat_table_note(table, "other-seconds", "%.4f", ssat_now() - start);
    return results;
}

static ssat_results read_file(ssat_table *table) {
    const ssat_job *job = &table->job;
    ssat_source source = ssat_source_read_text(job->pool, ssat_value(job, OPTION_WITH, ""));
    ssat_results results = ssat_results_read(job->pool, &source, job->model);
    ssat_table_note(table, "other-name", "%s", source.name);
    for (size_t i = 0; i < results.ignored_columns.count; i++)
        ssat_warning(job->pool, "the column '%s' is not a variable, and is ignored",
                     results.ignored_columns.at[i]);
    if (results.repeats)
        ssat_warning(job->pool, "%s repeats %zu state%s", ssat_base_name(source.name),
                     results.repeats, ssat_plural(results.repeats));
    if (ssat_has(job, OPTION_PARTIAL) && results.states.count)
        results.claim = SSAT_CLAIMS_MEMBERS;
    return results;
}

static ssat_comparison solve_sat(ssat_table *table, const ssat_state_set *theirs) {
    const ssat_job *job = &table->job;
    double start = ssat_now();
    ssat_comparison found =
        ssat_compare_states(job->pool, job->model, job->code, job->resources, theirs);
    ssat_table_note(table, "sat-seconds", "%.4f", ssat_now() - start);
    const ssat_cnf *cnf = ssat_encode_equations(
        job->pool, ssat_convert(job->pool, job->model, job->code), SSAT_FIXED_POINTS, NULL, 0);
    ssat_table_note(table, "sat-name", "PicoSAT, %s", job->code->name);
    ssat_table_note(table, "sat-size", "%zu variables, %zu clauses", cnf->gates.count - 1,
                    ssat_cnf_clause_count(cnf));
    ssat_table_note(table, "sat-states", "%s", ssat_number_text(job->pool, &found.count));
    return found;
}

static void put_examples(ssat_rows *rows, const ssat_state_set *states, const char *finder) {
    const uint32_t *order = ssat_state_set_order(states);
    for (size_t i = 0; i < states->count; i++) {
        ssat_rows_levels(rows, ssat_state_at(states, order[i]));
        ssat_rows_text(rows, finder);
    }
}

/* Says how a solver's list was compared, since that depends on what its file claims. */
static void note_scope(ssat_table *table, const ssat_results *other, bool lacks_states) {
    if (other->is_infeasible && lacks_states)
        ssat_table_note(table, "scope",
                        "The file says only that its program has no solution. Make sure that it is "
                        "not that of another model");
    if (!other->advice || other->claim == SSAT_CLAIMS_MEMBERS || !other->states.count)
        return;
    ssat_table_note(table, "scope", "%s",
                    other->claim == SSAT_CLAIMS_ALL
                        ? "The list is meant to be complete, so it was compared whole"
                        : "The list may be incomplete, so it was only checked for membership");
    if (lacks_states)
        ssat_table_note(table, "advice", "%s", other->advice);
}

static void fill(ssat_table *table, ssat_rows *rows) {
    ssat_results other = ssat_has(&table->job, OPTION_WITH) ? read_file(table) : solve_ilp(table);
    ssat_comparison found = solve_sat(table, &other.states);
    bool lacks_states = found.only_ours.count > 0;
    if (other.claim == SSAT_CLAIMS_UNKNOWN && !lacks_states)
        other.claim = SSAT_CLAIMS_ALL;
    bool claims_all = other.claim == SSAT_CLAIMS_ALL;
    if (claims_all || other.claim == SSAT_CLAIMS_UNKNOWN) {
        put_examples(rows, &found.our_examples, "sat");
        ssat_table_note(table, "sat-only", "%s", ssat_number_text(rows->pool, &found.only_ours));
    }
    put_examples(rows, &found.their_examples, "other");
    ssat_table_note(table, "other-states", "%zu", other.states.count);
    ssat_table_note(table, "other-only", "%zu", found.only_theirs);
    note_scope(table, &other, lacks_states);
    table->is_partial = !claims_all && other.claim != SSAT_CLAIMS_MEMBERS;
    if (table->is_partial)
        ssat_table_note(table, "cause", "%s", other.cause);
    ssat_table_note(table, "verdict",
                    found.only_theirs || (claims_all && lacks_states) ? "different"
                    : table->is_partial                               ? "undecided"
                    : claims_all                                      ? "equal"
                                                                      : "member");
}

static void prepare(ssat_table *table) {
    const ssat_job *job = &table->job;
    ssat_forbid_together(job, OPTION_WITH, OPTION_SOLVER);
    ssat_forbid_together(job, OPTION_WITH, OPTION_LIMIT);
    if (ssat_has(job, OPTION_PARTIAL) && !ssat_has(job, OPTION_WITH))
        ssat_fail(job->pool, SSAT_ERR_INPUT, "--partial needs --with");
    ssat_table_add_variables(table, ssat_all_variables(job->pool, job->model), SSAT_LEVELS);
    ssat_table_add_column(table, "found_by", SSAT_TEXTS);
    table->fill = fill;
}

ssat_table *ssat_query_comparison(const ssat_model *model, const ssat_settings *settings,
                                  ssat_error *error) {
    return ssat_query((ssat_job){.model = model, .settings = settings}, prepare, error);
}
