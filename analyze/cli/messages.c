#include "analyze/cli/messages.h"

#include "convert/base/os/file.h"
#include "convert/base/os/terminal.h"
#include "convert/base/sink.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

void cli_put_message(const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    vfprintf(stderr, format, arguments);
    va_end(arguments);
    fflush(stderr);
}

void cli_erase_progress(cli_messages *messages) {
    if (atomic_exchange(&messages->shows_progress, false))
        cli_put_message("\r\x1b[K");
}

void cli_warn(void *context, const char *text) {
    cli_messages *messages = context;
    if (messages->is_quiet)
        return;
    cli_erase_progress(messages);
    cli_put_message("stablesat: warning: %s\n", text);
}

void cli_hint(cli_messages *messages, const char *text) {
    cli_erase_progress(messages);
    if (!messages->is_quiet)
        cli_put_message("stablesat: %s\n", text);
}

static void show_statistic(void *messages, const char *name, const char *value) {
    cli_erase_progress(messages);
    cli_put_message("%s: %s\n", name, value);
}

void cli_note_time(cli_messages *messages, const char *name) {
    char seconds[32];
    if (!messages->wants_statistics)
        return;
    snprintf(seconds, sizeof seconds, "%.4f s", ssat_now() - messages->started);
    show_statistic(messages, name, seconds);
}

/* It draws only after the first second. */
static void show_progress(void *context, const char *unit, unsigned long long done,
                          unsigned long long total) {
    cli_messages *messages = context;
    double now = ssat_now();
    if (now < messages->started + 1 || now < messages->last_progress + (unit ? 0.2 : 1) ||
        messages->results_scroll)
        return;
    messages->last_progress = now;
    messages->shows_progress = true;
    cli_put_message("\r\x1b[K%.0f s: ", now - messages->started);
    if (!unit)
        cli_put_message("searching");
    else if (strcmp(unit, "search") == 0)
        cli_put_message("counting, roughly %llu%% searched", done * 100 / SSAT_MAX(total, 1));
    else if (total)
        cli_put_message("%llu of %llu %s", done, total, unit);
    else
        cli_put_message("%llu %s", done, unit);
}

static void write_step(ssat_pool *pool, void *data) {
    const ssat_slice *bytes = data;
    ssat_sink *sink = ssat_sink_open(pool, NULL);
    ssat_write_from(pool, sink, bytes->at, bytes->length);
    ssat_sink_commit(sink);
}

int cli_write_to_terminal(void *context, const char *bytes, size_t length) {
    const double grace = 0.4; /* For the rows that were found before the limit. */
    cli_messages *messages = context;
    messages->results_scroll = true;
    cli_erase_progress(messages);
    ssat_watch watch = {.deadline = messages->deadline > 0 ? messages->deadline + grace : 0,
                        .interrupt = messages->interrupted};
    return ssat_run(&watch, write_step, &(ssat_slice){bytes, length}, &messages->write_failure) !=
           SSAT_OK;
}

static int is_interrupted(void *messages) {
    return *((const cli_messages *)messages)->interrupted;
}

void cli_listen(cli_messages *messages, ssat_settings *settings) {
    ssat_settings_set_context(settings, messages);
    ssat_settings_on_stop(settings, is_interrupted);
    ssat_settings_on_warning(settings, cli_warn);
    ssat_settings_on_write(settings, cli_write_to_terminal);
    if (messages->wants_statistics)
        ssat_settings_on_statistic(settings, show_statistic);
    if (!messages->is_quiet && ssat_is_terminal(SSAT_STDERR))
        ssat_settings_on_progress(settings, show_progress);
}

cli_exit cli_report(const ssat_error *error) {
    bool is_incomplete = error->status == SSAT_ERR_MEMORY || error->status == SSAT_ERR_TIMEOUT ||
                         error->status == SSAT_ERR_INTERRUPTED;
    if (error->line)
        cli_put_message("%s:%zu:%zu: ", error->file, error->line, error->column);
    else
        cli_put_message("%s: ", *error->file ? error->file : "stablesat");
    cli_put_message("%s%s\n", error->message, is_incomplete ? "; the result is incomplete" : "");
    if (error->status == SSAT_ERR_INTERNAL)
        return EXIT_INTERNAL;
    return is_incomplete ? EXIT_INCOMPLETE : EXIT_BAD;
}
