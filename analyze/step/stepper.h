/* One state of a model, and the unit steps that are possible in it.
 *
 * A step updates only the variables that read the one that moved, as in the dependency graph of
 * Gibson and Bruck, "Efficient exact stochastic simulation of chemical systems" (2000). Each rule's
 * results are cached by the levels of its regulators. */
#ifndef SSAT_STEP_STEPPER_H
#define SSAT_STEP_STEPPER_H

#include "analyze/step/submodel.h"

typedef struct ssat_stepper {
    ssat_pool *pool;
    const ssat_model *model;
    size_t count;
    /* The caller only reads these: */
    int *levels, *targets;            /* A read-out is always at its target. */
    uint32_t *enabled, enabled_count; /* The variables that are not, in no particular order. */
    double *rates; /* By enabled variable, on a common scale; NULL if all steps are alike. */
    ssat_ids readouts;
    uint64_t *packed; /* The state in `words` words, without the read-outs. */
    size_t words;

    struct ssat_stepped_variable *variables;
    struct ssat_reader_arc *readers;
    uint32_t *owners; /* By bit of the packed state. */
    uint32_t *moving;
    ssat_walk walk;
} ssat_stepper;

/* Starts with all variables at their lowest levels. */
ssat_stepper *ssat_stepper_new(ssat_pool *pool, const ssat_model *model);

/* Sets a variable that is no read-out to any of its levels. */
void ssat_stepper_set(ssat_stepper *stepper, uint32_t variable, int level);
/* These take time in line with the difference from the present state. */
void ssat_stepper_load(ssat_stepper *stepper, const int *levels);
void ssat_stepper_load_packed(ssat_stepper *stepper, const uint64_t *packed);

/* Moves an enabled variable one level towards its target. */
static inline void ssat_step_one(ssat_stepper *stepper, uint32_t variable) {
    int level = stepper->levels[variable];
    ssat_stepper_set(stepper, variable, level + (stepper->targets[variable] > level ? 1 : -1));
}
/* Makes the same change in a packed copy of the present state instead. */
void ssat_step_packed(const ssat_stepper *stepper, uint32_t variable, uint64_t *packed);
/* The synchronous step. */
void ssat_step_all(ssat_stepper *stepper);

/* Takes one asynchronous step, chosen by the rates. The state must not be stable. */
void ssat_step_at_random(ssat_stepper *stepper, uint64_t *seed);
/* Takes one asynchronous step and returns its variable, but mostly avoids a set of steps that
 * `bias` picks at random. Walks that change their bias now and then reach states that a fair walk
 * hardly ever sees. The state must not be stable. */
uint32_t ssat_step_with_bias(ssat_stepper *stepper, uint64_t *seed, uint64_t bias);

#endif
