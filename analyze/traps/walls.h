/* A box as a set of walls, and the formulas that say when it is a trap space.
 *
 * Each threshold "v >= k" of a variable, a bit of its Van Ham word, has two walls: the floor says
 * that it holds throughout the box, and the ceiling that it holds nowhere. A box is a trap space
 * exactly when the support of each of its walls holds. Supports are monotone in the walls, so the
 * minimal trap spaces are the largest such sets. In those, a wall stands exactly when its support
 * holds. */
#ifndef SSAT_WALLS_H
#define SSAT_WALLS_H

#include "convert/model.h"

typedef struct ssat_walls {
    const ssat_model *model;
    ssat_graph *graph; /* Wall w is its variable w. Users may add variables from `count` on. */
    uint32_t count;
    uint32_t *first;        /* By variable, and one more: its walls are first[v]..first[v+1]-1. */
    uint32_t *owner;        /* By wall: its variable. */
    ssat_formula *supports; /* By wall. */
    ssat_formula filter;    /* The model's filter holds throughout the box. */
    struct ssat_wall_builder *builder;
} ssat_walls;

/* "No state of the box is below lowest + steps", for steps from 1 to the span. */
static inline uint32_t ssat_floor(const ssat_walls *walls, uint32_t variable, int steps) {
    return walls->first[variable] + 2 * (uint32_t)(steps - 1);
}
/* "No state of the box is above lowest + steps", for steps from 0 to the span less 1. */
static inline uint32_t ssat_ceiling(const ssat_walls *walls, uint32_t variable, int steps) {
    return walls->first[variable] + 2 * (uint32_t)steps + 1;
}
/* The other wall of the same threshold. No box has both. */
static inline uint32_t ssat_opposite(uint32_t wall) {
    return wall ^ 1;
}
/* The next wall outward, which every box with this one has too; SSAT_NONE after the last. */
static inline uint32_t ssat_outer_wall(const ssat_walls *walls, uint32_t wall) {
    uint32_t outer = wall & 1 ? wall + 2 : wall - 2;
    return outer < walls->count && walls->owner[outer] == walls->owner[wall] ? outer : SSAT_NONE;
}
static inline ssat_formula ssat_wall_stands(const ssat_walls *walls, uint32_t wall) {
    return ssat_at_least(walls->graph, wall, 1);
}

#endif
