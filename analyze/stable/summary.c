#include "analyze/stable/summary.h"

#include "analyze/count/marginals.h"

ssat_summary ssat_summarise(ssat_pool *pool, const ssat_model *model, const ssat_code *code,
                            const ssat_ids *variables, ssat_resources resources) {
    ssat_pool *scratch = ssat_pool_child(pool);
    const ssat_circuit *circuit =
        ssat_circuit_new(scratch, model, code, (ssat_focus){.assumed = variables});
    ssat_ids thresholds = {0};
    for (size_t i = 0; i < variables->count; i++)
        for (int k = 1; k <= ssat_span(&model->variables.at[variables->at[i]]); k++)
            SSAT_PUSH(scratch, thresholds, ssat_circuit_threshold(circuit, variables->at[i], k));
    ssat_number total = {0}, *reaching = SSAT_NEW(scratch, ssat_number, thresholds.count);
    ssat_count_marginals(ssat_counter_new(scratch, circuit, resources), NULL, &thresholds, &total,
                         reaching);

    ssat_summary summary = {.counts = SSAT_NEW(pool, ssat_number *, variables->count)};
    ssat_number_copy(pool, &summary.total, &total);
    for (size_t i = 0; i < variables->count; i++) {
        int span = ssat_span(&model->variables.at[variables->at[i]]);
        ssat_number *counts = summary.counts[i] = SSAT_NEW(pool, ssat_number, (size_t)span + 1);
        ssat_number_copy(pool, &counts[0], &total);
        for (int k = 1; k <= span; k++) {
            ssat_number_copy(pool, &counts[k], reaching++);
            ssat_number_subtract(&counts[k - 1], &counts[k]);
        }
    }
    ssat_pool_free(scratch);
    return summary;
}
