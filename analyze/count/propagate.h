/* A partial assignment to the core of a circuit, closed under unit propagation. */
#ifndef SSAT_COUNT_PROPAGATE_H
#define SSAT_COUNT_PROPAGATE_H

#include "analyze/count/circuit.h"

typedef struct ssat_input_tally {
    uint32_t not_true, known_false;
} ssat_input_tally;

typedef struct ssat_assignment {
    const ssat_circuit *circuit;
    bool *holds;               /* By literal. */
    ssat_input_tally *tallies; /* By gate, over the propagated part of the trail. */
    ssat_literal *trail;
    uint32_t size, propagated;
    bool is_refuted; /* The facts alone propagate to a conflict. */
    uint64_t work;   /* Roughly the edges visited, here and by whoever searches with it. */
} ssat_assignment;

/* Starts with the circuit's facts. */
void ssat_assignment_start(ssat_pool *pool, ssat_assignment *assignment,
                           const ssat_circuit *circuit);
/* False on a conflict, after which the caller must undo. */
bool ssat_assign(ssat_assignment *assignment, ssat_literal literal);
/* Goes back to an earlier `size`. */
void ssat_unassign(ssat_assignment *assignment, uint32_t size);

static inline bool ssat_is_open(const ssat_assignment *assignment, uint32_t node) {
    const bool *both = assignment->holds + (size_t)node * 2;
    return !(both[0] | both[1]);
}

/* A gate that must be false while none of its inputs is: a clause that is not yet satisfied. */
static inline bool ssat_is_unjustified(const ssat_assignment *assignment, uint32_t node) {
    return assignment->holds[(size_t)node * 2 + 1] && !assignment->tallies[node].known_false;
}

#endif
