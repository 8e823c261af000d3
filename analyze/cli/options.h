/* The commands and options, and the reading of a command line. */
#ifndef SSAT_CLI_OPTIONS_H
#define SSAT_CLI_OPTIONS_H

#include "analyze/cli/messages.h"
#include "convert/base/sink.h"

typedef enum cli_option {
    OPTION_TO,
    OPTION_KIND,
    OPTION_STATE,
    OPTION_LEVELS,
    OPTION_GOAL,
    OPTION_MAX_SIZE,
    OPTION_COUNT,
    OPTION_OSCILLATING,
    OPTION_TRAPS,
    OPTION_LAYOUT,
    OPTION_LIMIT,
    OPTION_SHOW,
    OPTION_PATTERNS,
    OPTION_SAMPLE,
    OPTION_SEED,
    OPTION_KNOCKOUTS,
    OPTION_OVEREXPRESSIONS,
    OPTION_PAIRS,
    OPTION_GENES,
    OPTION_SPARE,
    OPTION_MUTANTS,
    OPTION_STORED,
    OPTION_MULTIVALUED,
    OPTION_KEEP_COPIES,
    OPTION_ENGINE,
    OPTION_SOLVER,
    OPTION_WITH,
    OPTION_BOOLEAN,
    OPTION_MODE,
    OPTION_AGAINST,
    OPTION_PARTIAL,
    OPTION_ADMISSIBLE,
    OPTION_MAX_STATES,
    OPTION_FORMAT,
    OPTION_FIX,
    OPTION_MUTANT,
    OPTION_PIN_INPUTS,
    OPTION_WHERE,
    OPTION_CODE,
    OPTION_FROM,
    OPTION_CFG,
    OPTION_LABELS,
    OPTION_SHARD,
    OPTION_THREADS,
    OPTION_MEMORY,
    OPTION_TIMEOUT,
    OPTION_OUTPUT,
    OPTION_STATS,
    OPTION_QUIET,
    OPTION_HELP,
    OPTION_END
} cli_option;

typedef struct cli_run cli_run;

/* An option that one command takes, with its own wording. */
typedef struct cli_option_use {
    cli_option option;
    const char *value, *help; /* NULL for the usual ones. */
} cli_option_use;

#define CLI_END_OF_OPTIONS                                                                         \
    { .option = OPTION_END }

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
/* As in "--limit". */
const char *cli_option_name(cli_option option);
/* Whether the library has a setting of that name, to which the value goes as it is. */
bool cli_is_setting(cli_option option);

#endif
