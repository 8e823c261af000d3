#include "convert/lowering.h"

#include "convert/base/limits.h"
#include "convert/base/map.h"

#include <stdlib.h>

ssat_lowering *ssat_lowering_new(ssat_pool *pool, const ssat_model *model, ssat_graph *target,
                                 ssat_threshold *threshold, void *context) {
    ssat_lowering *lowering = SSAT_NEW(pool, ssat_lowering, 1);
    *lowering = (ssat_lowering){pool,      model,   target,
                                threshold, context, .walk = {.pool = pool, .graph = model->graph}};
    return lowering;
}

static ssat_formula lower_test(const ssat_lowering *self, uint32_t variable, int level) {
    const ssat_variable *own = &self->model->variables.at[variable];
    if (level <= own->lowest || level > own->highest)
        return level <= own->lowest;
    return self->threshold(self->context, variable, level);
}

/* A sum is spelled out layer by layer. Layer i has one formula for each amount that the summands
 * from i on may still owe. Each summand counts up from its least value, in steps of |weight|. */
typedef struct layer {
    int64_t most; /* That the summands from here on can give. */
    SSAT_LIST(int64_t) owed;
    ssat_map index;
    ssat_formula *formulas;
} layer;

static void note_debt(ssat_pool *pool, layer *own, int64_t owed) {
    if (owed <= 0 || owed > own->most || ssat_map_get(&own->index, (uint64_t)owed) != SSAT_NONE)
        return;
    ssat_map_put(&own->index, (uint64_t)owed, (uint32_t)own->owed.count);
    SSAT_PUSH(pool, own->owed, owed);
}

static ssat_formula pays(const layer *own, int64_t owed) {
    if (owed <= 0 || owed > own->most)
        return owed <= 0;
    return own->formulas[ssat_map_get(&own->index, (uint64_t)owed)];
}

static void fill_layer(const ssat_lowering *self, ssat_summand summand, layer *own) {
    const ssat_variable *variable = &self->model->variables.at[summand.variable];
    for (size_t j = 0; j < own->owed.count; j++) {
        ssat_formula previous = pays(own + 1, own->owed.at[j]), result = previous;
        for (int steps = 1; steps <= ssat_span(variable) && previous != SSAT_TRUE; steps++) {
            ssat_formula rest = pays(own + 1, own->owed.at[j] - steps * llabs(summand.weight));
            if (rest == previous)
                continue;
            ssat_formula gives =
                summand.weight > 0
                    ? lower_test(self, summand.variable, variable->lowest + steps)
                    : ssat_not(lower_test(self, summand.variable, variable->highest - steps + 1));
            result = ssat_or(self->target, result, ssat_and(self->target, gives, rest));
            previous = rest;
        }
        own->formulas[j] = result;
    }
}

static ssat_formula lower_sum(const ssat_lowering *self, const ssat_sum *sum) {
    ssat_pool *pool = ssat_pool_child(self->pool);
    layer *layers = SSAT_NEW(pool, layer, sum->count + 1);
    int64_t owed = sum->bound;
    for (size_t i = sum->count; i-- > 0;) {
        const ssat_variable *variable = &self->model->variables.at[sum->summands[i].variable];
        int64_t weight = sum->summands[i].weight;
        owed -= weight * (weight > 0 ? variable->lowest : variable->highest);
        layers[i] = (layer){.most = layers[i + 1].most + llabs(weight) * ssat_span(variable),
                            .index.pool = pool};
    }
    note_debt(pool, layers, owed);
    size_t debts = 0;
    for (size_t i = 0; i < sum->count; i++) {
        int span = ssat_span(&self->model->variables.at[sum->summands[i].variable]);
        debts += layers[i].owed.count * (size_t)SSAT_MAX(span, 1);
        if (debts > SSAT_MAX_DIAGRAM_EDGES)
            ssat_fail(pool, SSAT_ERR_INPUT,
                      "a sum with '%s' needs a decision diagram past the limit of %d entries",
                      self->model->variables.at[sum->summands[0].variable].name,
                      SSAT_MAX_DIAGRAM_EDGES);
        ssat_poll(pool);
        for (size_t j = 0; j < layers[i].owed.count; j++)
            for (int steps = 0; steps <= span; steps++)
                note_debt(pool, &layers[i + 1],
                          layers[i].owed.at[j] - steps * llabs(sum->summands[i].weight));
    }
    for (size_t i = sum->count; i-- > 0;) {
        layers[i].formulas = SSAT_NEW(pool, ssat_formula, layers[i].owed.count);
        fill_layer(self, sum->summands[i], &layers[i]);
    }
    ssat_formula result = pays(layers, owed);
    ssat_pool_free(pool);
    return result;
}

static ssat_formula lower_leaf(void *context, ssat_node leaf) {
    const ssat_lowering *self = context;
    if (leaf.kind == SSAT_TEST)
        return lower_test(self, leaf.left, (int)leaf.right);
    const ssat_sum *sum = &self->model->graph->sums.at[leaf.left];
    return self->keeps_sums ? ssat_sum_node(self->target, *sum) : lower_sum(self, sum);
}

ssat_formula ssat_lower(ssat_lowering *lowering, ssat_formula guard) {
    return ssat_rebuild(&lowering->walk, guard, lowering->target, lower_leaf, lowering);
}

const ssat_formula *ssat_lower_guards(ssat_lowering *lowering, const ssat_rule *rule) {
    lowering->guards.count = 0;
    for (size_t i = 0; i < rule->cases.count; i++)
        SSAT_PUSH(lowering->pool, lowering->guards, ssat_lower(lowering, rule->cases.at[i].guard));
    return lowering->guards.at;
}
