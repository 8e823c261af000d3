/* A box as a set of bounds, and the formulas that say when it is a trap space.
 *
 * Each threshold "v >= k" of a variable, a bit of its Van Ham word, has two bounds: the floor says
 * that it holds throughout the box, and the ceiling that it holds nowhere. A box is a trap space
 * exactly when the support of each of its bounds holds. Supports are monotone in the bounds, so the
 * minimal trap spaces are the largest such sets. In those, a bound stands exactly when its support
 * holds. */
#ifndef SSAT_SUBSPACE_BOUNDS_H
#define SSAT_SUBSPACE_BOUNDS_H

#include "convert/model.h"

typedef struct ssat_bounds {
    const ssat_model *model;
    ssat_graph *graph; /* Wall w is its variable w. Users may add variables from `count` on. */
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
