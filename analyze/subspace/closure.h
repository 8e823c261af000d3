/* Makes the bounds of a model with their closure conditions, and other formulas over them. */
#ifndef SSAT_SUBSPACE_CLOSURE_H
#define SSAT_SUBSPACE_CLOSURE_H

#include "analyze/subspace/bounds.h"

/* A clamp of a target into low..high makes the conditions of the lower bounds up to `low` and of
 * the upper bounds from `high` on true, those of their opposites false, and leaves the others
 * alone. */
ssat_bounds *ssat_bounds_new(ssat_pool *pool, const ssat_model *model);
/* The same, but gives up with NULL once the conditions have more than `most_nodes` nodes. */
ssat_bounds *ssat_bounds_within(ssat_pool *pool, const ssat_model *model, size_t most_nodes);

/* "The bounds are those of a box": none holds with its opposite, or without its weaker bound. All
 * other formulas here mean what they say only where this holds. */
ssat_formula ssat_bounds_form_box(const ssat_bounds *bounds);
/* "This guard of the model holds in every state of the box". Exact, and monotone in the bounds. */
ssat_formula ssat_throughout(const ssat_bounds *bounds, ssat_formula guard);

#endif
