/* An incremental SAT solver: PicoSAT (Biere, "PicoSAT Essentials", 2008). Its memory comes from a
 * pool, and its search stops when the pool is cancelled or out of time.
 *
 * Variables, clauses and calls under assumptions may come in any order. Wherever a literal is
 * taken, the constants are allowed too. */
#ifndef SSAT_SAT_SOLVER_H
#define SSAT_SAT_SOLVER_H

#include "cnf/tseitin.h"

#include <stdio.h>

typedef struct ssat_solver ssat_solver;

typedef enum ssat_reply { SSAT_UNSATISFIABLE, SSAT_SATISFIABLE, SSAT_OVER_BUDGET } ssat_reply;

/* Has the variables 1..variable_count, and lives as long as the pool. After a failure inside any
 * call it must not be used again. */
ssat_solver *ssat_solver_new(ssat_pool *pool, uint32_t variable_count);
/* The same, but PicoSAT may also use failed-literal probing. A round of it heeds neither budgets
 * nor interrupts, and takes a tenth of all the solver's work before it, so this is for short lives.
 */
ssat_solver *ssat_solver_new_probing(ssat_pool *pool, uint32_t variable_count);
/* A solver with the variables and clauses of the CNF. */
ssat_solver *ssat_solver_load(ssat_pool *pool, const ssat_cnf *cnf);
/* Adds a variable, and returns its positive literal. */
ssat_literal ssat_solver_add_variable(ssat_solver *solver);

/* Writes each clause that is learned from now on to `log`, as a line of DIMACS, after a first line
 * that starts with "%". Each follows from the clauses before it by unit propagation. */
void ssat_solver_log_lemmas(ssat_solver *solver, FILE *log);

/* An ssat_clause_sink. */
void ssat_solver_add(void *solver, int literal);
/* Literals may repeat, or oppose each other. */
void ssat_solver_clause(ssat_solver *solver, const ssat_literal *literals, size_t count);
#define SSAT_CLAUSE(solver, ...)                                                                   \
    ssat_solver_clause(solver, (const ssat_literal[]){__VA_ARGS__},                                \
                       sizeof((const ssat_literal[]){__VA_ARGS__}) / sizeof(ssat_literal))

/* From now on, the literal's variable is decided before all that were not so marked. */
void ssat_solver_decide_first(ssat_solver *solver, ssat_literal literal);

/* Propagates the unit clauses without any search, and returns how many variables got a value.
 * With probing, that is an upper bound. */
size_t ssat_solver_propagate(ssat_solver *solver);
/* The constant that the literal is known to equal in every solution, or else the literal. */
ssat_literal ssat_solver_simplified(ssat_solver *solver, ssat_literal literal);
/* Whether an earlier call has shown that the clauses alone have no solution. */
bool ssat_solver_is_refuted(ssat_solver *solver);

/* Whether the clauses have a solution in which the assumptions hold. */
bool ssat_solver_solve(ssat_solver *solver, const ssat_literal *assumptions, size_t count);
/* The same, but gives up after about `budget` more work. What was learned is kept. */
ssat_reply ssat_solver_try(ssat_solver *solver, const ssat_literal *assumptions, size_t count,
                           uint64_t budget);
/* The last solution found, by variable; NULL before. It outlasts later calls that find none. The
 * array moves when a solution is found after variables were added. */
const bool *ssat_solver_values(const ssat_solver *solver);
/* The literal's value in that solution. Variables added since then are false. */
bool ssat_solver_holds(const ssat_solver *solver, ssat_literal literal);
/* Whether this is a failed assumption: one that took part in the refutation. None did if the
 * clauses alone were refuted. It is an internal error unless the last call was unsatisfiable and
 * no clause was added since. */
bool ssat_solver_failed(ssat_solver *solver, ssat_literal assumption);

/* A measure of the work done so far that does not depend on the clock. A second is very roughly
 * SSAT_WORK_PER_SECOND. */
uint64_t ssat_solver_work(ssat_solver *solver);
#define SSAT_WORK_PER_SECOND UINT64_C(200000000)
/* The work for which solutions that are found may be held back, to prove that there are no more. */
static inline uint64_t ssat_proof_budget(size_t variable_count) {
    return SSAT_WORK_PER_SECOND / 2 + (uint64_t)variable_count * 1000;
}
uint64_t ssat_solver_calls(const ssat_solver *solver);

#endif
