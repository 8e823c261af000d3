/* Cuts a model down to a trap space, and to some of the variables that can move in it. */
#ifndef SSAT_STEP_SUBMODEL_H
#define SSAT_STEP_SUBMODEL_H

#include "convert/base/digraph.h"
#include "convert/subspace.h"

/* A model of its own, with no filter. Its unit steps are those of its parent. */
typedef struct ssat_submodel {
    ssat_model *model;
    ssat_ids origin; /* By variable: its number in the parent. */
} ssat_submodel;

/* Makes submodels of one parent, each in time that follows its own size. */
typedef struct ssat_cutter {
    const ssat_model *parent;
    bool keeps_rates;
    ssat_subspace space;
    ssat_model *child;
    uint32_t *place; /* By variable of the parent: its number in the child, or SSAT_NONE. */
    ssat_walk walk;
    SSAT_LIST(ssat_summand) summands;
} ssat_cutter;

ssat_cutter *ssat_cutter_new(ssat_pool *pool, const ssat_model *parent, bool keeps_rates);
/* No step may leave `space`. A variable that is left out is taken at its lowest level
 * there, so it must have no other, or no effect on the chosen ones. If `guard` is not SSAT_NONE, it
 * becomes a last variable: a read-out whose origin is SSAT_NONE. */
ssat_submodel ssat_cut(ssat_pool *pool, ssat_cutter *cutter, ssat_subspace space,
                       const ssat_ids *variables, ssat_formula guard);
/* The variables that have several levels in the subspace. */
ssat_ids ssat_open_variables(ssat_pool *pool, ssat_subspace space, size_t variable_count);

/* Arcs from each variable to those that its rule and its rates read. An input reads itself. */
ssat_digraph ssat_regulator_graph(ssat_pool *pool, const ssat_model *model);

/* Copies the levels of the submodel's variables out of a state of the parent, or into one. */
void ssat_levels_from_parent(const ssat_submodel *sub, const int *parent_levels, int *levels);
void ssat_levels_to_parent(const ssat_submodel *sub, const int *levels, int *parent_levels);

#endif
