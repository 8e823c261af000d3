/* Rewrites a model's guards into another graph, using only tests "level >= k" within each range. */
#ifndef SSAT_CONVERT_LOWERING_H
#define SSAT_CONVERT_LOWERING_H

#include "convert/model.h"

/* The formula for "the variable is at `level` or above", where lowest < level <= highest. */
typedef ssat_formula ssat_threshold(void *context, uint32_t variable, int level);

typedef struct ssat_lowering {
    ssat_pool *pool;
    const ssat_model *model;
    ssat_graph *target;
    ssat_threshold *threshold;
    void *context;
    bool keeps_sums; /* Copies sums as they are. */
    ssat_walk walk;  /* Remembers results. Restart it if `threshold` changes its answers. */
    ssat_ids guards;
} ssat_lowering;

ssat_lowering *ssat_lowering_new(ssat_pool *pool, const ssat_model *model, ssat_graph *target,
                                 ssat_threshold *threshold, void *context);
ssat_formula ssat_lower(ssat_lowering *lowering, ssat_formula guard);
/* The guard of each case; valid until the next call. */
const ssat_formula *ssat_lower_guards(ssat_lowering *lowering, const ssat_rule *rule);

#endif
