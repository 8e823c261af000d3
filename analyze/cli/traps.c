#include "analyze/cli/print.h"

static const char *sum_up(cli_run *cli, const ssat_table *table) {
    const char *thing = cli_has(cli, OPTION_SHOW)          ? "distinct projection"
                        : cli_has(cli, OPTION_OSCILLATING) ? "oscillating minimal trap space"
                                                           : "minimal trap space",
               *listed = cli_counted(cli, ssat_table_fact(table, "rows"), thing);
    if (ssat_table_fact(table, "more"))
        return cli_announce_cut(cli, table, listed, thing, ssat_query_trap_count);
    return cli_is_chatty(cli) ? listed : NULL;
}

static cli_exit run(cli_run *cli) {
    cli_forbid_together(cli, OPTION_COUNT, OPTION_LIMIT);
    if (cli_has(cli, OPTION_COUNT)) {
        ssat_table *count = cli_ask(cli, ssat_query_trap_count);
        cli_check(cli, ssat_table_write(count, cli_path(cli), &cli->error));
        return EXIT_DONE;
    }
    cli_limit_to_screenful(cli);
    ssat_table *table = cli_ask(cli, ssat_query_traps);
    cli_print(cli, table);
    cli->epilogue = sum_up(cli, table);
    return EXIT_DONE;
}

static const cli_option_use uses[] = {
    {.option = OPTION_COUNT},  {.option = OPTION_OSCILLATING},
    {.option = OPTION_LIMIT},  {OPTION_SHOW, .help = "only these variables, each combination once"},
    {.option = OPTION_FORMAT}, {OPTION_WHERE, .help = "only those in which this holds throughout"},
    CLI_END_OF_OPTIONS,
};

const cli_command cli_traps_command = {
    .name = "traps",
    .operands = "MODEL",
    .summary = "list the minimal trap spaces, where it rests or oscillates",
    .details = "Lists the smallest boxes of levels that the model never leaves. A variable that\n"
               "does not settle shows as a range, or as * for all its levels. Each box holds an\n"
               "attractor, and those without a range are the stable states.",
    .example = "stablesat traps cell-cycle.zginml --oscillating --show CycA,CycB,Rb",
    .fewest_operands = 1,
    .most_operands = 1,
    .reads_model = true,
    .uses = uses,
    .run = run,
};
