/* Standard error: warnings, progress, statistics and errors. */
#ifndef SSAT_CLI_MESSAGES_H
#define SSAT_CLI_MESSAGES_H

#include "convert/base/pool.h"

#include <stablesat/settings.h>
#include <stdatomic.h>
#include <stdbool.h>

typedef enum cli_exit {
    EXIT_DONE,
    EXIT_DIFFERENT,
    EXIT_BAD,
    EXIT_INCOMPLETE,
    EXIT_INTERNAL
} cli_exit;

typedef struct cli_messages {
    bool is_quiet, wants_statistics;
    const atomic_int *interrupted;
    double started, last_progress;
    double deadline;          /* 0 for none. */
    ssat_error write_failure; /* Why cli_write_to_terminal refused, if it did. */
    atomic_bool shows_progress;
    atomic_bool results_scroll; /* Once they do, they are the progress. */
} cli_messages;

/* Writes to standard error at once, also where that is buffered. */
void cli_put_message(const char *format, ...) SSAT_PRINTF(1);

/* Makes the library's callbacks come here. */
void cli_listen(cli_messages *messages, ssat_settings *settings);
/* An ssat_warning_callback whose context is the messages. */
void cli_warn(void *messages, const char *text);
void cli_hint(cli_messages *messages, const char *text);
/* A statistic: the time since the start. */
void cli_note_time(cli_messages *messages, const char *name);
void cli_erase_progress(cli_messages *messages);
/* An ssat_write_callback for results, which must not land behind the progress line. */
int cli_write_to_terminal(void *messages, const char *bytes, size_t length);
cli_exit cli_report(const ssat_error *error);

#endif
