/* Attractors: the sets of states that no step leaves, and in which each state reaches every other.
 * docs/attractors.md has the definitions and the method. */
#ifndef SSAT_ATTRACTORS_ATTRACTORS_H
#define SSAT_ATTRACTORS_ATTRACTORS_H

#include "analyze/attractors/question.h"

/* Returns false to stop. */
typedef bool ssat_attractor_sink(void *context, const ssat_attractor *attractor);

/* Gives the first `limit` rows (UINT64_MAX for all), and returns whether there are more. Stable
 * states come first, and the order never depends on chance. The model's filter keeps the attractors
 * in all of whose states it holds. The model is only read.
 *
 * If it fails for lack of time or memory, every row so far is right, and the message says what is
 * undecided. */
bool ssat_list_attractors(ssat_pool *pool, const ssat_model *model,
                          const ssat_attractor_question *question, uint64_t limit,
                          ssat_attractor_sink *sink, void *context);
/* The number of those rows. Independent parts of the model multiply, so it need not list them. */
ssat_number ssat_count_attractors(ssat_pool *pool, const ssat_model *model,
                                  const ssat_attractor_question *question);

/* Gives all states of the attractor that has `state`, until `visit` returns false. They are sorted,
 * or under synchronous steps in the order of the cycle, from the least. */
typedef bool ssat_attractor_state_sink(void *context, const int *levels);
void ssat_visit_attractor(ssat_pool *pool, const ssat_model *model,
                          const ssat_attractor_question *question, const int *state,
                          ssat_attractor_state_sink *visit, void *context);

#endif
