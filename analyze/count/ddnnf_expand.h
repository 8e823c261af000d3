/* Reads the solutions of a decision graph in bulk.
 *
 * A cursor takes a step for each solution. Here it skips the small choices instead. Their solutions
 * are kept in tables, and all combinations of these make a block of solutions for a single step. */
#ifndef SSAT_COUNT_DDNNF_EXPAND_H
#define SSAT_COUNT_DDNNF_EXPAND_H

#include "analyze/count/ddnnf.h"
#include "analyze/count/decode.h"

typedef struct ssat_expansion ssat_expansion;

/* The graph may grow or be cleared, but only while no solution is left to read. */
ssat_expansion *ssat_expansion_new(const ssat_ddnnf *graph);
/* The number of solutions below a branch, or SSAT_BATCH_SIZE if that is less. */
size_t ssat_expansion_measure(ssat_expansion *blocks, uint32_t branch);
/* Starts on the solutions below a branch. */
void ssat_expansion_enter(ssat_expansion *blocks, uint32_t branch);
/* Whether some of them are left. */
bool ssat_expansion_remain(ssat_expansion *blocks);
/* Adds them to the batch until it has `wanted`, or none is left. */
void ssat_expansion_fill(ssat_expansion *blocks, ssat_batch *batch, size_t wanted);

#endif
