/* Decision diagrams of formulas over the bits of a conversion.
 *
 * Where only admissible words count, a whole word is one digit. Otherwise, and under the Summing
 * code, each bit is. */
#ifndef SSAT_DECIDE_DIAGRAMS_H
#define SSAT_DECIDE_DIAGRAMS_H

#include "analyze/decide/space.h"
#include "convert/dd/mdd.h"

/* The word that starts at `first_bit`, or that bit alone. */
typedef struct ssat_digit {
    uint32_t first_bit;
    const ssat_coding *coding; /* NULL for a bit. */
} ssat_digit;

typedef struct ssat_word_diagrams {
    ssat_space space;
    ssat_mdds all;
    SSAT_LIST(ssat_digit) digits; /* By rank. */
    ssat_map first_rank;          /* By variable. */
} ssat_word_diagrams;

/* A quick try takes about a millisecond. A patient one takes a second or so, and more for a large
 * formula. */
typedef enum ssat_patience { SSAT_QUICK, SSAT_PATIENT } ssat_patience;

/* May use the diagrams of the roots and of their parts. Results count only while steps are left. */
typedef void ssat_diagram_task(ssat_word_diagrams *diagrams, void *context);
/* Runs the task under one order of the digits after another, until it ends within its budget.
 * Returns whether it did. */
bool ssat_try_diagrams(ssat_space space, const ssat_formula *roots, size_t count,
                       ssat_patience patience, ssat_diagram_task *task, void *context);

ssat_mdd ssat_diagram_of(ssat_word_diagrams *diagrams, ssat_formula formula);
/* Built from the weights and the levels of the words, without any formula. For a space of
 * admissible words. The roots must test each of its variables that has more than one level. */
ssat_mdd ssat_diagram_of_sum(ssat_word_diagrams *diagrams, const ssat_sum *sum);
/* Sets the bits of the roots' variables so that `f`, which is not false, holds. */
void ssat_diagram_witness(const ssat_word_diagrams *diagrams, ssat_mdd f, bool *bits);

#endif
