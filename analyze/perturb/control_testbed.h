/* One solver in which any intervention can be tried, by assumptions.
 *
 * Its solutions are boxes, given by their walls as in traps/walls.h: either the trap spaces, or
 * only the stable states. A wall needs its support unless a hold puts it up. */
#ifndef SSAT_CONTROL_TESTBED_H
#define SSAT_CONTROL_TESTBED_H

#include "analyze/engine/oracle.h"
#include "analyze/perturb/control_holds.h"
#include "convert/model.h"

typedef struct ssat_tested_wall {
    ssat_literal stands, support;
    ssat_literal enforced; /* Assumed, it makes the wall need its support. */
    uint32_t variable;
    ssat_hold_range raisers; /* The holds that put it up. Those of its opposite knock it down. */
} ssat_tested_wall;

typedef struct ssat_testbed {
    ssat_pool *pool;
    const ssat_holds *holds;
    const ssat_cnf *cnf; /* The walls, their supports and the goal, as gates. */
    ssat_oracle *oracle;
    SSAT_LIST(ssat_tested_wall) walls;
    uint32_t *wall_of;            /* By literal of a free variable. */
    ssat_literal inside, outside; /* The goal holds throughout the box, or nowhere in it. */
    ssat_literal is_box;
    uint32_t *hold_on; /* By variable, in the present intervention; or SSAT_NONE. */
    ssat_ids intervention, assumptions;
} ssat_testbed;

/* `goal` is a guard of the model. */
ssat_testbed *ssat_testbed_of_states(ssat_pool *pool, const ssat_model *model, ssat_formula goal,
                                     const ssat_holds *holds);
ssat_testbed *ssat_testbed_of_traps(ssat_pool *pool, const ssat_model *model, ssat_formula goal,
                                    const ssat_holds *holds);

/* Makes this the present intervention. */
void ssat_testbed_intervene(ssat_testbed *bed, const ssat_ids *intervention);
static inline bool ssat_is_held(const ssat_testbed *bed, uint32_t wall) {
    return bed->hold_on[bed->walls.at[wall].variable] != SSAT_NONE;
}
/* Whether the present intervention puts the wall up. */
static inline bool ssat_is_raised(const ssat_testbed *bed, uint32_t wall) {
    const ssat_tested_wall *own = &bed->walls.at[wall];
    uint32_t hold = bed->hold_on[own->variable];
    return own->raisers.first <= hold && hold < own->raisers.end;
}

/* `values` is a solution, by variable of the CNF. */
static inline bool ssat_is_true(const bool *values, ssat_literal literal) {
    return values[literal >> 1] != (literal & 1);
}

/* Seeks a box of the present mutant in which the `wanted` literals hold. */
ssat_reply ssat_testbed_seek(ssat_testbed *bed, const ssat_literal *wanted, size_t count,
                             uint64_t budget);
/* After finding none: adds the holds that were in the way, and those that could make room. */
void ssat_testbed_blame(ssat_testbed *bed, ssat_objection *objection);

#endif
