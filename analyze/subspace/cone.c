#include "analyze/subspace/cone.h"

#include "convert/base/digraph.h"

ssat_ids *ssat_list_regulators(ssat_pool *pool, const ssat_model *model) {
    ssat_ids *regulators = SSAT_NEW(pool, ssat_ids, model->variables.count);
    ssat_walk walk = {.pool = pool, .graph = model->graph};
    for (size_t v = 0; v < model->variables.count; v++)
        if (model->variables.at[v].role == SSAT_REGULATED)
            ssat_rule_mentions(&model->variables.at[v].rule, &walk, &regulators[v]);
    return regulators;
}

static bool *mark(ssat_pool *pool, const ssat_model *model, const ssat_ids *variables) {
    bool *is_listed = SSAT_NEW(pool, bool, model->variables.count);
    for (size_t i = 0; i < variables->count; i++)
        is_listed[variables->at[i]] = true;
    return is_listed;
}

void ssat_reach_upstream(ssat_pool *pool, const ssat_model *model, const ssat_ids *regulators,
                         ssat_ids *reached) {
    ssat_pool *scratch = ssat_pool_child(pool);
    ssat_digraph_reach(pool, ssat_digraph_from_lists(scratch, regulators, model->variables.count),
                       reached);
    ssat_pool_free(scratch);
}

void ssat_reach_feedback(ssat_pool *pool, const ssat_model *model, const ssat_ids *regulators,
                         ssat_ids *reached) {
    size_t count = model->variables.count;
    ssat_pool *scratch = ssat_pool_child(pool);
    ssat_ids outputs =
        ssat_digraph_peel(scratch, ssat_digraph_from_lists(scratch, regulators, count), NULL);
    bool *is_reached = mark(scratch, model, reached), *is_output = mark(scratch, model, &outputs);
    for (uint32_t v = 0; v < count; v++)
        if (!is_output[v] && !is_reached[v])
            SSAT_PUSH(pool, *reached, v);
    ssat_pool_free(scratch);
}

static void set_free(ssat_pool *pool, ssat_model *part, uint32_t v) {
    ssat_variable *variable = &part->variables.at[v];
    variable->role = SSAT_INPUT;
    variable->rule = (ssat_rule){.otherwise = variable->lowest};
    for (int level = variable->highest; level > variable->lowest; level--)
        SSAT_PUSH(pool, variable->rule.cases,
                  (ssat_case){level, ssat_at_least(part->graph, v, level), 0});
}

ssat_model *ssat_model_part(ssat_pool *pool, const ssat_model *model, const ssat_ids *regulators,
                            const ssat_ids *ruled, const ssat_ids *asked) {
    ssat_model *part = SSAT_NEW(pool, ssat_model, 1);
    *part = *model;
    part->pool = pool;
    part->filter = SSAT_TRUE;
    part->variables.at = SSAT_NEW(pool, ssat_variable, model->variables.count);
    part->variables.capacity = model->variables.count;
    bool *is_ruled = mark(pool, model, ruled), *is_read = mark(pool, model, asked);
    for (size_t i = 0; i < ruled->count; i++)
        for (size_t j = 0; j < regulators[ruled->at[i]].count; j++)
            is_read[regulators[ruled->at[i]].at[j]] = true;
    for (uint32_t v = 0; v < model->variables.count; v++) {
        ssat_variable *variable = &part->variables.at[v];
        *variable = model->variables.at[v];
        if (is_ruled[v])
            continue;
        if (!is_read[v])
            variable->highest = variable->lowest;
        set_free(pool, part, v);
    }
    ssat_release(is_ruled);
    ssat_release(is_read);
    return part;
}
