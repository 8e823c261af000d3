#include "analyze/control/generalise.h"

#include <string.h>

/* A variable of the CNF in the search for negative cycles. This is Tarjan's algorithm for strongly
 * connected components, but it removes arcs as it runs, which convert/base/digraph.h cannot. */
typedef struct visit {
    uint32_t order, lowest; /* 0 before it is reached. */
    uint32_t next_input;
    bool is_open; /* Its component is not finished. */
    bool is_odd;  /* The path to it has an odd number of negations. */
} visit;

struct ssat_lifting {
    const ssat_control_cnf *encoding;
    const bool *values, *presumed; /* All arrays are by variable of the CNF. */
    bool *is_justified;            /* Its value follows from the bounds. */
    float *cost; /* A guess at how many clamps to hit its justification would add. */
    ssat_ids bounds, pending, choices;
    visit *visits;
    ssat_ids path, open;
    uint32_t visit_count;
};

ssat_lifting *ssat_lifting_new(const ssat_control_cnf *encoding) {
    size_t count = encoding->cnf->gates.count;
    ssat_lifting *self = SSAT_NEW(encoding->pool, ssat_lifting, 1);
    *self = (ssat_lifting){encoding, .is_justified = SSAT_NEW(encoding->pool, bool, count),
                           .cost = SSAT_NEW(encoding->pool, float, count),
                           .visits = SSAT_NEW(encoding->pool, visit, count)};
    return self;
}

bool ssat_lifting_presumes(const ssat_lifting *self, uint32_t bound) {
    return ssat_is_clamped(self->encoding, bound) ||
           (self->presumed &&
            ssat_is_true(self->presumed, self->encoding->bounds.at[bound].literal));
}

/* The bound that a free variable makes true in the solution; SSAT_NONE if none. */
static uint32_t bound_at(const ssat_lifting *self, uint32_t variable) {
    return self->encoding->bound_of[variable * 2 + !self->values[variable]];
}

static float cost_of_bound(const ssat_lifting *self, uint32_t variable) {
    const ssat_control_cnf *encoding = self->encoding;
    uint32_t w = bound_at(self, variable);
    if (w == SSAT_NONE || ssat_lifting_presumes(self, w))
        return 0.5F;
    ssat_clamp_range opposing = encoding->bounds.at[w ^ 1].forcing;
    uint32_t closure = encoding->bounds.at[w].closure >> 1;
    return (float)(opposing.end - opposing.first) + (closure == variable ? 0 : self->cost[closure]);
}

/* A conjunction that holds needs all its inputs, and one that fails only one. */
static float cost_of_gate(const ssat_lifting *self, uint32_t variable) {
    const float most = 1e30F;
    ssat_gate gate = self->encoding->cnf->gates.at[variable];
    const ssat_literal *inputs = self->encoding->cnf->inputs.at + gate.first;
    float cost = self->values[variable] ? 0 : most;
    for (size_t i = 0; i < gate.count; i++)
        if (self->values[variable])
            cost += self->cost[inputs[i] >> 1];
        else if (!ssat_is_true(self->values, inputs[i]))
            cost = SSAT_MIN(cost, self->cost[inputs[i] >> 1]);
    return SSAT_MIN(cost, most);
}

void ssat_lifting_restart(ssat_lifting *self, const bool *values, const bool *presumed) {
    enum { RULES_LOOKED_AHEAD = 4 }; /* How many rules upstream a cost looks. */
    const ssat_cnf *cnf = self->encoding->cnf;
    self->values = values;
    self->presumed = presumed;
    self->bounds.count = 0;
    memset(self->is_justified, 0, cnf->gates.count);
    memset(self->cost, 0, cnf->gates.count * sizeof *self->cost);
    self->is_justified[0] = true;
    for (int round = 0; round < RULES_LOOKED_AHEAD; round++)
        for (uint32_t v = 1; v < cnf->gates.count; v++)
            self->cost[v] =
                ssat_is_free(cnf->gates.at[v]) ? cost_of_bound(self, v) : cost_of_gate(self, v);
}

static void justify(ssat_lifting *self, ssat_literal literal) {
    if (self->is_justified[literal >> 1])
        return;
    self->is_justified[literal >> 1] = true;
    self->cost[literal >> 1] = 0;
    SSAT_PUSH(self->encoding->pool, self->pending, literal >> 1);
}

