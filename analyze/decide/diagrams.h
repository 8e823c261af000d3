/* Decision diagrams of formulas over the bits of a conversion.
 *
 * Where only admissible words count, a whole word is one digit. Otherwise, and under the Summing
 * code, each bit is. */
#ifndef SSAT_DECIDE_DIAGRAMS_H
#define SSAT_DECIDE_DIAGRAMS_H

#include "analyze/decide/space.h"
#include "convert/dd/build.h"

/* The word that starts at `first_bit`, or that bit alone. */
typedef struct ssat_digit {
    uint32_t first_bit;
    const ssat_coding *coding; /* NULL for a bit. */
} ssat_digit;

typedef struct ssat_word_diagrams {
    ssat_space space;
    ssat_dds *dds;
    ssat_dd_builder *builder;
    SSAT_LIST(ssat_digit) digits; /* In the order of the diagrams. */
    ssat_map first_rank;          /* By variable: its first digit. */
} ssat_word_diagrams;

/* A quick try takes about a millisecond. A thorough one takes a second or so, and more for a large
 * formula. */
typedef enum ssat_effort { SSAT_QUICK, SSAT_THOROUGH } ssat_effort;

/* May use the diagrams of the roots and of their parts. It is abandoned if the budget runs out. */
typedef void ssat_diagram_task(ssat_word_diagrams *diagrams, void *context);
/* Runs the task under one order of the digits after another, until it ends within its budget.
 * Returns whether it did. */
bool ssat_try_diagrams(ssat_space space, const ssat_formula *roots, size_t count,
                       ssat_effort effort, ssat_diagram_task *task, void *context);

ssat_dd ssat_diagram_of(ssat_word_diagrams *diagrams, ssat_formula formula);
/* Built from the weights and the levels of the words, without any formula. For a space of
 * admissible words. The roots must test each of its variables that has more than one level. */
ssat_dd ssat_diagram_of_sum(ssat_word_diagrams *diagrams, const ssat_sum *sum);
/* Sets the bits of the roots' variables so that `f`, which is not false, holds. */
void ssat_diagram_witness(const ssat_word_diagrams *diagrams, ssat_dd f, bool *bits);

#endif
