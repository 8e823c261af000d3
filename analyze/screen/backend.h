/* The two ways in which a screen examines mutants: by stable states, and by minimal trap spaces. */
#ifndef SSAT_SCREEN_BACKEND_H
#define SSAT_SCREEN_BACKEND_H

#include "analyze/screen/outcome.h"

typedef struct ssat_row_range {
    uint64_t first, end;
} ssat_row_range;

/* What is done once for a screen. Threads only read it. */
typedef struct ssat_screen_shared {
    const ssat_screen *screen;
    ssat_row_range rows; /* That this run is to give. */
    ssat_outcome wild_type;
    uint64_t rows_per_turn; /* How many a thread had best take at once. */
    void *own;
} ssat_screen_shared;

typedef struct ssat_screen_backend {
    /* Fills the last three fields. */
    void (*prepare)(ssat_pool *pool, ssat_screen_shared *shared);
    /* What one thread keeps from mutant to mutant. It is given up, with its pool, after a time-out.
     */
    void *(*open_worker)(ssat_pool *pool, const ssat_screen_shared *shared);
    /* Examines the first of the rows. The others come next on this worker. */
    void (*examine)(void *worker, ssat_row_range rows, ssat_outcome *outcome);
} ssat_screen_backend;

extern const ssat_screen_backend ssat_screen_by_states, ssat_screen_by_traps;

#endif
