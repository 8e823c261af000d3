/* Sets of states, apart from steps. */
#include "analyze/step/symbolic_private.h"

#include "convert/base/bitset.h"

#include <string.h>

size_t ssat_symbolic_mark(const ssat_symbolic *self) {
    return self->dds->kept.count;
}

void ssat_symbolic_release(ssat_symbolic *self, size_t mark, const ssat_states *kept,
                           size_t count) {
    self->dds->kept.count = mark;
    for (size_t i = 0; i < count; i++)
        ssat_symbolic_keep(self, kept[i]);
}

/* The same as ssat_digit_between, together with `rest`, which has only later digits. */
static ssat_dd between_then(ssat_dds *dds, uint32_t digit, uint32_t radix, uint32_t low,
                            uint32_t high, ssat_dd rest) {
    if (high + 1 < radix)
        rest = ssat_dd_make(dds, ssat_dd_test(digit, high + 1), rest, SSAT_FALSE);
    return low ? ssat_dd_make(dds, ssat_dd_test(digit, low), SSAT_FALSE, rest) : rest;
}

ssat_dd ssat_digit_between(ssat_dds *dds, uint32_t digit, uint32_t radix, uint32_t low,
                           uint32_t high) {
    return between_then(dds, digit, radix, low, high, SSAT_TRUE);
}

static int lowest_at(const ssat_symbolic *self, uint32_t place) {
    return self->model->variables.at[self->variable_at[place]].lowest;
}

ssat_states ssat_states_in_box(ssat_symbolic *self, const int *lowest, const int *highest) {
    ssat_symbolic_tidy(self);
    ssat_states box = SSAT_TRUE;
    for (uint32_t place = self->count; place-- > 0;) {
        uint32_t v = self->variable_at[place];
        int low = SSAT_MAX(lowest[v] - lowest_at(self, place), 0),
            high = SSAT_MIN(highest[v] - lowest_at(self, place), (int)self->radix[place] - 1);
        if (low > high)
            return SSAT_FALSE;
        box = between_then(self->dds, place * 2, self->radix[place], (uint32_t)low, (uint32_t)high,
                           box);
    }
    return ssat_symbolic_keep(self, box);
}

ssat_states ssat_states_intersection(ssat_symbolic *self, ssat_states a, ssat_states b) {
    ssat_symbolic_tidy(self);
    return ssat_symbolic_keep(self, ssat_dd_and(self->dds, a, b));
}

ssat_states ssat_states_union(ssat_symbolic *self, ssat_states a, ssat_states b) {
    return ssat_states_intersection(self, a ^ 1, b ^ 1) ^ 1;
}

ssat_states ssat_states_difference(ssat_symbolic *self, ssat_states a, ssat_states b) {
    return ssat_states_intersection(self, a, b ^ 1);
}

bool ssat_states_contain(const ssat_symbolic *self, ssat_states set, const int *levels) {
    while (set > SSAT_TRUE) {
        uint32_t place = ssat_top_place(self, set);
        set = ssat_dd_at(self->dds, set, place * 2,
                         (uint32_t)(levels[self->variable_at[place]] - lowest_at(self, place)));
    }
    return set;
}

void ssat_states_pick(const ssat_symbolic *self, ssat_states set, int *levels) {
    uint32_t *values = SSAT_NEW(self->pool, uint32_t, (size_t)self->count * 2);
    ssat_dd_witness(self->dds, set, values);
    for (uint32_t place = 0; place < self->count; place++)
        levels[self->variable_at[place]] = lowest_at(self, place) + (int)values[(size_t)place * 2];
    ssat_release(values);
}

/* The diagrams below a set, each with its sign, children first. The constants come first of all.
 * index[f] is where `f` stands. */
static ssat_ids list_parts(ssat_pool *pool, const ssat_dds *dds, ssat_states set, ssat_map *index) {
    ssat_ids parts = {0}, stack = {0};
    for (ssat_dd constant = SSAT_FALSE; constant <= SSAT_TRUE; constant++) {
        ssat_map_put(index, constant, constant);
        SSAT_PUSH(pool, parts, constant);
    }
    for (SSAT_PUSH(pool, stack, set); set > SSAT_TRUE && stack.count;) {
        ssat_dd f = SSAT_LAST(stack);
        uint32_t test = ssat_dd_top(dds, f);
        ssat_dd low = ssat_dd_low(dds, f, test), high = ssat_dd_high(dds, f, test);
        ssat_tick(pool);
        if (ssat_map_get(index, low) == SSAT_NONE) {
            SSAT_PUSH(pool, stack, low);
        } else if (ssat_map_get(index, high) == SSAT_NONE) {
            SSAT_PUSH(pool, stack, high);
        } else {
            ssat_map_put(index, f, (uint32_t)parts.count);
            SSAT_PUSH(pool, parts, SSAT_POP(stack));
        }
    }
    return parts;
}

/* Each part is counted over all the variables, also those above it, so skipped digits need no care.
 * A node differs from its high side only at the values below its threshold. */
