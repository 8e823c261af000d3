/* Finds the states of a set that lie in a subspace, by searching them in sorted order like a trie.
 */
#ifndef SSAT_ATTRACTORS_SORTED_STATES_H
#define SSAT_ATTRACTORS_SORTED_STATES_H

#include "convert/base/state_set.h"
#include "convert/subspace.h"

typedef struct ssat_sorted_states {
    const ssat_state_set *set; /* It must not change. */
    const uint32_t *order;
    ssat_subspace space;
    SSAT_LIST(struct ssat_sorted_run) runs;
} ssat_sorted_states;

/* Takes its memory from the set's pool. */
ssat_sorted_states ssat_sort_states(const ssat_state_set *set);
/* Begins a search. The subspace must last for it. */
void ssat_seek_states_in(ssat_sorted_states *sorted, ssat_subspace space);
/* The number of the search's next state, or SSAT_NONE. */
uint32_t ssat_next_state_in(ssat_sorted_states *sorted);

#endif
