/* Asynchronous walks from many states at once, one in each bit of a few words.
 *
 * All walks take the same random sequence of updates, so walks that meet stay together, and in one
 * attractor they tend to meet. This is a grand coupling, as in Propp and Wilson, "Exact sampling
 * with coupled Markov chains" (1996). */
#ifndef SSAT_STEP_COUPLED_WALKS_H
#define SSAT_STEP_COUPLED_WALKS_H

#include "convert/base/state_set.h"
#include "convert/conversion.h"

typedef struct ssat_coupled_walks ssat_coupled_walks;

/* The conversion is under the Van Ham code. */
ssat_coupled_walks *ssat_coupled_walks_new(ssat_pool *pool, const ssat_conversion *van_ham);
/* Until the next call, walks last this many phases, of a few updates of every variable each, and
 * their last states go to `ends` unless they are stable. The seed picks the sequence. */
void ssat_coupled_walks_plan(ssat_coupled_walks *walks, uint64_t phases, uint64_t seed,
                             ssat_state_set *ends);
/* Adds a walk from this state. It may not be taken until the next call below. */
void ssat_coupled_walks_add(ssat_coupled_walks *walks, const int *levels);
void ssat_coupled_walks_finish(ssat_coupled_walks *walks);

#endif
