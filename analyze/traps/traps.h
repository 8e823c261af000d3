/* Minimal trap spaces: the smallest boxes of levels that no unit step leaves.
 *
 * The model's filter keeps those in which it holds throughout. No code plays a part, since these
 * are boxes of the multi-valued model. */
#ifndef SSAT_TRAPS_TRAPS_H
#define SSAT_TRAPS_TRAPS_H

#include "analyze/traps/question.h"

/* Answers one question for a model and any number of its mutants, which share what was found. It
 * belongs to the pool's thread. The model and `shown` must outlive it. */
typedef struct ssat_traps ssat_traps;
ssat_traps *ssat_traps_new(ssat_pool *pool, const ssat_model *model, ssat_trap_question question);

/* Later calls are about this mutant, or with NULL about the model itself. It may only clamp
 * targets: a change with a regulator needs a changed model. */
void ssat_traps_mutate(ssat_traps *traps, const ssat_mutant *mutant);

/* The number of rows that a listing would have. `count` lives in `pool`. */
void ssat_count_traps(ssat_pool *pool, ssat_traps *traps, ssat_number *count);
/* The number of trap spaces, whatever is shown. */
void ssat_count_behind(ssat_pool *pool, ssat_traps *traps, ssat_number *count);

/* Receives the lowest and highest level of each column. Returns false to stop. */
typedef bool ssat_box_sink(void *context, const int *lows, const int *highs);

/* Gives the first `limit` rows (UINT64_MAX for all), and returns whether that may have left any
 * out. The same calls always give the same order, and a limit only cuts it. */
bool ssat_list_traps(ssat_traps *traps, uint64_t limit, ssat_box_sink *sink, void *context);
/* The same listing, many rows at a time. The reply is to "are there rows past the limit?". */
ssat_reply ssat_list_trap_blocks(ssat_traps *traps, uint64_t limit, ssat_box_block_sink *sink,
                                 void *context);
/* Some row, at less cost than the first of a listing. False if there is none. */
bool ssat_find_trap(ssat_traps *traps, int *lows, int *highs);

/* Like ssat_box_sink, with the number of trap spaces behind the row. */
typedef bool ssat_trap_phenotype_sink(void *context, const int *lows, const int *highs,
                                      const ssat_number *count);
/* Visits the rows in sorted order, however many. */
void ssat_trap_phenotypes(ssat_traps *traps, ssat_trap_phenotype_sink *sink, void *context);

/* Tells the listener about the work so far. */
void ssat_trap_statistics(const ssat_traps *traps);

#endif
