/* Names that every format can hold. */
#ifndef SSAT_FORMATS_PLAIN_NAMES_H
#define SSAT_FORMATS_PLAIN_NAMES_H

#include "convert/model.h"

/* Whether a name can stand in .mvn without quotes: it has only ASCII letters, digits and "_",
 * starts with no digit, and is neither "true" nor "false". */
bool ssat_is_plain_name(const char *name);
/* A unique name of such characters for each variable, which is none of the `keywords` in any case.
 * NULL ends them, or stands for none. A name that will do stays as it is. Greek letters are spelled
 * out, and accents dropped. */
const char **ssat_plain_names_without(ssat_pool *pool, const ssat_model *model,
                                      const char *const *keywords);
/* The same with a list that must never change, since stored ILP solutions have these names. */
const char **ssat_plain_names(ssat_pool *pool, const ssat_model *model);

/* The name in double quotes, with a backslash before each quote or backslash in it. */
const char *ssat_quote_name(ssat_pool *pool, const char *name);
/* The same, unless the name is plain. */
const char *ssat_spell_name(ssat_pool *pool, const char *name);

#endif
