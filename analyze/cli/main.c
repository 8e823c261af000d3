/* The process: signals, the outermost attempt, and the exit status. */
#include "analyze/cli/cli.h"

#include "convert/base/os/signals.h"
#include "convert/base/os/terminal.h"

typedef struct process {
    int count;
    char **words;
    cli_run cli;
    cli_exit status;
    ssat_error error;
} process;

static void run_step(ssat_pool *pool, void *data) {
    process *self = data;
    cli_run *cli = &self->cli;
    cli->arguments = cli_parse_arguments(pool, self->count, self->words);
    if (cli->arguments.wants_version || cli_has(cli, OPTION_HELP)) {
        cli->sink = ssat_sink_open(pool, NULL);
        if (cli->arguments.wants_version)
            ssat_print(cli->sink, "stablesat %s\n", ssat_version());
        else
            cli_put_help(cli->sink, cli->arguments.command);
    } else {
        cli->messages.interrupted = ssat_pool_watch(pool)->interrupt = ssat_catch_signals();
        cli->messages.is_quiet = cli_has(cli, OPTION_QUIET);
        cli->messages.wants_statistics = cli_has(cli, OPTION_STATS);
        cli_prepare(cli);
        self->status = cli->arguments.command->run(cli);
    }
    if (cli->sink)
        ssat_sink_commit(cli->sink);
}

/* What was found before a limit or an interrupt is still shown. */
static void abandon_step(ssat_pool *pool, void *data) {
    const double most_seconds = 0.5; /* A reader that has stalled is not waited for. */
    const process *self = data;
    *ssat_pool_watch(pool) = (ssat_watch){.deadline = ssat_now() + most_seconds};
    if (self->cli.held_rows)
        ssat_rows_break_off(self->cli.held_rows);
    ssat_sink_flush(self->cli.sink);
    ssat_sink_abandon(self->cli.sink, self->error.message);
}

int main(int count, char **words) {
    words = ssat_terminal_start(&count, words);
    process self = {count, words,
                    .cli = {.pool = ssat_pool_open(), .messages.started = ssat_now()}};
    cli_run *cli = &self.cli;
    if (!words || !cli->pool) {
        ssat_error_memory(&self.error);
        return (int)cli_report(&self.error);
    }
    ssat_status status = ssat_attempt(cli->pool, run_step, &self, &self.error);
    cli_erase_progress(&cli->messages);
    if (status == SSAT_ERR_IO && cli->messages.write_failure.status != SSAT_OK)
        self.error = cli->messages.write_failure;
    if (status != SSAT_OK && cli->sink)
        ssat_attempt(cli->pool, abandon_step, &self, NULL);
    cli_note_time(&cli->messages, "in all");
    if (status != SSAT_OK)
        self.status = cli_report(&self.error);
    else if (cli->epilogue)
        cli_put_message("%s\n", cli->epilogue);
    ssat_pool_free(cli->pool);
    return (int)self.status;
}
