/* Reads the solutions of a decision graph in bulk.
 *
 * A cursor takes a step for each solution. Here it skips the small choices instead. Their solutions
 * are kept in tables, and all combinations of these make a block of solutions for a single step. */
#ifndef SSAT_BLOCKS_H
#define SSAT_BLOCKS_H

#include "analyze/engine/batch.h"
#include "analyze/engine/decisions.h"

typedef struct ssat_blocks ssat_blocks;

/* The graph may grow or be cleared, but only while no solution is left to read. */
ssat_blocks *ssat_blocks_new(const ssat_decisions *graph);
/* The number of solutions below a branch, or SSAT_BATCH_SIZE if that is less. */
size_t ssat_blocks_measure(ssat_blocks *blocks, uint32_t branch);
/* Starts on the solutions below a branch. */
void ssat_blocks_enter(ssat_blocks *blocks, uint32_t branch);
/* Whether some of them are left. */
bool ssat_blocks_remain(ssat_blocks *blocks);
/* Adds them to the batch until it has `wanted`, or none is left. */
void ssat_blocks_pour(ssat_blocks *blocks, ssat_batch *batch, size_t wanted);

#endif