ssat_number ssat_states_count(ssat_pool *pool, ssat_symbolic *self, ssat_states set) {
    ssat_map index = {.pool = ssat_pool_child(pool)};
    ssat_ids parts = list_parts(index.pool, self->dds, set, &index);
    ssat_number total = {0};
    ssat_number_set(pool, &total, 1);
    for (uint32_t place = 0; place < self->count; place++)
        ssat_number_multiply(pool, &total, &(ssat_number){&(mp_limb_t){self->radix[place]}, 1, 1});
    size_t width = total.count + 1;
    mp_limb_t *counts = ssat_alloc(index.pool, parts.count, width * sizeof *counts);
    memcpy(counts + width, total.at, total.count * sizeof *counts);
    for (size_t i = 2; i < parts.count; i++) {
        uint32_t test = ssat_dd_top(self->dds, parts.at[i]);
        ssat_dd high = ssat_dd_high(self->dds, parts.at[i], test);
        const mp_limb_t *of_high = counts + width * ssat_map_get(&index, high),
                        *gained =
                            counts +
                            width * ssat_map_get(&index, ssat_dd_low(self->dds, parts.at[i], test)),
                        *lost = counts +
                                width * ssat_map_get(&index, ssat_dd_low(self->dds, high, test));
        mp_limb_t *own = counts + width * i, radix = self->radix[ssat_dd_digit(test) / 2];
        ssat_tick(pool);
        mpn_mul_1(own, of_high, (mp_size_t)width, radix);
        mpn_addmul_1(own, gained, (mp_size_t)width, ssat_dd_threshold(test));
        mpn_submul_1(own, lost, (mp_size_t)width, ssat_dd_threshold(test));
        mpn_divrem_1(own, 0, own, (mp_size_t)width, radix);
    }
    ssat_number found = {counts + width * ssat_map_get(&index, set), width, width};
    while (found.count && !found.at[found.count - 1])
        found.count--;
    ssat_number_copy(pool, &total, &found);
    ssat_pool_free(index.pool);
    return total;
}

typedef struct bounder {
    const ssat_symbolic *symbolic;
    int *lowest, *highest; /* By variable, counting from its lowest level. */
    uint32_t *free_until;  /* By place: some edge skips the places from here up to that one. */
    uint64_t *is_seen;     /* By diagram. */
    ssat_ids pending;
} bounder;

/* An edge to `f` that leaves the places before `place` behind. */
static void follow_edge(bounder *self, ssat_pool *pool, uint32_t place, ssat_dd f) {
    self->free_until[place] = SSAT_MAX(self->free_until[place], ssat_top_place(self->symbolic, f));
    if (f > SSAT_TRUE && !ssat_bitset_has(self->is_seen, f)) {
        ssat_bitset_add(self->is_seen, f);
        SSAT_PUSH(pool, self->pending, f);
    }
}

static void read_digit(bounder *self, ssat_pool *pool, ssat_dd f) {
    const ssat_dds *dds = self->symbolic->dds;
    uint32_t place = ssat_top_place(self->symbolic, f), v = self->symbolic->variable_at[place];
    for (uint32_t from = 0, end; from < self->symbolic->radix[place]; from = end) {
        uint32_t test = ssat_dd_top(dds, f);
        bool is_last = ssat_dd_digit(test) != place * 2;
        ssat_dd child = is_last ? f : ssat_dd_low(dds, f, test);
        end = is_last ? self->symbolic->radix[place] : ssat_dd_threshold(test);
        f = is_last ? f : ssat_dd_high(dds, f, test);
        if (child == SSAT_FALSE)
            continue;
        self->lowest[v] = SSAT_MIN(self->lowest[v], (int)from);
        self->highest[v] = SSAT_MAX(self->highest[v], (int)end - 1);
        follow_edge(self, pool, place + 1, child);
    }
}

void ssat_states_bounds(ssat_symbolic *self, ssat_states set, int *lowest, int *highest) {
    ssat_pool *pool = ssat_pool_child(self->pool);
    bounder own = {self, lowest, highest, SSAT_NEW(pool, uint32_t, (size_t)self->count + 1),
                   ssat_bitset_new(pool, (size_t)self->dds->node_end * 2)};
    for (uint32_t v = 0; v < self->count; v++) {
        lowest[v] = (int)self->radix[self->place_of[v]] - 1;
        highest[v] = 0;
    }
    for (follow_edge(&own, pool, 0, set); own.pending.count; ssat_tick(pool))
        read_digit(&own, pool, SSAT_POP(own.pending));
    for (uint32_t place = 0, free_until = 0; place < self->count; place++) {
        uint32_t v = self->variable_at[place];
        free_until = SSAT_MAX(free_until, own.free_until[place]);
        lowest[v] = lowest_at(self, place) + (place < free_until ? 0 : lowest[v]);
        highest[v] = lowest_at(self, place) +
                     (place < free_until ? (int)self->radix[place] - 1 : highest[v]);
    }
    ssat_pool_free(pool);
}

/* Backtracks over the variables. The kept diagrams from `mark` on are the set, and then what is
 * left of it as each variable gets its level. */
void ssat_states_visit(ssat_symbolic *self, ssat_states set, ssat_state_visitor *visit,
                       void *context) {
    ssat_dds *dds = self->dds;
    size_t mark = ssat_symbolic_mark(self);
    int *levels = SSAT_NEW(self->pool, int, self->count);
    uint32_t *next = SSAT_NEW(self->pool, uint32_t, (size_t)self->count + 1);
    if (set != SSAT_FALSE)
        ssat_symbolic_keep(self, set);
    while (dds->kept.count > mark) {
        size_t v = dds->kept.count - mark - 1;
        ssat_dd_spend(dds);
        if (v == self->count && !visit(context, levels))
            break;
        if (v == self->count || next[v] == self->radix[self->place_of[v]]) {
            dds->kept.count = mark + v;
            continue;
        }
        ssat_symbolic_tidy(self);
        uint32_t place = self->place_of[v], value = next[v]++;
        ssat_dd rest =
            ssat_dd_and(dds, SSAT_LAST(dds->kept),
                        ssat_digit_between(dds, place * 2, self->radix[place], value, value));
        if (rest == SSAT_FALSE)
            continue;
        ssat_symbolic_keep(self, ssat_dd_exists(dds, rest, place * 2));
        levels[v] = lowest_at(self, place) + (int)value;
        next[v + 1] = 0;
    }
    dds->kept.count = mark;
    ssat_release(levels);
    ssat_release(next);
}
