/* Whether formulas can hold: by decision diagrams, by random simulation, or else by SAT. */
#ifndef SSAT_DECIDE_SATISFIABLE_H
#define SSAT_DECIDE_SATISFIABLE_H

#include "analyze/decide/space.h"

/* If it can, and `bits` is not NULL, the variables of the formula get such words there. */
bool ssat_can_hold_in(ssat_space space, ssat_formula formula, bool *bits);
/* For many formulas with common parts: replaces each by its answer, true or false. */
void ssat_which_can_hold_in(ssat_space space, ssat_formula *formulas, size_t count);

#endif
