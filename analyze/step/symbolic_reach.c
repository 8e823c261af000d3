/* Asynchronous images, and reachability by saturation (Ciardo, Lüttgen and Siminiceanu, 2001).
 *
 * A diagram is saturated when no event that starts at its place or below adds to it. Diagrams are
 * saturated from the bottom up. An image joins the known states first, and the union is saturated.
 * Saturating the image alone, as the paper does, finds most known states again, which took seven
 * times the steps on published networks. */
#include "analyze/step/symbolic_private.h"

/* Going through so many values of a wide digit counts as one step of the budget. */
enum { VALUES_PER_STEP = 64 };

typedef struct search {
    ssat_symbolic *symbolic;
    ssat_dds *dds;
    ssat_direction direction;
} search;

/* Keeps `f` at each of `count` values of a place's digit, and returns where the first is kept. */
static inline size_t push_children(const search *self, ssat_dd f, uint32_t place, uint32_t count) {
    ssat_dds *dds = self->dds;
    size_t first = dds->kept.count;
    SSAT_RESERVE(dds->pool, dds->kept, first + count);
    for (uint32_t value = 0; value < count; value++) {
        uint32_t test = ssat_dd_test(place * 2, value);
        f = ssat_dd_high(dds, f, test);
        dds->kept.at[first + value] = ssat_dd_low(dds, f, test);
    }
    dds->kept.count += count;
    for (uint32_t paid = VALUES_PER_STEP; paid < count; paid += VALUES_PER_STEP)
        ssat_dd_spend(dds);
    return first;
}

/* The reverse of push_children. */
static inline ssat_dd join_children(const search *self, size_t first, uint32_t place) {
    uint32_t value = self->symbolic->radix[place] - 1;
    ssat_dd f = self->dds->kept.at[first + value];
    for (; value; value--)
        f = ssat_dd_make(self->dds, ssat_dd_test(place * 2, value),
                         self->dds->kept.at[first + value - 1], f);
    return f;
}

/* The levels that a step of a relation leaves and enters, in the direction of the search. */
static inline uint32_t source_of(const search *self, uint32_t step) {
    return ((step ^ self->direction) + 1) / 2;
}
static inline uint32_t destination_of(const search *self, uint32_t step) {
    return source_of(self, step ^ 1);
}

static ssat_dd image(const search *self, ssat_states set, ssat_event event) {
    ssat_dds *dds = self->dds;
    if (set == SSAT_FALSE || event.relation == SSAT_FALSE)
        return SSAT_FALSE;
    ssat_dd_key key = {ssat_symbolic_tag(SSAT_IMAGE + self->direction, event.place), set,
                       event.relation};
    uint32_t test = SSAT_MIN(ssat_dd_top(dds, set), ssat_dd_top(dds, event.relation));
    ssat_dd result = ssat_dd_cached(dds, key);
    if (result != SSAT_NONE)
        return result;
    ssat_dd_enter(dds);
    if (ssat_dd_digit(test) < event.place * 2) {
        ssat_dd low = image(self, ssat_dd_low(dds, set, test),
                            (ssat_event){event.place, ssat_dd_low(dds, event.relation, test)});
        ssat_dd high = image(self, ssat_dd_high(dds, set, test),
                             (ssat_event){event.place, ssat_dd_high(dds, event.relation, test)});
        return ssat_dd_leave(dds, key, ssat_dd_make(dds, test, low, high));
    }
    uint32_t radix = self->symbolic->radix[event.place], step_count = 2 * (radix - 1);
    size_t sources = push_children(self, set, event.place, radix),
           guards = push_children(self, event.relation, event.place, step_count),
           results = push_children(self, SSAT_FALSE, event.place, radix);
    for (uint32_t step = 0; step < step_count; step++) {
        ssat_dd *at = dds->kept.at, *sum = &at[results + destination_of(self, step)];
        if (at[guards + step] == SSAT_FALSE)
            continue;
        *sum = ssat_dd_or(dds, *sum,
                          ssat_dd_and(dds, at[sources + source_of(self, step)], at[guards + step]));
    }
    result = join_children(self, results, event.place);
    dds->kept.count = sources;
    return ssat_dd_leave(dds, key, result);
}

/* A node that is being saturated. Its children are among the kept diagrams. */
typedef struct node {
    uint32_t place;
    size_t children;
} node;

static ssat_states saturate(const search *self, uint32_t place, ssat_states set);

