/* Makes the bounds of a model, and formulas over them. */
#ifndef SSAT_SUBSPACE_CLOSURE_H
#define SSAT_SUBSPACE_CLOSURE_H

#include "analyze/subspace/bounds.h"

/* A clamp of a target into low..high makes the supports of the floors up to `low` and the ceilings
 * from `high` on true, those of their opposites false, and leaves the others as they are. */
ssat_bounds *ssat_bounds_new(ssat_pool *pool, const ssat_model *model);
/* The same, but gives up with NULL once the conditions have more than `most_nodes` nodes. */
ssat_bounds *ssat_bounds_within(ssat_pool *pool, const ssat_model *model, size_t most_nodes);

/* "The bounds are those of a box": none stands with its opposite, or without its outer bound. All
 * other formulas here mean what they say only where this holds. */
ssat_formula ssat_bounds_form_box(const ssat_bounds *bounds);
/* "This guard of the model holds in every state of the box". Exact, and monotone in the bounds. */
ssat_formula ssat_throughout(const ssat_bounds *bounds, ssat_formula guard);

#endif
