#include "analyze/control/simulate.h"

#include <string.h>

struct ssat_repair {
    const ssat_control_cnf *encoding;
    bool *values;                /* By variable of the CNF, like the next. */
    ssat_ids *bounds_of_closure; /* The bounds whose closure condition it is. */
    ssat_digraph fanout;
    ssat_ids changed; /* Variables whose change is not yet propagated. */
    ssat_ids stale;   /* A queue of bounds whose closure condition has changed. */
    bool *no_bounds;
    size_t effort;
};

static bool evaluate(ssat_repair *self, const bool *values, uint32_t variable) {
    const ssat_cnf *cnf = self->encoding->cnf;
    ssat_gate gate = cnf->gates.at[variable];
    uint32_t holding = 0;
    while (holding < gate.count && ssat_is_true(values, cnf->inputs.at[gate.first + holding]))
        holding++;
    self->effort += holding + 1;
    return holding == gate.count;
}

ssat_repair *ssat_repair_new(const ssat_control_cnf *encoding) {
    const ssat_cnf *cnf = encoding->cnf;
    ssat_pool *pool = encoding->pool;
    ssat_repair *self = SSAT_NEW(pool, ssat_repair, 1);
    *self = (ssat_repair){encoding, SSAT_NEW(pool, bool, cnf->gates.count),
                          SSAT_NEW(pool, ssat_ids, cnf->gates.count),
                          ssat_cnf_fanout(pool, cnf, (uint32_t)cnf->gates.count)};
    for (uint32_t w = 0; w < encoding->bounds.count; w++)
        SSAT_PUSH(pool, self->bounds_of_closure[encoding->bounds.at[w].closure >> 1], w);
    self->no_bounds = SSAT_NEW(pool, bool, cnf->gates.count);
    for (uint32_t v = (uint32_t)cnf->bits.count + 1; v < cnf->gates.count; v++)
        self->no_bounds[v] = evaluate(self, self->no_bounds, v);
    return self;
}

static void assign(ssat_repair *self, ssat_literal literal, bool value) {
    if (ssat_is_true(self->values, literal) == value)
        return;
    self->values[literal >> 1] ^= 1;
    SSAT_PUSH(self->encoding->pool, self->changed, literal >> 1);
}

static void propagate(ssat_repair *self, uint32_t variable) {
    const uint32_t *first = self->fanout.first + (size_t)variable * 2;
    for (uint32_t i = first[0]; i < first[2]; i++) {
        uint32_t reader = self->fanout.heads[i];
        assign(self, reader * 2, evaluate(self, self->values, reader));
    }
    for (size_t i = 0; i < self->bounds_of_closure[variable].count; i++)
        SSAT_PUSH(self->encoding->pool, self->stale, self->bounds_of_closure[variable].at[i]);
    self->effort += self->bounds_of_closure[variable].count;
}

static void update(ssat_repair *self, uint32_t w) {
    const ssat_control_bound *bound = &self->encoding->bounds.at[w];
    assign(self, bound->literal,
           ssat_is_clamped(self->encoding, w) ? ssat_is_forced(self->encoding, w)
                                              : ssat_is_true(self->values, bound->closure));
}

const bool *ssat_repair_from(ssat_repair *self, const bool *start) {
    enum { EFFORT_PER_INPUT = 4 }; /* It gives up after reading each gate input so often. */
    const ssat_control_cnf *encoding = self->encoding;
    size_t most_effort = EFFORT_PER_INPUT * (encoding->cnf->inputs.count + encoding->bounds.count),
           next = 0;
    memcpy(self->values, start, encoding->cnf->gates.count);
    self->changed.count = self->stale.count = self->effort = 0;
    for (uint32_t w = 0; w < encoding->bounds.count; w++)
        update(self, w);
    while (self->effort <= most_effort)
        if (self->changed.count)
            propagate(self, SSAT_POP(self->changed));
        else if (next < self->stale.count)
            update(self, self->stale.at[next++]);
        else
            return ssat_is_true(self->values, encoding->is_box) ? self->values : NULL;
    return NULL;
}

const bool *ssat_repair_from_scratch(ssat_repair *self) {
    return ssat_repair_from(self, self->no_bounds);
}
