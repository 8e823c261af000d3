/* Whether formulas can hold: by decision diagrams where those stay small, and else by SAT. */
#ifndef SSAT_DECIDE_H
#define SSAT_DECIDE_H

#include "analyze/dynamics/diagrams.h"

/* If it can, and `bits` is not NULL, the variables of the formula get such words there. */
bool ssat_can_hold_in(ssat_space space, ssat_formula formula, bool *bits);
/* Answers for many formulas with common parts. */
void ssat_which_can_hold_in(ssat_space space, const ssat_formula *formulas, size_t count,
                            bool *answers);

/* By variable, "its word is admissible", in the conversion's graph. */
const ssat_formula *ssat_admissible_words(ssat_pool *pool, const ssat_conversion *conversion);
/* Replaces `variables` by those whose bits the formulas test, sorted. */
void ssat_tested_variables(ssat_space space, const ssat_formula *formulas, size_t count,
                           ssat_ids *variables);
/* "The words of the variables that the formulas test all count." */
ssat_formula ssat_lies_in(ssat_space space, const ssat_formula *formulas, size_t count);

#endif
