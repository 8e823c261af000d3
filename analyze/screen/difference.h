/* Decides whether a mutant differs from the wild type.
 *
 * Equal counts say little. So a mutant that passes for the wild type is asked further questions:
 * whether the same trap spaces rest, and whether the model's outputs take the same levels. */
#ifndef SSAT_SCREEN_DIFFERENCE_H
#define SSAT_SCREEN_DIFFERENCE_H

#include "analyze/screen/question.h"

enum { SSAT_MOST_CHECKS = 3 };

typedef struct ssat_checks {
    const ssat_screen_question *main;
    size_t count;
    const ssat_screen_question *questions[SSAT_MOST_CHECKS];
    ssat_difference findings[SSAT_MOST_CHECKS]; /* What another answer to each means. */
    ssat_difference otherwise;
} ssat_checks;

ssat_checks ssat_plan_checks(ssat_pool *pool, const ssat_screen_question *main);
/* `examiners` has one for each check. `outcomes` are those of the main question. */
const ssat_difference *ssat_find_differences(ssat_pool *results, const ssat_checks *checks,
                                             ssat_examiner **examiners, const ssat_planned *mutants,
                                             const ssat_outcome *outcomes, size_t count);

/* As the column "differs" has it. */
const char *ssat_difference_word(ssat_difference difference);

/* The regulated variables that regulate no other, or all variables if there is no such one. With
 * `with_inputs`, the free inputs come first. */
ssat_ids ssat_find_outputs(ssat_pool *pool, const ssat_model *model, bool with_inputs);

#endif
