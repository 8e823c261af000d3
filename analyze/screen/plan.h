/* Which mutants a screen tries, in the order of its rows. */
#ifndef SSAT_SCREEN_PLAN_H
#define SSAT_SCREEN_PLAN_H

#include "convert/base/source.h"
#include "convert/mutant.h"

typedef struct ssat_screen_request {
    bool knockouts, overexpressions, pairs, stored;
    const ssat_ids *genes;   /* NULL for all variables. */
    const ssat_source *list; /* One mutant on each line; may be NULL. */
} ssat_screen_request;

/* Row 0 is the wild type. The singles follow, then their pairs, then the listed and stored ones. */
typedef struct ssat_screen_plan {
    SSAT_LIST(ssat_change) singles;
    SSAT_LIST(uint64_t)
    pairs_before; /* For each single: the pairs that start with an earlier one. */
    uint64_t pair_count, row_count;
    ssat_mutants others;
    ssat_strings skipped; /* Why stored mutants were left out. */
    bool has_names;
} ssat_screen_plan;

/* With no kind of mutant asked for, or only pairs, it takes knockouts and overexpressions. */
ssat_screen_plan ssat_plan_screen(ssat_pool *pool, const ssat_model *model,
                                  ssat_screen_request request);
/* The mutant of a row. It may point into `storage`, which has room for two changes. */
ssat_mutant ssat_planned_mutant(const ssat_screen_plan *plan, uint64_t row, ssat_change *storage);

#endif
