#include "analyze/cli/print.h"
#include "analyze/output/narrow.h"

#include <string.h>

/* Whole states are too wide for a terminal, and the changes tell the story. */
static void print_changes(cli_run *cli, ssat_table *table) {
    enum { STEP_AND_CHANGE = 2 };
    ssat_rows *rows = NULL;
    for (cli_cursor cursor = {.cli = cli, .table = table}; cli_next_row(&cursor);) {
        if (rows) {
            cli_copy_row(rows, &cursor);
            continue;
        }
        ssat_strings levels = {0};
        for (size_t c = STEP_AND_CHANGE; c < ssat_table_width(table); c++)
            if (ssat_table_low(table, cursor.row, c) > ssat_table_lowest(table, c))
                SSAT_PUSH(cli->pool, levels,
                          ssat_format(cli->pool, "%s=%s", ssat_table_header(table, c),
                                      cli_cell(&cursor, c)));
        ssat_put_wrapped(cli_sink(cli), (ssat_window){cli_window(cli).width},
                         levels.count ? "From" : "From the lowest level of every variable", levels);
        rows = cli_rows(cli, table, STEP_AND_CHANGE);
        rows->window.width = 0;
    }
    if (rows)
        cli_end_rows(cli, true);
}

static cli_exit run(cli_run *cli) {
    ssat_table *table = cli_ask(cli, ssat_query_path);
    if (cli_is_watched(cli) && !cli_has(cli, OPTION_SHOW) && !cli_has(cli, OPTION_FORMAT))
        print_changes(cli, table);
    else
        cli_print(cli, table);
    const char *shortest = ssat_table_fact(table, "shortest");
    if (!shortest)
        cli->epilogue = "stablesat: no path leads from the start to the goal";
    else if (cli_is_chatty(cli))
        cli->epilogue =
            strcmp(shortest, "yes") == 0 ? "No path is shorter." : "There may be a shorter path.";
    cli_note_start(cli, table);
    return shortest ? EXIT_DONE : EXIT_DIFFERENT;
}

static const cli_option_use uses[] = {
    {OPTION_GOAL, .help = "what is to hold at the end"},
    CLI_UPDATE_MODE_OPTION,
    {.option = OPTION_START},
    {OPTION_SHOW, .help = "only these variables of each state"},
    {.option = OPTION_FORMAT},
    CLI_END_OF_OPTIONS,
};

const cli_command cli_path_command = {
    .name = "path",
    .operands = "MODEL",
    .summary = "find a way from a start to a goal, or prove that there is none",
    .details = "Lists the states on the way from one state of the start to the goal, with the\n"
               "change that leads to each. It is a shortest path where that is cheap to find.\n"
               "The status is 1 if there is none.",
    .example = "stablesat path cell-fate.zginml --start TNF=1,ATP=1 --goal 'Apoptosis = 1'",
    .fewest_operands = 1,
    .most_operands = 1,
    .reads_model = true,
    .uses = uses,
    .run = run,
};
