#include "analyze/cli/print.h"

#include <string.h>

static void check_options(const cli_run *cli) {
    static const ssat_option conflicts[][2] = {
        {OPTION_SAMPLE, OPTION_PATTERNS}, {OPTION_SAMPLE, OPTION_LIMIT},
        {OPTION_SAMPLE, OPTION_SHARD},    {OPTION_SOLVER, OPTION_SAMPLE},
        {OPTION_START, OPTION_SAMPLE},    {OPTION_START, OPTION_PATTERNS},
        {OPTION_SOLVER, OPTION_PATTERNS}};
    for (size_t i = 0; i < SSAT_LENGTH(conflicts); i++)
        cli_forbid_together(cli, conflicts[i][0], conflicts[i][1]);
    if (strcmp(cli_value(cli, OPTION_ENGINE, "auto"), "auto") != 0) {
        cli_forbid_together(cli, OPTION_ENGINE, OPTION_PATTERNS);
        cli_forbid_together(cli, OPTION_ENGINE, OPTION_SAMPLE);
    }
    if (cli_has(cli, OPTION_SEED) && !cli_has(cli, OPTION_SAMPLE))
        ssat_fail(cli->pool, SSAT_ERR_INPUT, "--seed needs --sample");
}

static const char *sum_up(cli_run *cli, const ssat_table *table) {
    bool is_patterns = cli_has(cli, OPTION_PATTERNS);
    const char *thing = cli_has(cli, OPTION_SHOW) ? "distinct projection" : "stable state",
               *rows = ssat_table_fact(table, "rows"),
               *listed = cli_counted(cli, rows, is_patterns ? "pattern" : thing);
    if (ssat_table_fact(table, "more"))
        return cli_announce_cut(cli, table, listed, thing, ssat_query_count);
    if (!cli_is_chatty(cli))
        return NULL;
    if (cli_has(cli, OPTION_SHARD))
        return listed;
    if (strcmp(rows, "0") == 0 && cli_has(cli, OPTION_START))
        return "0 stable states can be reached. 'stablesat attractors' shows what can.";
    if (strcmp(rows, "0") == 0)
        return cli_has(cli, OPTION_WHERE)
                   ? "0 stable states meet the guard. 'stablesat explain' names the rules that "
                     "forbid it."
                   : "0 stable states: the model keeps oscillating.\n'stablesat traps' shows "
                     "where, and 'stablesat explain' why.";
    const char *total = is_patterns ? cli_count_quickly(cli, ssat_query_count) : NULL;
    return total ? ssat_format(cli->pool, "%s for %s", listed, cli_counted(cli, total, thing))
                 : listed;
}

static void draw_sample(cli_run *cli) {
    ssat_table *table = cli_ask(cli, ssat_query_sample);
    cli_print(cli, table);
    if (strcmp(ssat_table_fact(table, "rows"), "0") == 0 &&
        strpbrk(cli_value(cli, OPTION_SAMPLE, ""), "123456789"))
        cli->epilogue = "stablesat: there is no stable state to sample";
}

static cli_exit run(cli_run *cli) {
    check_options(cli);
    if (cli_has(cli, OPTION_SAMPLE)) {
        draw_sample(cli);
        return EXIT_DONE;
    }
    if (!cli_has(cli, OPTION_PROOF))
        cli_limit_to_screenful(cli);
    ssat_table *table =
        cli_ask(cli, cli_has(cli, OPTION_PATTERNS) ? ssat_query_patterns : ssat_query_stable);
    cli_print(cli, table);
    cli->epilogue = sum_up(cli, table);
    cli_note_start(cli, table);
    const char *proof = cli_value(cli, OPTION_PROOF, NULL);
    if (proof && cli->epilogue)
        cli->epilogue = ssat_format(cli->pool, "%s\nThe proof is in %s.cnf and %s.drat.",
                                    cli->epilogue, proof, proof);
    return EXIT_DONE;
}

static const cli_option_use uses[] = {
    {.option = OPTION_LIMIT},
    {OPTION_SHOW, .help = "only these variables, each combination once"},
    {OPTION_START, .help = "only those reached from these levels, or from a stored state"},
    {.option = OPTION_PATTERNS},
    {.option = OPTION_SAMPLE},
    {.option = OPTION_SEED},
    {.option = OPTION_ENGINE},
    {OPTION_SOLVER, .help = "enumerate with this DIMACS solver, as in cadical"},
    {.option = OPTION_PROOF},
    {.option = OPTION_FORMAT},
    {.option = OPTION_WHERE},
    {.option = OPTION_SHARD},
    CLI_END_OF_OPTIONS,
};

const cli_command cli_stable_command = {
    .name = "stable",
    .operands = "MODEL",
    .summary = "list the stable states",
    .details = "Lists the stable states, one row each. At a terminal it stops after a screenful;\n"
               "into a pipe or a file it writes them all.",
    .example = "stablesat stable model.zginml --fix p53=0 --show Apoptosis,Growth",
    .fewest_operands = 1,
    .most_operands = 1,
    .reads_model = true,
    .uses = uses,
    .run = run,
};
