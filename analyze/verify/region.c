/* What a Boolean network does outside the admissible region. */
#include "analyze/verify/verify.h"

#include "analyze/sat/query.h"

/* A network of so many bits or fewer may be searched state by state. */
enum { MOST_EXPLICIT_BITS = 16 };

static ssat_finding failure(const ssat_miter *miter, bool *bits) {
    const ssat_conversion *layout = miter->layout;
    uint32_t v = 0;
    while (ssat_psi(layout->supports[v].coding, bits + layout->supports[v].first_bit) >= 0)
        v++;
    return (ssat_finding){SSAT_FAILS, bits, v};
}

ssat_finding ssat_check_fixed_points_inside(ssat_miter *miter) {
    ssat_graph *graph = miter->graph;
    ssat_formula all_fixed = SSAT_TRUE, some_outside = SSAT_FALSE;
    for (uint32_t v = 0; v < miter->layout->model->variables.count; v++) {
        ssat_formula is_fixed = ssat_is_fixed(miter, v),
                     is_outside = ssat_not(miter->is_admissible[v]);
        all_fixed = ssat_and(graph, all_fixed, is_fixed);
        /* Only words that can be fixed at all need the question about the whole network. */
        if (ssat_holds_anywhere(miter, v, ssat_and(graph, is_outside, is_fixed)))
            some_outside = ssat_or(graph, some_outside, is_outside);
    }
    bool *bits = SSAT_NEW(miter->pool, bool, miter->layout->owner.count);
    return ssat_can_hold(&miter->walk, ssat_and(graph, some_outside, all_fixed), bits)
               ? failure(miter, bits)
               : (ssat_finding){0};
}

/* "Updating the block clears some bits and sets none." */
static ssat_formula only_clears(ssat_miter *miter, uint32_t v, const ssat_ids *block) {
    ssat_graph *graph = miter->graph;
    ssat_formula clears = SSAT_FALSE, sets = SSAT_FALSE;
    for (size_t i = 0; i < block->count; i++) {
        uint32_t bit = miter->layout->supports[v].first_bit + block->at[i];
        ssat_formula is_set = ssat_at_least(graph, bit, 1), update = miter->updates[bit];
        clears = ssat_or(graph, clears, ssat_and(graph, is_set, ssat_not(update)));
        sets = ssat_or(graph, sets, ssat_and(graph, ssat_not(is_set), update));
    }
    return ssat_and(graph, clears, ssat_not(sets));
}

/* Whether each inadmissible word always has a move that only clears bits, or that enters the
 * region. Such moves end in the region, since the word of all zeros is admissible. */
static bool always_reaches_region(ssat_miter *miter, uint32_t v, const ssat_modalities *blocks) {
    ssat_graph *graph = miter->graph;
    ssat_formula is_stuck = ssat_not(miter->is_admissible[v]), after[SSAT_MOST_BITS + 1];
    for (size_t i = 0; i < blocks->count; i++)
        is_stuck = ssat_and(graph, is_stuck, ssat_not(only_clears(miter, v, &blocks->at[i])));
    if (!ssat_holds_anywhere(miter, v, is_stuck))
        return true;
    for (size_t i = 0; i < blocks->count; i++) {
        ssat_levels_after(miter, v, &blocks->at[i], after);
        for (int k = 0; k <= miter->layout->supports[v].coding->span; k++)
            is_stuck = ssat_and(graph, is_stuck, ssat_not(after[k]));
    }
    return !ssat_holds_anywhere(miter, v, is_stuck);
}

/* Fills the updates of every state, as bit masks, and whether it is admissible. */
static void tabulate(ssat_miter *miter, uint32_t *updated, bool *is_inside) {
    size_t width = miter->layout->owner.count;
    int values[MOST_EXPLICIT_BITS];
    for (uint32_t state = 0; state < 1U << width; state++) {
        for (size_t bit = 0; bit < width; bit++)
            values[bit] = (int)(state >> bit & 1);
        ssat_walk_restart(&miter->walk);
        for (size_t bit = 0; bit < width; bit++)
            updated[state] |= (uint32_t)ssat_evaluate(&miter->walk, miter->updates[bit], values)
                              << bit;
        is_inside[state] = true;
        for (size_t v = 0; v < miter->layout->model->variables.count; v++)
            is_inside[state] &= ssat_evaluate(&miter->walk, miter->is_admissible[v], values);
    }
}

static ssat_finding search_all_states(ssat_miter *miter, const ssat_mode *mode) {
    const ssat_conversion *layout = miter->layout;
    uint32_t count = 1U << layout->owner.count, *updated = SSAT_NEW(miter->pool, uint32_t, count);
    bool *arrives = SSAT_NEW(miter->pool, bool, count);
    ssat_ids masks = {0};
    for (size_t v = 0; v < layout->model->variables.count; v++)
        for (size_t i = 0; i < mode->blocks[v].count; i++) {
            SSAT_PUSH(miter->pool, masks, 0);
            for (size_t j = 0; j < mode->blocks[v].at[i].count; j++)
                SSAT_LAST(masks) |=
                    1U << (layout->supports[v].first_bit + mode->blocks[v].at[i].at[j]);
        }
    tabulate(miter, updated, arrives);
    for (bool has_grown = true; has_grown; ssat_poll(miter->pool)) {
        has_grown = false;
        for (uint32_t state = 0; state < count; state++)
            for (size_t i = 0; i < masks.count && !arrives[state]; i++) {
                arrives[state] = arrives[(state & ~masks.at[i]) | (updated[state] & masks.at[i])];
                has_grown |= arrives[state];
            }
    }
    for (uint32_t state = 0; state < count; state++) {
        if (arrives[state])
            continue;
        bool *bits = SSAT_NEW(miter->pool, bool, layout->owner.count);
        for (size_t bit = 0; bit < layout->owner.count; bit++)
            bits[bit] = state >> bit & 1;
        return failure(miter, bits);
    }
    return (ssat_finding){0};
}

ssat_finding ssat_check_region_is_reachable(ssat_miter *miter, const ssat_mode *mode,
                                            ssat_finding fixed_points_inside) {
    if (fixed_points_inside.verdict == SSAT_FAILS)
        return fixed_points_inside;
    for (uint32_t v = 0; v < miter->layout->model->variables.count; v++)
        if (!always_reaches_region(miter, v, &mode->blocks[v]))
            return miter->layout->owner.count <= MOST_EXPLICIT_BITS
                       ? search_all_states(miter, mode)
                       : (ssat_finding){.verdict = SSAT_UNDECIDED};
    return (ssat_finding){0};
}
