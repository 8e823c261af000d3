/* The attractors of one part of a model. */
#ifndef SSAT_ATTRACTORS_PART_H
#define SSAT_ATTRACTORS_PART_H

#include "analyze/attractors/decomposition.h"
#include "analyze/step/reach.h"
#include "analyze/step/stepper.h"
#include "convert/base/state_set.h"

/* An attractor of more than one state. */
typedef struct ssat_oscillation {
    const int *state;
    uint64_t
        period; /* The length of a synchronous cycle; else 2, as any number above 1 would do. */
    /* The rest is only for asynchronous steps. */
    ssat_subspace trap;  /* The smallest trap space around it. */
    bool is_alone;       /* No state in question leads from there to another attractor. */
    size_t member_count; /* Otherwise `state` is the first of so many of its states, in order, */
    ssat_reach *states;  /* and if those are not all, this may have them. */
} ssat_oscillation;
typedef SSAT_LIST(ssat_oscillation) ssat_oscillations;

/* Whether a walk from this state is known to end in the oscillation. */
bool ssat_leads_into(const ssat_oscillation *oscillation, const int *levels, size_t width);

/* Starts with ssat_part_attractors_new. A search that fails leaves here what it has proved. */
typedef struct ssat_part_attractors {
    ssat_pool *pool;
    const ssat_model *model;
    const ssat_start *start;
    ssat_resources resources;
    ssat_oscillations oscillations;
    bool has_all_oscillations; /* For the caller to set. */
    ssat_state_set stable;
    /* Asynchronous searches fail with SSAT_ERR_MEMORY after so many rounds. The caller may lower
     * it. */
    int rounds;
    struct ssat_oscillation_search *search; /* NULL until one is needed. */
    size_t undecided; /* The candidate states that are left, while a search runs. */
} ssat_part_attractors;

ssat_part_attractors ssat_part_attractors_new(ssat_pool *pool, const ssat_part *part,
                                              ssat_resources resources);

/* Lists up to `limit` stable states, whatever the start, and returns whether that is all. */
bool ssat_list_part_stable(ssat_part_attractors *found, uint64_t limit);
/* The most stable states that fit in its memory. */
uint64_t ssat_most_stable(const ssat_part_attractors *found);
_Noreturn void ssat_fail_too_many_stable(ssat_pool *pool);

/* Finds the asynchronous oscillations, in an order that does not depend on chance. If `closed` is
 * not NULL, it may leave out those that are not in that set. */
void ssat_find_oscillations(ssat_part_attractors *found, ssat_reach *closed);
/* Adds those in the smallest trap space around a state, unless that has been searched before. */
void ssat_find_oscillations_around(ssat_part_attractors *found, const int *levels);
/* The oscillation in which a walk from this state is known to end; NULL if there is none. */
const ssat_oscillation *ssat_oscillation_ahead(const ssat_part_attractors *found,
                                               const int *levels);

/* Finds the asynchronous attractors that the start reaches: the stable ones, and if asked the
 * others. */
void ssat_find_reachable(ssat_part_attractors *found, bool wants_oscillations);

/* Finds the synchronous cycles, each by its least state. With a start, it finds those that can be
 * reached, and the stable states too. Returns false if that takes PicoSAT more than `budget` work.
 */
bool ssat_find_cycles(ssat_part_attractors *found, uint64_t budget);
/* Follows synchronous steps into a cycle, which may be a stable state. Leaves the stepper at its
 * least state, and returns its length. `scratch` has room for a state. */
uint64_t ssat_run_to_cycle(ssat_stepper *stepper, int *scratch);

#endif
