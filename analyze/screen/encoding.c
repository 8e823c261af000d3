#include "analyze/screen/encoding.h"

#include "analyze/subspace/closure.h"
#include "analyze/traps/dual_rail_network.h"
/* "The selectors that are on are those of the wild type or of a mutant of the set." */
static ssat_formula is_in_set(ssat_pool *pool, const ssat_selectors *selectors,
                              const ssat_mutant_set *set) {
    ssat_graph *graph = selectors->model->graph;
    size_t any_of = 1 + set->has_pairs, most = any_of;
    for (size_t m = 0; m < set->mutants.count; m++)
        most = SSAT_MAX(most, set->mutants.at[m].changes.count);
    ssat_formula *is_on = SSAT_NEW(pool, ssat_formula, selectors->count),
                 *at_least = SSAT_NEW(pool, ssat_formula, most + 2);
    for (uint32_t s = 0; s < selectors->count; s++)
        is_on[s] = ssat_at_least(graph, selectors->first + s, 1);
    ssat_tally(graph, is_on, selectors->count, most + 1, at_least);
    ssat_formula allowed = ssat_not(at_least[any_of + 1]);
    for (size_t m = 0; m < set->mutants.count; m++) {
        const ssat_mutant *mutant = &set->mutants.at[m];
        if (mutant->changes.count <= any_of)
            continue;
        ssat_formula own = ssat_not(at_least[mutant->changes.count + 1]);
        for (size_t i = 0; i < mutant->changes.count; i++)
            own = ssat_and(graph, own, is_on[ssat_selector_for(selectors, mutant, i)]);
        allowed = ssat_or(graph, allowed, own);
    }
    return allowed;
}

/* The selectors are free inputs, so each minimal trap space belongs to one mutant. The filter
 * spares the search the motifs that only other combinations of selectors have. */
static const ssat_model *reduce_traps(ssat_pool *pool, const ssat_selectors *selectors,
                                      const ssat_mutant_set *set, uint64_t budget,
                                      bool *lacks_motifs) {
    ssat_pool *scratch = ssat_pool_child(pool);
    ssat_model *model = selectors->model;
    if (selectors->count)
        model->filter = ssat_and(model->graph, model->filter, is_in_set(scratch, selectors, set));
    ssat_motifs *motifs =
        ssat_motifs_new(scratch, ssat_residual_new(scratch, ssat_bounds_new(scratch, model), NULL));
    *lacks_motifs = !ssat_find_motifs(motifs, budget);
    const ssat_model *network = ssat_dual_rail_of(pool, motifs).network;
    ssat_pool_free(scratch);
    return network;
}

/* The thresholds of the low ends, and the negated ones of the high ends. Those outside the core
 * follow from the others, and grow with them. */
static ssat_ids list_bounds(ssat_pool *pool, const ssat_circuit *circuit, uint32_t variable_count) {
    ssat_ids bounds = {0};
    for (uint32_t end = 0; end < ssat_low_end(variable_count); end++)
        for (int steps = 1; steps <= ssat_span(&circuit->model->variables.at[end]); steps++) {
            ssat_literal bound =
                ssat_circuit_threshold(circuit, end, steps) ^ (end == ssat_high_end(end / 2));
            if (bound >> 1 < circuit->core_end)
                SSAT_PUSH(pool, bounds, bound);
        }
    ssat_sort_unique(&bounds);
    return bounds;
}

ssat_mutant_circuit ssat_encode_mutants(ssat_pool *pool, const ssat_screen_question *question,
                                        ssat_model *model, const ssat_mutant_set *set,
                                        uint64_t budget) {
    ssat_mutant_circuit self = {.selectors = {model}, .columns = question->observables.variables};
    if (set->mutants.count)
        self.selectors = ssat_selectors_new(pool, model, &set->mutants);
    const ssat_model *network = self.selectors.model;
    bool is_dual_rail = question->kind == SSAT_SCREEN_TRAPS, lacks_motifs = false;
    if (is_dual_rail) {
        self.columns = *ssat_ends_of(pool, &self.columns);
        network = reduce_traps(pool, &self.selectors, set, budget, &lacks_motifs);
    }
    ssat_ids assumed = {0};
    for (uint32_t v = self.selectors.first; assumed.count < self.selectors.count; v++)
        SSAT_PUSH(pool, assumed, is_dual_rail ? ssat_low_end(v) : v);
    for (size_t i = 0; i < self.columns.count; i++)
        SSAT_PUSH(pool, assumed, self.columns.at[i]);
    /* In the Van Ham code the bits are the bounds, so that these settle all else. */
    const ssat_code *code = lacks_motifs ? ssat_code_named("vanham") : question->screen->code;
    self.circuit = ssat_circuit_new(pool, network, code, (ssat_focus){.assumed = &assumed});
    if (lacks_motifs)
        self.bounds = list_bounds(pool, self.circuit, (uint32_t)model->variables.count);
    for (uint32_t s = 0; s < self.selectors.count; s++)
        SSAT_PUSH(pool, self.literals, ssat_circuit_threshold(self.circuit, assumed.at[s], 1));
    return self;
}

bool ssat_collect_columns(ssat_collector *collector, const ssat_mutant_circuit *encoded,
                          const int *levels, const ssat_number *count) {
    size_t width = collector->observables->variables.count;
    if (encoded->columns.count == width)
        return ssat_collect(collector, levels, levels, count);
    SSAT_RESERVE(collector->pool, collector->ends, width * 2);
    int *lows = collector->ends.at, *highs = lows + width;
    for (size_t i = 0; i < width; i++) {
        lows[i] = levels[i * 2];
        highs[i] = levels[i * 2 + 1];
    }
    return ssat_collect(collector, lows, highs, count);
}
