/* Likely mistakes in a model. */
#ifndef SSAT_CHECK_H
#define SSAT_CHECK_H

#include "convert/model.h"

/* One sentence for each: overlapping guards, levels that no rule gives, regulators without effect,
 * and names that are inputs only because nothing defines them. */
ssat_strings ssat_check_model(ssat_pool *pool, const ssat_model *model);

/* The warning for SBML species without a transition, which other tools read differently. NULL if
 * there is none. */
const char *ssat_warn_of_missing_transitions(ssat_pool *pool, const ssat_model *model);

#endif
