#include "analyze/cli/print.h"

static cli_exit run(cli_run *cli) {
    cli_limit_to_screenful(cli);
    ssat_table *table = cli_ask(cli, ssat_query_fates);
    cli_print(cli, table);
    const char *runs = ssat_table_fact(table, "runs"),
               *listed = cli_counted(cli, ssat_table_fact(table, "rows"), "fate");
    if (ssat_table_fact(table, "more"))
        cli->epilogue = cli_announce_cut(cli, table, listed, "fate", NULL);
    else if (cli_is_chatty(cli))
        cli->epilogue =
            runs ? ssat_format(cli->pool,
                               "%s, estimated from %s. The error is half of a 95%% interval.",
                               listed, cli_counted(cli, runs, "run"))
                 : ssat_format(cli->pool, "%s, solved exactly", listed);
    cli_note_start(cli, table);
    return EXIT_DONE;
}

static const cli_option_use uses[] = {
    CLI_UPDATE_MODE_OPTION,
    {.option = OPTION_START},
    {.option = OPTION_RUNS},
    {OPTION_SEED, .help = "the seed of an estimate (default 0)"},
    {.option = OPTION_LIMIT},
    {OPTION_SHOW, .help = "only these variables; equal rows add up"},
    {.option = OPTION_FORMAT},
    {OPTION_WHERE, .help = "only the attractors in all of whose states this holds"},
    CLI_END_OF_OPTIONS,
};

const cli_command cli_fates_command = {
    .name = "fates",
    .operands = "MODEL",
    .summary = "give the probability of ending in each attractor, from a start",
    .details = "Each possible step is as likely as any other, or follows a MaBoSS model's rates.\n"
               "The result is exact while up to a million states matter, and else an estimate.\n"
               "Variables that --start does not name begin at their lowest level. Without\n"
               "--start, it is the file's own start, or else every state.",
    .example = "stablesat fates cell-fate.zginml --start TNF=1,ATP=1 --show Apoptosis,Survival",
    .fewest_operands = 1,
    .most_operands = 1,
    .reads_model = true,
    .uses = uses,
    .run = run,
};
