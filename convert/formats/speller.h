/* Single rules and guards as text, in the syntax that guard.h reads. */
#ifndef SSAT_FORMATS_SPELLER_H
#define SSAT_FORMATS_SPELLER_H

#include "convert/model.h"

typedef struct ssat_printer ssat_speller;

/* It only reads the model, and keeps its results in `pool`. Use one for many calls. */
ssat_speller *ssat_speller_new(ssat_pool *pool, const ssat_model *model);
/* A formula of the model's graph. Past `most_bytes`, the text is cut and ends in "...". */
const char *ssat_spell_formula(ssat_speller *speller, ssat_formula formula, size_t most_bytes);
/* One line, such as "2 if A & B; 1 if A; 0 otherwise", or "1" for a constant. A Boolean rule of
 * one case is just its guard. It has the form of ssat_short_rule. */
const char *ssat_spell_rule(ssat_speller *speller, uint32_t variable, size_t most_bytes);
/* The same for people only: the author's own text, in the file's syntax, where that is arithmetic,
 * has delays or is far shorter. */
const char *ssat_describe_rule(ssat_speller *speller, uint32_t variable, size_t most_bytes);

#endif
