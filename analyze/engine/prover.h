/* One-off SAT questions about Boolean formulas. */
#ifndef SSAT_PROVER_H
#define SSAT_PROVER_H

#include "convert/formula.h"

/* Whether a formula of the walk's graph can hold. If so, and `values` is not NULL, it receives the
 * bits that occur in the formula; others keep their values. Restarts the walk. */
bool ssat_can_hold(ssat_walk *walk, ssat_formula formula, bool *values);

/* Answers for many formulas with common parts, each as a single call would. */
void ssat_which_can_hold(ssat_walk *walk, const ssat_formula *formulas, size_t count,
                         bool *answers);

#endif
