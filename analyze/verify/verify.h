/* Proves or refutes that a Boolean network behaves like a model, one variable at a time. */
#ifndef SSAT_VERIFY_VERIFY_H
#define SSAT_VERIFY_VERIFY_H

#include "analyze/verify/miter.h"
#include "analyze/verify/mode.h"

typedef enum ssat_verdict { SSAT_HOLDS, SSAT_FAILS, SSAT_UNDECIDED } ssat_verdict;

typedef struct ssat_finding {
    ssat_verdict verdict;
    /* When it fails: a state that shows it, and the variable at fault (or SSAT_NONE). */
    bool *bits;
    uint32_t variable;
} ssat_finding;

typedef struct ssat_verification {
    ssat_finding bisimilar;            /* To the unit-step dynamics, without self-loops. */
    ssat_finding bisimilar_with_loops; /* A move within a level may match a self-loop. */
    ssat_finding moves_change_level;   /* The paper's formal condition for stability. */
    ssat_finding keeps_stable_states;  /* Each has a word that is a fixed point. */
    ssat_finding fixed_points_inside;  /* None lies outside the admissible region. */
    ssat_finding region_is_reachable;  /* From every inadmissible state. */
} ssat_verification;

ssat_verification ssat_verify(ssat_miter *miter, const ssat_mode *mode);

/* The paper's admissibility of one mode with respect to another: each block of either has one in
 * the other that leads to the same levels from every admissible state. Returns the first variable
 * with a block that has none, or SSAT_NONE. */
uint32_t ssat_admissibility_fault(ssat_miter *miter, const ssat_mode *mode, const ssat_mode *other);

/* The two questions about inadmissible states. */
ssat_finding ssat_check_fixed_points_inside(ssat_miter *miter);
ssat_finding ssat_check_region_is_reachable(ssat_miter *miter, const ssat_mode *mode,
                                            ssat_finding fixed_points_inside);

#endif
