#include "analyze/cli/print.h"

#include <stdlib.h>
#include <string.h>

/* A fact about one side, or "-". */
static const char *fact(const cli_run *cli, const ssat_table *table, const char *side,
                        const char *name) {
    const char *value = ssat_table_fact(table, ssat_format(cli->pool, "%s-%s", side, name));
    return value ? value : "-";
}

static void put_sides(cli_run *cli, const ssat_table *table) {
    static const char *const headers[] = {"side", "stable states", "seconds", "problem size"};
    const char *cells[] = {ssat_format(cli->pool, "SAT (%s)", fact(cli, table, "sat", "name")),
                           fact(cli, table, "sat", "states"),
                           fact(cli, table, "sat", "seconds"),
                           fact(cli, table, "sat", "size"),
                           ssat_format(cli->pool, cli_has(cli, OPTION_WITH) ? "%s" : "ILP (%s)",
                                       fact(cli, table, "other", "name")),
                           ssat_format(cli->pool, "%s%s", fact(cli, table, "other", "states"),
                                       ssat_table_fact(table, "cause") ? " or more" : ""),
                           fact(cli, table, "other", "seconds"),
                           fact(cli, table, "other", "size")};
    ssat_columns columns = {0};
    for (size_t c = 0; c < SSAT_LENGTH(headers); c++)
        ssat_add_column(cli->pool, &columns, headers[c], SSAT_TEXTS);
    ssat_rows *rows = ssat_rows_new(cli->pool, cli->sink, SSAT_ALIGNED, columns);
    for (size_t i = 0; i < SSAT_LENGTH(cells); i++)
        ssat_rows_text(rows, cells[i]);
    ssat_rows_end(rows, true);
}

static void put_examples(cli_run *cli, ssat_rows *rows, const char *finder, const char *count) {
    bool is_all = strtoull(count, NULL, 10) == rows->count;
    if (!rows->count)
        return;
    ssat_print(cli->sink, "\nOnly %s found: %s%s\n", finder, count,
               is_all ? "" : " (up to 20 are shown)");
    rows->window.height = 0;
    ssat_rows_end(rows, is_all);
}

static cli_exit put_verdict(cli_run *cli, const ssat_table *table) {
    const char *verdict = ssat_table_fact(table, "verdict");
    static const char *const remarks[] = {"scope", "advice"};
    for (size_t i = 0; i < SSAT_LENGTH(remarks); i++)
        if (ssat_table_fact(table, remarks[i]))
            ssat_print(cli->sink, "%s%s.\n", i ? "" : "\n", ssat_table_fact(table, remarks[i]));
    if (strcmp(verdict, "different") == 0) {
        ssat_put(cli->sink, "\nDifferent.\n");
        return EXIT_DIFFERENT;
    }
    if (strcmp(verdict, "undecided") == 0) {
        ssat_print(cli->sink, "\nUndecided: %s.\n", ssat_table_fact(table, "cause"));
        cli_discard_file(cli);
        cli->epilogue = ssat_format(cli->pool, "stablesat: the comparison is incomplete, since %s",
                                    ssat_table_fact(table, "cause"));
        return EXIT_INCOMPLETE;
    }
    const char *count = fact(cli, table, "other", "states");
    if (strcmp(verdict, "equal") == 0)
        ssat_put(cli->sink, "\nEqual: both sides have the same states.\n");
    else if (strcmp(count, "1") == 0)
        ssat_put(cli->sink, "\nMember: this one solution is a stable state.\n");
    else
        ssat_print(cli->sink, "\nMember: these %s solutions are stable states.\n", count);
    return EXIT_DONE;
}

static cli_exit run(cli_run *cli) {
    ssat_table *table = cli_ask(cli, ssat_query_comparison);
    size_t finder = ssat_table_width(table) - 1;
    ssat_rows *ours = cli_rows(cli, table, finder), *theirs = cli_rows(cli, table, finder);
    cli->held_rows = NULL;
    for (cli_cursor cursor = {.cli = cli, .table = table}; cli_next_row(&cursor);)
        cli_copy_row(strcmp(cli_cell(&cursor, finder), "sat") == 0 ? ours : theirs, &cursor);
    put_sides(cli, table);
    put_examples(cli, ours, "SAT", fact(cli, table, "sat", "only"));
    put_examples(cli, theirs, fact(cli, table, "other", "name"), fact(cli, table, "other", "only"));
    return put_verdict(cli, table);
}

static const cli_option_use uses[] = {
    {OPTION_LIMIT, .help = "the most states to ask the ILP solver for (default 1000)"},
    {OPTION_SOLVER, "SOLVER", "glpsol (default), cbc, highs or scip"},
    {OPTION_WITH, .help = "compare with a table, an ILP solver's file or bioLQM's listing"},
    {OPTION_PARTIAL, .help = "only check that the file's states are stable"},
    {.option = OPTION_WHERE},
    CLI_END_OF_OPTIONS,
};

const cli_command cli_compare_command = {
    .name = "compare",
    .operands = "MODEL",
    .summary = "check the states against an ILP solver or a file",
    .details = "Finds the stable states with PicoSAT and, independently, with an ILP solver.\n"
               "Status 0 means equal, 1 different, and 3 that a limit left it undecided.",
    .example = "stablesat compare model.zginml --solver scip",
    .fewest_operands = 1,
    .most_operands = 1,
    .reads_model = true,
    .uses = uses,
    .run = run,
};
