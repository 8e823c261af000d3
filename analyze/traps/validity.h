/* "This formula holds throughout the box" and "it holds nowhere in it", in terms of the walls.
 *
 * Both can be read off a formula's structure, except where two operands pull one variable in
 * opposite directions. There they are read off a decision diagram, which is always exact. */
#ifndef SSAT_VALIDITY_H
#define SSAT_VALIDITY_H

#include "analyze/traps/walls.h"

typedef struct ssat_verdicts {
    ssat_formula always, never;
} ssat_verdicts;

typedef struct ssat_validity ssat_validity;

/* The formulas of `tests` hold no sums, and only tests that some level fails and some passes. */
ssat_validity *ssat_validity_new(ssat_pool *pool, const ssat_walls *walls, ssat_graph *tests);
/* False if a diagram would pass the limits. The formulas should be those of one rule. */
bool ssat_judge(ssat_validity *validity, const ssat_formula *formulas, size_t count,
                ssat_verdicts *verdicts);

enum { SSAT_MOST_DIAGRAM_THRESHOLDS = 10000 }; /* Operations recurse once for each. */

#endif
