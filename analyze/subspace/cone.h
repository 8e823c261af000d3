/* Cuts a model down to the variables that bear on a question. */
#ifndef SSAT_SUBSPACE_CONE_H
#define SSAT_SUBSPACE_CONE_H

#include "convert/model.h"

/* For each variable, those that its rule mentions; for an input, none. */
ssat_ids *ssat_list_regulators(ssat_pool *pool, const ssat_model *model);

/* Appends to `reached` all else that regulates its variables, directly or not, nearest first. It
 * must have no repeats. */
void ssat_reach_upstream(ssat_pool *pool, const ssat_model *model, const ssat_ids *regulators,
                         ssat_ids *reached);
/* Appends the variables that lie on a feedback loop or regulate one. The others have exactly one
 * stable level, whatever the rest does, so they never decide whether a stable state exists. */
void ssat_reach_feedback(ssat_pool *pool, const ssat_model *model, const ssat_ids *regulators,
                         ssat_ids *reached);

/* A view of the model, with the same numbers and no filter. The `ruled` variables keep their rules.
 * Others are free inputs if they are `asked` about or regulate a ruled one, and else shrink to one
 * level, which takes no bit. Adds formulas to the graph, which the two share. */
ssat_model *ssat_model_part(ssat_pool *pool, const ssat_model *model, const ssat_ids *regulators,
                            const ssat_ids *ruled, const ssat_ids *asked);

#endif
