/* The dual-rail encoding of a box, and the closure conditions under which it is a trap space
 * (Klarner, Bockmayr and Siebert, "Computing maximal and minimal trap spaces of Boolean networks",
 * 2015, here for multi-valued models).
 *
 * Each threshold "v >= k" has two Boolean variables, its bounds. The lower bound says that the
 * threshold holds throughout the box, and the upper bound that it holds nowhere. The closure
 * condition of a bound says that no step from the box crosses it, so a box is a trap space exactly
 * when the conditions of all its bounds hold. The conditions are monotone in the bounds. A minimal
 * trap space is a maximal such set of bounds, and in it each bound equals its condition. */
#ifndef SSAT_SUBSPACE_BOUNDS_H
#define SSAT_SUBSPACE_BOUNDS_H

#include "convert/model.h"

typedef struct ssat_bounds {
    const ssat_model *model;
    ssat_graph *graph; /* Bound b is its variable b. Users may add variables from `count` on. */
    uint32_t count;
    uint32_t *first;        /* By variable, and one more: its bounds are first[v]..first[v+1]-1. */
    uint32_t *owner;        /* By bound: its variable. */
    ssat_formula *closures; /* By bound. */
    ssat_formula filter;    /* The model's filter holds throughout the box. */
    struct ssat_closure_builder *builder;
} ssat_bounds;

/* "No state of the box is below lowest + steps", for steps from 1 to the span. */
static inline uint32_t ssat_lower_bound(const ssat_bounds *bounds, uint32_t variable, int steps) {
    return bounds->first[variable] + 2 * (uint32_t)(steps - 1);
}
/* "No state of the box is above lowest + steps", for steps from 0 to the span less 1. */
static inline uint32_t ssat_upper_bound(const ssat_bounds *bounds, uint32_t variable, int steps) {
    return bounds->first[variable] + 2 * (uint32_t)steps + 1;
}
/* The other bound of the same threshold. No box has both. */
static inline uint32_t ssat_opposite(uint32_t bound) {
    return bound ^ 1;
}
/* The next bound outward, which every box with this one has too; SSAT_NONE after the last. */
static inline uint32_t ssat_weaker_bound(const ssat_bounds *bounds, uint32_t bound) {
    uint32_t outer = bound & 1 ? bound + 2 : bound - 2;
    return outer < bounds->count && bounds->owner[outer] == bounds->owner[bound] ? outer
                                                                                 : SSAT_NONE;
}
static inline ssat_formula ssat_bound_holds(const ssat_bounds *bounds, uint32_t bound) {
    return ssat_at_least(bounds->graph, bound, 1);
}

#endif
