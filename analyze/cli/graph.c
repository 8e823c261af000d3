#include "analyze/cli/print.h"

static cli_exit run(cli_run *cli) {
    cli_check(cli, ssat_export_graph(cli->model, cli->settings, cli_path(cli), &cli->error));
    return EXIT_DONE;
}

static const cli_option_use uses[] = {
    {OPTION_KIND, .help = "one of the five above (default interactions)"},
    {OPTION_MODE, .help = "for transitions: async (default) or sync"},
    {.option = OPTION_ADMISSIBLE},
    {.option = OPTION_MAX_STATES},
    {OPTION_FORMAT, .help = "dot (default), tsv, or svg through Graphviz"},
    CLI_END_OF_OPTIONS,
};

const cli_command cli_graph_command = {
    .name = "graph",
    .operands = "MODEL",
    .summary = "draw interactions or state transitions",
    .details = "Writes one of five graphs. 'interactions' has the signs of what the rules do, and\n"
               "'boolean' those of the Boolean network. 'support' recovers the first from the\n"
               "second. 'transitions' and 'boolean-transitions' have every state of a small\n"
               "model, with the attractors marked.",
    .example = "stablesat graph model.zginml --kind interactions -o model.svg",
    .fewest_operands = 1,
    .most_operands = 1,
    .reads_model = true,
    .uses = uses,
    .run = run,
};
