/* What a screen is asked, and the rows that it gives. */
#ifndef SSAT_SCREEN_TASK_H
#define SSAT_SCREEN_TASK_H

#include "analyze/count/count.h"
#include "analyze/screen/plan.h"

/* The cells of one row. Phenotypes are spelled "A=0,B=1", with ";" between two. In a trap
 * space a level may also be a range, or "*". */
typedef struct ssat_screen_row {
    const char *mutant, *name;
    const char *count; /* "timeout" if the mutant ran out of time. */
    const char *phenotypes, *gained, *lost;
    /* The phenotypes again, one after another, as a range for each shown variable. */
    size_t phenotype_count;
    const int *lows, *highs;
} ssat_screen_row;

/* Called for one row at a time, in order, on any thread. It may use the pool given to the screen.
 */
typedef void ssat_screen_sink(void *context, const ssat_screen_row *row);

typedef struct ssat_screen {
    const ssat_model *model;
    const ssat_code *code;
    const ssat_screen_plan *plan;
    const ssat_ids *shown; /* NULL for no phenotypes. */
    ssat_resources resources;
    ssat_shard shard; /* A run of consecutive rows. */
    double timeout;   /* Seconds for each mutant; 0 for none. */
    ssat_screen_sink *sink;
    void *context;
    bool is_over_traps;
} ssat_screen;

#endif
