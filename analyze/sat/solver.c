#include "analyze/sat/solver.h"

#if __has_include(<picosat/picosat.h>)
#include <picosat/picosat.h>
#else
#include <picosat.h>
#endif

enum { WORK_PER_PROPAGATION = 24, WORK_PER_VARIABLE = 4, WORK_PER_CALL = 500 };

struct ssat_solver {
    ssat_pool *pool;
    PicoSAT *solver;
    uint32_t variable_count;
    SSAT_LIST(bool) witness;
    bool is_solving;
    bool assumed_false; /* In the last call, which therefore never reached PicoSAT. */
    uint64_t calls;
};

/* PicoSAT aborts when an allocation gives NULL. These unwind instead, and since all its memory is
 * in the pool, the solver is simply dropped and never reset. */
static void *allocate(void *context, size_t bytes) {
    const ssat_solver *solver = context;
    /* PicoSAT itself asks only once in 1,024 decisions, which on a large formula take many seconds.
     * But it allocates most clauses that it learns. */
    if (solver->is_solving)
        ssat_poll(solver->pool);
    return ssat_resize(solver->pool, NULL, bytes, 1);
}

static void *reallocate(void *solver, void *block, size_t old_bytes, size_t bytes) {
    (void)old_bytes;
    if (bytes)
        return ssat_resize(((ssat_solver *)solver)->pool, block, bytes, 1);
    ssat_release(block);
    return NULL;
}

static void release(void *solver, void *block, size_t bytes) {
    (void)solver, (void)bytes;
    ssat_release(block);
}

static int must_stop(void *pool) {
    return ssat_must_stop(pool);
}

ssat_solver *ssat_solver_new(ssat_pool *pool, uint32_t variable_count) {
    ssat_solver *solver = SSAT_NEW(pool, ssat_solver, 1);
    *solver = (ssat_solver){.pool = pool, .variable_count = variable_count};
    solver->solver = picosat_minit(solver, allocate, reallocate, release);
    picosat_set_interrupt(solver->solver, pool, must_stop);
    picosat_adjust(solver->solver, (int)variable_count);
    return solver;
}

ssat_solver *ssat_solver_load(ssat_pool *pool, const ssat_cnf *cnf) {
    ssat_solver *solver = ssat_solver_new(pool, (uint32_t)cnf->gates.count - 1);
    ssat_cnf_clauses(cnf, ssat_solver_add, solver);
    return solver;
}

ssat_literal ssat_solver_add_variable(ssat_solver *solver) {
    solver->variable_count = (uint32_t)picosat_inc_max_var(solver->solver);
    return solver->variable_count * 2;
}

void ssat_solver_add(void *context, int literal) {
    ssat_solver *solver = context;
    picosat_add(solver->solver, literal);
    if (!literal)
        ssat_tick(solver->pool);
}

static bool contains(const ssat_literal *literals, size_t count, ssat_literal wanted) {
    for (size_t i = 0; i < count; i++)
        if (literals[i] == wanted)
            return true;
    return false;
}

void ssat_solver_clause(ssat_solver *solver, const ssat_literal *literals, size_t count) {
    if (contains(literals, count, SSAT_TRUE))
        return;
    for (size_t i = 0; i < count; i++)
        if (literals[i] != SSAT_FALSE)
            ssat_solver_add(solver, ssat_dimacs_literal(literals[i]));
    ssat_solver_add(solver, 0);
}

void ssat_solver_prefer(ssat_solver *solver, ssat_literal literal) {
    if (literal > SSAT_TRUE)
        picosat_set_default_phase_lit(solver->solver, ssat_dimacs_literal(literal), 1);
}

static void keep_witness(ssat_solver *solver) {
    solver->witness.count = (size_t)solver->variable_count + 1;
    SSAT_RESERVE(solver->pool, solver->witness, solver->witness.count);
    solver->witness.at[0] = false;
    for (uint32_t variable = 1; variable <= solver->variable_count; variable++)
        solver->witness.at[variable] = picosat_deref(solver->solver, (int)variable) > 0;
}

/* Works until the count of propagations reaches `last`, and at most for a fraction of a second. */
static int solve_slice(ssat_solver *solver, const ssat_literal *assumptions, size_t count,
                       uint64_t last) {
    enum { SLICE = 1000000, SLICE_PER_VARIABLE = 3, END_OF_PROBING = 10000000 };
    uint64_t done = picosat_propagations(solver->solver);
    uint64_t slice_end = done + SLICE + (uint64_t)solver->variable_count * SLICE_PER_VARIABLE;
    picosat_set_propagation_limit(solver->solver, SSAT_MIN(slice_end, last));
    /* A round of failed-literal probing takes a tenth of all the work before it, heeding no limit.
     */
    picosat_set_plain(solver->solver, done > END_OF_PROBING);
    for (size_t i = 0; i < count; i++)
        if (assumptions[i] != SSAT_TRUE)
            picosat_assume(solver->solver, ssat_dimacs_literal(assumptions[i]));
    solver->is_solving = true;
    int answer = picosat_sat(solver->solver, -1);
    solver->is_solving = false;
    return answer;
}

ssat_reply ssat_solver_try(ssat_solver *solver, const ssat_literal *assumptions, size_t count,
                           uint64_t budget) {
    solver->assumed_false = contains(assumptions, count, SSAT_FALSE);
    if (solver->assumed_false)
        return SSAT_UNSATISFIABLE;
    uint64_t last = picosat_propagations(solver->solver) + budget / WORK_PER_PROPAGATION + 1;
    int answer;
    solver->calls++;
    do {
        ssat_progress(solver->pool, NULL, 0, 0);
        answer = solve_slice(solver, assumptions, count, last);
    } while (answer == PICOSAT_UNKNOWN && picosat_propagations(solver->solver) < last);
    if (answer != PICOSAT_SATISFIABLE)
        return answer == PICOSAT_UNKNOWN ? SSAT_OVER_BUDGET : SSAT_UNSATISFIABLE;
    keep_witness(solver);
    return SSAT_SATISFIABLE;
}

bool ssat_solver_solve(ssat_solver *solver, const ssat_literal *assumptions, size_t count) {
    return ssat_solver_try(solver, assumptions, count, UINT64_MAX) == SSAT_SATISFIABLE;
}

const bool *ssat_solver_values(const ssat_solver *solver) {
    return solver->witness.at;
}

bool ssat_solver_holds(const ssat_solver *solver, ssat_literal literal) {
    return (literal >> 1 < solver->witness.count && solver->witness.at[literal >> 1]) !=
           (literal & 1);
}

bool ssat_solver_failed(ssat_solver *solver, ssat_literal assumption) {
    if (solver->assumed_false || assumption <= SSAT_TRUE)
        return assumption == SSAT_FALSE;
    return picosat_failed_assumption(solver->solver, ssat_dimacs_literal(assumption));
}

uint64_t ssat_solver_work(ssat_solver *solver) {
    return picosat_propagations(solver->solver) * WORK_PER_PROPAGATION +
           solver->calls * (WORK_PER_CALL + (uint64_t)solver->variable_count * WORK_PER_VARIABLE);
}

uint64_t ssat_solver_calls(const ssat_solver *solver) {
    return solver->calls;
}
