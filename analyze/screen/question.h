/* Puts a question to many mutants, and spares the back end those whose answer is known.
 *
 * A change outside the cone of influence of the feedback loops and of the observed variables has no
 * effect, so such a mutant equals the wild type, and such a pair equals its other half. */
#ifndef SSAT_SCREEN_QUESTION_H
#define SSAT_SCREEN_QUESTION_H

#include "analyze/screen/backend.h"

/* Answers it for the wild type. */
const ssat_screen_question *ssat_question_new(ssat_pool *pool, const ssat_screen *screen,
                                              ssat_screen_kind kind, ssat_observables observables);

/* What one thread needs to answer a question. */
typedef struct ssat_examiner ssat_examiner;
ssat_examiner *ssat_examiner_new(ssat_pool *pool, const ssat_screen_question *question);
/* Sets outcomes[i] for each of the mutants that is wanted (NULL: for all). One that runs out of
 * time has no count. They last as long as `results`, the examiner and the question all do. */
void ssat_examine(ssat_examiner *examiner, ssat_pool *results, const ssat_planned *mutants,
                  size_t count, const bool *is_wanted, ssat_outcome *outcomes);

#endif
