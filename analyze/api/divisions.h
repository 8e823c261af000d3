/* BMA models whose rules divide by zero in some states, which matters only if one of those is
 * stable. */
#ifndef SSAT_API_DIVISIONS_H
#define SSAT_API_DIVISIONS_H

#include "analyze/count/count.h"

/* Fails if a rule divides by zero in a state in which all the others are stable. */
void ssat_check_divisions(ssat_pool *pool, const ssat_model *model, ssat_resources resources);

#endif
