#include "analyze/screen/encoding.h"

ssat_mutant_circuit ssat_encode_mutants(ssat_pool *pool, const ssat_screen_question *question,
                                        ssat_model *model, const ssat_mutants *mutants,
                                        bool has_pairs) {
    (void)has_pairs;
    ssat_mutant_circuit self = {.selectors = {model}, .columns = question->observables.variables};
    if (mutants->count)
        self.selectors = ssat_selectors_new(pool, model, mutants);
    ssat_ids assumed = {0};
    for (uint32_t s = 0; s < self.selectors.count; s++)
        SSAT_PUSH(pool, assumed, self.selectors.first + s);
    for (size_t i = 0; i < self.columns.count; i++)
        SSAT_PUSH(pool, assumed, self.columns.at[i]);
    self.circuit = ssat_circuit_new(pool, self.selectors.model, question->screen->code,
                                    (ssat_focus){.assumed = &assumed});
    for (uint32_t s = 0; s < self.selectors.count; s++)
        SSAT_PUSH(pool, self.literals, ssat_circuit_threshold(self.circuit, assumed.at[s], 1));
    return self;
}

bool ssat_collect_columns(ssat_collector *collector, const ssat_mutant_circuit *encoded,
                          const int *levels, const ssat_number *count) {
    (void)encoded;
    return ssat_collect(collector, levels, levels, count);
}
