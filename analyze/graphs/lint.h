/* Likely mistakes in a model: names that are inputs only because nothing defines them, overlapping
 * guards, levels that no rule gives, regulators without effect, and stated signs that a rule
 * contradicts. Rules are checked as they were written, before any mutant changed them. */
#ifndef SSAT_GRAPHS_LINT_H
#define SSAT_GRAPHS_LINT_H

#include "convert/model.h"

/* Receives one sentence, which lasts only for the call. */
typedef void ssat_lint_sink(void *context, const char *warning);
/* Gives each warning as soon as it is found, so that a time-out loses none of those. */
void ssat_lint_each(ssat_pool *pool, const ssat_model *model, ssat_lint_sink *sink, void *context);
/* All of them at once. */
ssat_strings ssat_lint_model(ssat_pool *pool, const ssat_model *model);

#endif
