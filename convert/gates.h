/* Translates formulas into AND gates with any number of inputs, as they are needed.
 *
 * What a gate is, the caller decides: a variable with its Tseitin clauses, or a decision diagram.
 * It is known by a literal, which is twice a number, plus 1 for the negation. 0 is false. */
#ifndef SSAT_CONVERT_GATES_H
#define SSAT_CONVERT_GATES_H

#include "convert/base/map.h"
#include "convert/formula.h"

/* The caller sets the first five fields, and leaves the others zero. */
typedef struct ssat_encoder {
    ssat_pool *pool;
    ssat_walk *walk; /* Just restarted. Its images are the literals, so nothing else may use it. */
    uint32_t (*add_leaf)(void *context, ssat_node leaf);
    /* The inputs are in written order, and may repeat. The function may change the list. */
    uint32_t (*add_gate)(void *context, ssat_ids *inputs);
    void *context;
    ssat_ids nodes, stack, conjuncts;
    ssat_map once_absorbed;
} ssat_encoder;

/* Replaces each root by its literal. The graph may grow between calls. */
void ssat_encode(ssat_encoder *encoder, uint32_t *roots, size_t root_count);

#endif
