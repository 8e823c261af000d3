/* Checks listed rows against the model itself, so that a fault in the conversion, the preprocessing
 * or the search becomes an internal error, and not a wrong answer.
 *
 * A row that shows only some variables is first completed by a PicoSAT of its own. */
#ifndef SSAT_COUNT_RECHECK_H
#define SSAT_COUNT_RECHECK_H

#include "analyze/count/cut_cnf.h"

/* Receives a level for each variable of the circuit's model, and fails unless they are right. */
typedef void ssat_state_check(void *context, const int *levels);

typedef struct ssat_recheck {
    ssat_pool *pool;
    const ssat_circuit *circuit;
    /* The caller may set these, for a model that stands for another. They replace the usual check,
     * which is that each variable is at its target and that the filter holds. */
    ssat_state_check *check;
    void *context;
    uint64_t checked; /* Rows. */
    ssat_walk walk;
    ssat_cut_cnf cnf;
    ssat_ids pinned, assumptions;
    bool *values;
    int *levels;
} ssat_recheck;

/* Only the model and the columns of the circuit need be set. */
ssat_recheck *ssat_recheck_new(ssat_pool *pool, const ssat_circuit *circuit);
/* `row` has a level for each column. `listing_work` is what the listing has taken so far. If
 * completing its rows takes much more than that, the row goes unchecked. */
void ssat_recheck_row(ssat_recheck *recheck, const int *row, uint64_t listing_work);
/* How often it has called PicoSAT. */
uint64_t ssat_recheck_calls(const ssat_recheck *recheck);

/* The first row from `number` on that belongs to the sample of a long listing. That has four rows
 * between each power of two and the next. */
uint64_t ssat_next_sampled_row(uint64_t number);

#endif
