#include "analyze/cli/job.h"
#include "analyze/engine/state_set.h"
#include "analyze/external/sat_solver.h"
#include "analyze/stable/states.h"

#include <string.h>

static ssat_exit run(ssat_job *job) {
    ssat_pool *pool = job->pool;
    const ssat_strings *operands = &job->arguments.operands;
    const char *output_path = operands->count > 1 ? operands->at[1] : "-";
    if (strcmp(operands->at[0], "-") == 0 && strcmp(output_path, "-") == 0)
        ssat_fail(pool, SSAT_ERR_INPUT,
                  "the CNF and the solutions cannot both come from standard input");
    ssat_source problem = ssat_source_read_text(pool, operands->at[0]);
    const ssat_dimacs *dimacs = ssat_dimacs_read(pool, &problem);
    ssat_table *table = ssat_job_table(
        job, ssat_variable_names(pool, dimacs->model, ssat_all_variables(pool, dimacs->model)));
    ssat_source output = ssat_source_read_text(pool, output_path);
    ssat_answers answers = ssat_read_answers(pool, &output, dimacs);
    bool has_others = ssat_has_other_solutions(pool, dimacs, &answers);
    if (has_others && answers.claims_all)
        ssat_fail_at(pool, ssat_source_start(&output),
                     "the solver says that there is no %ssolution, but %s has one: this output "
                     "belongs to another CNF",
                     answers.count ? "other " : "", problem.name);
    if (has_others && answers.count > 1 && !answers.is_deliberate && !ssat_has(job, OPTION_PARTIAL))
        ssat_fail_at(pool, ssat_source_place(&output, output.text + output.length),
                     "the output ends after %zu solutions, and %s has more: it is cut short. If "
                     "you set that limit, add --partial",
                     answers.count, problem.name);
    /* Several words may stand for one level. */
    ssat_state_set seen = ssat_state_set_new(pool, dimacs->codings.count);
    table->holds_states = true;
    for (size_t i = 0; i < answers.count; i++)
        ssat_state_set_add(&seen, answers.levels.at + i * seen.width);
    ssat_tabulate_set(table, &seen);
    ssat_table_end(table, !has_others);
    if (has_others)
        job->epilogue =
            ssat_format(pool, "stablesat: the solver gave %zu solution%s; the CNF has more",
                        answers.count, ssat_plural(answers.count));
    return EXIT_DONE;
}

static const ssat_option_use uses[] = {
    {.option = OPTION_PARTIAL},
    {.option = OPTION_FORMAT},
    SSAT_END_OF_OPTIONS,
};

const ssat_command ssat_decode_command = {
    .name = "decode",
    .operands = "CNF [SOLUTIONS]",
    .summary = "turn a SAT solver's output into levels",
    .details = "Reads a solver's answer to a file from 'stablesat cnf', checks each assignment\n"
               "against it, and writes the same table as 'stablesat stable'. Without SOLUTIONS it\n"
               "reads standard input.",
    .example = "picosat --all model.cnf | stablesat decode model.cnf",
    .fewest_operands = 1,
    .most_operands = 2,
    .reads_model = false,
    .uses = uses,
    .run = run,
};
