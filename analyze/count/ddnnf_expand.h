/* Reads the solutions of a decision-DNNF in bulk.
 *
 * A cursor takes a step for each solution. Here it skips the OR nodes with few solutions, which are
 * tabulated. The Cartesian product of their tables is a block of solutions for a single step. */
#ifndef SSAT_COUNT_DDNNF_EXPAND_H
#define SSAT_COUNT_DDNNF_EXPAND_H

#include "analyze/count/ddnnf.h"
#include "analyze/count/decode.h"

typedef struct ssat_expansion ssat_expansion;

/* The graph may grow or be cleared, but only while no solution is left to read. */
ssat_expansion *ssat_expansion_new(const ssat_ddnnf *graph);
/* Starts on the solutions of an AND node. */
void ssat_expansion_enter(ssat_expansion *expansion, uint32_t and_node);
/* Whether some of them are left. */
bool ssat_expansion_remain(ssat_expansion *expansion);
/* Adds them to the batch until it has `wanted`, or none is left. */
void ssat_expansion_fill(ssat_expansion *expansion, ssat_batch *batch, size_t wanted);

#endif
