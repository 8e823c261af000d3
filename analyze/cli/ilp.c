#include "analyze/cli/print.h"

static cli_exit run(cli_run *cli) {
    cli_check(cli, ssat_export_ilp(cli->model, cli->settings, cli_path(cli), &cli->error));
    return EXIT_DONE;
}

static const cli_option_use uses[] = {
    {OPTION_TO, .help = "lp (CPLEX LP, the default) or mps"},
    {.option = OPTION_WHERE},
    CLI_END_OF_OPTIONS,
};

const cli_command cli_ilp_command = {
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
