#include "analyze/api/divisions.h"

static bool is_stable_somewhere(ssat_pool *pool, const ssat_model *model, ssat_formula where,
                                ssat_resources resources) {
    ssat_pool *scratch = ssat_pool_child(pool);
    ssat_model *narrowed = ssat_model_clone(scratch, model);
    narrowed->filter = ssat_and(narrowed->graph, narrowed->filter, where);
    const ssat_circuit *circuit =
        ssat_circuit_new(scratch, narrowed, ssat_code_named("vanham"), (ssat_focus){0});
    ssat_number count = {0};
    ssat_count_under(ssat_counter_new(scratch, circuit, resources), NULL, &count);
    bool is_stable = count.count > 0;
    ssat_pool_free(scratch);
    return is_stable;
}

void ssat_check_divisions(ssat_pool *pool, const ssat_model *model, ssat_resources resources) {
    for (size_t v = 0; v < model->variables.count; v++) {
        const ssat_variable *own = &model->variables.at[v];
        if (own->divides_by_zero != SSAT_FALSE &&
            is_stable_somewhere(pool, model, own->divides_by_zero, resources))
            ssat_fail_at(pool, (ssat_place){model->file, own->line, 1},
                         "the rule of '%s' can divide by zero in a state in which the other "
                         "variables are stable",
                         own->name);
    }
}
