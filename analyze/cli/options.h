/* The commands and options, and the reading of a command line. */
#ifndef SSAT_OPTIONS_H
#define SSAT_OPTIONS_H

#include "convert/base/sink.h"

typedef enum ssat_option {
    OPTION_TO,
    OPTION_KIND,
    OPTION_LIMIT,
    OPTION_SHOW,
    OPTION_PATTERNS,
    OPTION_SAMPLE,
    OPTION_SEED,
    OPTION_KNOCKOUTS,
    OPTION_OVEREXPRESSIONS,
    OPTION_PAIRS,
    OPTION_GENES,
    OPTION_MUTANTS,
    OPTION_STORED,
    OPTION_MULTIVALUED,
    OPTION_KEEP_COPIES,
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
    OPTION_SHARD,
    OPTION_THREADS,
    OPTION_MEMORY,
    OPTION_TIMEOUT,
    OPTION_OUTPUT,
    OPTION_QUIET,
    OPTION_HELP,
    OPTION_COUNT
} ssat_option;

typedef enum ssat_exit { EXIT_DONE, EXIT_DIFFERENT, EXIT_BAD, EXIT_INCOMPLETE } ssat_exit;

typedef struct ssat_job ssat_job;

/* An option that one command takes, with its own wording. */
typedef struct ssat_option_use {
    ssat_option option;
    const char *value, *help; /* NULL for the usual ones. */
} ssat_option_use;

#define SSAT_END_OF_OPTIONS                                                                        \
    { .option = OPTION_COUNT }

/* The options that choose the mutants of a screen. */
#define SSAT_SCREEN_OPTIONS                                                                        \
    {.option = OPTION_KNOCKOUTS}, {.option = OPTION_OVEREXPRESSIONS}, {.option = OPTION_PAIRS},    \
        {.option = OPTION_GENES}, {.option = OPTION_MUTANTS}, {                                    \
        .option = OPTION_STORED                                                                    \
    }

typedef struct ssat_command {
    const char *name, *operands, *summary, *details, *example;
    size_t fewest_operands, most_operands;
    bool reads_model;            /* It also takes the options that choose and change a model. */
    const ssat_option_use *uses; /* Ends with SSAT_END_OF_OPTIONS. */
    ssat_exit (*run)(ssat_job *job);
} ssat_command;

extern const ssat_command ssat_stable_command, ssat_count_command, ssat_summary_command,
    ssat_screen_command, ssat_report_command, ssat_info_command, ssat_graph_command,
    ssat_convert_command, ssat_verify_command, ssat_cnf_command, ssat_decode_command,
    ssat_ilp_command, ssat_compare_command, ssat_merge_command;

typedef struct ssat_arguments {
    const ssat_command *command; /* NULL if only help or the version was asked for. */
    bool wants_version;
    ssat_strings operands;
    ssat_strings values[OPTION_COUNT]; /* One for each time the option was given. */
} ssat_arguments;

ssat_arguments ssat_parse_arguments(ssat_pool *pool, int count, char **words);
/* The help of a command, or the overview for NULL. */
void ssat_put_help(ssat_sink *sink, const ssat_command *command);
/* As in "--limit". */
const char *ssat_option_name(ssat_option option);

#endif
