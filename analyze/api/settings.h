/* What a settings handle holds. */
#ifndef SSAT_API_SETTINGS_H
#define SSAT_API_SETTINGS_H

#include "convert/base/text.h"

#include <stablesat/settings.h>

typedef enum ssat_setting {
    SETTING_ADMISSIBLE,
    SETTING_AGAINST,
    SETTING_BOOLEAN,
    SETTING_CAPTION,
    SETTING_CFG,
    SETTING_CODE,
    SETTING_ENGINE,
    SETTING_FORMAT,
    SETTING_FROM,
    SETTING_GENES,
    SETTING_GOAL,
    SETTING_KEEP_COPIES,
    SETTING_KEEP_LEVELS,
    SETTING_KIND,
    SETTING_KNOCKOUTS,
    SETTING_LAYOUT,
    SETTING_LEVELS,
    SETTING_LIMIT,
    SETTING_MAX_SIZE,
    SETTING_MAX_STATES,
    SETTING_MEMORY,
    SETTING_MODE,
    SETTING_MULTIVALUED,
    SETTING_MUTANT_LINES,
    SETTING_MUTANT_TIMEOUT,
    SETTING_MUTANTS,
    SETTING_NAME,
    SETTING_OSCILLATING,
    SETTING_OVEREXPRESSIONS,
    SETTING_PAIRS,
    SETTING_PARTIAL,
    SETTING_SAMPLE,
    SETTING_SEED,
    SETTING_SHARD,
    SETTING_SHOW,
    SETTING_SOLVER,
    SETTING_SPARE,
    SETTING_STATE,
    SETTING_STORED,
    SETTING_THREADS,
    SETTING_TIMEOUT,
    SETTING_TO,
    SETTING_TRAPS,
    SETTING_WITH,
    SETTING_NONE /* Also their number. */
} ssat_setting;

struct ssat_settings {
    ssat_pool *pool;
    ssat_strings values[SETTING_NONE]; /* Well-formed. Only a list has more than one. */
    void *context;
    ssat_stop_callback *on_stop;
    ssat_progress_callback *on_progress;
    ssat_warning_callback *on_warning;
    ssat_statistic_callback *on_statistic;
    ssat_write_callback *on_write;
};

/* A copy in `pool`. NULL gives the defaults. */
const ssat_settings *ssat_settings_clone(ssat_pool *pool, const ssat_settings *settings);
/* As messages spell it: "--limit". */
const char *ssat_setting_name(ssat_setting setting);

/* These read a well-formed value. A size without a unit is in megabytes. */
double ssat_seconds_of(const char *text);
size_t ssat_bytes_of(const char *text);

#endif
