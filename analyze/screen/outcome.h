/* What a screen finds for one mutant, and the time that it may take. */
#ifndef SSAT_SCREEN_OUTCOME_H
#define SSAT_SCREEN_OUTCOME_H

#include "analyze/screen/task.h"

typedef struct ssat_outcome {
    ssat_pool *pool;
    const ssat_screen *screen;
    const char *count; /* NULL after a time-out. */
    ssat_names phenotypes;
    SSAT_LIST(int) lows, highs;
} ssat_outcome;

/* An outcome with nothing found yet. */
ssat_outcome ssat_outcome_new(ssat_pool *pool, const ssat_screen *screen);
/* Adds a phenotype: a range for each shown variable. Fails if there are too many. */
void ssat_note_phenotype(ssat_outcome *outcome, const int *lows, const int *highs);
/* Fills all of a row but its mutant and name. */
ssat_screen_row ssat_outcome_row(ssat_pool *pool, const ssat_outcome *outcome,
                                 const ssat_outcome *wild_type);

/* Runs a step without progress reports. False if it takes longer than one mutant may. */
bool ssat_finish_in_time(ssat_pool *pool, const ssat_screen *screen, ssat_step *step, void *data);

#endif
