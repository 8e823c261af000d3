/* A solver of a CNF under a stack of unit clauses: one cube of cube-and-conquer (Heule, Kullmann,
 * Wieringa and Biere, 2011).
 *
 * In every call PicoSAT undoes and repeats all that its assumptions imply, but it propagates a unit
 * clause only once. A unit cannot be taken back, so backtracking loads a new solver. To make that
 * cheap, the new solver gets a residual formula: the clauses that earlier units left open. */
#ifndef SSAT_SAT_CUBE_SOLVER_H
#define SSAT_SAT_CUBE_SOLVER_H

#include "analyze/sat/solver.h"

typedef struct ssat_cube_solver {
    ssat_solver *solver; /* It has its own numbers for the variables. */
    size_t depth;        /* The number of units on the stack. */
    bool probes;         /* Set it to have failed-literal probing in the solvers to come. */
    /* By variable of the CNF, unless it has a value: an estimate of how much a value would shrink
     * the residual formula. */
    uint64_t *influence;

    ssat_pool *pool, *solver_pool;
    const ssat_cnf *cnf;
    ssat_literal *literals; /* By variable of the CNF: the solver's literal, or a constant. */
    /* The CNF, and then the residual formulas under more and more of the units. Their variables
     * shrink by a fixed ratio, so there are few. */
    SSAT_LIST(struct ssat_residual_formula) formulas;
    size_t newly_fixed; /* About how many variables of the last formula have a value by now. */
    uint64_t *next_influence;
} ssat_cube_solver;

/* It has no solver until the first ssat_cube_solver_backtrack. The CNF must outlive it. */
ssat_cube_solver *ssat_cube_solver_new(ssat_pool *pool, const ssat_cnf *cnf);

/* Loads a new solver with at most the first `depth` units; the field `depth` says how many. Clauses
 * that the caller added are lost, but solutions that they excluded may stay excluded. Returns the
 * cost, in the units of ssat_solver_work. */
uint64_t ssat_cube_solver_backtrack(ssat_cube_solver *cube, size_t depth);
/* Adds a literal of the CNF as a unit, and propagates it. */
void ssat_cube_solver_push(ssat_cube_solver *cube, ssat_literal literal);

/* Translates a literal of the CNF for the present solver. */
static inline ssat_literal ssat_cube_solver_literal(const ssat_cube_solver *cube,
                                                    ssat_literal literal) {
    return cube->literals[literal >> 1] ^ (literal & 1);
}

#endif
