#include "analyze/cli/print.h"

#include <string.h>

static cli_exit run(cli_run *cli) {
    if (!cli_has(cli, OPTION_SHOW)) {
        ssat_table *count = cli_ask(cli, ssat_query_count);
        cli_check(cli, ssat_table_write(count, cli_path(cli), &cli->error));
        cli_note_start(cli, count);
        return EXIT_DONE;
    }
    ssat_table *table = cli_ask(cli, ssat_query_phenotypes);
    cli_print(cli, table);
    const char *absent = ssat_table_fact(table, "absent");
    if (cli_is_chatty(cli) && strcmp(absent, "0") != 0)
        cli->epilogue = ssat_format(cli->pool, "Left out: %s with no stable state.",
                                    cli_counted(cli, absent, "combination"));
    return EXIT_DONE;
}

static const cli_option_use uses[] = {
    {OPTION_SHOW, .help = "a table of counts for each combination of these"},
    {OPTION_FORMAT, .help = "for --show: table, tsv, csv, json or jsonl"},
    {OPTION_START, .help = "only those reached from these levels, or from a stored state"},
    {.option = OPTION_ENGINE},
    {.option = OPTION_WHERE},
    {.option = OPTION_SHARD},
    CLI_END_OF_OPTIONS,
};

const cli_command cli_count_command = {
    .name = "count",
    .operands = "MODEL",
    .summary = "count them exactly, without listing them",
    .details = "Prints the exact number of stable states, in decimal and alone.",
    .example = "stablesat count model.sbml --where 'Apoptosis & !Growth'",
    .fewest_operands = 1,
    .most_operands = 1,
    .reads_model = true,
    .uses = uses,
    .run = run,
};
