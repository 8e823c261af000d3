/* Splits what is still unsettled into parts that have nothing to do with each other.
 *
 * It works on units: a variable with all its bounds, or a gate. Variable v is unit v. A unit that
 * feeds no feedback loop, shown variable or filter is dropped. */
#ifndef SSAT_TRAPS_PARTS_H
#define SSAT_TRAPS_PARTS_H

#include "analyze/count/cache.h"
#include "analyze/traps/percolation.h"

/* A run of the splitter's `units`. It starts with a source: a strongly connected set of units that
 * no other unsettled unit feeds, and that therefore settles on its own. */
typedef struct ssat_trap_part {
    uint32_t first, count, source_count;
    ssat_key key; /* Of its unsettled nodes, which say all about it. */
} ssat_trap_part;

typedef struct ssat_parts {
    ssat_percolation *net;
    uint32_t *units, unit_count; /* Each unit once. Splitting a run only reorders that run. */
    uint32_t *first_node;        /* By unit, and one more. */
    uint32_t *unit_of;           /* By node. */
    bool *is_shown;              /* By unit; the caller may set some. */
    bool ignores_hidden_loops;   /* Drop a loop too if it feeds nothing shown or required. */
    SSAT_LIST(ssat_trap_part) found;
    struct ssat_part_scratch *scratch;
} ssat_parts;

ssat_parts *ssat_parts_new(ssat_pool *pool, ssat_percolation *net);
/* Appends the parts of a run of units to `found`, and drops what belongs to none. */
void ssat_split_parts(ssat_parts *parts, uint32_t first, uint32_t count);

#endif
