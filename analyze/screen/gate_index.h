/* The core of a circuit, arranged for the search of dpll.h. */
#ifndef SSAT_SCREEN_GATE_INDEX_H
#define SSAT_SCREEN_GATE_INDEX_H

#include "analyze/count/circuit.h"

/* The output equals the conjunction of the inputs, or is true where `forcing` holds. */
typedef struct ssat_and_gate {
    ssat_literal output;
    ssat_literal forcing; /* A selector, or false. */
    uint32_t first, end;  /* In `inputs`. */
} ssat_and_gate;

/* Some of the 64 gates of one word of a bit set. */
typedef struct ssat_gate_set {
    uint64_t bits;
    size_t word;
} ssat_gate_set;
typedef SSAT_LIST(ssat_gate_set) ssat_gate_sets;

typedef struct ssat_gate_index {
    SSAT_LIST(ssat_and_gate) gates;
    ssat_ids inputs;
    uint32_t *first_set; /* By node, in `sets`: the gates in which it stands. */
    ssat_gate_sets sets;
    /* The literals to decide, those in the most gates first. With the selectors, their values
     * settle all nodes. */
    ssat_ids candidates;
} ssat_gate_index;

/* The candidates are the `maximised` literals. If there is none, they are the free nodes, those
 * that close cycles, and the thresholds. No selector is one. */
ssat_gate_index ssat_index_gates(ssat_pool *pool, const ssat_circuit *circuit,
                                 const ssat_ids *selectors, const ssat_ids *maximised);

#endif
