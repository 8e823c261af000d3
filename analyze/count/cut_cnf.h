/* A cut-based CNF of a circuit's core, on which PicoSAT is faster than on Tseitin's clauses (Een,
 * Mishchenko and Sorensson, "Applying Logic Synthesis for Speeding Up SAT", 2007).
 *
 * Propagation through Tseitin's gates misses much of what a rule implies. So a gate that depends on
 * a small cut of other nodes is given as its prime implicates over that cut, which miss nothing. */
#ifndef SSAT_COUNT_CUT_CNF_H
#define SSAT_COUNT_CUT_CNF_H

#include "analyze/count/circuit.h"
#include "analyze/sat/solver.h"

/* A solver without the gates inside the cuts. Starts as {.pool = pool, .circuit = circuit}, and
 * costs nothing until it is used. */
typedef struct ssat_cut_cnf {
    ssat_pool *pool;
    const ssat_circuit *circuit;
    ssat_solver *solver;
    ssat_literal *literals; /* By node; SSAT_NONE for one that is left out. */
    size_t variable_count, clause_count;
} ssat_cut_cnf;

/* Its first variables are the slots: slot s is variable s + 1. */
ssat_solver *ssat_cut_cnf_solver(ssat_cut_cnf *cut_cnf);
/* Replaces `translated` by the solver's literals for those of the circuit, which must be constants,
 * slots, or thresholds in the core. */
void ssat_cut_cnf_literals(ssat_cut_cnf *cut_cnf, const ssat_ids *literals, ssat_ids *translated);

/* A solver whose variables are all the nodes of the core: it has the gates and the implicates. */
ssat_solver *ssat_core_solver(ssat_pool *pool, const ssat_circuit *circuit);

#endif
