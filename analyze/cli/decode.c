#include "analyze/cli/print.h"

#include <string.h>

static cli_exit run(cli_run *cli) {
    const ssat_strings *paths = &cli->arguments.operands;
    ssat_table *table =
        cli_own(cli, ssat_query_decoding(paths->at[0], paths->count > 1 ? paths->at[1] : "-",
                                         cli->settings, &cli->error));
    cli_print(cli, table);
    const char *more = ssat_table_fact(table, "more");
    if (more)
        cli->epilogue =
            ssat_format(cli->pool, "stablesat: the solver gave %s; the CNF %s more",
                        cli_counted(cli, ssat_table_fact(table, "solutions"), "solution"),
                        strcmp(more, "yes") == 0 ? "has" : "may have");
    return EXIT_DONE;
}

static const cli_option_use uses[] = {
    {.option = OPTION_PARTIAL},
    {.option = OPTION_FORMAT},
    CLI_END_OF_OPTIONS,
};

const cli_command cli_decode_command = {
    .name = "decode",
    .operands = "CNF [SOLUTIONS]",
    .summary = "turn a SAT solver's output into levels",
    .details = "Reads a solver's answer to a file from 'stablesat cnf', checks each assignment\n"
               "against it, and writes the same table as 'stablesat stable'. Without SOLUTIONS it\n"
               "reads standard input.",
    .example = "picosat --all model.cnf | stablesat decode model.cnf",
    .fewest_operands = 1,
    .most_operands = 2,
    .reads_model = false,
    .uses = uses,
    .run = run,
};
