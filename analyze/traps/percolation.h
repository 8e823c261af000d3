/* The Tseitin gates of the bounds' supports, and what follows from settling some bounds.
 *
 * Each node is the AND or the OR of its inputs, and the first nodes are the bounds. A value is
 * final: it holds in every minimal trap space that the search may still reach. */
#ifndef SSAT_TRAPS_PERCOLATION_H
#define SSAT_TRAPS_PERCOLATION_H

#include "analyze/subspace/bounds.h"

/* A dropped node has no say in how the others settle. Its value follows from theirs afterwards. */
enum { SSAT_FALLS, SSAT_STANDS, SSAT_UNSETTLED, SSAT_DROPPED };

typedef struct ssat_percolation {
    ssat_pool *pool;
    const ssat_bounds *bounds;
    uint32_t node_count;
    uint32_t *first_input, *inputs, *first_user, *users;
    uint32_t *outer, *inner; /* By bound; SSAT_NONE at the ends. */
    uint8_t *decisive;       /* The value that any one input passes on: SSAT_STANDS for an OR. */
    uint8_t *required;       /* By the filter; SSAT_UNSETTLED for most nodes. */
    ssat_ids constants;      /* The nodes without inputs. */
    bool is_refuted;         /* The filter excludes every box. */

    uint8_t *values;
    bool *is_inside; /* The nodes to which ssat_deduce keeps. */
    uint32_t *trail, trail_size, propagated;
    uint64_t work;
    uint32_t *trouble;              /* By threshold: how often it was near a contradiction. */
    uint64_t guesses, solver_calls; /* For the statistics. */
} ssat_percolation;

/* With `escapes`, the filter must not hold throughout. */
ssat_percolation *ssat_percolation_new(ssat_pool *pool, const ssat_bounds *bounds, bool escapes);

/* The node must be unsettled. */
static inline void ssat_settle(ssat_percolation *net, uint32_t node, uint8_t value) {
    net->values[node] = value;
    net->trail[net->trail_size++] = node;
}
static inline bool ssat_is_unsettled(const ssat_percolation *net, uint32_t node) {
    return net->values[node] == SSAT_UNSETTLED;
}
/* Takes back all but the first `trail_size` values. */
void ssat_unsettle(ssat_percolation *net, uint32_t trail_size);

/* Passes the new values on to their users. False if they go against the filter. */
bool ssat_percolate(ssat_percolation *net);
/* Takes the new values as guesses, and draws conclusions in both directions, whatever the filter
 * says. False if they contradict each other. */
bool ssat_deduce(ssat_percolation *net);
/* Forgets all values, and percolates the constants of a mutant (NULL for none). */
bool ssat_percolate_mutant(ssat_percolation *net, const ssat_mutant *mutant);

#endif
