/* Holding all the inputs of a model at once: an environment. */
#ifndef SSAT_CONVERT_INPUT_SETS_H
#define SSAT_CONVERT_INPUT_SETS_H

#include "convert/model.h"

/* Holds each variable that the set lists within its levels there, unless a change holds it already.
 * Fails at `place` if the set has a fault. */
void ssat_hold_input_set(ssat_model *model, const ssat_stored_state *set, ssat_place place);
/* Holds the inputs of the file, in place of whatever held them before. The text is the name of a
 * stored set, levels such as "A=1,B=0..1,C=*", or the name and then levels that override it.
 * Without a name, every other input is held at its lowest level. A mistake leaves the model as it
 * was. */
void ssat_hold_inputs(ssat_model *model, const char *text, ssat_place place);

#endif
