/* Exact counts on a decision-DNNF, and their two uses. An upward pass counts the solutions of every
 * node. With those, random descents are uniform samples, and a downward pass gives the marginal
 * count of every literal (Darwiche, "On the Tractable Counting of Theory Models", 2001). */
#ifndef SSAT_COUNT_DDNNF_COUNT_H
#define SSAT_COUNT_DDNNF_COUNT_H

#include "analyze/count/ddnnf.h"
#include "analyze/sat/bignum.h"

/* Makes each ssat_cursor_first on `root` draw a solution. The graph must not change afterwards. */
void ssat_randomise_cursor(ssat_cursor *cursor, uint32_t root, uint64_t seed);

typedef struct ssat_marginals {
    ssat_pool *pool;
    ssat_number total;
    ssat_number *by_literal; /* By twice the slot plus the value. */
} ssat_marginals;

/* Adds the solutions of an AND node. Adds nothing, and returns false, if the passes would need more
 * than `memory` bytes beyond a few numbers for each slot. */
bool ssat_add_marginals(ssat_marginals *marginals, const ssat_ddnnf *graph, uint32_t root,
                        size_t memory);

#endif
