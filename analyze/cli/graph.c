#include "analyze/cli/print.h"

/* Whether the graph has states, or shows a row of a listing, for a guard to choose among. */
static bool has_use_for_guard(const cli_run *cli) {
    const ssat_strings *kinds = &cli->arguments.values[OPTION_KIND];
    if (kinds->count && ssat_ends_with_nocase(SSAT_LAST(*kinds), "transitions"))
        return true;
    return !cli_has(cli, OPTION_LEVELS) &&
           (cli_has(cli, OPTION_STATE) || cli_has(cli, OPTION_TRAPS) ||
            cli_has(cli, OPTION_OSCILLATING) || cli_has(cli, OPTION_ATTRACTORS));
}

static cli_exit run(cli_run *cli) {
    if (cli_has(cli, OPTION_WHERE) && !has_use_for_guard(cli))
        ssat_fail(cli->pool, SSAT_ERR_INPUT,
                  "--where chooses among states, so it needs --state or --kind transitions");
    cli_check(cli, ssat_export_graph(cli->model, cli->settings, cli_path(cli), &cli->error));
    return EXIT_DONE;
}

static const cli_option_use uses[] = {
    {OPTION_KIND, .help = "one of the five above (default interactions)"},
    {.option = OPTION_STATE},
    {.option = OPTION_LEVELS},
    {OPTION_TRAPS, .help = "take the row from 'traps', and mark what oscillates"},
    {OPTION_ATTRACTORS, .help = "take the row from 'attractors'; for transitions, draw only those"},
    {OPTION_OSCILLATING, .help = "leave the stable states out of those rows (by itself: 'traps')"},
    {OPTION_START, .help = "only the attractors that this start reaches"},
    {OPTION_WHERE, .help = "keep only the rows, or the states, in which GUARD holds"},
    {OPTION_LAYOUT, .help = "auto (default: the file's, else Graphviz), graphviz, plain or any"},
    {OPTION_MODE, .help = "for transitions and attractors: async (default) or sync"},
    {.option = OPTION_HELD_ONLY},
    {.option = OPTION_ADMISSIBLE},
    {.option = OPTION_MAX_STATES},
    {OPTION_FORMAT, .help = "dot (default), svg, png, pdf, eps or tsv"},
    CLI_END_OF_OPTIONS,
};

const cli_command cli_graph_command = {
    .name = "graph",
    .operands = "MODEL",
    .summary = "draw the network, a state on it, or its transitions",
    .details = "Writes one of five graphs. 'interactions' has the signs of what the rules do, and\n"
               "'boolean' those of the Boolean network. 'support' recovers the first from the\n"
               "second. 'transitions' and 'boolean-transitions' have every state of a small\n"
               "model, with the attractors marked. A picture keeps the layout of the model's file.",
    .example = "stablesat graph model.zginml --fix p53=0 --state 1 -o state.svg",
    .fewest_operands = 1,
    .most_operands = 1,
    .reads_model = true,
    .uses = uses,
    .run = run,
};
