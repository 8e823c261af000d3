/* The minimal trap spaces that are stable states, from the engine.
 *
 * It needs no proof that a box is closed or minimal, so it has rows where the survey is stuck. */
#ifndef SSAT_TRAPS_POINTS_H
#define SSAT_TRAPS_POINTS_H

#include "analyze/traps/boxes.h"

/* If about a second's work shows that there are too many to sort, adds them all, up to the limit of
 * the boxes, and returns true. Else it adds none. The columns must be all the variables. */
bool ssat_add_many_points(ssat_boxes *boxes, ssat_resources resources);

#endif
