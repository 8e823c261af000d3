/* Bit-parallel random simulation: evaluates formulas on 64 states at once, one in each lane.
 *
 * A rule that weighs the same regulators in two ways has a huge diagram, but states that show what
 * it can do are easy to find. The states are drawn from a fixed seed. */
#ifndef SSAT_DECIDE_SIMULATE_H
#define SSAT_DECIDE_SIMULATE_H

#include "analyze/decide/space.h"

/* A truth value in each of the states. */
typedef uint64_t ssat_lanes;
enum { SSAT_LANE_COUNT = 64 };

typedef struct ssat_simulation {
    ssat_pool *pool;
    const ssat_conversion *layout;
    ssat_ids variables;         /* Those that the formulas test, sorted. */
    ssat_ids bits;              /* All their bits, sorted. */
    ssat_lanes *states;         /* One for each of those bits. The caller may set them. */
    ssat_ids roots;             /* Like `nodes`, numbered for `values`. */
    SSAT_LIST(ssat_node) nodes; /* A test names its place in `bits`. */
    ssat_lanes *values;
    uint64_t seed;
} ssat_simulation;

ssat_simulation *ssat_simulation_new(ssat_pool *pool, ssat_space space,
                                     const ssat_formula *formulas, size_t count);
/* Draws admissible states, from mostly low levels in the first lane to mostly high in the last. */
void ssat_simulation_draw(ssat_simulation *simulation);
void ssat_simulation_evaluate(ssat_simulation *simulation);
/* The value of a formula, by its place among those given. */
ssat_lanes ssat_simulation_value(const ssat_simulation *simulation, size_t formula);
/* Leaves in all lanes one state in which some variable decides the formula. It is found between two
 * of the evaluated states; false if they all agree on the formula. */
bool ssat_simulation_find_edge(ssat_simulation *simulation, size_t formula);

#endif