static void follow(ssat_lifting *self, uint32_t variable) {
    const ssat_control_cnf *encoding = self->encoding;
    ssat_gate gate = encoding->cnf->gates.at[variable];
    if (ssat_is_free(gate)) {
        uint32_t bound = bound_at(self, variable);
        SSAT_PUSH(encoding->pool, self->bounds, bound);
        if (!ssat_lifting_presumes(self, bound))
            justify(self, encoding->bounds.at[bound].closure);
    } else if (self->values[variable]) {
        for (size_t i = 0; i < gate.count; i++)
            justify(self, encoding->cnf->inputs.at[gate.first + i]);
    } else {
        SSAT_PUSH(encoding->pool, self->choices, variable);
    }
}

static void choose_input(ssat_lifting *self, uint32_t variable) {
    ssat_gate gate = self->encoding->cnf->gates.at[variable];
    const ssat_literal *inputs = self->encoding->cnf->inputs.at + gate.first;
    ssat_literal best = SSAT_NONE;
    for (size_t i = 0; i < gate.count; i++) {
        if (ssat_is_true(self->values, inputs[i]))
            continue;
        if (self->is_justified[inputs[i] >> 1])
            return;
        if (best == SSAT_NONE || self->cost[inputs[i] >> 1] < self->cost[best >> 1])
            best = inputs[i];
    }
    justify(self, best);
}

/* A false gate chooses its input last, since one may by then be justified anyway. */
void ssat_lifting_add(ssat_lifting *self, ssat_literal literal) {
    self->choices.count = 0;
    justify(self, literal);
    for (size_t next = 0; self->pending.count || next < self->choices.count;)
        if (self->pending.count)
            follow(self, SSAT_POP(self->pending));
        else
            choose_input(self, self->choices.at[next++]);
}

static void enter(ssat_lifting *self, uint32_t variable, bool is_odd) {
    uint32_t order = ++self->visit_count;
    self->visits[variable] = (visit){order, order, 0, true, is_odd};
    SSAT_PUSH(self->encoding->pool, self->path, variable);
    SSAT_PUSH(self->encoding->pool, self->open, variable);
}

static void leave(ssat_lifting *self) {
    uint32_t variable = SSAT_POP(self->path);
    const visit *own = &self->visits[variable];
    if (own->lowest < own->order) {
        visit *parent = &self->visits[SSAT_LAST(self->path)];
        parent->lowest = SSAT_MIN(parent->lowest, own->lowest);
        return;
    }
    while (own->is_open)
        self->visits[SSAT_POP(self->open)].is_open = false;
}

/* The next literal on which a variable depends; SSAT_NONE after the last. */
static ssat_literal next_input(ssat_lifting *self, uint32_t variable) {
    const ssat_control_cnf *encoding = self->encoding;
    ssat_gate gate = encoding->cnf->gates.at[variable];
    uint32_t index = self->visits[variable].next_input++;
    if (self->is_justified[variable] || index >= (ssat_is_free(gate) ? 1 : gate.count))
        return SSAT_NONE;
    return ssat_is_free(gate) ? encoding->bounds.at[encoding->bound_of[variable * 2]].closure
                              : encoding->cnf->inputs.at[gate.first + index];
}

/* A component has no negative cycle if all paths to each of its members agree in parity. An arc
 * that disagrees is removed by justifying one of its ends. */
static void cut_cycles_from(ssat_lifting *self, uint32_t root) {
    for (enter(self, root, false); self->path.count;) {
        uint32_t variable = SSAT_LAST(self->path);
        ssat_literal input = next_input(self, variable);
        if (input == SSAT_NONE) {
            leave(self);
            continue;
        }
        visit *own = &self->visits[variable], *other = &self->visits[input >> 1];
        bool is_odd = own->is_odd != (input & 1);
        if (self->is_justified[input >> 1])
            continue;
        if (!other->order)
            enter(self, input >> 1, is_odd);
        else if (other->is_open && other->is_odd == is_odd)
            own->lowest = SSAT_MIN(own->lowest, other->order);
        else if (other->is_open)
            ssat_lifting_add(self,
                             self->cost[variable] < self->cost[input >> 1] ? variable * 2 : input);
    }
}

void ssat_lifting_cut_cycles(ssat_lifting *self) {
    const ssat_cnf *cnf = self->encoding->cnf;
    memset(self->visits, 0, cnf->gates.count * sizeof *self->visits);
    self->visit_count = 0;
    for (uint32_t bit = 1; bit <= cnf->bits.count; bit++)
        if (!self->is_justified[bit] && !self->visits[bit].order)
            cut_cycles_from(self, bit);
}

const ssat_ids *ssat_lifting_bounds(const ssat_lifting *self) {
    return &self->bounds;
}
