#include "analyze/count/propagate.h"

static inline bool enqueue(ssat_assignment *self, ssat_literal literal) {
    if (self->holds[literal ^ 1])
        return false;
    if (!self->holds[literal]) {
        self->holds[literal] = true;
        self->trail[self->size++] = literal;
    }
    return true;
}

/* The gate is false, and all its inputs but one are true. */
static bool falsify_last_input(ssat_assignment *self, uint32_t node) {
    ssat_gate gate = self->circuit->cnf.gates.at[node];
    const ssat_literal *inputs = self->circuit->cnf.inputs.at + gate.first;
    for (uint32_t i = 0; i < gate.count; i++)
        if (!self->holds[inputs[i]])
            return enqueue(self, inputs[i] ^ 1);
    return false;
}

static bool propagate_to_inputs(ssat_assignment *self, ssat_literal literal) {
    uint32_t node = literal >> 1;
    ssat_input_tally tally = self->tallies[node];
    if (literal & 1)
        return tally.known_false || tally.not_true > 1 || falsify_last_input(self, node);
    if (!tally.not_true)
        return true;
    ssat_gate gate = self->circuit->cnf.gates.at[node];
    for (uint32_t i = 0; i < gate.count; i++)
        if (!enqueue(self, self->circuit->cnf.inputs.at[gate.first + i]))
            return false;
    return true;
}

/* Updates every tally even after a conflict, so that ssat_unassign can reverse it. */
static bool propagate_to_users(ssat_assignment *self, ssat_literal literal) {
    const uint32_t *first = self->circuit->first_user, *users = self->circuit->users;
    ssat_input_tally *tallies = self->tallies;
    bool is_consistent = true;
    for (uint32_t i = first[literal ^ 1], end = first[(literal ^ 1) + 1]; i < end; i++)
        if (!tallies[users[i]].known_false++)
            is_consistent &= enqueue(self, users[i] * 2 + 1);
    for (uint32_t i = first[literal], end = first[literal + 1]; i < end; i++) {
        uint32_t left = --tallies[users[i]].not_true;
        if (!left)
            is_consistent &= enqueue(self, users[i] * 2);
        else if (left == 1 && ssat_is_unjustified(self, users[i]))
            is_consistent &= falsify_last_input(self, users[i]);
    }
    self->work += 2 + first[(literal | 1) + 1] - first[literal & ~1U];
    return is_consistent;
}

bool ssat_assign(ssat_assignment *self, ssat_literal literal) {
    bool is_consistent = enqueue(self, literal);
    while (is_consistent && self->propagated < self->size) {
        literal = self->trail[self->propagated++];
        is_consistent = propagate_to_users(self, literal) && propagate_to_inputs(self, literal);
    }
    return is_consistent;
}

void ssat_unassign(ssat_assignment *self, uint32_t size) {
    const uint32_t *first = self->circuit->first_user, *users = self->circuit->users;
    ssat_input_tally *tallies = self->tallies;
    for (; self->propagated > size; self->propagated--) {
        ssat_literal literal = self->trail[self->propagated - 1];
        for (uint32_t i = first[literal ^ 1], end = first[(literal ^ 1) + 1]; i < end; i++)
            tallies[users[i]].known_false--;
        for (uint32_t i = first[literal], end = first[literal + 1]; i < end; i++)
            tallies[users[i]].not_true++;
    }
    while (self->size > size)
        self->holds[self->trail[--self->size]] = false;
}

void ssat_assignment_start(ssat_pool *pool, ssat_assignment *self, const ssat_circuit *circuit) {
    *self = (ssat_assignment){.circuit = circuit,
                              .holds = SSAT_NEW(pool, bool, (size_t)circuit->core_end * 2),
                              .tallies = SSAT_NEW(pool, ssat_input_tally, circuit->core_end),
                              .trail = SSAT_NEW(pool, ssat_literal, circuit->core_end)};
    /* A free node counts as justified whatever its value. */
    for (uint32_t node = 0; node < circuit->core_end; node++)
        self->tallies[node] = (ssat_input_tally){circuit->cnf.gates.at[node].count,
                                                 ssat_is_free(circuit->cnf.gates.at[node])};
    self->is_refuted = !ssat_assign(self, SSAT_TRUE);
    for (size_t i = 0; i < circuit->cnf.facts.count && !self->is_refuted; i++)
        self->is_refuted = !ssat_assign(self, circuit->cnf.facts.at[i]);
}
