#include "analyze/cli/print.h"

#include <string.h>

/* Appends a blank and the word, quoted for a shell where it needs that. */
static void append_word(ssat_pool *pool, ssat_text *line, const char *word) {
    bool is_plain = *word != '\0';
    for (const char *at = word; *at; at++)
        is_plain &= ssat_is_ascii_word(*at) || strchr("-./,=", *at);
    ssat_append_string(pool, line, is_plain ? " " : " '");
    for (const char *at = word; *at; at++)
        if (*at == '\'')
            ssat_append_string(pool, line, "'\\''");
        else
            ssat_append(pool, line, at, 1);
    ssat_append_string(pool, line, is_plain ? "" : "'");
}

/* The command that lists the stable states of the same model and guard. */
static const char *stable_command(const cli_run *cli) {
    static const ssat_option shared[] = {OPTION_FROM,       OPTION_CFG,    OPTION_LABELS,
                                         OPTION_PIN_INPUTS, OPTION_MUTANT, OPTION_FIX,
                                         OPTION_WHERE};
    const char *path = cli->arguments.operands.at[0];
    ssat_text line = {0};
    ssat_append_string(cli->pool, &line, "stablesat stable");
    append_word(cli->pool, &line,
                path[0] == '-' && path[1] ? ssat_format(cli->pool, "./%s", path) : path);
    for (size_t i = 0; i < SSAT_LENGTH(shared); i++) {
        const ssat_strings *values = &cli->arguments.values[shared[i]];
        for (size_t use = 0; use < values->count; use++) {
            append_word(cli->pool, &line, ssat_options[shared[i]].name);
            if (shared[i] != OPTION_LABELS && shared[i] != OPTION_PIN_INPUTS)
                append_word(cli->pool, &line, values->at[use]);
        }
    }
    return line.at;
}

/* A fact that lists names, cut where no person would read on. */
static const char *shortened(const cli_run *cli, const char *list) {
    enum { MOST_BYTES = 1000 };
    const char *cut = strlen(list) > MOST_BYTES ? strchr(list + MOST_BYTES, ' ') : NULL;
    return cut ? ssat_format(cli->pool, "%.*s ...", (int)(cut - list), list) : list;
}

static const char *verdict(const cli_run *cli, const ssat_table *table) {
    const char *rows = ssat_table_fact(table, "rows"), *parts = ssat_table_fact(table, "parts");
    bool is_one = strcmp(rows, "1") == 0;
    if (strcmp(rows, "0") == 0)
        return ssat_format(cli->pool, "No rule is to blame: no state at all has %s.",
                           shortened(cli, parts));
    const char *subject =
        is_one ? "this rule" : ssat_format(cli->pool, "these %s rules together", rows);
    const char *forbidden =
        parts ? ssat_format(cli->pool, "with %s", shortened(cli, parts)) : "at all";
    return ssat_format(cli->pool,
                       "Whatever the other variables do, %s allow%s no stable state %s.%s", subject,
                       is_one ? "s" : "", forbidden,
                       strcmp(ssat_table_fact(table, "other-parts"), "0") == 0 ? ""
                       : parts ? "\nThe rest of the guard plays no part."
                               : "\nThe guard plays no part.");
}

static const char *sum_up(const cli_run *cli, const ssat_table *table) {
    if (strcmp(ssat_table_fact(table, "exists"), "yes") == 0)
        return ssat_format(cli->pool, "There is nothing to explain: %s. To list them:\n  %s",
                           cli_has(cli, OPTION_WHERE) ? "some stable states meet the guard"
                                                      : "the model has stable states",
                           stable_command(cli));
    const char *notes = verdict(cli, table), *loop = ssat_table_fact(table, "loop"),
               *changed = ssat_table_fact(table, "changed"), *rows = ssat_table_fact(table, "rows");
    if (loop)
        notes =
            ssat_format(cli->pool, "%s\n%s a negative loop: %s", notes,
                        strcmp(ssat_table_fact(table, "loop-length"), rows) != 0 ? "They contain"
                        : strcmp(rows, "1") == 0                                 ? "It is"
                                                                                 : "They form",
                        shortened(cli, loop));
    return changed ? ssat_format(cli->pool, "%s\nChanged from the file: %s", notes,
                                 shortened(cli, changed))
                   : notes;
}

static void watch(cli_run *cli, ssat_table *table) {
    ssat_rows *rows = cli_rows(cli, table, ssat_table_width(table));
    for (cli_cursor cursor = {.cli = cli, .table = table}; cli_next_row(&cursor);)
        cli_copy_row(rows, &cursor);
    if (rows->count)
        cli_end_rows(cli, true);
}

static cli_exit run(cli_run *cli) {
    ssat_table *table = cli_ask(cli, ssat_query_explanation);
    (cli_is_watched(cli) ? watch : cli_print)(cli, table);
    /* Without a row, the note is the answer. */
    if (!cli_has(cli, OPTION_QUIET) || strcmp(ssat_table_fact(table, "rows"), "0") == 0)
        cli->epilogue = sum_up(cli, table);
    return EXIT_DONE;
}

static const cli_option_use uses[] = {
    {OPTION_WHERE, .help = "the stable state that the model lacks (default: any)"},
    {.option = OPTION_FORMAT},
    CLI_END_OF_OPTIONS,
};

const cli_command cli_explain_command = {
    .name = "explain",
    .operands = "MODEL",
    .summary = "name the rules that forbid a stable state",
    .details = "When no stable state meets the guard, names a minimal set of rules that forbid it\n"
               "together: with all other variables set free there is still none, and freeing any\n"
               "one of these gives one. Without --where, it explains why there is none at all.",
    .example = "stablesat explain model.zginml --where 'Tbet = 1 & GATA3 = 1'",
    .fewest_operands = 1,
    .most_operands = 1,
    .reads_model = true,
    .uses = uses,
    .run = run,
};
