/* Guards and rules that a user types for a model that exists.
 *
 * They are in .mvn syntax, and more forgiving: a name or label of the model needs no quotes,
 * a read-out or stored state stands for its guard, "and", "or" and "not" are words, a comma is the
 * loosest "and", and "A=1..2" tests a range. What is allowed but suspect, such as a level that a
 * variable lacks, goes to the model's warnings. */
#ifndef SSAT_FORMATS_GUARD_H
#define SSAT_FORMATS_GUARD_H

#include "convert/model.h"

typedef struct ssat_guard {
    ssat_formula formula;
    ssat_ids parts;     /* The operands of its outermost "and" as typed, or just the formula. */
    ssat_ids variables; /* All that it names, even if the formula drops them. May have repeats. */
} ssat_guard;

/* Adds the formulas to the model's graph. `origin` names the text in messages. */
ssat_guard ssat_read_guard(ssat_model *model, const char *text, const char *origin);

/* Adds such a guard to the model's filter. */
void ssat_add_filter(ssat_model *model, const char *guard, const char *origin);

/* Adds the read-out "NAME: GUARD", or replaces one of that name. The name may be in double quotes.
 */
void ssat_read_definition(ssat_model *model, const char *definition, const char *origin);

/* Fails where ssat_read_guard would, and leaves the model alone. */
void ssat_check_guard(ssat_pool *pool, const ssat_model *model, const char *text,
                      const char *origin);

/* Replaces the rule of a variable, or fails and leaves it. The text has cases such as "2 if A",
 * "0 otherwise" or "1", on lines of their own or between semicolons, each perhaps after "NAME <-".
 * For a variable with two levels, a guard alone gives the upper one. */
void ssat_model_set_rule(ssat_model *model, const char *name, const char *text);

#endif
