#include "analyze/cli/print.h"

#include "analyze/output/file_name.h"
#include "convert/base/os/terminal.h"
#include "convert/base/portable.h"

#include <math.h>
#include <string.h>

const char *cli_path(const cli_run *cli) {
    return cli->is_at_terminal ? NULL : cli_value(cli, OPTION_OUTPUT, "-");
}

/* Text for people opens well enough in a spreadsheet, so "facts.tsv" only gets a warning. */
static void check_name_for_text(cli_run *cli, const char *path) {
    const char *promised = ssat_promised_format(path);
    if (promised && strcmp(promised, "tsv") != 0 && strcmp(promised, "csv") != 0)
        ssat_refuse_file_name(cli->pool, path, "plain text");
    if (promised)
        cli_warn(&cli->messages,
                 ssat_format(cli->pool, "%s gets plain text, though its name promises %s", path,
                             promised));
}

ssat_sink *cli_sink(cli_run *cli) {
    if (cli->sink)
        return cli->sink;
    const char *path = cli_path(cli);
    check_name_for_text(cli, path);
    cli->sink = path ? ssat_sink_open(cli->pool, path)
                     : ssat_sink_callback(cli->pool, cli_write_to_terminal, &cli->messages);
    return cli->sink;
}

void cli_discard_file(cli_run *cli) {
    ssat_sink_flush(cli->sink);
    cli->sink = NULL;
}

bool cli_is_watched(const cli_run *cli) {
    return cli->is_at_terminal && !cli_has(cli, OPTION_SHARD) &&
           ssat_same_nocase(cli_value(cli, OPTION_FORMAT, "table"), "table");
}

bool cli_is_chatty(const cli_run *cli) {
    return cli->is_at_terminal && !cli_has(cli, OPTION_QUIET);
}

static ssat_window terminal_size(void) {
    size_t width, height;
    ssat_terminal_size(&width, &height);
    return (ssat_window){width ? width : 80, height ? height : 24};
}

ssat_window cli_window(const cli_run *cli) {
    ssat_window window = cli->is_at_terminal ? terminal_size() : (ssat_window){0};
    return (ssat_window){window.width, cli_has(cli, OPTION_FORMAT) ? 0 : window.height};
}

void cli_limit_to_screenful(cli_run *cli) {
    enum { OTHER_LINES = 4, FEWEST_ROWS = 5 };
    if (!cli->is_at_terminal || cli_has(cli, OPTION_LIMIT) || cli_has(cli, OPTION_SHARD))
        return;
    size_t rows = SSAT_MAX(terminal_size().height, FEWEST_ROWS + OTHER_LINES) - OTHER_LINES;
    cli_set(cli, "limit", ssat_format(cli->pool, "%zu", rows));
}

ssat_rows *cli_rows(cli_run *cli, const ssat_table *table, size_t width) {
    ssat_columns columns = {0};
    for (size_t c = 0; c < width; c++) {
        ssat_column_type type = ssat_table_type(table, c);
        ssat_content content = type == SSAT_COLUMN_LEVEL   ? SSAT_LEVELS
                               : type == SSAT_COLUMN_RANGE ? SSAT_RANGES
                                                           : SSAT_TEXTS;
        ssat_add_column(cli->pool, &columns, ssat_table_header(table, c), content);
    }
    cli->held_rows = ssat_rows_new(cli->pool, cli_sink(cli), SSAT_ALIGNED, columns);
    cli->held_rows->window = cli_window(cli);
    return cli->held_rows;
}

void cli_copy_row(ssat_rows *rows, const cli_cursor *cursor) {
    enum { DIGITS_FOR_PEOPLE = 4 };
    char storage[SSAT_REAL_TEXT];
    for (size_t c = 0; c < rows->columns.count; c++) {
        double real = ssat_table_real(cursor->table, cursor->row, c);
        ssat_rows_text(rows, isnan(real) ? cli_cell(cursor, c)
                                         : ssat_cell_of_real(real, DIGITS_FOR_PEOPLE, storage));
    }
}

void cli_end_rows(cli_run *cli, bool is_complete) {
    ssat_rows *rows = cli->held_rows;
    cli->held_rows = NULL;
    ssat_rows_end(rows, is_complete);
}

void cli_print(cli_run *cli, ssat_table *table) {
    if (!cli_is_watched(cli)) {
        cli_check(cli, ssat_table_write(table, cli_path(cli), &cli->error));
        return;
    }
    ssat_rows *rows = cli_rows(cli, table, ssat_table_width(table));
    for (cli_cursor cursor = {.cli = cli, .table = table}; cli_next_row(&cursor);)
        cli_copy_row(rows, &cursor);
    cli_end_rows(cli, ssat_table_is_complete(table));
}

void cli_note_start(cli_run *cli, const ssat_table *table) {
    if (ssat_table_fact(table, "assumed"))
        cli_hint(&cli->messages, ssat_table_fact(table, "assumed"));
}

const char *cli_counted(const cli_run *cli, const char *count, const char *noun) {
    return ssat_format(cli->pool, "%s %s%s", count, noun, strcmp(count, "1") == 0 ? "" : "s");
}

const char *cli_announce_cut(cli_run *cli, const ssat_table *table, const char *listed,
                             const char *thing, cli_query *count) {
    bool is_certain = strcmp(ssat_table_fact(table, "more"), "yes") == 0;
    const char *more = is_certain ? "there are more" : "there may be more";
    if (cli_has(cli, OPTION_LIMIT))
        return ssat_format(cli->pool, "stablesat: stopped at the limit of %s; %s", listed, more);
    const char *total = count ? cli_count_quickly(cli, count) : NULL;
    return ssat_format(
        cli->pool, "These are the first %s; %s.\nFor the rest use -o FILE, a pipe or --limit N%s.",
        listed,
        total ? ssat_format(cli->pool, "there are %s in all", cli_counted(cli, total, thing))
              : more,
        count == ssat_query_count ? ", or try 'stablesat summary'" : "");
}
