/* Projected AllSAT with blocking clauses (Toda and Soh, "Implementing Efficient All Solutions SAT
 * Solvers", 2016), in memory that does not grow with the number of solutions.
 *
 * Each solution gets a blocking clause. When these get too many, the problem is split into two
 * halves on one variable, and the halves are searched depth first.
 *
 * In a borrowed solver, a half is a set of assumptions, and its blocking clauses share an
 * activation literal that removes them when it is done. Given a CNF, a half has a solver of its
 * own, with unit clauses. That makes each solution several times cheaper, but keeps nothing that
 * was learned. */
#ifndef SSAT_SAT_ALLSAT_H
#define SSAT_SAT_ALLSAT_H

#include "analyze/sat/cube_solver.h"

/* Set the first group of fields, and call ssat_allsat_start. */
typedef struct ssat_allsat {
    ssat_pool *pool;
    /* One of these two. A borrowed solver gives the same answers to other questions afterwards, but
     * keeps an activation variable for each half. */
    ssat_solver *solver;
    const ssat_cnf *cnf;
    ssat_ids variables; /* Solutions that agree on these count as one. */
    /* Optional, for each of them: whether it lies outside an independent support, so that
     * blocking clauses can leave it out. */
    const bool *is_implied;
    bool probes; /* With a CNF: whether failed-literal probing pays on its small parts. */
    size_t room; /* How many solutions may be blocked at once; at least 1. */

    /* The last solution: bit i of these words is the value of variables.at[i]. */
    const uint64_t *solution;
    size_t words;
    uint64_t work, calls; /* Since the enumerator was made. */

    ssat_cube_solver *own; /* Of the CNF; NULL with a borrowed solver. */
    /* The solutions found so far, and a guess of how many the present half has. */
    uint64_t found, expected;
    const ssat_ids *cubes;
    size_t cubes_left;
    ssat_literal activation; /* Of the present blocking clauses; SSAT_FALSE if there are none. */
    ssat_ids assumptions, clause;
    /* The places in `variables` that are not implied. The first `depth` are assumed by splits. */
    ssat_ids keys;
    size_t depth;
    SSAT_LIST(struct ssat_waiting_half) halves;
    /* The solutions found in the waiting halves, and from `first_row` on in the present one. */
    SSAT_LIST(uint64_t) rows;
    size_t first_row, blocked_end;
    bool is_over;
} ssat_allsat;

/* Begins, or begins again, with the solutions that agree with one of the cubes. These are sets of
 * assumptions that exclude each other, and must last. An empty one admits all solutions. */
void ssat_allsat_start(ssat_allsat *enumerator, const ssat_ids *cubes, size_t cube_count);
/* Finds the next solution, or proves that there is none. After SSAT_OVER_BUDGET it may go on. */
ssat_reply ssat_allsat_next(ssat_allsat *enumerator, uint64_t budget);
/* Removes its blocking clauses, which would slow down other users of the solver. It can still go
 * on. */
void ssat_allsat_rest(ssat_allsat *enumerator);

#endif
