#include "analyze/perturb/control_drift.h"

#include <string.h>

struct ssat_drift {
    const ssat_testbed *bed;
    bool *values;        /* By variable of the CNF, like the next two. */
    ssat_ids *gates;     /* Those that read it. */
    ssat_ids *supported; /* The walls that it supports. */
    ssat_ids changed;    /* Variables whose readers have not heard of it. */
    ssat_ids unsure;     /* A queue of walls whose support has changed. */
    bool *no_walls;
    size_t effort;
};

static bool evaluate(ssat_drift *self, const bool *values, uint32_t variable) {
    const ssat_cnf *cnf = self->bed->cnf;
    ssat_gate gate = cnf->gates.at[variable];
    uint32_t holding = 0;
    while (holding < gate.count && ssat_is_true(values, cnf->inputs.at[gate.first + holding]))
        holding++;
    self->effort += holding + 1;
    return holding == gate.count;
}

ssat_drift *ssat_drift_new(const ssat_testbed *bed) {
    const ssat_cnf *cnf = bed->cnf;
    ssat_pool *pool = bed->pool;
    ssat_drift *self = SSAT_NEW(pool, ssat_drift, 1);
    *self = (ssat_drift){bed, SSAT_NEW(pool, bool, cnf->gates.count),
                         SSAT_NEW(pool, ssat_ids, cnf->gates.count),
                         SSAT_NEW(pool, ssat_ids, cnf->gates.count)};
    for (uint32_t v = 0; v < cnf->gates.count; v++)
        for (size_t i = 0; i < cnf->gates.at[v].count; i++)
            SSAT_PUSH(pool, self->gates[cnf->inputs.at[cnf->gates.at[v].first + i] >> 1], v);
    for (uint32_t w = 0; w < bed->walls.count; w++)
        SSAT_PUSH(pool, self->supported[bed->walls.at[w].support >> 1], w);
    self->no_walls = SSAT_NEW(pool, bool, cnf->gates.count);
    for (uint32_t v = (uint32_t)cnf->bits.count + 1; v < cnf->gates.count; v++)
        self->no_walls[v] = evaluate(self, self->no_walls, v);
    return self;
}

static void assign(ssat_drift *self, ssat_literal literal, bool value) {
    if (ssat_is_true(self->values, literal) == value)
        return;
    self->values[literal >> 1] ^= 1;
    SSAT_PUSH(self->bed->pool, self->changed, literal >> 1);
}

static void tell_readers(ssat_drift *self, uint32_t variable) {
    for (size_t g = 0; g < self->gates[variable].count; g++) {
        uint32_t reader = self->gates[variable].at[g];
        assign(self, reader * 2, evaluate(self, self->values, reader));
    }
    for (size_t i = 0; i < self->supported[variable].count; i++)
        SSAT_PUSH(self->bed->pool, self->unsure, self->supported[variable].at[i]);
    self->effort += self->supported[variable].count;
}

static void update(ssat_drift *self, uint32_t w) {
    const ssat_tested_wall *wall = &self->bed->walls.at[w];
    assign(self, wall->stands,
           ssat_is_held(self->bed, w) ? ssat_is_raised(self->bed, w)
                                      : ssat_is_true(self->values, wall->support));
}

const bool *ssat_drift_from(ssat_drift *self, const bool *start) {
    enum { EFFORT_PER_INPUT = 4 };
    const ssat_testbed *bed = self->bed;
    size_t most_effort = EFFORT_PER_INPUT * (bed->cnf->inputs.count + bed->walls.count), next = 0;
    memcpy(self->values, start, bed->cnf->gates.count);
    self->changed.count = self->unsure.count = self->effort = 0;
    for (uint32_t w = 0; w < bed->walls.count; w++)
        update(self, w);
    while (self->effort <= most_effort)
        if (self->changed.count)
            tell_readers(self, SSAT_POP(self->changed));
        else if (next < self->unsure.count)
            update(self, self->unsure.at[next++]);
        else
            return ssat_is_true(self->values, bed->is_box) ? self->values : NULL;
    return NULL;
}

const bool *ssat_drift_from_scratch(ssat_drift *self) {
    return ssat_drift_from(self, self->no_walls);
}
