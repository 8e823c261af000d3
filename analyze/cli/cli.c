#include "analyze/cli/cli.h"

#include "convert/base/os/file.h"
#include "convert/base/os/terminal.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

bool cli_has(const cli_run *cli, ssat_option option) {
    return cli->arguments.values[option].count > 0;
}

const char *cli_value(const cli_run *cli, ssat_option option, const char *fallback) {
    return cli_has(cli, option) ? SSAT_LAST(cli->arguments.values[option]) : fallback;
}

void cli_forbid_together(const cli_run *cli, ssat_option a, ssat_option b) {
    ssat_forbid_options(cli->pool, cli->arguments.values, a, b);
}

void cli_check(cli_run *cli, ssat_status status) {
    if (status != SSAT_OK)
        ssat_fail_again(cli->pool, &cli->error);
}

void cli_set(cli_run *cli, const char *name, const char *value) {
    cli_check(cli, ssat_settings_set(cli->settings, name, value, &cli->error));
}

/* Gives the next call what is left of --timeout, and at most `seconds` unless that is 0. */
static void allow_time(cli_run *cli, double seconds) {
    double deadline = ssat_pool_watch(cli->pool)->deadline, left = deadline - ssat_now();
    if (deadline > 0)
        seconds = SSAT_MAX(seconds > 0 ? SSAT_MIN(seconds, left) : left, 1e-6);
    cli_set(cli, "timeout", seconds > 0 ? ssat_format(cli->pool, "%.6f", seconds) : NULL);
}

static void free_table(void *table) {
    ssat_table_free(table);
}

ssat_table *cli_own(cli_run *cli, ssat_table *table) {
    if (!table)
        ssat_fail_again(cli->pool, &cli->error);
    /* Deferred calls run last first, so the table goes before its model. */
    ssat_defer(cli->pool, free_table, table);
    return table;
}

ssat_table *cli_ask(cli_run *cli, cli_query *query) {
    allow_time(cli, 0);
    return cli_own(cli, query(cli->model, cli->settings, &cli->error));
}

const char *cli_count_quickly(cli_run *cli, cli_query *query) {
    enum { MOST_SECONDS = 3 };
    if (cli->sink)
        ssat_sink_flush(cli->sink);
    allow_time(cli, MOST_SECONDS);
    ssat_settings_on_warning(cli->settings, NULL);
    ssat_settings_on_statistic(cli->settings, NULL);
    ssat_table *table = query(cli->model, cli->settings, NULL);
    size_t rows = 0;
    if (table)
        ssat_table_step(cli_own(cli, table), &rows, NULL);
    cli_erase_progress(&cli->messages);
    return rows ? ssat_copy(cli->pool, ssat_slice_of(ssat_table_text(table, 0, 0))) : NULL;
}

bool cli_next_row(cli_cursor *cursor) {
    if (++cursor->row < cursor->row_count)
        return true;
    cursor->row = 0;
    ssat_status status = ssat_table_step(cursor->table, &cursor->row_count, &cursor->cli->error);
    if (!cursor->row_count)
        cli_erase_progress(&cursor->cli->messages);
    cli_check(cursor->cli, status);
    return cursor->row_count > 0;
}

const char *cli_cell(const cli_cursor *cursor, size_t column) {
    return ssat_table_text(cursor->table, cursor->row, column);
}

static void note_output(cli_run *cli) {
    const char *path = ssat_pool_watch(cli->pool)->output = cli_value(cli, OPTION_OUTPUT, "-");
    cli->is_at_terminal = (strcmp(path, "-") == 0 || strcmp(path, "/dev/stdout") == 0) &&
                          ssat_is_terminal(SSAT_STDOUT);
}

static void free_settings(void *settings) {
    ssat_settings_free(settings);
}

