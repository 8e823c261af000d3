/* Perturbations of a model: reading them, spelling them and applying them. */
#ifndef SSAT_CONVERT_MUTANT_H
#define SSAT_CONVERT_MUTANT_H

#include "convert/model.h"

/* Reads changes such as "A=0,B=1..2,C=1 if A & !D", which start at `place`. A name may be in double
 * quotes, and "*" stands for the whole range. */
ssat_mutant ssat_mutant_parse(ssat_pool *pool, const ssat_model *model, ssat_slice text,
                              ssat_place place);
/* The changes as ssat_mutant_parse reads them; "T[R]=1" lets T see R held at 1. */
const char *ssat_mutant_spelling(ssat_pool *pool, const ssat_model *model,
                                 const ssat_mutant *mutant);
/* A stored mutant by name. Fails at `place` if it is missing or unusable. */
const ssat_mutant *ssat_mutant_stored(ssat_pool *pool, const ssat_model *model, const char *name,
                                      ssat_place place);

/* A changed copy of a rule of the model. */
ssat_rule ssat_rule_changed(ssat_model *model, const ssat_rule *rule, ssat_change change);
/* Warns, on the model, of a change that holds a regulator that the rule lacks, and of a stored
 * mutant with conditions. */
void ssat_mutant_apply(ssat_model *model, const ssat_mutant *mutant);
/* Fixes each input at the start level that the file gives it, if any. Returns how many. */
size_t ssat_pin_inputs(ssat_model *model);

#endif
