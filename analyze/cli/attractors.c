#include "analyze/cli/print.h"

static const char *sum_up(cli_run *cli, const ssat_table *table) {
    bool lists_states = cli_has(cli, OPTION_STATES);
    const char *thing = lists_states ? "state"
                        : cli_has(cli, OPTION_SHOW) && !cli_has(cli, OPTION_SIZES)
                            ? "distinct projection"
                        : cli_has(cli, OPTION_OSCILLATING) ? "oscillating attractor"
                                                           : "attractor",
               *listed = cli_counted(cli, ssat_table_fact(table, "rows"), thing);
    if (ssat_table_fact(table, "more"))
        return cli_announce_cut(cli, table, listed, thing,
                                lists_states ? NULL : ssat_query_attractor_count);
    return cli_is_chatty(cli) ? listed : NULL;
}

static cli_exit run(cli_run *cli) {
    cli_forbid_together(cli, OPTION_COUNT, OPTION_LIMIT);
    cli_forbid_together(cli, OPTION_COUNT, OPTION_SIZES);
    cli_forbid_together(cli, OPTION_COUNT, OPTION_STATES);
    if (cli_has(cli, OPTION_COUNT)) {
        ssat_table *count = cli_ask(cli, ssat_query_attractor_count);
        cli_check(cli, ssat_table_write(count, cli_path(cli), &cli->error));
        cli_note_start(cli, count);
        return EXIT_DONE;
    }
    cli_limit_to_screenful(cli);
    ssat_table *table = cli_ask(cli, ssat_query_attractors);
    cli_print(cli, table);
    cli->epilogue = sum_up(cli, table);
    cli_note_start(cli, table);
    return EXIT_DONE;
}

static const cli_option_use uses[] = {
    CLI_UPDATE_MODE_OPTION,
    {OPTION_START, .help = "only those reached from these levels, or from a stored state"},
    {.option = OPTION_COUNT},
    {.option = OPTION_OSCILLATING},
    {.option = OPTION_SIZES},
    {.option = OPTION_STATES},
    {.option = OPTION_LIMIT},
    {OPTION_SHOW, .help = "only these variables, each combination once"},
    {.option = OPTION_FORMAT},
    {OPTION_WHERE, .help = "only those in all of whose states this holds"},
    CLI_END_OF_OPTIONS,
};

const cli_command cli_attractors_command = {
    .name = "attractors",
    .operands = "MODEL",
    .summary = "list every attractor: the stable states and the cycles",
    .details = "Lists the sets of states that the model never leaves, and in which each state\n"
               "can reach every other. A cell gives the levels that a variable takes in one:\n"
               "a level, a range, or * for all. Stable states come first.",
    .example = "stablesat attractors cell-cycle.zginml --mode sync --sizes",
    .fewest_operands = 1,
    .most_operands = 1,
    .reads_model = true,
    .uses = uses,
    .run = run,
};
