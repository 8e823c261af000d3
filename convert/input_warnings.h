/* Variables that are free inputs only because the file gives them no rule.
 *
 * Most are meant so, but each one that is not multiplies the stable states. */
#ifndef SSAT_CONVERT_INPUT_WARNINGS_H
#define SSAT_CONVERT_INPUT_WARNINGS_H

#include "convert/model.h"

/* A warning for each kind of input that is probably a slip, or that other tools read
 * otherwise. It is cheap enough for every command; ssat_lint_model looks harder. */
ssat_strings ssat_input_warnings(ssat_pool *pool, const ssat_model *model);

/* For each undefined variable, what was probably meant: a defined name, or words such as "NOT A".
 * NULL for the others. Takes time in line with the length of the names. */
const char **ssat_look_alikes(ssat_pool *pool, const ssat_model *model);

#endif