static void make_settings(cli_run *cli) {
    cli->settings = ssat_settings_new();
    if (!cli->settings)
        ssat_fail_memory(cli->pool);
    ssat_defer(cli->pool, free_settings, cli->settings);
    for (ssat_option option = 0; option < OPTION_END; option++)
        for (size_t i = 0;
             i < cli->arguments.values[option].count && ssat_options[option].side == OPTION_BOTH;
             i++)
            cli_set(cli, ssat_options[option].name + strlen("--"),
                    cli->arguments.values[option].at[i]);
    cli_listen(&cli->messages, cli->settings);
    const char *memory = cli_value(cli, OPTION_MEMORY, NULL);
    if (memory && ssat_is_digit(memory[strlen(memory) - 1]))
        cli_warn(&cli->messages,
                 ssat_format(cli->pool,
                             "--memory %s has no unit, so it is %sM; for gigabytes write %sG",
                             memory, memory, memory));
    const char *timeout = cli_value(cli, OPTION_TIMEOUT, NULL);
    if (timeout && !cli->arguments.command->times_each_row)
        cli->messages.deadline = cli->messages.started + ssat_seconds_of(timeout);
    ssat_pool_watch(cli->pool)->deadline = cli->messages.deadline;
    allow_time(cli, 0);
}

static void free_model(void *model) {
    ssat_model_free(model);
}

static void load_model(cli_run *cli) {
    cli->model = ssat_import_file(cli->arguments.operands.at[0], cli->settings, &cli->error);
    if (!cli->model)
        ssat_fail_again(cli->pool, &cli->error);
    ssat_defer(cli->pool, free_model, cli->model);
}

typedef ssat_status model_change(ssat_model *model, const char *text, ssat_error *error);

static void apply_text(cli_run *cli, ssat_option option, model_change *change, const char *text) {
    ssat_status status = change(cli->model, text, &cli->error);
    if (status != SSAT_OK && *cli->error.file == '<')
        snprintf(cli->error.file, sizeof cli->error.file, "%s", ssat_options[option].name);
    cli_check(cli, status);
}

static void apply(cli_run *cli, ssat_option option, model_change *change) {
    const ssat_strings *values = &cli->arguments.values[option];
    for (size_t i = 0; i < values->count; i++)
        apply_text(cli, option, change, values->at[i]);
}

/* A screen goes through the stored sets itself. */
static bool wants_all_inputs(const cli_run *cli) {
    const ssat_strings *values = &cli->arguments.values[OPTION_INPUTS];
    return values->count == 1 && strcmp(values->at[0], "all") == 0 &&
           strcmp(cli->arguments.command->name, "screen") == 0;
}

/* Each call of the library replaces the last, so the values are joined. */
static void hold_inputs(cli_run *cli) {
    const ssat_strings *values = &cli->arguments.values[OPTION_INPUTS];
    ssat_text joined = {0};
    for (size_t i = 0; i < values->count; i++) {
        ssat_append_string(cli->pool, &joined, i ? "," : "");
        ssat_append_string(cli->pool, &joined, values->at[i]);
    }
    if (values->count && !wants_all_inputs(cli))
        apply_text(cli, OPTION_INPUTS, ssat_model_hold_inputs, joined.at);
}

static void change_model(cli_run *cli) {
    if (cli_has(cli, OPTION_LABELS))
        cli_check(cli, ssat_model_name_by_labels(cli->model, &cli->error));
    apply(cli, OPTION_DEFINE, ssat_model_define);
    hold_inputs(cli);
    if (cli_has(cli, OPTION_PIN_INPUTS))
        cli_check(cli, ssat_model_pin_inputs(cli->model, &cli->error));
    apply(cli, OPTION_MUTANT, ssat_model_apply_mutant);
    apply(cli, OPTION_FIX, ssat_model_fix);
    apply(cli, OPTION_WHERE, ssat_model_where);
}

void cli_prepare(cli_run *cli) {
    /* Sets memory aside for the epilogue: once the output is committed, it is too late to fail. */
    ssat_carve(cli->pool, 1);
    note_output(cli);
    make_settings(cli);
    if (!cli->arguments.command->reads_model)
        return;
    load_model(cli);
    change_model(cli);
    cli_check(cli, ssat_model_warnings(cli->model, cli_warn, &cli->messages, &cli->error));
    if (cli->is_at_terminal && !cli_has(cli, OPTION_LABELS) &&
        ssat_model_has_opaque_names(cli->model))
        cli_hint(&cli->messages, "this model has readable labels; --labels shows them");
    cli_note_time(&cli->messages, "reading");
    allow_time(cli, 0);
}
