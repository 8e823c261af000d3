/* One solver in which any intervention can be tried, by assumptions.
 *
 * Its solutions are boxes, given by their bounds as in traps/bounds.h: either the trap spaces, or
 * only the stable states. A bound needs its support unless a hold puts it up. */
#ifndef SSAT_CONTROL_ENCODING_H
#define SSAT_CONTROL_ENCODING_H

#include "analyze/control/clamps.h"
#include "analyze/sat/solver.h"
#include "convert/model.h"

typedef struct ssat_control_bound {
    ssat_literal stands, closure;
    ssat_literal enforced; /* Assumed, it makes the bound need its support. */
    uint32_t variable;
    ssat_clamp_range forcing; /* The holds that put it up. Those of its opposite knock it down. */
} ssat_control_bound;

typedef struct ssat_control_cnf {
    ssat_pool *pool;
    const ssat_clamps *holds;
    const ssat_cnf *cnf; /* The bounds, their supports and the goal, as gates. */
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
                                             ssat_formula goal, const ssat_clamps *holds);
ssat_control_cnf *ssat_control_cnf_of_traps(ssat_pool *pool, const ssat_model *model,
                                            ssat_formula goal, const ssat_clamps *holds);

/* Makes this the present intervention. */
void ssat_control_cnf_intervene(ssat_control_cnf *encoding, const ssat_ids *intervention);
static inline bool ssat_is_clamped(const ssat_control_cnf *encoding, uint32_t bound) {
    return encoding->clamp_on[encoding->bounds.at[bound].variable] != SSAT_NONE;
}
/* Whether the present intervention puts the bound up. */
static inline bool ssat_is_forced(const ssat_control_cnf *encoding, uint32_t bound) {
    const ssat_control_bound *own = &encoding->bounds.at[bound];
    uint32_t hold = encoding->clamp_on[own->variable];
    return own->forcing.first <= hold && hold < own->forcing.end;
}

/* `values` is a solution, by variable of the CNF. */
static inline bool ssat_is_true(const bool *values, ssat_literal literal) {
    return values[literal >> 1] != (literal & 1);
}

/* Seeks a box of the present mutant in which the `wanted` literals hold. */
ssat_reply ssat_control_cnf_seek(ssat_control_cnf *encoding, const ssat_literal *wanted,
                                 size_t count, uint64_t budget);
/* After finding none: adds the holds that were in the way, and those that could make room. */
void ssat_control_cnf_add_failed(ssat_control_cnf *encoding, ssat_nogood *nogood);

#endif
