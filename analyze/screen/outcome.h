/* What a screen finds for one mutant, and how that is gathered from its states, trap spaces or
 * attractors. */
#ifndef SSAT_SCREEN_OUTCOME_H
#define SSAT_SCREEN_OUTCOME_H

#include "analyze/sat/bignum.h"
#include "analyze/screen/score.h"

/* How much of a mutant's outcome has one phenotype. */
typedef struct ssat_portion {
    const char *count;   /* NULL for a fate. */
    double share, error; /* Its part of the count, or for a fate its probability. */
} ssat_portion;

typedef struct ssat_outcome {
    const char *count; /* NULL if it is not known, as after a time-out. */
    /* The phenotypes in sorted order, one after another, with a range for each shown variable. */
    size_t phenotype_count;
    const int *lows, *highs;
    ssat_portion *portions;
    bool has_more; /* There are more phenotypes than are wanted, where they are optional. */
    /* For an estimate: the error of the probability 0 of a phenotype that is not listed. */
    double error_of_absent;
    double score; /* NaN if there is none. */
} ssat_outcome;

/* The variables whose levels a screen needs. */
typedef struct ssat_observables {
    ssat_ids variables; /* The shown ones, and then those that only the score reads. */
    size_t shown_count;
    const ssat_score *score; /* May be NULL. */
    ssat_ids score_places;   /* Of its variables, among `variables`. */
    /* If not 0, the phenotypes are optional, and past this many they are dropped. */
    size_t most_phenotypes;
} ssat_observables;

/* `shown` and `score` may be NULL. */
ssat_observables ssat_observables_new(ssat_pool *pool, const ssat_ids *shown,
                                      const ssat_score *score);

/* Gathers one outcome after another. Starts as {.pool = pool, .observables = observables}. */
typedef struct ssat_collector {
    ssat_pool *pool;
    const ssat_observables *observables;
    ssat_pool *results; /* Where the outcome in hand lives. */
    const ssat_number *total;
    SSAT_LIST(int) lows, highs;
    SSAT_LIST(ssat_portion) portions;
    SSAT_LIST(int) ends; /* Room for the caller. */
    SSAT_LIST(double) middles;
    ssat_number last_count; /* Of the last phenotype so far. */
    size_t combinations;
    double score_sum, score_weight;
    bool has_more;
} ssat_collector;

/* `total` counts the mutant's states, and must last until the outcome is finished. It is NULL for
 * fates. */
void ssat_collector_start(ssat_collector *collector, ssat_pool *results, const ssat_number *total);
/* Takes `count` states that have these ranges at the observed variables. They must come sorted.
 * Fails if there are too many, or returns false if they are optional. */
bool ssat_collect(ssat_collector *collector, const int *lows, const int *highs,
                  const ssat_number *count);
/* The same for a fate and its probability. */
void ssat_collect_fate(ssat_collector *collector, const int *lows, const int *highs,
                       double probability);
ssat_outcome ssat_collector_finish(ssat_collector *collector);

/* The order of phenotypes: variable by variable, by lowest and then by highest level. */
int ssat_compare_ranges(const int *lows, const int *highs, const int *other_lows,
                        const int *other_highs, size_t width);
/* a - b, or 0 if they differ only by rounding. */
double ssat_rounded_difference(double a, double b);
/* A copy that lives in `pool`. `width` is the number of shown variables. */
ssat_outcome ssat_outcome_copy(ssat_pool *pool, const ssat_outcome *outcome, size_t width);

/* Goes through the phenotypes that a mutant or its wild type has, in order. Starts as
 * {mutant, wild_type, width}. */
typedef struct ssat_phenotype_walk {
    const ssat_outcome *mutant, *wild_type;
    size_t width;
    /* The phenotype in hand, and its portion of each, which is NULL where it is lacking. */
    const int *lows, *highs;
    const ssat_portion *own, *wild;
    size_t next_own, next_wild;
} ssat_phenotype_walk;

/* False after the last. */
bool ssat_next_phenotype(ssat_phenotype_walk *walk);

/* One of the walk's portions, also where it is lacking. */
static inline ssat_portion ssat_portion_in(const ssat_outcome *outcome,
                                           const ssat_portion *portion) {
    return portion ? *portion : (ssat_portion){"0", 0, outcome->error_of_absent};
}

#endif
