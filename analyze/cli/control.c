#include "analyze/cli/print.h"

#include <stdlib.h>
#include <string.h>

enum { INTERVENTION };

static const char *max_size(const cli_run *cli) {
    return cli_value(cli, OPTION_MAX_SIZE, "3");
}

/* Like --where, a repeated --goal asks for all. */
static void join_goals(cli_run *cli) {
    const ssat_strings *goals = &cli->arguments.values[OPTION_GOAL];
    ssat_text all = {0};
    for (size_t i = 0; i < goals->count; i++) {
        ssat_append_string(cli->pool, &all, i ? ", " : "");
        ssat_append_string(cli->pool, &all, goals->at[i]);
    }
    if (goals->count > 1)
        cli_set(cli, "goal", all.at);
}

/* Rows are shown as they come, so the first column gets the width that they are likely to need. */
static size_t likely_width(const cli_run *cli, size_t window_width) {
    enum { OTHER_COLUMNS = sizeof "  size  escapes", SPARE_LETTERS = 2 };
    size_t count = ssat_model_size(cli->model), letters = 0;
    for (size_t v = 0; v < count; v++)
        letters += ssat_width(ssat_slice_of(ssat_model_name(cli->model, v)));
    size_t each = letters / SSAT_MAX(count, 1) + sizeof "=0," + SPARE_LETTERS,
           room = window_width - SSAT_MIN(window_width, OTHER_COLUMNS);
    return SSAT_MIN(SSAT_MIN(strtoull(max_size(cli), NULL, 10), count) * each, room);
}

static void watch(cli_run *cli, ssat_table *table) {
    ssat_rows *rows = cli_rows(cli, table, ssat_table_width(table));
    rows->widths[INTERVENTION] =
        SSAT_MAX(rows->widths[INTERVENTION], likely_width(cli, rows->window.width));
    for (cli_cursor cursor = {.cli = cli, .table = table}; cli_next_row(&cursor);) {
        ssat_rows_start(rows);
        cli_copy_row(rows, &cursor);
        if (cursor.row + 1 == cursor.row_count) {
            ssat_sink_flush(cli->sink);
            cli->messages.results_scroll = false;
        }
    }
    if (rows->count)
        cli_end_rows(cli, ssat_table_is_complete(table));
}

static const char *announce_cut(const cli_run *cli, const ssat_table *table, const char *listed) {
    const char *more =
        strcmp(ssat_table_fact(table, "more"), "yes") == 0 ? "there are more" : "there may be more";
    if (cli_has(cli, OPTION_LIMIT))
        return ssat_format(cli->pool, "stablesat: stopped at the limit of %s; %s", listed, more);
    return ssat_format(
        cli->pool, "These are the first %s; %s.\nFor the rest use -o FILE, a pipe or --limit N.",
        listed, more);
}

static const char *sum_up(const cli_run *cli, const ssat_table *table) {
    const char *rows = ssat_table_fact(table, "rows"), *escapes = ssat_table_fact(table, "escapes"),
               *listed = cli_counted(cli, rows, "minimal intervention");
    if (ssat_table_fact(table, "more"))
        return announce_cut(cli, table, listed);
    if (cli_has(cli, OPTION_QUIET))
        return NULL;
    bool is_all = strcmp(ssat_table_fact(table, "larger"), "no") == 0;
    const char *bound = cli_counted(cli, max_size(cli), "change");
    if (strcmp(rows, "0") == 0)
        return is_all ? "stablesat: no intervention works, of any size, with the variables and "
                        "levels that may be used"
                      : ssat_format(cli->pool,
                                    "stablesat: no intervention of up to %s works; a larger "
                                    "--max-size may find one",
                                    bound);
    if (!cli_is_chatty(cli))
        return NULL;
    const char *result =
        strcmp(ssat_table_fact(table, "complete-size"), "0") == 0 ? "The goal holds already."
        : is_all ? ssat_format(cli->pool, "%s, and there is no other of any size.", listed)
                 : ssat_format(cli->pool, "%s of up to %s.", listed, bound);
    return escapes ? ssat_format(cli->pool,
                                 "%s\nIn %s, an oscillation still escapes the goal; --traps rules "
                                 "that out.",
                                 result, cli_counted(cli, escapes, "row"))
                   : result;
}

static cli_exit run(cli_run *cli) {
    join_goals(cli);
    cli_limit_to_screenful(cli);
    ssat_table *table = cli_ask(cli, ssat_query_control);
    (cli_is_watched(cli) ? watch : cli_print)(cli, table);
    cli->epilogue = sum_up(cli, table);
    return EXIT_DONE;
}

static const cli_option_use uses[] = {
    {.option = OPTION_GOAL},
    {.option = OPTION_MAX_SIZE},
    {OPTION_TRAPS, .help = "ask that every minimal trap space meets the goal"},
    {OPTION_GENES, .help = "hold only these variables"},
    {OPTION_SPARE, .help = "never hold these (with neither option: those of the goal)"},
    {OPTION_KNOCKOUTS, .help = "hold variables only at their lowest level"},
    {OPTION_OVEREXPRESSIONS, .help = "hold variables only at their highest level"},
    {.option = OPTION_LIMIT},
    {.option = OPTION_FORMAT},
    {OPTION_TIMEOUT, .help = "stop after this long, and say which sizes are complete"},
    CLI_END_OF_OPTIONS,
};

const cli_command cli_control_command = {
    .name = "control",
    .operands = "MODEL",
    .summary = "list the minimal interventions that bring about a phenotype",
    .details =
        "Lists the minimal sets of variables to hold, each at one level, so that there is a\n"
        "stable state and all stable states meet the goal. The smallest come first. The\n"
        "column 'escapes' says whether an oscillating trap space still misses the goal.",
    .example = "stablesat control model.zginml --goal 'Apoptosis = 1' --knockouts --max-size 2",
    .fewest_operands = 1,
    .most_operands = 1,
    .reads_model = true,
    .uses = uses,
    .run = run,
};
