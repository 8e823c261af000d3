/* What a settings handle holds. */
#ifndef SSAT_API_SETTINGS_H
#define SSAT_API_SETTINGS_H

#include "analyze/options/options.h"

#include <stablesat/settings.h>

struct ssat_settings {
    ssat_pool *pool;
    ssat_strings values[OPTION_END]; /* Well-formed. Only a list has more than one. */
    void *context;
    ssat_stop_callback *on_stop;
    ssat_progress_callback *on_progress;
    ssat_warning_callback *on_warning;
    ssat_statistic_callback *on_statistic;
    ssat_write_callback *on_write;
};

/* A copy in `pool`. NULL gives the defaults. */
const ssat_settings *ssat_settings_clone(ssat_pool *pool, const ssat_settings *settings);

#endif
