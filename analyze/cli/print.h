/* The way from a result to the output. Files and pipes are left to the library; only text for
 * people is laid out here. */
#ifndef SSAT_CLI_PRINT_H
#define SSAT_CLI_PRINT_H

#include "analyze/cli/cli.h"

/* The path for an export or ssat_table_write. */
const char *cli_path(const cli_run *cli);
/* For a command that prints text of its own. The output is committed when the command returns. */
ssat_sink *cli_sink(cli_run *cli);
/* Keeps an existing -o file as it was after all. */
void cli_discard_file(cli_run *cli);

/* Whether a table goes to a terminal as aligned text. */
bool cli_is_watched(const cli_run *cli);
/* Whether remarks are welcome: the result goes to a terminal, without --quiet. */
bool cli_is_chatty(const cli_run *cli);
/* The terminal. It has no height if the user asked for the format by name, and so for everything.
 */
ssat_window cli_window(const cli_run *cli);
/* At a terminal, and without --limit or --shard, sets the limit to a screenful of rows. */
void cli_limit_to_screenful(cli_run *cli);

/* Aligned rows on cli_sink, with the table's first `width` columns. */
ssat_rows *cli_rows(cli_run *cli, const ssat_table *table, size_t width);
void cli_copy_row(ssat_rows *rows, const cli_cursor *cursor);
void cli_end_rows(cli_run *cli, bool is_complete);
/* Takes all rows of a table, in the format that the options or the terminal call for. */
void cli_print(cli_run *cli, ssat_table *table);

/* Says that a limit cut a listing after `listed`, such as "20 patterns". If that was the screenful,
 * it gives the total of things by way of `count`, where that is quick. `count` may be NULL. */
const char *cli_announce_cut(cli_run *cli, const ssat_table *table, const char *listed,
                             const char *thing, cli_query *count);
/* Says what was assumed of a start, if anything. */
void cli_note_start(cli_run *cli, const ssat_table *table);
/* As in "1 stable state" and "8 stable states". */
const char *cli_counted(const cli_run *cli, const char *count, const char *noun);

#endif
