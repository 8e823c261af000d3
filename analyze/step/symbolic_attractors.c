/* Terminal strongly connected components of a set of states (Xie and Beerel, 1998). */
#include "analyze/step/symbolic_private.h"

/* The length of a random walk, in tries for each variable. */
enum { TRIES_PER_VARIABLE = 64 };

/* Whether the event's relation allows one of its steps at the given values, which are by digit. */
static bool allows(const ssat_symbolic *self, ssat_event event, uint32_t step,
                   const uint32_t *values) {
    ssat_dd f = event.relation;
    while (f > SSAT_TRUE) {
        uint32_t digit = ssat_dd_digit(ssat_dd_top(self->dds, f));
        f = ssat_dd_at(self->dds, f, digit, digit == event.place * 2 ? step : values[digit]);
    }
    return f;
}

/* A state of a set that no step leaves. A walk makes it likely to lie in an attractor. */
static ssat_states choose_pivot(ssat_symbolic *self, ssat_states closed, uint64_t *seed) {
    uint32_t *values = SSAT_NEW(self->pool, uint32_t, (size_t)self->count * 2);
    int *levels = SSAT_NEW(self->pool, int, self->count);
    ssat_dd_witness(self->dds, closed, values);
    for (uint32_t tries = 0; tries < self->count * TRIES_PER_VARIABLE; tries++) {
        ssat_event event = self->events[ssat_random(seed) % self->count];
        uint32_t *own = &values[(size_t)event.place * 2];
        ssat_dd_spend(self->dds);
        if (*own + 1 < self->radix[event.place] && allows(self, event, *own * 2, values))
            ++*own;
        else if (*own && allows(self, event, *own * 2 - 1, values))
            --*own;
    }
    for (uint32_t v = 0; v < self->count; v++)
        levels[v] =
            self->model->variables.at[v].lowest + (int)values[(size_t)self->place_of[v] * 2];
    ssat_states pivot = ssat_states_in_box(self, levels, levels);
    ssat_release(values);
    ssat_release(levels);
    return pivot;
}

/* What a pivot reaches is an attractor if all of it leads back. Otherwise no step leaves the rest.
 */
static ssat_states find_attractor(ssat_symbolic *self, ssat_states closed, uint64_t *seed) {
    for (size_t mark = ssat_symbolic_mark(self);; ssat_symbolic_release(self, mark, &closed, 1)) {
        ssat_states pivot = choose_pivot(self, closed, seed);
        ssat_states reached = ssat_states_reach(self, pivot, SSAT_FORWARD, SSAT_TRUE);
        closed = ssat_states_difference(self, reached,
                                        ssat_states_reach(self, pivot, SSAT_BACKWARD, reached));
        if (closed == SSAT_FALSE)
            return reached;
    }
}

ssat_ids ssat_states_attractors(ssat_symbolic *self, ssat_states closed, size_t most) {
    ssat_ids found = {0};
    uint64_t seed = 1;
    size_t mark = ssat_symbolic_mark(self);
    while (closed != SSAT_FALSE && found.count < most) {
        ssat_states attractor = find_attractor(self, closed, &seed);
        SSAT_PUSH(self->pool, found, attractor);
        if (found.count < most)
            closed = ssat_states_difference(
                self, closed, ssat_states_reach(self, attractor, SSAT_BACKWARD, closed));
        ssat_symbolic_release(self, mark++, (ssat_states[]){attractor, closed}, 2);
    }
    return found;
}
