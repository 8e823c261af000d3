/* The fixed-point equations of a conversion, as CNF. Bit b is variable b + 1. */
#ifndef SSAT_CNF_EQUATIONS_H
#define SSAT_CNF_EQUATIONS_H

#include "cnf/tseitin.h"
#include "convert/conversion.h"

typedef enum ssat_equation_form {
    /* Each bit equals its update, and each word is canonical: one solution for each stable state.
     */
    SSAT_FIXED_POINTS,
    /* The same without the second condition: one solution for each Boolean fixed point. */
    SSAT_FIXED_POINTS_WITH_COPIES,
    /* SSAT_FIXED_POINTS solved for each word: it equals the canonical word of its target. The
     * solutions are the same, but a variable outside all feedback no longer depends on itself. */
    SSAT_SOLVED_FOR_WORDS
} ssat_equation_form;

/* Each of the `watched` formulas is encoded too, and replaced by its literal. */
ssat_cnf *ssat_encode_equations(ssat_pool *pool, const ssat_conversion *conversion,
                                ssat_equation_form form, uint32_t *watched, size_t watched_count);

#endif
