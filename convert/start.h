/* A start: the states in which a cell may begin, and how likely each is. */
#ifndef SSAT_CONVERT_START_H
#define SSAT_CONVERT_START_H

#include "convert/base/map.h"
#include "convert/subspace.h"

/* A product of independent tables. Each variable is in exactly one, and no table has a row twice.
 * Most have one variable. A read-out stands at its lowest level, which means nothing. */
typedef struct ssat_start {
    SSAT_LIST(ssat_joint_start) tables;
    size_t variable_count;
    /* What was assumed of the variables that the user did not name, in words; NULL if nothing. */
    const char *assumption;
} ssat_start;

/* Reads the values of --start: levels such as "A=1,B=0..2,C=*", the name of a stored state, or "*"
 * for every state. A later one overrides the variables that it names. With no text, gives the
 * file's own start. A variable that a change of the model clamps starts within its clamp, unless a
 * text names it. */
const ssat_start *ssat_start_read(ssat_pool *pool, const ssat_model *model,
                                  const ssat_strings *texts);
/* The start in which every state is as likely as any other. */
const ssat_start *ssat_start_anywhere(ssat_pool *pool, const ssat_model *model);
/* The start that is one state. */
const ssat_start *ssat_start_at(ssat_pool *pool, const int *levels, size_t variable_count);
/* The marginal start of some variables, which are numbered by their places in the list. `tables`
 * gives the table of each variable, as ssat_start_index makes it. */
ssat_start *ssat_start_of_some(ssat_pool *pool, const ssat_start *start, const uint32_t *tables,
                               const ssat_ids *variables);
const uint32_t *ssat_start_index(ssat_pool *pool, const ssat_start *start);

/* A number from 0 up to, and without, 1. */
static inline double ssat_random_fraction(uint64_t *seed) {
    return (double)(ssat_random(seed) >> 11) * 0x1p-53;
}

/* The number of its states, or UINT64_MAX if that is less. */
uint64_t ssat_start_size(const ssat_start *start);
/* Sets `levels` to the state with this number, from 0, and returns its probability. */
double ssat_start_state(const ssat_start *start, uint64_t number, int *levels);
/* Draws a state by its probability. */
void ssat_start_draw(const ssat_start *start, uint64_t *seed, int *levels);
/* The smallest subspace around its states. */
ssat_subspace ssat_start_hull(ssat_pool *pool, const ssat_start *start);
/* The guard that exactly its states meet. */
ssat_formula ssat_start_guard(const ssat_start *start, ssat_graph *graph);

#endif
