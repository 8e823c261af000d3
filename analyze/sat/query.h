/* SAT questions about Boolean formulas. */
#ifndef SSAT_SAT_QUERY_H
#define SSAT_SAT_QUERY_H

#include "analyze/sat/solver.h"

/* Whether a formula of the walk's graph can hold. If so, and `values` is not NULL, it receives the
 * bits that occur in the formula; others keep their values. Restarts the walk. */
bool ssat_can_hold(ssat_walk *walk, ssat_formula formula, bool *values);

/* Answers for many formulas with common parts, each as a single call would. */
void ssat_which_can_hold(ssat_walk *walk, const ssat_formula *formulas, size_t count,
                         bool *answers);

/* For a series of questions about a graph that may still grow: gives formulas their literals in one
 * solver, as they are needed. Starts as {.pool = pool, .graph = graph, .solver = solver}. Several
 * provers may share a solver, and each then has its own copy of the bits. */
typedef struct ssat_prover {
    ssat_pool *pool;
    const ssat_graph *graph;
    ssat_solver *solver;
    ssat_ids literals; /* By node; SSAT_NONE until it is encoded. */
    ssat_ids pending;
} ssat_prover;

/* A literal that is equivalent to the Boolean formula. */
ssat_literal ssat_prover_literal(ssat_prover *prover, ssat_formula formula);

#endif
