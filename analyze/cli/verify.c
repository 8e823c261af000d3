#include "analyze/cli/print.h"

#include <string.h>

enum { CLAIM, VERDICT, STATE, VARIABLE, EXPECTED, ACTUAL };

static void put_claim(ssat_sink *sink, const cli_cursor *cursor) {
    ssat_print(sink, "%s: %s", cli_cell(cursor, CLAIM), cli_cell(cursor, VERDICT));
    if (*cli_cell(cursor, VARIABLE) && !*cli_cell(cursor, STATE))
        ssat_print(sink, " (at %s)", cli_cell(cursor, VARIABLE));
    ssat_put_char(sink, '\n');
    if (*cli_cell(cursor, STATE))
        ssat_print(sink, "  state:    %s\n", cli_cell(cursor, STATE));
    if (*cli_cell(cursor, EXPECTED))
        ssat_print(sink, "  variable: %s\n  expected: %s\n  actual:   %s\n",
                   cli_cell(cursor, VARIABLE), cli_cell(cursor, EXPECTED),
                   cli_cell(cursor, ACTUAL));
}

static cli_exit run(cli_run *cli) {
    ssat_sink *sink = cli_sink(cli), *claims = ssat_sink_memory(cli->pool);
    ssat_table *table = cli_ask(cli, ssat_query_verification);
    for (cli_cursor cursor = {.cli = cli, .table = table}; cli_next_row(&cursor);)
        put_claim(claims, &cursor);
    bool holds = strcmp(ssat_table_fact(table, "verdict"), "yes") == 0;
    ssat_print(sink, "Network: %s\n\n%s\n%s\n", ssat_table_fact(table, "network"),
               ssat_sink_content(claims).at,
               holds ? "Verified: the network behaves like the model."
                     : "Refuted: the network does not behave like the model.");
    return holds ? EXIT_DONE : EXIT_DIFFERENT;
}

static const cli_option_use uses[] = {
    {.option = OPTION_BOOLEAN},
    {.option = OPTION_MODE},
    {.option = OPTION_AGAINST},
    CLI_END_OF_OPTIONS,
};

const cli_command cli_verify_command = {
    .name = "verify",
    .operands = "MODEL",
    .summary = "prove or refute that a Boolean network is bisimilar",
    .details = "Proves that a Boolean network is bisimilar to the model's unit-step dynamics, or\n"
               "gives a counterexample. Status 1 means that it is not, or that a fixed point lies\n"
               "outside the admissible region.",
    .example = "stablesat verify model.zginml --boolean from-biolqm.bnet",
    .fewest_operands = 1,
    .most_operands = 1,
    .reads_model = true,
    .uses = uses,
    .run = run,
};
