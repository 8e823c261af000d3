#include "analyze/decide/space.h"

const ssat_formula *ssat_admissible_words(ssat_pool *pool, const ssat_conversion *conversion) {
    ssat_formula *words = SSAT_NEW(pool, ssat_formula, conversion->model->variables.count);
    for (uint32_t v = 0; v < conversion->model->variables.count; v++)
        words[v] = ssat_word_is_admissible(ssat_support_word(conversion, v));
    return words;
}

size_t ssat_tested_variables(ssat_space space, const ssat_formula *formulas, size_t count,
                             ssat_ids *variables) {
    variables->count = 0;
    ssat_walk_restart(space.walk);
    size_t size = 0;
    for (size_t i = 0; i < count; i++) {
        ssat_collect_variables(space.walk, formulas[i], variables);
        size += space.walk->order.count;
    }
    for (size_t i = 0; i < variables->count; i++)
        variables->at[i] = space.layout->owner.at[variables->at[i]];
    ssat_sort_unique(variables);
    return size;
}

ssat_formula ssat_lies_in(ssat_space space, const ssat_formula *formulas, size_t count) {
    ssat_formula inside = SSAT_TRUE;
    ssat_ids variables = {0};
    if (space.is_admissible)
        ssat_tested_variables(space, formulas, count, &variables);
    for (size_t i = 0; i < variables.count; i++)
        inside = ssat_and(space.graph, inside, space.is_admissible[variables.at[i]]);
    ssat_release(variables.at);
    return inside;
}

ssat_ids ssat_bits_of(ssat_pool *pool, const ssat_conversion *layout, const ssat_ids *variables) {
    ssat_ids bits = {0};
    for (size_t i = 0; i < variables->count; i++) {
        const ssat_support *support = &layout->supports[variables->at[i]];
        for (uint32_t k = 0; k < (uint32_t)support->coding->width; k++)
            SSAT_PUSH(pool, bits, support->first_bit + k);
    }
    return bits;
}

size_t ssat_place_of_bit(const ssat_ids *bits, uint32_t bit) {
    size_t low = 0, high = bits->count;
    while (high - low > 1)
        *(bits->at[(low + high) / 2] <= bit ? &low : &high) = (low + high) / 2;
    return low;
}
