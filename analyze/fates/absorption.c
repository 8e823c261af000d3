#include "analyze/fates/absorption.h"

#include "convert/formula.h"

#include <math.h>

enum {
    MOST_ELIMINATED = 600, /* States of a component. The time grows with the cube. */
    SWEEPS_PER_CHECK = 8,
};
#define MOST_SWEPT_ARCS 2e9 /* In one component: a few seconds. */
/* The share of a component's probability that may be left in it. It bounds the error of the result.
 */
#define TOLERANCE 1e-12

typedef struct chain {
    ssat_pool *pool;
    ssat_digraph graph;
    const double *rates;
    const ssat_sccs *sccs;
    double *mass;
    uint32_t component;
    const uint32_t *members;
    size_t size;
    uint32_t *place; /* By state of the component. */
} chain;

static double rate_of(const chain *self, uint32_t arc) {
    return self->rates ? self->rates[arc] : 1;
}

static double total_rate(const chain *self, uint32_t state) {
    uint32_t first = self->graph.first[state], end = self->graph.first[state + 1];
    double total = self->rates ? 0 : end - first;
    for (uint32_t arc = first; arc < end && self->rates; arc++)
        total += self->rates[arc];
    return total;
}

static void pass_on(chain *self, uint32_t state) {
    double amount = self->mass[state], total = total_rate(self, state), share = amount / total;
    self->mass[state] = 0;
    for (uint32_t arc = self->graph.first[state]; arc < self->graph.first[state + 1]; arc++)
        self->mass[self->graph.heads[arc]] +=
            self->rates ? amount * (self->rates[arc] / total) : share;
}

static bool is_inside(const chain *self, uint32_t state) {
    return self->sccs->of_vertex[state] == self->component;
}

/* Only ever adds and multiplies numbers that are not negative, so rates may differ by any factor.
 */
static bool eliminate(chain *self) {
    ssat_pool *pool = ssat_pool_child(self->pool);
    size_t size = self->size, width = size + 1;
    /* Row i has the probabilities of the steps from member i, and last that of leaving. */
    double *steps = SSAT_NEW(pool, double, size *width), *onward = SSAT_NEW(pool, double, size),
           *visits = SSAT_NEW(pool, double, size);
    for (uint32_t i = 0; i < size; i++)
        self->place[self->members[i]] = i;
    for (size_t i = 0; i < size; i++) {
        uint32_t state = self->members[i];
        double total = total_rate(self, state);
        for (uint32_t arc = self->graph.first[state]; arc < self->graph.first[state + 1]; arc++) {
            uint32_t head = self->graph.heads[arc];
            steps[i * width + (is_inside(self, head) ? self->place[head] : size)] +=
                rate_of(self, arc) / total;
        }
        visits[i] = self->mass[state];
        self->mass[state] = 0;
    }
    for (size_t k = 0; k < size; k++) {
        ssat_tick(pool);
        const double *row = steps + k * width;
        for (size_t j = k + 1; j < width; j++)
            onward[k] += row[j];
        for (size_t j = k + 1; j < size; j++)
            visits[j] += visits[k] * (row[j] / onward[k]);
        for (size_t i = k + 1; i < size; i++) {
            double *other = steps + i * width, factor = other[k] / onward[k];
            for (size_t j = k + 1; j < width && factor != 0; j++)
                other[j] += factor * row[j];
        }
    }
    bool is_finite = true;
    for (size_t k = size; k--;) {
        for (size_t i = k + 1; i < size; i++)
            visits[k] += visits[i] * steps[i * width + k];
        visits[k] /= onward[k];
        is_finite &= isfinite(visits[k]) != 0;
        uint32_t state = self->members[k];
        double total = total_rate(self, state);
        for (uint32_t arc = self->graph.first[state]; arc < self->graph.first[state + 1]; arc++)
            if (!is_inside(self, self->graph.heads[arc]))
                self->mass[self->graph.heads[arc]] += visits[k] * (rate_of(self, arc) / total);
    }
    ssat_pool_free(pool);
    return is_finite;
}

static void sweep(chain *self) {
    ssat_tick(self->pool);
    for (size_t i = 0; i < self->size; i++)
        pass_on(self, self->members[i]);
}

static double mass_left(const chain *self) {
    double left = 0;
    for (size_t i = 0; i < self->size; i++)
        left += fabs(self->mass[self->members[i]]);
    return left;
}

/* If a sweep only shrinks the mass by a factor, all further sweeps form a geometric series. Its sum
 * is one sweep of a larger amount, which is then taken back. Whatever the guess is worth, the mass
 * that is left still says exactly what is owed, though now with either sign. */
static void extrapolate(chain *self, double *before) {
    double total_before = 0, total = 0, mismatch = 0;
    for (size_t i = 0; i < self->size; i++)
        total_before += before[i] = self->mass[self->members[i]];
    sweep(self);
    for (size_t i = 0; i < self->size; i++)
        total += self->mass[self->members[i]];
    double factor = total / total_before;
    /* Nearer to 1, rounding would spoil the result. */
    if (!(factor > 0 && factor < 1 - 1e-6))
        return;
    for (size_t i = 0; i < self->size; i++)
        mismatch += fabs(self->mass[self->members[i]] - factor * before[i]);
    if (mismatch / (1 - factor) > mass_left(self) / 2)
        return;
    for (size_t i = 0; i < self->size; i++) {
        double *mass = &self->mass[self->members[i]], owed = *mass;
        *mass = before[i] * factor / (1 - factor);
        before[i] = owed - *mass;
    }
    sweep(self);
    for (size_t i = 0; i < self->size; i++)
        self->mass[self->members[i]] += before[i];
}

static bool iterate(chain *self) {
    ssat_pool *pool = ssat_pool_child(self->pool);
    /* States are numbered breadth first, so this order mostly follows the flow. */
    ssat_ids members = {0};
    double arcs = 0, swept = 0, enough = mass_left(self) * TOLERANCE;
    for (size_t i = 0; i < self->size; i++) {
        SSAT_PUSH(pool, members, self->members[i]);
        arcs += self->graph.first[self->members[i] + 1] - self->graph.first[self->members[i]];
    }
    ssat_sort_unique(&members);
    self->members = members.at;
    double *before = SSAT_NEW(pool, double, self->size);
    while (mass_left(self) > enough && swept < MOST_SWEPT_ARCS) {
        ssat_poll(pool);
        for (int i = 0; i < SWEEPS_PER_CHECK; i++)
            sweep(self);
        extrapolate(self, before);
        swept += arcs * (SWEEPS_PER_CHECK + 2);
    }
    bool has_drained = mass_left(self) <= enough;
    ssat_pool_free(pool);
    return has_drained;
}

bool ssat_absorb(ssat_pool *pool, ssat_digraph graph, const double *rates, const ssat_sccs *sccs,
                 double *mass) {
    chain self = {pool, graph, rates,
                  sccs, mass,  .place = SSAT_NEW(pool, uint32_t, graph.vertex_count)};
    for (self.component = sccs->count; self.component--;) {
        ssat_tick(pool);
        self.members = sccs->members + sccs->first[self.component];
        self.size = sccs->first[self.component + 1] - sccs->first[self.component];
        if (ssat_scc_is_terminal(graph, sccs, self.component))
            continue;
        if (self.size == 1)
            pass_on(&self, self.members[0]);
        else if (!(self.size <= MOST_ELIMINATED ? eliminate(&self) : iterate(&self)))
            return false;
    }
    return true;
}
