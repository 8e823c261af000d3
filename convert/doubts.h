/* Variables that are free inputs only because the file gives them no rule.
 *
 * Most are meant so, but each one that is not multiplies the stable states. */
#ifndef SSAT_DOUBTS_H
#define SSAT_DOUBTS_H

#include "convert/model.h"

/* Adds a warning for each kind of input that is probably a slip, or that other tools read
 * otherwise. It is cheap enough for every command; ssat_check_model looks harder. */
void ssat_warn_of_doubtful_inputs(ssat_model *model);

#endif
