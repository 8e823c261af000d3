/* Minimal trap spaces: the smallest boxes of levels that no unit step leaves.
 *
 * They are counted and listed as the stable states of the network of dual_rail_network.h. The
 * model's filter keeps those in which it holds throughout. No code plays a part, since these are
 * boxes of the multi-valued model. */
#ifndef SSAT_TRAPS_TRAPS_H
#define SSAT_TRAPS_TRAPS_H

#include "analyze/count/count.h"

/* All zeros asks for every minimal trap space, on all variables. */
typedef struct ssat_trap_question {
    const ssat_ids *shown;    /* Trap spaces that agree on these count as one. NULL for all. */
    bool counts_behind;       /* With `shown`: count them all, as phenotypes need. */
    bool is_oscillating;      /* Leave out the stable states. */
    ssat_resources resources; /* No memory stands for the default. */
    /* The work on stable motifs after which a listing goes on in stages, first the stable states,
     * which need none. 0 stands for a default that takes about half a second. */
    uint64_t motif_budget;
} ssat_trap_question;

/* Answers one question about a model. It belongs to the pool's thread. The model and `shown` must
 * outlive it. */
typedef struct ssat_traps ssat_traps;
ssat_traps *ssat_traps_new(ssat_pool *pool, const ssat_model *model, ssat_trap_question question);

/* The number of rows that a listing would have; with `counts_behind`, the number of trap spaces.
 * `count` lives in `pool`. */
void ssat_count_traps(ssat_pool *pool, ssat_traps *traps, ssat_number *count);

/* Receives the lowest and highest level of each column. Returns false to stop. */
typedef bool ssat_box_sink(void *context, const int *lows, const int *highs);

/* Gives the first `limit` rows (UINT64_MAX for all). The reply is to "are there more?", so it is
 * false only if none was left out. The same calls always give the same order. Fewer than 512 rows
 * come sorted, column by column, by lowest and then by highest level, unless the first would have
 * to wait long for the last. Not with `counts_behind`. */
ssat_reply ssat_list_traps(ssat_traps *traps, uint64_t limit, ssat_box_sink *sink, void *context);

/* Like ssat_box_sink, with the number of trap spaces behind the row. */
typedef bool ssat_trap_phenotype_sink(void *context, const int *lows, const int *highs,
                                      const ssat_number *count);
/* Visits the rows in sorted order, however many. */
void ssat_trap_phenotypes(ssat_traps *traps, ssat_trap_phenotype_sink *sink, void *context);

/* Tells the listener about the work so far. */
void ssat_trap_statistics(const ssat_traps *traps);

#endif
