/* One CNF in which any intervention can be tried, by assumptions on selector variables.
 *
 * Its solutions are boxes, in the dual-rail encoding of subspace/bounds.h: either the trap spaces,
 * or only the stable states. A true bound implies its closure condition, unless a clamp forces it.
 */
#ifndef SSAT_CONTROL_ENCODING_H
#define SSAT_CONTROL_ENCODING_H

#include "analyze/control/clamps.h"
#include "analyze/sat/solver.h"
#include "convert/model.h"

typedef struct ssat_control_bound {
    ssat_literal literal, closure;
    ssat_literal selector; /* If assumed, the bound implies its closure condition. */
    uint32_t variable;
    ssat_clamp_range forcing; /* The clamps that make it true, and its opposite false. */
} ssat_control_bound;

typedef struct ssat_control_cnf {
    ssat_pool *pool;
    const ssat_clamps *clamps;
    const ssat_cnf *cnf; /* The bounds, their closure conditions and the goal, as gates. */
    ssat_solver *solver;
    SSAT_LIST(ssat_control_bound) bounds;
    uint32_t *bound_of;           /* By literal of a free variable. */
    ssat_literal inside, outside; /* The goal holds throughout the box, or nowhere in it. */
    ssat_literal is_box;
    uint32_t *clamp_on; /* By variable, in the present intervention; or SSAT_NONE. */
    ssat_ids intervention, assumptions;
} ssat_control_cnf;

/* `goal` is a guard of the model. */
ssat_control_cnf *ssat_control_cnf_of_states(ssat_pool *pool, const ssat_model *model,
                                             ssat_formula goal, const ssat_clamps *clamps);
ssat_control_cnf *ssat_control_cnf_of_traps(ssat_pool *pool, const ssat_model *model,
                                            ssat_formula goal, const ssat_clamps *clamps);

/* Makes this the present intervention. */
void ssat_control_cnf_intervene(ssat_control_cnf *encoding, const ssat_ids *intervention);
static inline bool ssat_is_clamped(const ssat_control_cnf *encoding, uint32_t bound) {
    return encoding->clamp_on[encoding->bounds.at[bound].variable] != SSAT_NONE;
}
/* Whether the present intervention makes the bound true. */
static inline bool ssat_is_forced(const ssat_control_cnf *encoding, uint32_t bound) {
    const ssat_control_bound *own = &encoding->bounds.at[bound];
    uint32_t clamp = encoding->clamp_on[own->variable];
    return own->forcing.first <= clamp && clamp < own->forcing.end;
}

/* `values` is a solution, by variable of the CNF. */
static inline bool ssat_is_true(const bool *values, ssat_literal literal) {
    return values[literal >> 1] != (literal & 1);
}

/* Solves for a box of the present mutant in which the `wanted` literals hold. */
ssat_reply ssat_control_cnf_solve(ssat_control_cnf *encoding, const ssat_literal *wanted,
                                  size_t count, uint64_t budget);
/* After an unsatisfiable call: adds its failed assumptions to the nogood. A clamp among them is
 * given, and the clamps that would switch off a selector among them are to be hit. */
void ssat_control_cnf_add_failed(ssat_control_cnf *encoding, ssat_nogood *nogood);

#endif
