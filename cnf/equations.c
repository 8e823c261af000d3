#include "cnf/equations.h"

/* Fills the right sides for one variable's bits, and returns what must hold besides. */
static ssat_formula equations_of(const ssat_conversion *conversion, uint32_t v,
                                 ssat_equation_form form, ssat_formula *sides) {
    const ssat_support *support = &conversion->supports[v];
    ssat_word_formulas word = ssat_support_word(conversion, v);
    if (form != SSAT_SOLVED_FOR_WORDS) {
        ssat_infer_updates(conversion, v, sides);
        bool has_copies =
            support->coding->kind == SSAT_SUMMING || support->coding->kind == SSAT_TABLE;
        return has_copies && form == SSAT_FIXED_POINTS ? ssat_word_is_canonical(word) : SSAT_TRUE;
    }
    if (conversion->model->variables.at[v].role != SSAT_REGULATED) {
        for (int k = 0; k < support->coding->width; k++)
            sides[k] = support->bits[k];
        return ssat_word_is_canonical(word);
    }
    ssat_target_word(conversion, v, sides);
    return SSAT_TRUE;
}

ssat_cnf *ssat_encode_equations(ssat_pool *pool, const ssat_conversion *conversion,
                                ssat_equation_form form, uint32_t *watched, size_t watched_count) {
    ssat_pool *scratch = ssat_pool_child(pool);
    ssat_walk walk = {.pool = scratch, .graph = conversion->graph};
    uint32_t bit_count = (uint32_t)conversion->owner.count;
    /* The roots are the right sides, the watched formulas, and then the facts. */
    ssat_ids roots = {0};
    SSAT_RESERVE(scratch, roots, bit_count + watched_count + 1);
    roots.count = bit_count;
    for (size_t i = 0; i < watched_count; i++)
        SSAT_PUSH(scratch, roots, watched[i]);
    SSAT_PUSH(scratch, roots, conversion->filter);
    for (uint32_t v = 0; v < conversion->model->variables.count; v++) {
        ssat_formula fact =
            equations_of(conversion, v, form, roots.at + conversion->supports[v].first_bit);
        if (fact != SSAT_TRUE)
            SSAT_PUSH(scratch, roots, fact);
    }
    ssat_cnf *cnf = ssat_tseitin(pool, &walk, roots.at, roots.count, bit_count);
    for (uint32_t bit = 0; bit < bit_count; bit++)
        ssat_cnf_equate(cnf, bit + 1, roots.at[bit]);
    for (size_t i = 0; i < watched_count; i++)
        watched[i] = roots.at[bit_count + i];
    for (size_t i = bit_count + watched_count; i < roots.count; i++)
        SSAT_PUSH(pool, cnf->facts, roots.at[i]);
    ssat_pool_free(scratch);
    return cnf;
}
