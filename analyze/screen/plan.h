/* Which mutants a screen tries, in the order of its rows. */
#ifndef SSAT_SCREEN_PLAN_H
#define SSAT_SCREEN_PLAN_H

#include "convert/base/source.h"
#include "convert/mutant.h"

typedef struct ssat_screen_request {
    bool knockouts, overexpressions, pairs, stored;
    bool needs_no_mutant;    /* Unless some are asked for, the wild type is enough. */
    const ssat_ids *genes;   /* NULL for all variables. */
    const ssat_source *list; /* One mutant on each line; may be NULL. */
} ssat_screen_request;

/* Row 0 is the wild type. The singles follow, then their pairs, then the listed and stored ones. */
typedef struct ssat_screen_plan {
    SSAT_LIST(ssat_change) singles;
    /* For each single: the pairs that start with an earlier one. */
    SSAT_LIST(uint64_t) pairs_before;
    uint64_t pair_count, row_count;
    ssat_mutants others;
    ssat_strings warnings;     /* Such as why stored mutants were left out. */
    bool has_names, has_pairs; /* The latter as asked, though there may be none. */
} ssat_screen_plan;

/* With no kind of mutant asked for, or only pairs, it takes knockouts and overexpressions. */
ssat_screen_plan ssat_plan_screen(ssat_pool *pool, const ssat_model *model,
                                  ssat_screen_request request);

typedef struct ssat_row_range {
    uint64_t first, end;
} ssat_row_range;

/* The mutant of one row. It may point into itself, so it must not be moved. */
typedef struct ssat_planned {
    ssat_mutant mutant;
    uint32_t singles[2]; /* The singles that it consists of; SSAT_NONE for the rest. */
    ssat_change storage[2];
} ssat_planned;

/* Fills in the mutants of `count` rows from `first` on. */
void ssat_plan_rows(const ssat_screen_plan *plan, uint64_t first, size_t count, ssat_planned *rows);
/* Changes whenever the mutants or their names do. */
uint64_t ssat_plan_fingerprint(const ssat_screen_plan *plan);

/* Spells the mutants of a plan, each single only once. Starts as {pool, model, plan}. */
typedef struct ssat_row_speller {
    ssat_pool *pool;
    const ssat_model *model;
    const ssat_screen_plan *plan;
    ssat_slice *singles;
    ssat_text text;
} ssat_row_speller;

/* "wild-type", or the changes as --fix takes them. Valid until the next call. */
const char *ssat_spell_row(ssat_row_speller *speller, const ssat_planned *row);

#endif
