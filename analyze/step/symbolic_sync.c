/* The synchronous image, by a partitioned transition relation with early quantification (Burch,
 * Clarke and Long, 1991). */
#include "analyze/step/symbolic_private.h"

/* Gives each next level the digit of the present one, which `f` no longer tests. */
static ssat_dd rename_next(ssat_dds *dds, ssat_dd f) {
    if (f <= SSAT_TRUE)
        return f;
    ssat_dd_key key = {SSAT_RENAME, f, SSAT_FALSE};
    ssat_dd known = ssat_dd_cached(dds, key);
    if (known != SSAT_NONE)
        return known;
    ssat_dd_enter(dds);
    uint32_t test = ssat_dd_top(dds, f);
    ssat_dd low = rename_next(dds, ssat_dd_low(dds, f, test));
    ssat_dd high = rename_next(dds, ssat_dd_high(dds, f, test));
    test = ssat_dd_test(ssat_dd_digit(test) & ~1U, ssat_dd_threshold(test));
    return ssat_dd_leave(dds, key, ssat_dd_make(dds, test, low, high));
}

/* The next level reaches k if the present one is above k, or is k - 1 or more and the target
 * reaches k. */
static ssat_dd next_level(ssat_symbolic *self, uint32_t place) {
    ssat_dds *dds = self->dds;
    const ssat_dd *targets = self->targets + self->rules->first_target[self->variable_at[place]];
    uint32_t radix = self->radix[place];
    ssat_dd relation = SSAT_TRUE;
    for (uint32_t k = 1; k < radix; k++) {
        ssat_dd is_near = ssat_digit_between(dds, place * 2, radix, k - 1, radix - 1),
                stays = ssat_digit_between(dds, place * 2, radix, 0, k) ^ 1,
                reaches = ssat_dd_or(dds, stays, ssat_dd_and(dds, is_near, targets[k - 1])),
                next = ssat_dd_at_least(dds, place * 2 + 1, k);
        relation = ssat_dd_and(dds, relation, ssat_dd_or(dds, reaches ^ 1, next));
        relation = ssat_dd_and(dds, relation, ssat_dd_or(dds, reaches, next ^ 1));
    }
    return relation;
}

ssat_states ssat_states_sync_step(ssat_symbolic *self, ssat_states set) {
    const ssat_digraph *supports = &self->rules->supports;
    uint32_t *readers_left = SSAT_NEW(self->pool, uint32_t, self->count);
    for (uint32_t i = 0; i < supports->first[self->count]; i++)
        readers_left[supports->heads[i]]++;
    ssat_symbolic_keep(self, set);
    for (uint32_t place = self->count; place-- > 0;) {
        const uint32_t *first = supports->first + self->variable_at[place];
        if (first[0] == first[1])
            continue;
        ssat_symbolic_tidy(self);
        set = ssat_dd_and(self->dds, set, next_level(self, place));
        for (uint32_t i = first[0]; i < first[1]; i++) {
            uint32_t v = supports->heads[i];
            bool is_input = supports->first[v] == supports->first[v + 1];
            if (!--readers_left[v] && !is_input)
                set = ssat_dd_exists(self->dds, set, self->place_of[v] * 2);
        }
        SSAT_LAST(self->dds->kept) = set;
    }
    ssat_release(readers_left);
    return SSAT_LAST(self->dds->kept) = rename_next(self->dds, set);
}
