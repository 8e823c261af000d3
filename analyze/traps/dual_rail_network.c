#include "analyze/traps/dual_rail_network.h"

typedef struct builder {
    const ssat_motifs *motifs;
    const ssat_bounds *bounds;
    ssat_model *network;
    ssat_walk over_bounds, over_model;
} builder;

static ssat_formula bound_in_network(const builder *self, uint32_t bound) {
    uint32_t v = self->bounds->owner[bound];
    bool is_upper = bound & 1;
    uint32_t end = is_upper && !self->motifs->is_point[v] ? ssat_high_end(v) : ssat_low_end(v);
    int level =
        self->bounds->model->variables.at[v].lowest + 1 + (int)(bound - self->bounds->first[v]) / 2;
    return ssat_negate_if(ssat_at_least(self->network->graph, end, level), is_upper);
}

static ssat_formula put_bound(void *context, ssat_node test) {
    return bound_in_network(context, test.left);
}

static ssat_formula translate(builder *self, ssat_formula over_bounds) {
    return ssat_rebuild(&self->over_bounds, over_bounds, self->network->graph, put_bound, self);
}

static ssat_formula put_low_ends(void *context, ssat_node leaf) {
    const builder *self = context;
    ssat_graph *graph = self->network->graph;
    if (leaf.kind == SSAT_TEST)
        return ssat_at_least(graph, ssat_low_end(leaf.left), leaf.right);
    ssat_formula copy = ssat_sum_node(graph, self->bounds->model->graph->sums.at[leaf.left]);
    for (size_t i = 0; i < SSAT_LAST(graph->sums).count; i++) {
        ssat_summand *summand = &SSAT_LAST(graph->sums).summands[i];
        summand->variable = ssat_low_end(summand->variable);
    }
    return copy;
}

static void require(ssat_model *network, ssat_formula fact) {
    network->filter = ssat_and(network->graph, network->filter, fact);
}

/* A variable that never has a range keeps the model's rule, which is simpler than its closure. */
static void define_point(builder *self, uint32_t v) {
    ssat_model *network = self->network;
    const ssat_variable *own = &self->bounds->model->variables.at[v];
    ssat_variable *low = &network->variables.at[ssat_low_end(v)];
    for (size_t i = 0; i < own->rule.cases.count; i++) {
        ssat_case each = own->rule.cases.at[i];
        each.guard =
            ssat_rebuild(&self->over_model, each.guard, network->graph, put_low_ends, self);
        ssat_model_add_case(network, ssat_low_end(v), each);
    }
    low->role = own->role;
    low->rule.otherwise = own->rule.otherwise;
    for (int level = own->highest; level > own->lowest; level--)
        ssat_model_add_case(
            network, ssat_high_end(v),
            (ssat_case){level, ssat_at_least(network->graph, ssat_low_end(v), level), 0});
}

/* Each end aims for its tightest bound whose closure condition holds. */
static void define_interval(builder *self, uint32_t v) {
    ssat_model *network = self->network;
    const ssat_bounds *bounds = self->bounds;
    const ssat_formula *rules = self->motifs->residual->rules;
    const ssat_variable *own = &bounds->model->variables.at[v];
    for (int k = 0, span = ssat_span(own); k < span; k++) {
        ssat_formula lower = translate(self, rules[ssat_lower_bound(bounds, v, span - k)]),
                     upper = translate(self, rules[ssat_upper_bound(bounds, v, k)]);
        ssat_model_add_case(network, ssat_low_end(v), (ssat_case){own->highest - k, lower, 0});
        ssat_model_add_case(network, ssat_high_end(v), (ssat_case){own->lowest + k, upper, 0});
    }
    network->variables.at[ssat_high_end(v)].rule.otherwise = own->highest;
}

/* The rules of points may read an irrelevant variable, so its level must agree with the constants
 * that made it irrelevant. */
static void define_constant(const builder *self, uint32_t v) {
    for (uint32_t b = self->bounds->first[v]; b < self->bounds->first[v + 1]; b += 2)
        for (uint32_t end = ssat_low_end(v); end <= ssat_high_end(v); end++)
            self->network->variables.at[end].rule.otherwise +=
                self->motifs->residual->rules[b] == SSAT_TRUE;
}

static void add_ends(ssat_model *network, const ssat_variable *variable) {
    for (int i = 0; i < 2; i++) {
        const char *name =
            ssat_format(network->pool, "%s end of %s", i ? "high" : "low", variable->name);
        ssat_names_add(&network->names, ssat_slice_of(name));
        SSAT_PUSH(network->pool, network->variables,
                  (ssat_variable){.name = name,
                                  .lowest = variable->lowest,
                                  .highest = variable->highest,
                                  .initial = -1,
                                  .role = SSAT_REGULATED,
                                  .rule.otherwise = variable->lowest});
    }
}

/* Outside the feedback vertex set, the ends are in order if those of the regulators are, and they
 * are equal if those are. So only that set needs the constraint, and the test for a range. */
static void compare_ends(const builder *self, uint32_t v, ssat_formula *has_range) {
    ssat_graph *graph = self->network->graph;
    for (uint32_t b = self->bounds->first[v]; b < self->bounds->first[v + 1]; b += 2) {
        ssat_formula lower = bound_in_network(self, b),
                     upper = bound_in_network(self, ssat_opposite(b));
        require(self->network, ssat_not(ssat_and(graph, lower, upper)));
        *has_range = ssat_or(graph, *has_range, ssat_not(ssat_or(graph, lower, upper)));
    }
}

ssat_dual_rail ssat_dual_rail_of(ssat_pool *pool, const ssat_motifs *motifs) {
    const ssat_residual *residual = motifs->residual;
    const ssat_model *model = residual->bounds->model;
    ssat_pool *scratch = ssat_pool_child(pool);
    builder self = {motifs,
                    residual->bounds,
                    ssat_model_new(pool, model->file),
                    {.pool = scratch, .graph = residual->bounds->graph},
                    {.pool = scratch, .graph = model->graph}};
    ssat_dual_rail result = {self.network, SSAT_FALSE, motifs->found, motifs->calls};
    for (size_t v = 0; v < model->variables.count; v++)
        add_ends(self.network, &model->variables.at[v]);
    for (uint32_t v = 0; v < model->variables.count; v++) {
        if (!residual->is_relevant[v])
            define_constant(&self, v);
        else if (motifs->is_point[v])
            define_point(&self, v);
        else
            define_interval(&self, v);
        if (residual->is_feedback[v])
            compare_ends(&self, v, &result.has_range);
    }
    require(self.network, translate(&self, residual->filter));
    for (size_t i = 0; i < motifs->constraints.count; i++)
        require(self.network, translate(&self, motifs->constraints.at[i]));
    ssat_pool_free(scratch);
    return result;
}

const ssat_ids *ssat_ends_of(ssat_pool *pool, const ssat_ids *variables) {
    ssat_ids *ends = SSAT_NEW(pool, ssat_ids, 1);
    for (size_t i = 0; i < variables->count; i++) {
        SSAT_PUSH(pool, *ends, ssat_low_end(variables->at[i]));
        SSAT_PUSH(pool, *ends, ssat_high_end(variables->at[i]));
    }
    return ends;
}
