/* The two ways in which a screen examines mutants: by stable states, and by minimal trap spaces. */
#ifndef SSAT_ASSAY_H
#define SSAT_ASSAY_H

#include "analyze/perturb/outcome.h"

typedef struct ssat_row_range {
    uint64_t first, end;
} ssat_row_range;

/* What is done once for a screen. Threads only read it. */
typedef struct ssat_groundwork {
    const ssat_screen *screen;
    ssat_row_range rows; /* That this run is to give. */
    ssat_outcome wild_type;
    uint64_t rows_per_turn; /* How many a thread had best take at once. */
    void *own;
} ssat_groundwork;

typedef struct ssat_assay {
    /* Fills the last three fields. */
    void (*prepare)(ssat_pool *pool, ssat_groundwork *groundwork);
    /* What one thread keeps from mutant to mutant. It is given up, with its pool, after a time-out.
     */
    void *(*open_bench)(ssat_pool *pool, const ssat_groundwork *groundwork);
    /* Examines the first of the rows. The others come next on this bench. */
    void (*examine)(void *bench, ssat_row_range rows, ssat_outcome *outcome);
} ssat_assay;

extern const ssat_assay ssat_stable_assay, ssat_trap_assay;

#endif
