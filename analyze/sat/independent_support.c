#include "analyze/sat/independent_support.h"

#include "convert/base/portable.h"

typedef struct variable_facts {
    ssat_ids targets;
    uint32_t unknown_regulators;
    bool is_known, regulates_itself;
} variable_facts;

static void link_regulators(ssat_pool *pool, const ssat_conversion *conversion,
                            variable_facts *facts) {
    ssat_walk walk = {.pool = pool, .graph = conversion->graph};
    ssat_ids regulators = {0};
    for (uint32_t v = 0; v < conversion->model->variables.count; v++) {
        const ssat_support *support = &conversion->supports[v];
        regulators.count = 0;
        ssat_walk_restart(&walk);
        if (conversion->model->variables.at[v].role != SSAT_REGULATED)
            SSAT_PUSH(pool, regulators, support->first_bit);
        else
            for (int k = 1; k <= support->coding->span; k++)
                ssat_collect_variables(&walk, support->target_at_least[k], &regulators);
        for (size_t i = 0; i < regulators.count && support->coding->width; i++) {
            uint32_t regulator = conversion->owner.at[regulators.at[i]];
            SSAT_PUSH(pool, facts[regulator].targets, v);
            facts[v].unknown_regulators++;
            facts[v].regulates_itself |= regulator == v;
        }
        ssat_tick(pool);
    }
}

/* Variables that regulate themselves come first. The others follow by in-degree times out-degree,
 * which estimates how many cycles each lies on. */
static int compare_priority(const void *a, const void *b, void *context) {
    const variable_facts *facts = context;
    uint32_t variables[2] = {*(const uint32_t *)a, *(const uint32_t *)b};
    uint64_t priority[2];
    for (int i = 0; i < 2; i++) {
        const variable_facts *own = &facts[variables[i]];
        priority[i] =
            own->regulates_itself ? UINT64_MAX : own->targets.count * own->unknown_regulators;
    }
    if (priority[0] != priority[1])
        return priority[0] > priority[1] ? -1 : 1;
    return variables[0] < variables[1] ? -1 : variables[0] > variables[1];
}

const bool *ssat_implied_variables(ssat_pool *pool, const ssat_conversion *conversion,
                                   const ssat_ids *columns) {
    size_t count = conversion->model->variables.count;
    bool *is_implied = SSAT_NEW(pool, bool, count);
    ssat_pool *scratch = ssat_pool_child(pool);
    variable_facts *facts = SSAT_NEW(scratch, variable_facts, count);
    link_regulators(scratch, conversion, facts);
    uint32_t *ranked = SSAT_NEW(scratch, uint32_t, columns->count);
    for (size_t c = 0; c < columns->count; c++)
        ranked[c] = columns->at[c];
    ssat_sort(ranked, columns->count, sizeof *ranked, compare_priority, facts);
    ssat_ids ready = {0};
    for (uint32_t v = 0; v < count; v++)
        if (!facts[v].unknown_regulators)
            SSAT_PUSH(scratch, ready, v);
    for (size_t next = 0; ready.count || next < columns->count;) {
        bool follows = ready.count > 0;
        uint32_t v = follows ? SSAT_POP(ready) : ranked[next++];
        if (facts[v].is_known)
            continue;
        facts[v].is_known = true;
        is_implied[v] = follows;
        for (size_t i = 0; i < facts[v].targets.count; i++)
            if (--facts[facts[v].targets.at[i]].unknown_regulators == 0)
                SSAT_PUSH(scratch, ready, facts[v].targets.at[i]);
    }
    ssat_pool_free(scratch);
    return is_implied;
}
