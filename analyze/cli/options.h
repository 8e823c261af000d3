/* The commands and options, and the reading of a command line. */
#ifndef SSAT_CLI_OPTIONS_H
#define SSAT_CLI_OPTIONS_H

#include "analyze/cli/messages.h"
#include "analyze/options/options.h"
#include "convert/base/sink.h"

typedef struct cli_run cli_run;

/* An option that one command takes, with its own wording. */
typedef struct cli_option_use {
    ssat_option option;
    const char *value, *help; /* NULL for the usual ones. */
} cli_option_use;

#define CLI_END_OF_OPTIONS                                                                         \
    { .option = OPTION_END }

#define CLI_UPDATE_MODE_OPTION                                                                     \
    { OPTION_MODE, .help = "async (default): one variable moves at a time; or sync: all do" }

/* The options that choose the mutants of a screen. */
#define CLI_SCREEN_OPTIONS                                                                         \
    {.option = OPTION_KNOCKOUTS}, {.option = OPTION_OVEREXPRESSIONS}, {.option = OPTION_PAIRS},    \
        {.option = OPTION_GENES}, {.option = OPTION_MUTANTS}, {                                    \
        .option = OPTION_STORED                                                                    \
    }

typedef struct cli_command {
    const char *name, *operands, *summary, *details, *example;
    size_t fewest_operands, most_operands;
    bool reads_model;           /* It also takes the options that choose and change a model. */
    bool times_each_row;        /* --timeout is not for the whole run. */
    const cli_option_use *uses; /* Ends with CLI_END_OF_OPTIONS. */
    cli_exit (*run)(cli_run *cli);
} cli_command;

typedef struct cli_arguments {
    const cli_command *command; /* NULL if only help or the version was asked for. */
    bool wants_version;
    ssat_strings operands;
    ssat_strings values[OPTION_END]; /* One for each use of the option; "1" for a flag. */
} cli_arguments;

cli_arguments cli_parse_arguments(ssat_pool *pool, int count, char **words);
/* The help of a command, or the overview for NULL. */
void cli_put_help(ssat_sink *sink, const cli_command *command);

#endif
