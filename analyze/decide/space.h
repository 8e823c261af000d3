/* The states that a question about formulas over the bits of a conversion is about. */
#ifndef SSAT_DECIDE_SPACE_H
#define SSAT_DECIDE_SPACE_H

#include "convert/conversion.h"

typedef struct ssat_space {
    const ssat_conversion *layout; /* Only its model, codings and numbering of bits are used. */
    ssat_graph *graph;
    ssat_walk *walk; /* Over `graph`. Every question restarts it. */
    /* By variable, in `graph`: the words that count. NULL if the inadmissible ones count too. */
    const ssat_formula *is_admissible;
} ssat_space;

/* By variable, "its word is admissible", in the conversion's graph. */
const ssat_formula *ssat_admissible_words(ssat_pool *pool, const ssat_conversion *conversion);
/* Replaces `variables` by those whose bits the formulas test, sorted. Returns the number of nodes
 * in the formulas. */
size_t ssat_tested_variables(ssat_space space, const ssat_formula *formulas, size_t count,
                             ssat_ids *variables);
/* "The words of the variables that the formulas test all count." */
ssat_formula ssat_lies_in(ssat_space space, const ssat_formula *formulas, size_t count);

/* All bits of the variables, in their order. */
ssat_ids ssat_bits_of(ssat_pool *pool, const ssat_conversion *layout, const ssat_ids *variables);
/* Where a bit stands in a sorted list; some other place if it is not there. */
size_t ssat_place_of_bit(const ssat_ids *bits, uint32_t bit);

#endif
