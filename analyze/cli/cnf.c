#include "analyze/cli/print.h"

static cli_exit run(cli_run *cli) {
    cli_check(cli, ssat_export_cnf(cli->model, cli->settings, cli_path(cli), &cli->error));
    return EXIT_DONE;
}

static const cli_option_use uses[] = {
    {.option = OPTION_KEEP_COPIES},
    {.option = OPTION_WHERE},
    CLI_END_OF_OPTIONS,
};

const cli_command cli_cnf_command = {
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
