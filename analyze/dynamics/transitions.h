/* The whole state transition graph of a small model, under unit steps and without self-loops. */
#ifndef SSAT_TRANSITIONS_H
#define SSAT_TRANSITIONS_H

#include "convert/model.h"

typedef enum ssat_fate { SSAT_TRANSIENT, SSAT_STABLE, SSAT_CYCLIC } ssat_fate;

/* States are numbered in sorted order, with the first variable the most significant. */
typedef struct ssat_transitions {
    const ssat_model *model;
    uint32_t state_count;
    uint32_t *first_successor; /* By state, in `successors`; one more closes the last. */
    ssat_ids successors;
    ssat_fate *fates;
    uint32_t *component; /* The strongly connected component of each state. */
} ssat_transitions;

/* Fails, giving the size, if there are more than `most_states`. */
ssat_transitions *ssat_find_transitions(ssat_pool *pool, const ssat_model *model,
                                        bool is_synchronous, uint32_t most_states);
void ssat_state_levels(const ssat_model *model, uint32_t state, int *levels);

#endif