/* Adds states to one child, and saturates it again. Returns whether any was new. */
static inline bool add_to_child(const search *self, node own, uint32_t value, ssat_states found) {
    ssat_dds *dds = self->dds;
    ssat_states known = dds->kept.at[own.children + value], sum = ssat_dd_or(dds, known, found);
    if (sum == known)
        return false;
    sum = saturate(self, own.place + 1, sum);
    dds->kept.at[own.children + value] = sum;
    return true;
}

/* Fires an event that starts at the node's place, once from each child. */
static bool fire(const search *self, node own, ssat_event event) {
    ssat_dds *dds = self->dds;
    uint32_t radix = self->symbolic->radix[own.place];
    bool moves_here = event.place == own.place, is_changed = false;
    uint32_t count = moves_here ? 2 * (radix - 1) : radix;
    size_t guards = push_children(self, event.relation, own.place, count);
    for (uint32_t i = 0; i < count; i++) {
        /* The steps up are taken from the bottom, and then those down from the top. */
        uint32_t step = i < radix - 1 ? 2 * i : 2 * (count - i) - 1,
                 from = moves_here ? source_of(self, step) : i,
                 to = moves_here ? destination_of(self, step) : i;
        ssat_states source = dds->kept.at[own.children + from];
        ssat_dd guard = dds->kept.at[guards + (moves_here ? step : i)];
        if (source == SSAT_FALSE || guard == SSAT_FALSE ||
            dds->kept.at[own.children + to] == SSAT_TRUE)
            continue;
        ssat_symbolic_tidy(self->symbolic);
        is_changed |=
            add_to_child(self, own, to,
                         moves_here ? ssat_dd_and(dds, source, guard)
                                    : image(self, source, (ssat_event){event.place, guard}));
    }
    dds->kept.count = guards;
    return is_changed;
}

/* Closes `set`, which tests no earlier place, under the events that start at `place` or below. */
static ssat_states saturate(const search *self, uint32_t place, ssat_states set) {
    ssat_symbolic *symbolic = self->symbolic;
    ssat_dds *dds = self->dds;
    if (set <= SSAT_TRUE || symbolic->next_start[place] == symbolic->count)
        return set;
    place = SSAT_MIN(symbolic->next_start[place], ssat_top_place(symbolic, set));
    ssat_dd_key key = {ssat_symbolic_tag(SSAT_SATURATE, place), set, SSAT_FALSE};
    ssat_states result = ssat_dd_cached(dds, key);
    if (result != SSAT_NONE)
        return result;
    ssat_dd_enter(dds);
    size_t mark = dds->kept.count;
    ssat_symbolic_keep(symbolic, set);
    uint32_t radix = symbolic->radix[place];
    node own = {place, push_children(self, set, place, radix)};
    for (uint32_t value = 0; value < radix; value++) {
        ssat_states child = saturate(self, place + 1, dds->kept.at[own.children + value]);
        dds->kept.at[own.children + value] = child;
    }
    const uint32_t *first = symbolic->starting.first + place,
                   *starting = symbolic->starting.heads + first[0];
    for (uint32_t count = first[1] - first[0], i = 0, idle = 0; idle < count; i = (i + 1) % count)
        idle = fire(self, own, symbolic->events[starting[i]]) ? 0 : idle + 1;
    result = join_children(self, own.children, place);
    dds->kept.count = mark;
    if (result != set)
        ssat_dd_remember(dds, (ssat_dd_key){key.tag, result, SSAT_FALSE}, result);
    return ssat_dd_leave(dds, key, result);
}

ssat_states ssat_states_reach(ssat_symbolic *symbolic, ssat_states set) {
    search self = {symbolic, symbolic->dds, SSAT_FORWARD};
    ssat_symbolic_tidy(symbolic);
    return ssat_symbolic_keep(symbolic, saturate(&self, 0, set));
}

ssat_states ssat_states_step(ssat_symbolic *symbolic, ssat_states set, ssat_direction direction) {
    search self = {symbolic, symbolic->dds, direction};
    ssat_states sum = ssat_symbolic_keep(symbolic, SSAT_FALSE);
    for (uint32_t place = symbolic->count; place-- > 0;) {
        ssat_symbolic_tidy(symbolic);
        sum = ssat_dd_or(self.dds, sum, image(&self, set, symbolic->events[place]));
        SSAT_LAST(self.dds->kept) = sum;
    }
    return sum;
}
