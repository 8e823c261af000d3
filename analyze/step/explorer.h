/* Explicit, breadth-first exploration of a state transition graph.
 *
 * States are numbered in the order in which they are found. The caller adds the first ones, and
 * then repeats ssat_explorer_next and, where it wants the successors, ssat_explorer_expand. */
#ifndef SSAT_STEP_EXPLORER_H
#define SSAT_STEP_EXPLORER_H

#include "analyze/step/stepper.h"
#include "convert/base/map.h"

/* Starts as {.pool = pool, .stepper = stepper}, perhaps with the flags. */
typedef struct ssat_explorer {
    ssat_pool *pool;
    ssat_stepper *stepper;
    bool is_synchronous, keeps_arcs, keeps_parents;
    uint32_t count, visited;
    SSAT_LIST(uint64_t) states; /* Packed. */
    ssat_map index;
    ssat_ids parents;        /* By state: the one from which it was found, or SSAT_NONE. */
    ssat_ids first, heads;   /* The arcs of the visited states, as in ssat_digraph. */
    SSAT_LIST(double) rates; /* By arc, if the stepper has rates. */
} ssat_explorer;

/* The number of the stepper's state. The first adds it if it is new; the second gives SSAT_NONE. */
uint32_t ssat_explorer_add(ssat_explorer *explorer);
uint32_t ssat_explorer_find(ssat_explorer *explorer);
/* Puts the stepper into a state. */
void ssat_explorer_load(ssat_explorer *explorer, uint32_t state);

/* Loads the next state that was not visited, whose number is then `visited` - 1. False if there is
 * none. */
bool ssat_explorer_next(ssat_explorer *explorer);
/* Adds the successors of that state. A synchronous step leaves the stepper at its end. */
void ssat_explorer_expand(ssat_explorer *explorer);

/* The arcs, once all states are visited. */
ssat_digraph ssat_explorer_graph(const ssat_explorer *explorer);
/* The memory that it takes, with room for its arrays to double. */
size_t ssat_explorer_bytes(const ssat_explorer *explorer);
/* The same for one state, without its arcs and parent. */
size_t ssat_explorer_state_bytes(const ssat_stepper *stepper);

#endif
