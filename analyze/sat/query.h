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

/* A copy of a graph in a solver: gives formulas their literals as they are needed, while the graph
 * may still grow. Starts as {.pool = pool, .graph = graph, .solver = solver}. Several copies may
 * share a solver. To unroll steps, give each copy the literals of the last one's updates as `bits`.
 */
typedef struct ssat_prover {
    ssat_pool *pool;
    const ssat_graph *graph;
    ssat_solver *solver;
    const ssat_literal *bits; /* By bit; constants are allowed. NULL gives each a new variable. */
    ssat_walk walk;
    ssat_encoder encoder;
} ssat_prover;

/* A literal that is equivalent to the Boolean formula. */
ssat_literal ssat_prover_literal(ssat_prover *prover, ssat_formula formula);
/* Replaces each formula by its literal. */
void ssat_prover_literals(ssat_prover *prover, uint32_t *formulas, size_t count);

#endif
