/* What a screen is asked, and the rows that it gives. */
#ifndef SSAT_SCREEN_TASK_H
#define SSAT_SCREEN_TASK_H

#include "analyze/count/count.h"
#include "analyze/screen/outcome.h"
#include "analyze/screen/plan.h"

/* What a screen finds of each mutant. */
typedef enum ssat_screen_kind {
    SSAT_SCREEN_STATES,
    SSAT_SCREEN_TRAPS,
    /* These follow the model's steps: */
    SSAT_SCREEN_ATTRACTORS,
    SSAT_SCREEN_STABLE_ATTRACTORS,
    SSAT_SCREEN_FATES /* The count is that of the phenotypes. */
} ssat_screen_kind;

/* The first way in which a mutant is found to differ from the wild type. */
typedef enum ssat_difference {
    SSAT_NO_DIFFERENCE,
    /* None was found, but the outputs have too many combinations of levels to compare. */
    SSAT_OUTPUTS_NOT_COMPARED,
    SSAT_DIFFERENCE_UNKNOWN, /* The mutant or the wild type ran out of time. */
    SSAT_OTHER_PHENOTYPES,   /* Over the shown variables. For fates nothing else is compared. */
    SSAT_OTHER_COUNT,
    SSAT_OTHER_SHARES, /* The same phenotypes, in other proportions. */
    SSAT_OTHER_SCORE,
    SSAT_OTHER_OSCILLATION,
    SSAT_OTHER_OUTPUTS /* Only if no variable is shown. */
} ssat_difference;

typedef struct ssat_screen_row {
    const char *mutant, *name; /* The changes as --fix takes them, and a name or "". */
    const ssat_planned *planned;
    const ssat_outcome *outcome, *wild_type;
    ssat_difference difference; /* Only if the screen finds differences. */
    double excess; /* A pair's score less the lower of its singles' scores; else NaN. */
} ssat_screen_row;

/* Called for one row at a time, in order, on any thread. It may use the pool given to the screen.
 * The row lasts only for the call. */
typedef void ssat_screen_sink(void *context, const ssat_screen_row *row);

typedef struct ssat_screen {
    const ssat_model *model;
    const ssat_code *code;
    const ssat_screen_plan *plan;
    ssat_row_range rows; /* Those of the plan that are wanted. */
    ssat_screen_kind kind;
    const ssat_ids *shown;   /* NULL for no phenotypes. */
    const ssat_score *score; /* May be NULL. */
    bool finds_differences;
    /* For the kinds that follow steps, as in fates.h. The start is read anew for each mutant. */
    bool is_synchronous;
    ssat_strings start;
    uint64_t runs, seed;
    ssat_resources resources;
    double timeout; /* Seconds for each mutant; 0 for none. */
    ssat_screen_sink *sink;
    void *context;
} ssat_screen;

#endif
