/* The smallest trap space around a subspace, and the subspace that constants percolate to. */
#ifndef SSAT_SUBSPACE_ENCLOSURE_H
#define SSAT_SUBSPACE_ENCLOSURE_H

#include "analyze/subspace/closure.h"
#include "analyze/subspace/percolation.h"
#include "convert/subspace.h"

typedef struct ssat_encloser {
    const ssat_bounds *bounds;
    ssat_percolation *losses; /* In it, bounds only ever become false. */
} ssat_encloser;

/* Adds formulas to the graph of the bounds. */
ssat_encloser ssat_encloser_new(ssat_pool *pool, const ssat_bounds *bounds);
/* Widens the subspace until no step leaves it. */
void ssat_enclose(ssat_encloser encloser, ssat_subspace space);

/* Sets `space` to the subspace whose bounds are those that the percolation has made true. */
void ssat_percolated_subspace(const ssat_bounds *bounds, const ssat_percolation *percolation,
                              ssat_subspace space);

#endif
