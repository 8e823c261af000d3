#include "analyze/cli/print.h"

static cli_exit run(cli_run *cli) {
    cli_check(cli, ssat_export_model(cli->model, cli->settings, cli_path(cli), &cli->error));
    return EXIT_DONE;
}

static const cli_option_use uses[] = {
    {OPTION_TO, .help = "bnet (default), aeon, sbml, mnet, mvn, booleannet or maboss"},
    {.option = OPTION_MULTIVALUED},
    {.option = OPTION_MODE},
    {OPTION_START, .help = "for MaBoSS: start from these levels, or a stored state"},
    {OPTION_SHOW, .help = "for MaBoSS: make all other nodes internal"},
    CLI_END_OF_OPTIONS,
};

const cli_command cli_convert_command = {
    .name = "convert",
    .operands = "MODEL",
    .summary = "write the bisimilar Boolean network, or change format",
    .details = "Writes a Boolean network whose dynamics is bisimilar to the model's. A variable\n"
               "in 0..1 keeps its name, and bit K of any other is NAME_bK.\n"
               "-o x.bnd also writes x.cfg for MaBoSS, unless another program wrote one.",
    .example = "stablesat convert model.zginml --to bnet --code gray -o model.bnet",
    .fewest_operands = 1,
    .most_operands = 1,
    .reads_model = true,
    .uses = uses,
    .run = run,
};
