/* The probability of ending in each attractor, from a start. docs/attractors.md has the
 * definitions.
 */
#ifndef SSAT_FATES_FATES_H
#define SSAT_FATES_FATES_H

#include "analyze/attractors/attractors.h"

enum { SSAT_DEFAULT_RUNS = 100000 };

typedef struct ssat_fate_question {
    /* It must have a start. With `merges_rows`, the probabilities of equal rows add up. `kinds` and
     * `wants_sizes` must be zero. */
    ssat_attractor_question attractors;
    uint64_t runs; /* 0 solves exactly where that is possible, and else makes SSAT_DEFAULT_RUNS. */
    uint64_t seed;
    bool skips_undrawn; /* An estimate does not look for attractors that no run ended in. */
} ssat_fate_question;

typedef struct ssat_fate {
    double probability;
    double error; /* Half of a 95% interval, plus the unfinished share. 0 if it is exact. */
    const int *lows, *highs; /* By column. */
} ssat_fate;

typedef struct ssat_fates {
    /* The likeliest first. In an estimate, one that can be reached but was never drawn has the
     * probability 0, and an error above 0. */
    SSAT_LIST(ssat_fate) rows;
    uint64_t runs;      /* 0 if the probabilities are exact. */
    double unfinished;  /* The share of runs that were stopped before they met an attractor. */
    bool may_lack_rows; /* It is not known whether other attractors can be reached. */
    double undrawn; /* About the most that such attractors may have of the probability, together. */
} ssat_fates;

/* The result lives in `pool`, and is the same for any number of threads. The model's filter drops
 * rows, and leaves the probabilities of the others as they are. The model is only read. */
ssat_fates ssat_find_fates(ssat_pool *pool, const ssat_model *model,
                           const ssat_fate_question *question);

/* The error of an estimate, where `hits` of `runs` runs had some outcome. */
double ssat_sampling_error(double hits, uint64_t runs);

#endif
