/* The ways to look for a path, in a model that is cut down to the goal's cone of influence. */
#ifndef SSAT_FATES_PATH_SEARCH_H
#define SSAT_FATES_PATH_SEARCH_H

#include "analyze/step/stepper.h"
#include "analyze/step/unroll.h"

typedef struct ssat_path {
    bool exists, is_shortest;
    int *first;     /* A state of the start. */
    size_t length;  /* Its steps. */
    ssat_ids moved; /* Only under asynchronous steps: the variable of each. */
} ssat_path;

typedef struct ssat_path_search {
    ssat_pool *pool;
    const ssat_model *model;
    const ssat_start *start;
    ssat_formula goal;
    bool is_synchronous;
    size_t memory;
    ssat_stepper *stepper; /* Of the same variables, and last a read-out of the goal. */
    ssat_path path;        /* Its first state has room for that read-out. */
    bool is_known_to_exist;
    ssat_unrolling *unrolling;
} ssat_path_search;

/* Each returns whether it has settled the question, and set `path`, within the budget of a round.
 */

/* Breadth-first search, state by state. */
bool ssat_seek_path_explicitly(ssat_path_search *search, int round);
/* Random asynchronous walks. */
bool ssat_seek_path_by_walks(ssat_path_search *search, int round);
/* Bounded model checking. It goes on where the last round stopped. */
bool ssat_seek_path_by_unrolling(ssat_path_search *search, int round);
/* Decision diagrams, which can show that there is no path, or give a shortest asynchronous one. */
bool ssat_seek_path_symbolically(ssat_path_search *search, int round);

/* Leaves out the steps of an asynchronous path that it is easily seen not to need. */
void ssat_shorten_path(ssat_path_search *search);

#endif
