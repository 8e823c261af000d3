#include "analyze/stable/summary.h"

typedef struct summariser {
    ssat_pool *pool;
    ssat_counter *counter;
    const ssat_number *total;
    ssat_number *when_true; /* By node. Many thresholds share one. */
    bool *is_counted;
} summariser;

static void count_literal(summariser *self, ssat_literal literal, ssat_number *count) {
    uint32_t node = literal >> 1;
    /* Of a gate's two values, true is the cheaper to count: it settles all the inputs. */
    ssat_literal asked = node * 2;
    if (!self->is_counted[node] && self->total->count)
        ssat_count_under(self->counter, &(ssat_ids){&asked, 1, 1}, &self->when_true[node]);
    self->is_counted[node] = true;
    ssat_number_copy(self->pool, count, literal == asked ? &self->when_true[node] : self->total);
    if (literal != asked)
        ssat_number_subtract(count, &self->when_true[node]);
}

ssat_summary ssat_summarise(ssat_pool *pool, const ssat_model *model, const ssat_code *code,
                            const ssat_ids *variables, ssat_resources resources) {
    ssat_pool *scratch = ssat_pool_child(pool);
    const ssat_circuit *circuit =
        ssat_circuit_new(scratch, model, code, (ssat_focus){.assumed = variables});
    ssat_number total = {0};
    summariser self = {pool, ssat_counter_new(scratch, circuit, resources), &total,
                       SSAT_NEW(scratch, ssat_number, circuit->core_end),
                       SSAT_NEW(scratch, bool, circuit->core_end)};
    ssat_summary summary = {.counts = SSAT_NEW(pool, ssat_number *, variables->count)};
    ssat_count_under(self.counter, NULL, &total);
    ssat_number_copy(pool, &summary.total, &total);
    for (size_t i = 0; i < variables->count; i++) {
        int span = ssat_span(&model->variables.at[variables->at[i]]);
        ssat_number *counts = summary.counts[i] = SSAT_NEW(pool, ssat_number, (size_t)span + 1);
        ssat_progress(pool, "variables", i, variables->count);
        ssat_number_copy(pool, &counts[0], &total);
        for (int k = 1; k <= span && counts[k - 1].count; k++) {
            count_literal(&self, ssat_circuit_threshold(circuit, variables->at[i], k), &counts[k]);
            ssat_number_subtract(&counts[k - 1], &counts[k]);
        }
    }
    ssat_pool_free(scratch);
    return summary;
}
