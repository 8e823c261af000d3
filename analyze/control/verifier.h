/* The verifier of the CEGAR loop (see control.h). It decides whether an intervention works, and if
 * not, derives a nogood from the counterexample or from the failed assumptions. */
#ifndef SSAT_CONTROL_VERIFIER_H
#define SSAT_CONTROL_VERIFIER_H

#include "analyze/control/encoding.h"

typedef struct ssat_verifier ssat_verifier;
typedef enum ssat_control_verdict {
    SSAT_CONTROL_WORKS,
    SSAT_CONTROL_FAILS,
    SSAT_CONTROL_UNDECIDED
} ssat_control_verdict;

/* Judges by minimal trap spaces if `by_traps`, and else by stable states. */
ssat_verifier *ssat_verifier_new(ssat_pool *pool, const ssat_model *model, ssat_formula goal,
                                 const ssat_clamps *clamps, bool by_traps);
/* Undecided only when the budget, in the solver's units of work, runs out. */
ssat_control_verdict ssat_verifier_check(ssat_verifier *verifier, const ssat_ids *intervention,
                                         uint64_t budget);
/* After SSAT_CONTROL_FAILS, and until the next check: a nogood that rules out that intervention. */
const ssat_nogood *ssat_verifier_nogood(const ssat_verifier *verifier);
const ssat_control_cnf *ssat_verifier_cnf(const ssat_verifier *verifier);

#endif
