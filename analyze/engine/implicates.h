/* The core of a circuit, in the clauses on which PicoSAT is fastest.
 *
 * Propagation through Tseitin's gates misses much of what a rule implies. So each part of a rule
 * that has few inputs is given as its prime implicates, which miss nothing. */
#ifndef SSAT_IMPLICATES_H
#define SSAT_IMPLICATES_H

#include "analyze/engine/circuit.h"
#include "analyze/engine/oracle.h"

/* An oracle without the gates inside those parts. Starts as {.pool = pool, .circuit = circuit}, and
 * costs nothing until it is used. */
typedef struct ssat_lean_core {
    ssat_pool *pool;
    const ssat_circuit *circuit;
    ssat_oracle *oracle;
    ssat_literal *literals; /* By node; SSAT_NONE for one that is left out. */
    size_t variable_count, clause_count;
} ssat_lean_core;

/* Its first variables are the slots: slot s is variable s + 1. */
ssat_oracle *ssat_lean_oracle(ssat_lean_core *core);
/* Replaces `translated` by the oracle's literals for those of the circuit, which must be constants,
 * slots, or thresholds in the core. */
void ssat_lean_literals(ssat_lean_core *core, const ssat_ids *literals, ssat_ids *translated);

/* An oracle whose variables are all the nodes of the core: it has the gates and the implicates. */
ssat_oracle *ssat_full_oracle(ssat_pool *pool, const ssat_circuit *circuit);

#endif
