/* Makes the walls of a model, and formulas over them. */
#ifndef SSAT_SUPPORTS_H
#define SSAT_SUPPORTS_H

#include "analyze/traps/walls.h"

/* A clamp of a target into low..high makes the supports of the floors up to `low` and the ceilings
 * from `high` on true, those of their opposites false, and leaves the others as they are. */
ssat_walls *ssat_walls_new(ssat_pool *pool, const ssat_model *model);

/* "The walls are those of a box": none stands with its opposite, or without its outer wall. All
 * other formulas here mean what they say only where this holds. */
ssat_formula ssat_walls_form_box(const ssat_walls *walls);
/* "This guard of the model holds in every state of the box". Exact, and monotone in the walls. */
ssat_formula ssat_throughout(const ssat_walls *walls, ssat_formula guard);

#endif
