/* A failed claim of `verify`, in words. The texts live in the miter's pool. */
#ifndef SSAT_VERIFY_COUNTEREXAMPLE_H
#define SSAT_VERIFY_COUNTEREXAMPLE_H

#include "analyze/verify/verify.h"

typedef struct ssat_counterexample {
    const char *state, *variable, *expected, *actual;
} ssat_counterexample;

/* As in "x=1 y=2(110)", with "?" for a word that has no level. */
const char *ssat_spell_bits(const ssat_miter *miter, const bool *bits);
/* Where the finding's variable should move, and where the network moves it. */
ssat_counterexample ssat_spell_moves(ssat_miter *miter, const ssat_mode *mode,
                                     ssat_finding finding);

#endif
