#include "analyze/api/query.h"
#include "analyze/external/ilp_solver.h"
#include "analyze/external/results.h"

#include <inttypes.h>

enum { DEFAULT_LIMIT = 1000 };

typedef struct other_side {
    ssat_results results;
    const char *stopped_by; /* Why the states may not be all; NULL if they are. */
} other_side;

static other_side solve_ilp(ssat_table *table) {
    const ssat_job *job = &table->job;
    ssat_pool *pool = job->pool;
    const char *solver = ssat_value(job, OPTION_SOLVER, "glpsol");
    other_side side = {.results.states = ssat_state_set_new(pool, job->model->variables.count)};
    ssat_state_set *states = &side.results.states;
    double start = ssat_now();
    ssat_ilp *ilp = ssat_ilp_new(pool, job->model);
    ssat_table_note(table, "other-name", "%s", solver);
    ssat_table_note(table, "other-size", "%u columns, %zu rows", ilp->column_count,
                    ilp->rows.count);
    int *levels = SSAT_NEW(pool, int, states->width);
    uint64_t limit = ssat_whole_number(job, OPTION_LIMIT, DEFAULT_LIMIT);
    while (ssat_ilp_solve(ilp, solver, levels)) {
        if (states->count == limit) {
            side.stopped_by = ssat_format(pool, "the ILP side stopped at --limit %" PRIu64, limit);
            break;
        }
        if (!ssat_state_set_add(states, levels))
            ssat_fail(pool, SSAT_ERR_IO, "'%s' gave a state that a cut had excluded", solver);
        ssat_ilp_exclude(ilp, levels);
        ssat_progress(pool, "ILP states", states->count, 0);
    }
    ssat_table_note(table, "other-seconds", "%.4f", ssat_now() - start);
    return side;
}

static other_side read_file(ssat_table *table) {
    const ssat_job *job = &table->job;
    ssat_source source = ssat_source_read_text(job->pool, ssat_value(job, OPTION_WITH, ""));
    other_side side = {.results = ssat_results_read(job->pool, &source, job->model)};
    ssat_table_note(table, "other-name", "%s", source.name);
    for (size_t i = 0; i < side.results.ignored_columns.count; i++)
        ssat_warning(job->pool, "the column '%s' is not a variable, and is ignored",
                     side.results.ignored_columns.at[i]);
    if (side.results.repeats)
        ssat_warning(job->pool, "%s repeats %zu state%s", source.name, side.results.repeats,
                     ssat_plural(side.results.repeats));
    if (side.results.claim == SSAT_CLAIMS_SOME)
        side.stopped_by = "the file says that it is incomplete";
    return side;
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

static void fill(ssat_table *table, ssat_rows *rows) {
    other_side other = ssat_has(&table->job, OPTION_WITH) ? read_file(table) : solve_ilp(table);
    ssat_comparison found = solve_sat(table, &other.results.states);
    bool claims_all = !other.stopped_by && other.results.claim == SSAT_CLAIMS_ALL;
    if (claims_all) {
        put_examples(rows, &found.our_examples, "sat");
        ssat_table_note(table, "sat-only", "%s", ssat_number_text(rows->pool, &found.only_ours));
    }
    put_examples(rows, &found.their_examples, "other");
    ssat_table_note(table, "other-states", "%zu", other.results.states.count);
    ssat_table_note(table, "other-only", "%zu", found.only_theirs);
    if (other.stopped_by)
        ssat_table_note(table, "cause", "%s", other.stopped_by);
    table->is_partial = other.stopped_by != NULL;
    bool differs = found.only_theirs || (claims_all && found.only_ours.count);
    ssat_table_note(table, "verdict",
                    differs            ? "different"
                    : other.stopped_by ? "undecided"
                    : claims_all       ? "equal"
                                       : "member");
}

static void prepare(ssat_table *table) {
    const ssat_job *job = &table->job;
    ssat_forbid_together(job, OPTION_WITH, OPTION_SOLVER);
    ssat_forbid_together(job, OPTION_WITH, OPTION_LIMIT);
    ssat_table_add_variables(table, ssat_all_variables(job->pool, job->model), SSAT_LEVELS);
    ssat_table_add_column(table, "found_by", SSAT_TEXTS);
    table->fill = fill;
}

ssat_table *ssat_query_comparison(const ssat_model *model, const ssat_settings *settings,
                                  ssat_error *error) {
    return ssat_query((ssat_job){.model = model, .settings = settings}, prepare, error);
}
