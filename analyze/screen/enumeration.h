/* Finds the outcomes of mutants that have few states, by enumerating those with dpll.h. */
#ifndef SSAT_SCREEN_ENUMERATION_H
#define SSAT_SCREEN_ENUMERATION_H

#include "analyze/screen/encoding.h"

typedef struct ssat_enumeration ssat_enumeration;

/* NULL if the memory, in bytes, is too little for the circuit. */
ssat_enumeration *ssat_enumeration_new(ssat_pool *pool, const ssat_mutant_circuit *encoded,
                                       const ssat_observables *observables, size_t memory);
/* Answers the trials that take it less than the counter, which needs about `counter_work` for each.
 * While that does not pay, it leaves ever more of them untried. */
void ssat_enumerate_trials(ssat_enumeration *enumeration, ssat_trials trials,
                           uint64_t counter_work);

#endif
