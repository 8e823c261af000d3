/* The one table of options. The command reads them from its arguments, and the library takes them
 * as settings, under the same names. */
#ifndef SSAT_OPTIONS_OPTIONS_H
#define SSAT_OPTIONS_OPTIONS_H

#include "convert/base/text.h"

/* In the order of the help. */
typedef enum ssat_option {
    OPTION_TO,
    OPTION_KIND,
    OPTION_STATE,
    OPTION_LEVELS,
    OPTION_GOAL,
    OPTION_MAX_SIZE,
    OPTION_COUNT,
    OPTION_OSCILLATING,
    OPTION_TRAPS,
    OPTION_ATTRACTORS,
    OPTION_FATES,
    OPTION_START,
    OPTION_SIZES,
    OPTION_STATES,
    OPTION_RUNS,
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
    OPTION_TIDY,
    OPTION_SCORE,
    OPTION_DIFFERS,
    OPTION_MULTIVALUED,
    OPTION_KEEP_COPIES,
    OPTION_ENGINE,
    OPTION_SOLVER,
    OPTION_PROOF,
    OPTION_WITH,
    OPTION_BOOLEAN,
    OPTION_MODE,
    OPTION_AGAINST,
    OPTION_PARTIAL,
    OPTION_HELD_ONLY,
    OPTION_ADMISSIBLE,
    OPTION_MAX_STATES,
    OPTION_FORMAT,
    OPTION_FIX,
    OPTION_MUTANT,
    OPTION_INPUTS,
    OPTION_PIN_INPUTS,
    OPTION_DEFINE,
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
    OPTION_ALL_INPUTS,
    OPTION_CAPTION,
    OPTION_KEEP_LEVELS,
    OPTION_MUTANT_LINES,
    OPTION_MUTANT_TIMEOUT,
    OPTION_NAME,
    OPTION_END /* Stands for none, and is also their number. */
} ssat_option;

typedef enum ssat_option_value {
    VALUE_TEXT,
    VALUE_LIST, /* Text, of which several values add up. */
    VALUE_FLAG,
    VALUE_WHOLE_NUMBER,
    VALUE_POSITIVE,
    VALUE_SECONDS,
    VALUE_SIZE,
    VALUE_SHARD
} ssat_option_value;

typedef struct ssat_option_facts {
    const char *name; /* As messages spell it: "--limit". */
    ssat_option_value kind;
    const char *placeholder, *help; /* For --help. */
    /* The commands that take it: those that list it, those that read a model, or all. */
    enum { OPTION_OF_SOME, OPTION_WITH_MODEL, OPTION_EVERYWHERE } scope;
    enum { OPTION_BOTH, OPTION_COMMAND_ONLY, OPTION_LIBRARY_ONLY } side;
} ssat_option_facts;

extern const ssat_option_facts ssat_options[OPTION_END];

/* The option of this name among those of the command, with its dashes, or among those of the
 * library, without them. Fails with a suggestion if there is none. */
ssat_option ssat_find_option(ssat_pool *pool, ssat_slice name, bool is_for_library);

/* `values` has a list for each option. Fails if both have a value. */
void ssat_forbid_options(ssat_pool *pool, const ssat_strings *values, ssat_option a, ssat_option b);

/* These give 0 for a malformed value. A size without a unit is in megabytes. */
double ssat_seconds_of(const char *text);
size_t ssat_bytes_of(const char *text);

#endif
