#include "analyze/cli/job.h"
#include "analyze/external/ilp_solver.h"
#include "analyze/external/results.h"
#include "analyze/stable/states.h"

#include <inttypes.h>

enum { DEFAULT_LIMIT = 1000 };

typedef struct other_side {
    const char *name, *size;
    ssat_results results;
    double seconds;
    const char *stopped_by; /* Why the states may not be all; NULL if they are. */
} other_side;

static void enumerate(const ssat_job *job, other_side *self) {
    ssat_pool *pool = job->pool;
    ssat_state_set *states = &self->results.states;
    ssat_ilp *ilp = ssat_ilp_new(pool, job->model);
    self->size = ssat_format(pool, "%u columns, %zu rows", ilp->column_count, ilp->rows.count);
    int *levels = SSAT_NEW(pool, int, states->width);
    uint64_t limit = ssat_whole_number(job, OPTION_LIMIT, DEFAULT_LIMIT);
    while (ssat_ilp_solve(ilp, self->name, levels)) {
        if (states->count == limit) {
            self->stopped_by = ssat_format(pool, "the ILP side stopped at --limit %" PRIu64, limit);
            return;
        }
        if (!ssat_state_set_add(states, levels))
            ssat_fail(pool, SSAT_ERR_IO, "'%s' gave a state that a cut had excluded", self->name);
        ssat_ilp_exclude(ilp, levels);
        ssat_progress(pool, "ILP states", states->count, 0);
    }
}

static other_side solve_ilp(ssat_job *job) {
    other_side side = {ssat_value(job, OPTION_SOLVER, "glpsol"),
                       .results.states =
                           ssat_state_set_new(job->pool, job->model->variables.count)};
    double start = ssat_now();
    enumerate(job, &side);
    side.seconds = ssat_now() - start;
    return side;
}

static other_side read_file(ssat_job *job) {
    ssat_source source = ssat_source_read_text(job->pool, ssat_value(job, OPTION_WITH, ""));
    other_side side = {source.name, .results = ssat_results_read(job->pool, &source, job->model)};
    for (size_t i = 0; i < side.results.ignored_columns.count; i++)
        ssat_warn(job, ssat_format(job->pool, "the column '%s' is not a variable, and is ignored",
                                   side.results.ignored_columns.at[i]));
    if (side.results.repeats)
        ssat_warn(job, ssat_format(job->pool, "%s repeats %zu state%s", source.name,
                                   side.results.repeats, ssat_plural(side.results.repeats)));
    if (side.results.claim == SSAT_CLAIMS_SOME)
        side.stopped_by = "the file says that it is incomplete";
    return side;
}

static void put_examples(ssat_job *job, const char *finder, const char *count,
                         const ssat_state_set *examples) {
    if (!examples->count)
        return;
    ssat_print(job->sink, "\nOnly %s found: %s%s\n", finder, count,
               examples->count == SSAT_MOST_EXAMPLES ? " (up to 20 are shown)" : "");
    ssat_table *table = ssat_table_new(
        job->pool, job->sink, SSAT_ALIGNED,
        ssat_variable_names(job->pool, job->model, ssat_all_variables(job->pool, job->model)));
    ssat_tabulate_set(table, examples);
    ssat_table_end(table, true);
}

static void put_sides(ssat_job *job, const other_side *other, const ssat_comparison *found,
                      double seconds) {
    const ssat_cnf *cnf = ssat_encode_equations(
        job->pool, ssat_convert(job->pool, job->model, job->code), SSAT_FIXED_POINTS, NULL, 0);
    const char *headers[] = {"side", "stable states", "seconds", "problem size"};
    const char *cells[] = {ssat_format(job->pool, "SAT (PicoSAT, %s)", job->code->name),
                           ssat_number_text(job->pool, &found->count),
                           ssat_format(job->pool, "%.4f", seconds),
                           ssat_format(job->pool, "%zu variables, %zu clauses",
                                       cnf->gates.count - 1, ssat_cnf_clause_count(cnf)),
                           other->size ? ssat_format(job->pool, "ILP (%s)", other->name)
                                       : other->name,
                           ssat_format(job->pool, "%zu%s", other->results.states.count,
                                       other->stopped_by ? " or more" : ""),
                           other->size ? ssat_format(job->pool, "%.4f", other->seconds) : "-",
                           other->size ? other->size : "-"};
    ssat_table *table = ssat_table_new(job->pool, job->sink, SSAT_ALIGNED,
                                       (ssat_strings){headers, SSAT_LENGTH(headers), 0});
    for (size_t i = 0; i < SSAT_LENGTH(cells); i++)
        ssat_table_cell(table, SSAT_CELL_PLAIN, cells[i]);
    ssat_table_end(table, true);
}

static ssat_exit run(ssat_job *job) {
    ssat_forbid_together(job, OPTION_WITH, OPTION_SOLVER);
    ssat_forbid_together(job, OPTION_WITH, OPTION_LIMIT);
    other_side other = ssat_has(job, OPTION_WITH) ? read_file(job) : solve_ilp(job);
    double start = ssat_now();
    ssat_comparison found = ssat_compare_states(job->pool, job->model, job->code, job->resources,
                                                &other.results.states);
    put_sides(job, &other, &found, ssat_now() - start);
    bool claims_all = !other.stopped_by && other.results.claim == SSAT_CLAIMS_ALL;
    if (claims_all)
        put_examples(job, "SAT", ssat_number_text(job->pool, &found.only_ours),
                     &found.our_examples);
    put_examples(job, other.name, ssat_format(job->pool, "%zu", found.only_theirs),
                 &found.their_examples);
    if (found.only_theirs || (claims_all && found.only_ours.count)) {
        ssat_put(job->sink, "\nDifferent.\n");
        return EXIT_DIFFERENT;
    }
    if (other.stopped_by) {
        ssat_print(job->sink, "\nUndecided: %s.\n", other.stopped_by);
        job->epilogue = "stablesat: the comparison is incomplete";
        return EXIT_INCOMPLETE;
    }
    ssat_put(job->sink, claims_all ? "\nEqual: both sides have the same states.\n"
                                   : "\nMember: this one solution is a stable state.\n");
    return EXIT_DONE;
}

static const ssat_option_use uses[] = {
    {OPTION_LIMIT, .help = "the most states to ask the ILP solver for (default 1000)"},
    {OPTION_SOLVER, "SOLVER", "glpsol (default) or cbc"},
    {.option = OPTION_WITH},
    {.option = OPTION_WHERE},
    SSAT_END_OF_OPTIONS,
};

const ssat_command ssat_compare_command = {
    .name = "compare",
    .operands = "MODEL",
    .summary = "check the states against an ILP solver or a file",
    .details = "Finds the stable states with PicoSAT and, independently, with an ILP solver.\n"
               "Status 0 means equal, 1 different, and 3 that a limit left it undecided.",
    .example = "stablesat compare model.zginml --solver cbc",
    .fewest_operands = 1,
    .most_operands = 1,
    .reads_model = true,
    .uses = uses,
    .run = run,
};
