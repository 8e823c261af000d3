#include "analyze/traps/residual.h"

#include "analyze/subspace/percolation.h"

typedef struct builder {
    const ssat_bounds *bounds;
    const uint8_t *values; /* By bound. */
    ssat_walk walk;
} builder;

static ssat_formula put_constant(void *context, ssat_node test) {
    const builder *self = context;
    return self->values[test.left] == SSAT_UNKNOWN ? ssat_bound_holds(self->bounds, test.left)
                                                   : self->values[test.left];
}

static ssat_formula simplified(builder *self, ssat_formula formula) {
    return ssat_rebuild(&self->walk, formula, self->bounds->graph, put_constant, self);
}

/* The variables whose bounds the formulas read. */
static ssat_ids owners_of(builder *self, const ssat_formula *formulas, size_t count) {
    ssat_ids owners = {0};
    ssat_walk_restart(&self->walk);
    for (size_t i = 0; i < count; i++)
        ssat_collect_variables(&self->walk, formulas[i], &owners);
    for (size_t i = 0; i < owners.count; i++)
        owners.at[i] = self->bounds->owner[owners.at[i]];
    ssat_sort_unique(&owners);
    return owners;
}

static ssat_digraph link_regulators(ssat_pool *pool, builder *self, const ssat_formula *rules) {
    const ssat_model *model = self->bounds->model;
    const uint32_t *first = self->bounds->first;
    ssat_ids *regulators = SSAT_NEW(self->walk.pool, ssat_ids, model->variables.count);
    for (uint32_t v = 0; v < model->variables.count; v++)
        if (model->variables.at[v].role == SSAT_REGULATED)
            regulators[v] = owners_of(self, rules + first[v], first[v + 1] - first[v]);
    return ssat_digraph_from_lists(pool, regulators, model->variables.count);
}

static bool *mark(ssat_pool *pool, size_t count, ssat_ids members) {
    bool *is_member = SSAT_NEW(pool, bool, count);
    for (size_t i = 0; i < members.count; i++)
        is_member[members.at[i]] = true;
    return is_member;
}

const ssat_residual *ssat_residual_new(ssat_pool *pool, const ssat_bounds *bounds,
                                       const ssat_ids *roots) {
    ssat_pool *scratch = ssat_pool_child(pool);
    size_t variable_count = bounds->model->variables.count;
    builder own = {
        bounds,
        ssat_percolation_new(scratch, bounds->graph, bounds->closures, bounds->count)->values,
        {.pool = scratch, .graph = bounds->graph}};
    ssat_residual *self = SSAT_NEW(pool, ssat_residual, 1);
    *self = (ssat_residual){bounds, SSAT_NEW(pool, ssat_formula, bounds->count),
                            simplified(&own, bounds->filter),
                            .is_feedback = SSAT_NEW(pool, bool, variable_count)};
    for (uint32_t b = 0; b < bounds->count; b++)
        self->rules[b] =
            own.values[b] == SSAT_UNKNOWN ? simplified(&own, bounds->closures[b]) : own.values[b];
    self->regulators = link_regulators(pool, &own, self->rules);
    self->sccs = ssat_digraph_sccs(pool, self->regulators);

    ssat_ids wanted = owners_of(&own, &self->filter, 1);
    self->is_output =
        mark(pool, variable_count,
             ssat_digraph_peel(scratch, self->regulators, mark(scratch, variable_count, wanted)));
    for (size_t i = 0; roots && i < roots->count; i++)
        SSAT_PUSH(scratch, wanted, roots->at[i]);
    self->is_relevant = mark(pool, variable_count,
                             ssat_digraph_postorder(scratch, self->regulators,
                                                    roots ? &wanted : NULL, self->is_feedback));
    ssat_pool_free(scratch);
    return self;
}
