/* Proves rules necessary without a solver, by model rotation.
 *
 * A state that passes the filter and breaks just one rule of a set shows that the set needs that
 * rule. Mending it by a change of one level often breaks just one other, and so on. A loop of any
 * length then costs one SAT call instead of one for each rule. */
#ifndef SSAT_EXPLAIN_MODEL_ROTATION_H
#define SSAT_EXPLAIN_MODEL_ROTATION_H

#include "convert/model.h"

typedef enum ssat_rule_standing { SSAT_FREED, SSAT_SUSPECTED, SSAT_NEEDED } ssat_rule_standing;
typedef struct ssat_rotation ssat_rotation;

/* `standings` is by variable, and may change between calls. Only the `suspects` can be unfreed. */
ssat_rotation *ssat_rotation_new(ssat_pool *pool, const ssat_model *model,
                                 const ssat_ids *regulators, const ssat_ids *suspects,
                                 ssat_rule_standing *standings);
/* `levels` pass the filter, and break no rule but that of `broken` and freed ones. Marks this rule
 * and perhaps others as needed. */
void ssat_rotate(ssat_rotation *rotation, int *levels, uint32_t broken);

#endif
