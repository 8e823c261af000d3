/* A model's steps unrolled in PicoSAT, as in bounded model checking (Biere, Cimatti, Clarke and
 * Zhu, "Symbolic model checking without BDDs", 1999). Each frame is a state in Van Ham bits. */
#ifndef SSAT_STEP_UNROLL_H
#define SSAT_STEP_UNROLL_H

#include "analyze/sat/query.h"
#include "convert/conversion.h"
#include "convert/start.h"

typedef struct ssat_unrolling {
    ssat_pool *pool;
    const ssat_conversion *conversion;
    ssat_solver *solver;
    /* An asynchronous frame follows from the last by a sweep: each variable in `order` takes a step
     * or not, as the solver chooses. Its own bit after those of the state says which. */
    ssat_ids order;
    size_t width;                     /* The bits of a frame. */
    SSAT_LIST(ssat_literal *) frames; /* The literals of those bits. */
    ssat_formula *updates;            /* By bit of the state. */
    ssat_formula is_unstable;
    ssat_prover last; /* Of the last frame. */
} ssat_unrolling;

/* Has one frame: a state of the start, or with NULL any state. Read-outs take no steps, and mean
 * nothing. */
ssat_unrolling *ssat_unrolling_new(ssat_pool *pool, const ssat_model *model,
                                   const ssat_start *start, bool is_synchronous);
void ssat_unroll(ssat_unrolling *unrolling);

/* A guard of the model as a formula of the conversion, for `last`. */
ssat_formula ssat_unrolling_guard(ssat_unrolling *unrolling, ssat_formula guard);
/* Adds the clause that the last frame is not this state. */
void ssat_unrolling_block(ssat_unrolling *unrolling, const int *levels);
/* The state of a frame in the solver's last solution. */
void ssat_unrolling_levels(const ssat_unrolling *unrolling, size_t frame, int *levels);

#endif
