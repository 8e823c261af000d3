/* For each variable and level, the number of stable states that have it. */
#ifndef SSAT_STABLE_SUMMARY_H
#define SSAT_STABLE_SUMMARY_H

#include "analyze/count/count.h"

typedef struct ssat_summary {
    ssat_number total;
    ssat_number **counts; /* By place in `variables`, then by steps above the lowest level. */
} ssat_summary;

ssat_summary ssat_summarise(ssat_pool *pool, const ssat_model *model, const ssat_code *code,
                            const ssat_ids *variables, ssat_resources resources);

#endif
