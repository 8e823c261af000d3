/* Checks a listed trap space against the model's own rules, at a few of its corners. */
#ifndef SSAT_TRAPS_BOX_RECHECK_H
#define SSAT_TRAPS_BOX_RECHECK_H

#include "convert/model.h"

typedef struct ssat_box_recheck ssat_box_recheck;

/* Only the variables that are marked in `is_relevant` are checked. */
ssat_box_recheck *ssat_box_recheck_new(ssat_pool *pool, const ssat_model *model,
                                       const bool *is_relevant);
/* An ssat_state_check for a state of the dual-rail network. It fails if a step from one of the
 * corners leaves the box, if the filter fails there, or if a corner of a larger box is stable. */
void ssat_recheck_box(void *recheck, const int *ends);

#endif
