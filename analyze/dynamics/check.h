/* Likely mistakes in a model. */
#ifndef SSAT_CHECK_H
#define SSAT_CHECK_H

#include "convert/model.h"

/* One sentence for each: overlapping guards, levels that no rule gives, regulators without effect,
 * and names that are inputs only because nothing defines them. */
ssat_strings ssat_check_model(ssat_pool *pool, const ssat_model *model);

#endif
