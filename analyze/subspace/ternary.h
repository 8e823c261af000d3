/* Exact three-valued evaluation: "this formula holds throughout the box" and "it holds nowhere in
 * it", in terms of the bounds.
 *
 * Both can be read off a formula's structure, except where it is binate: two operands have one
 * variable with opposite signs. There they are read off a decision diagram. */
#ifndef SSAT_SUBSPACE_TERNARY_H
#define SSAT_SUBSPACE_TERNARY_H

#include "analyze/subspace/bounds.h"
#include "convert/dd/dd.h"

typedef struct ssat_ternary_value {
    ssat_formula always, never;
} ssat_ternary_value;

typedef struct ssat_ternary ssat_ternary;

/* The formulas of `tests` hold no sums, and only tests that some level fails and some passes. */
ssat_ternary *ssat_ternary_new(ssat_pool *pool, const ssat_bounds *bounds, ssat_graph *tests);
/* False if a diagram would pass the limits. The formulas should be those of one rule. */
bool ssat_ternary_evaluate(ssat_ternary *ternary, const ssat_formula *formulas, size_t count,
                           ssat_ternary_value *values);

enum { SSAT_MOST_DIAGRAM_THRESHOLDS = SSAT_DD_MOST_DEPTH }; /* On one path of a diagram. */

#endif
