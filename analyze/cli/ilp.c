#include "analyze/cli/job.h"
#include "analyze/external/ilp_program.h"

static ssat_exit run(ssat_job *job) {
    bool is_mps = ssat_choice_of(job, OPTION_TO, "lp, mps",
                                 ssat_output_ends_with(job, ".mps") ? "mps" : "lp");
    (is_mps ? ssat_ilp_write_mps : ssat_ilp_write_lp)(ssat_ilp_new(job->pool, job->model),
                                                      job->sink);
    return EXIT_DONE;
}

static const ssat_option_use uses[] = {
    {OPTION_TO, .help = "lp (CPLEX LP, the default) or mps"},
    {.option = OPTION_WHERE},
    SSAT_END_OF_OPTIONS,
};

const ssat_command ssat_ilp_command = {
    .name = "ilp",
    .operands = "MODEL",
    .summary = "export the problem as an integer program",
    .details = "Writes an integer program with one solution for each stable state. It is built\n"
               "from the multi-valued rules, and column xN is the level of variable N.",
    .example = "stablesat ilp model.zginml --to mps -o model.mps",
    .fewest_operands = 1,
    .most_operands = 1,
    .reads_model = true,
    .uses = uses,
    .run = run,
};
