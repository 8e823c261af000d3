/* Variables that need not be named to tell one stable state from another. */
#ifndef SSAT_SAT_INDEPENDENT_SUPPORT_H
#define SSAT_SAT_INDEPENDENT_SUPPORT_H

#include "convert/conversion.h"

/* By variable: whether its level in a stable state follows from the levels of those `columns` that
 * are not so marked. These are the inputs, and enough others to cut every feedback. */
const bool *ssat_implied_variables(ssat_pool *pool, const ssat_conversion *conversion,
                                   const ssat_ids *columns);

#endif
