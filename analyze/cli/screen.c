#include "analyze/cli/print.h"
#include "analyze/output/narrow.h"

#include <string.h>

enum { MUTANT, COUNT, PHENOTYPES };
enum { OTHER_LINES = 4 };

/* A stored mutant's name is the last cell, and no result. */
static size_t result_width(const cli_run *cli) {
    return cli_has(cli, OPTION_SHOW) ? PHENOTYPES + 1 : COUNT + 1;
}

static bool is_like_wild_type(const cli_run *cli, const ssat_rows *rows, const cli_cursor *cursor) {
    for (size_t c = COUNT; c < result_width(cli); c++)
        if (strcmp(cli_cell(cursor, c), rows->held.at[c]) != 0)
            return false;
    return strcmp(cli_cell(cursor, COUNT), "timeout") != 0;
}

/* Shows the wild type and a screenful of the mutants that differ from it. */
static const char *watch(cli_run *cli, ssat_table *table) {
    ssat_rows *rows = cli_rows(cli, table, ssat_table_width(table));
    size_t room = SSAT_MAX(rows->window.height, OTHER_LINES + 2) - OTHER_LINES, alike = 0,
           differing = 0;
    for (cli_cursor cursor = {.cli = cli, .table = table}; cli_next_row(&cursor);) {
        if (rows->count && is_like_wild_type(cli, rows, &cursor)) {
            alike++;
            continue;
        }
        differing += rows->count > 0;
        if (rows->count < room)
            cli_copy_row(rows, &cursor);
    }
    ssat_keep_rows_within(rows, room + 1);
    size_t hidden = differing + 1 - rows->count;
    cli_end_rows(cli, true);
    if (!alike && !hidden)
        return NULL;
    return ssat_format(cli->pool,
                       "Mutants that differ from the wild type in %s: %zu of %zu%s.\nFor all rows "
                       "use -o FILE, a pipe or --format table.",
                       cli_has(cli, OPTION_SHOW) ? "count or phenotypes" : "their count", differing,
                       differing + alike,
                       hidden ? ssat_format(cli->pool, " (%zu shown)", differing - hidden) : "");
}

static cli_exit run(cli_run *cli) {
    cli_set(cli, "mutant-timeout", cli_value(cli, OPTION_TIMEOUT, NULL));
    ssat_table *table = cli_ask(cli, ssat_query_screen);
    if (cli_is_watched(cli) && cli_window(cli).height)
        cli->epilogue = watch(cli, table);
    else
        cli_print(cli, table);
    const char *timeouts = ssat_table_fact(table, "timeouts");
    if (!timeouts)
        return EXIT_DONE;
    cli->epilogue =
        ssat_format(cli->pool, "%s%sstablesat: %s %s marked 'timeout'; the result is incomplete",
                    cli->epilogue ? cli->epilogue : "", cli->epilogue ? "\n" : "",
                    cli_counted(cli, timeouts, "row"), strcmp(timeouts, "1") == 0 ? "is" : "are");
    return EXIT_INCOMPLETE;
}

static const cli_option_use uses[] = {
    {OPTION_SHOW, .help = "list the phenotypes over these, with those gained and lost"},
    CLI_SCREEN_OPTIONS,
    {.option = OPTION_FORMAT},
    {.option = OPTION_WHERE},
    {.option = OPTION_SHARD},
    {OPTION_TIMEOUT, .help = "mark a mutant that takes longer, and go on"},
    CLI_END_OF_OPTIONS,
};

const cli_command cli_screen_command = {
    .name = "screen",
    .operands = "MODEL",
    .summary = "compare the stable states of many mutants",
    .details = "Counts the stable states of the wild type and of each mutant. Unless told which,\n"
               "it tries all knockouts and overexpressions.",
    .example = "stablesat screen model.zginml --knockouts --pairs --show Apoptosis -o pairs.tsv",
    .fewest_operands = 1,
    .most_operands = 1,
    .reads_model = true,
    .uses = uses,
    .times_each_row = true,
    .run = run,
};
