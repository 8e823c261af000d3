/* What setting one bit does to some formulas: whether it can make one true, make one false, or
 * both.
 *
 * The form of the formulas rules out most signs. The rest are settled by the cheapest of three
 * ways that works: a decision diagram, random simulation, or SAT. */
#ifndef SSAT_GRAPHS_SIGNS_H
#define SSAT_GRAPHS_SIGNS_H

#include "analyze/decide/space.h"

typedef struct ssat_sign_question {
    /* Only changes between words that count are looked at. */
    ssat_space space;
    /* The formulas come in groups of equal size, each with an answer of its own. */
    const ssat_formula *formulas;
    size_t group_count, group_size;
} ssat_sign_question;

typedef struct ssat_signs {
    ssat_ids bits;  /* All bits of the variables that the formulas test, sorted. */
    uint8_t *table; /* A row for each group, with a sign for each of those bits. */
} ssat_signs;

/* The result lives in `pool`. */
ssat_signs ssat_find_signs(ssat_pool *pool, ssat_sign_question question);
/* SSAT_NO_EFFECT for a bit that the formulas do not test. */
unsigned ssat_sign_of_bit(const ssat_signs *signs, size_t group, uint32_t bit);

#endif
