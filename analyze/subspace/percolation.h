/* Percolation: the propagation of constants through the rules of a dual-rail network.
 *
 * Boolean variable b of a graph has the rule rules[b], and b ^ 1 is its opposite bound. A variable
 * takes the value of its rule once three-valued evaluation decides that, and it becomes false when
 * its opposite becomes true (Klarner, Bockmayr and Siebert, 2015). */
#ifndef SSAT_SUBSPACE_PERCOLATION_H
#define SSAT_SUBSPACE_PERCOLATION_H

#include "convert/base/digraph.h"
#include "convert/formula.h"

enum { SSAT_UNKNOWN = 2 }; /* Beside false and true. */

typedef struct ssat_percolation {
    const ssat_graph *graph;
    const ssat_formula *rules;
    /* The vertices are the `count` variables, and then the nodes of the graph. */
    uint32_t count;
    ssat_digraph readers;
    uint8_t *values; /* By vertex. */
    uint32_t *trail, trail_size, propagated;
    /* By variable. The caller may set some, and percolation stops when one of them is decided. */
    bool *is_watched;
    uint64_t work; /* The arcs visited so far. */
} ssat_percolation;

/* Starts with all that follows from the constant rules. It does not see later nodes of the graph.
 */
ssat_percolation *ssat_percolation_new(ssat_pool *pool, const ssat_graph *graph,
                                       const ssat_formula *rules, uint32_t count);
/* Gives an unknown variable a value, whatever its rule says, and percolates. False if that stopped
 * at a watched variable, after which the caller must undo it. */
bool ssat_percolate(ssat_percolation *percolation, uint32_t variable, bool value);
/* The two halves of that, for several values that are to percolate together. */
void ssat_percolation_set(ssat_percolation *self, uint32_t vertex, uint8_t value);
bool ssat_percolate_set(ssat_percolation *self);
/* False, true or SSAT_UNKNOWN. */
uint8_t ssat_percolated_value(const ssat_percolation *self, ssat_formula formula);
/* Goes back to an earlier `trail_size`. */
void ssat_percolation_undo(ssat_percolation *percolation, uint32_t trail_size);

#endif
