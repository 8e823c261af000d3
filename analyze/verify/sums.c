/* The model's side of a miter, for sums. */
#include "analyze/verify/miter.h"

#include "analyze/decide/diagrams.h"
#include "convert/lowering.h"

typedef struct partial_sum {
    int64_t value;
    ssat_formula holds;
} partial_sum;

/* The union of the totals that reach the bound. */
static ssat_formula spell_out(ssat_miter *self, const ssat_sum *sum) {
    ssat_pool *pool = ssat_pool_child(self->pool);
    SSAT_LIST(partial_sum) sums = {0};
    SSAT_PUSH(pool, sums, (partial_sum){0, SSAT_TRUE});
    size_t first = 0;
    for (size_t i = 0; i < sum->count; i++) {
        uint32_t v = sum->summands[i].variable;
        const ssat_variable *variable = &self->layout->model->variables.at[v];
        ssat_map index = {.pool = pool};
        for (size_t end = sums.count; first < end; first++)
            for (int k = 0; k <= ssat_span(variable); k++) {
                int64_t value =
                    sums.at[first].value + sum->summands[i].weight * (variable->lowest + k);
                if (ssat_map_get(&index, (uint64_t)value) == SSAT_NONE) {
                    ssat_map_put(&index, (uint64_t)value, (uint32_t)sums.count);
                    SSAT_PUSH(pool, sums, (partial_sum){value, SSAT_FALSE});
                }
                ssat_formula *holds = &sums.at[ssat_map_get(&index, (uint64_t)value)].holds;
                *holds = ssat_or(self->graph, *holds,
                                 ssat_and(self->graph, sums.at[first].holds, self->is_at[v][k]));
            }
    }
    ssat_formula reaches = SSAT_FALSE;
    for (; first < sums.count; first++)
        if (sums.at[first].value >= sum->bound)
            reaches = ssat_or(self->graph, reaches, sums.at[first].holds);
    ssat_pool_free(pool);
    return reaches;
}

typedef struct comparison {
    const ssat_sum *sum;
    ssat_formula candidate;
    bool is_equal;
} comparison;

static void compare(ssat_word_diagrams *diagrams, void *context) {
    comparison *self = context;
    ssat_dd written = ssat_diagram_of(diagrams, self->candidate);
    self->is_equal = written == ssat_diagram_of_sum(diagrams, self->sum);
}

static bool is_proved_equal(ssat_miter *self, const ssat_sum *sum, ssat_formula candidate) {
    ssat_ids roots = {0};
    SSAT_PUSH(self->pool, roots, candidate);
    for (size_t i = 0; i < sum->count; i++) {
        const ssat_support *support = &self->layout->supports[sum->summands[i].variable];
        if (support->coding->width)
            SSAT_PUSH(self->pool, roots, ssat_at_least(self->graph, support->first_bit, 1));
    }
    comparison both = {sum, candidate, false};
    bool is_known =
        ssat_try_diagrams(self->region, roots.at, roots.count, SSAT_THOROUGH, compare, &both);
    ssat_release(roots.at);
    return is_known && both.is_equal;
}

static ssat_formula proved_threshold(void *context, uint32_t variable, int level) {
    const ssat_miter *self = context;
    return self->at_least[variable][level - self->layout->model->variables.at[variable].lowest];
}

/* The inference's formula stands in for a sum if it has the diagram that the weights give. The two
 * sides of a query then share it. */
ssat_formula ssat_translate_sum(ssat_miter *self, uint32_t number) {
    const ssat_model *model = self->layout->model;
    if (!self->lowering) {
        self->lowering = ssat_lowering_new(self->pool, model, self->graph, proved_threshold, self);
        self->sum_formulas = SSAT_NEW(self->pool, ssat_formula, model->graph->sums.count);
        for (uint32_t node = 0; node < model->graph->nodes.count; node++)
            if (model->graph->nodes.at[node].kind == SSAT_SUM)
                self->sum_formulas[model->graph->nodes.at[node].left] = node * 2;
    }
    const ssat_sum *sum = &model->graph->sums.at[number];
    ssat_formula candidate = ssat_lower(self->lowering, self->sum_formulas[number]);
    return is_proved_equal(self, sum, candidate) ? candidate : spell_out(self, sum);
}
