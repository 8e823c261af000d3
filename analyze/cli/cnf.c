#include "analyze/cli/job.h"
#include "cnf/dimacs.h"

static ssat_exit run(ssat_job *job) {
    ssat_dimacs_write(job->pool, ssat_convert(job->pool, job->model, job->code),
                      ssat_has(job, OPTION_KEEP_COPIES), job->sink);
    return EXIT_DONE;
}

const ssat_command ssat_cnf_command = {
    "cnf",
    "MODEL",
    "export the problem as DIMACS CNF",
    "Writes DIMACS with exactly one solution for each stable state. Its comments hold\n"
    "all that 'stablesat decode' needs.",
    "stablesat cnf model.zginml --code gray -o model.cnf.gz",
    1,
    1,
    true,
    (const ssat_option_use[]){
        {.option = OPTION_KEEP_COPIES}, {.option = OPTION_WHERE}, {.option = OPTION_COUNT}},
    run};
