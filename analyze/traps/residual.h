/* What is left of a model's closure conditions once its constants are percolated, and the
 * graph of the regulations that remain. */
#ifndef SSAT_TRAPS_RESIDUAL_H
#define SSAT_TRAPS_RESIDUAL_H

#include "analyze/subspace/bounds.h"
#include "convert/base/digraph.h"

typedef struct ssat_residual {
    const ssat_bounds *bounds;
    ssat_formula *rules; /* By bound: a constant, or its closure condition without the constants. */
    ssat_formula filter;
    ssat_digraph regulators; /* An arc leads from a variable to each one that its rules read. */
    ssat_sccs sccs;
    bool *is_relevant; /* By variable: it is a root, in the filter, or upstream of those. */
    bool *is_feedback; /* A feedback vertex set of the relevant ones. A free input is no loop. */
    bool *is_output;   /* It is on no loop, and feeds neither a loop nor the filter. */
} ssat_residual;

/* NULL roots are all variables. */
const ssat_residual *ssat_residual_new(ssat_pool *pool, const ssat_bounds *bounds,
                                       const ssat_ids *roots);

#endif
