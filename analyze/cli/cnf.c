#include "analyze/cli/job.h"
#include "cnf/dimacs.h"

static ssat_exit run(ssat_job *job) {
    ssat_dimacs_write(job->pool, ssat_convert(job->pool, job->model, job->code),
                      ssat_has(job, OPTION_KEEP_COPIES), job->sink);
    return EXIT_DONE;
}

static const ssat_option_use uses[] = {
    {.option = OPTION_KEEP_COPIES},
    {.option = OPTION_WHERE},
    SSAT_END_OF_OPTIONS,
};

const ssat_command ssat_cnf_command = {
    .name = "cnf",
    .operands = "MODEL",
    .summary = "export the problem as DIMACS CNF",
    .details = "Writes DIMACS with exactly one solution for each stable state. Its comments hold\n"
               "all that 'stablesat decode' needs.",
    .example = "stablesat cnf model.zginml --code gray -o model.cnf.gz",
    .fewest_operands = 1,
    .most_operands = 1,
    .reads_model = true,
    .uses = uses,
    .run = run,
};
