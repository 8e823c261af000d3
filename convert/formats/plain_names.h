/* Names that every format can hold. */
#ifndef SSAT_FORMATS_PLAIN_NAMES_H
#define SSAT_FORMATS_PLAIN_NAMES_H

#include "convert/model.h"

/* Whether a name has only ASCII letters, digits and "_", starts with no digit, and is no word that
 * .bnet or .mvn reserves. */
bool ssat_is_plain_name(const char *name);
/* A unique plain name for each variable. One that is plain already stays as it is. Greek letters
 * are spelled out, and accents dropped. */
const char **ssat_plain_names(ssat_pool *pool, const ssat_model *model);
/* The same for a format that reserves more words, in any case. NULL ends them. */
const char **ssat_plain_names_without(ssat_pool *pool, const ssat_model *model,
                                      const char *const *reserved);

#endif
