/* What the commands share: their options, the model, the settings, and the way to the user. */
#ifndef SSAT_CLI_CLI_H
#define SSAT_CLI_CLI_H

#include "analyze/cli/messages.h"
#include "analyze/cli/options.h"
#include "analyze/output/rows.h"

#include <stablesat/jobs.h>

struct cli_run {
    ssat_pool *pool;
    cli_arguments arguments;
    cli_messages messages;
    ssat_settings *settings; /* With every option that is a setting. */
    ssat_model *model;
    ssat_error error;     /* For the command's calls to fill. */
    ssat_sink *sink;      /* NULL until cli_sink. */
    ssat_rows *held_rows; /* Those of cli_rows, until they have ended. */
    bool is_at_terminal;  /* The result goes to one. */
    const char *epilogue; /* For standard error, once the output is whole. */
};

/* Makes the settings, and loads and changes the model as the options say. */
void cli_prepare(cli_run *cli);

bool cli_has(const cli_run *cli, ssat_option option);
/* The option's last value, or `fallback`. */
const char *cli_value(const cli_run *cli, ssat_option option, const char *fallback);
void cli_forbid_together(const cli_run *cli, ssat_option a, ssat_option b);
void cli_set(cli_run *cli, const char *name, const char *value);
/* Fails with `error` unless the status is SSAT_OK. */
void cli_check(cli_run *cli, ssat_status status);

/* The table of a query, to be freed with the pool. Fails with `error` if it is NULL. */
ssat_table *cli_own(cli_run *cli, ssat_table *table);
typedef ssat_table *cli_query(const ssat_model *, const ssat_settings *, ssat_error *);
ssat_table *cli_ask(cli_run *cli, cli_query *query);
/* The one cell of a count, if it comes within a few seconds; else NULL. */
const char *cli_count_quickly(cli_run *cli, cli_query *query);

/* Visits the rows of a table. Starts as {.cli = cli, .table = table}. */
typedef struct cli_cursor {
    cli_run *cli;
    ssat_table *table;
    size_t row, row_count;
} cli_cursor;
bool cli_next_row(cli_cursor *cursor);
const char *cli_cell(const cli_cursor *cursor, size_t column);

#endif
