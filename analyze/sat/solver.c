#include "analyze/sat/solver.h"

#include <limits.h>

#if __has_include(<picosat/picosat.h>)
#include <picosat/picosat.h>
#else
#include <picosat.h>
#endif

/* What PicoSAT's steps cost, in the units of ssat_solver_work. */
enum {
    WORK_PER_PROPAGATION = 24,
    WORK_PER_CALL = 500,
    WORK_PER_VARIABLE = 4 /* In each call, for undoing and reading the assignment. */
};

/* The propagations after which PicoSAT returns, so that progress can be reported. They take a
 * fraction of a second, and grow with the formula so that a call can assign every variable. */
enum { SLICE_PROPAGATIONS = 1000000, SLICE_PROPAGATIONS_PER_VARIABLE = 3 };

/* Why the last call found no solution. */
typedef enum refutation {
    NO_REFUTATION, /* It found one, or gave up, or a clause was added since. */
    BY_PICOSAT,
    BY_CONSTANT /* SSAT_FALSE was assumed, so PicoSAT was not asked. */
} refutation;

struct ssat_solver {
    ssat_pool *pool;
    PicoSAT *picosat;
    uint32_t variable_count;
    SSAT_LIST(bool) witness;
    bool is_solving;
    refutation refutation;
    uint64_t calls;
};

/* PicoSAT aborts when an allocation gives NULL. These unwind instead, and since all its memory is
 * in the pool, the solver is simply dropped and never reset. */
static void *allocate(void *context, size_t bytes) {
    const ssat_solver *solver = context;
    /* PicoSAT checks for an interrupt only once in 1,024 decisions, which can take many seconds on
     * a large formula. It allocates most clauses that it learns, so we also check here. */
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

static ssat_solver *new_solver(ssat_pool *pool, uint32_t variable_count, bool probes) {
    ssat_solver *solver = SSAT_NEW(pool, ssat_solver, 1);
    *solver = (ssat_solver){.pool = pool, .variable_count = variable_count};
    solver->picosat = picosat_minit(solver, allocate, reallocate, release);
    /* PicoSAT allows this call only before the first literal. */
    picosat_set_plain(solver->picosat, !probes);
    picosat_set_interrupt(solver->picosat, pool, must_stop);
    picosat_adjust(solver->picosat, (int)variable_count);
    return solver;
}

ssat_solver *ssat_solver_new(ssat_pool *pool, uint32_t variable_count) {
    return new_solver(pool, variable_count, false);
}

ssat_solver *ssat_solver_new_probing(ssat_pool *pool, uint32_t variable_count) {
    return new_solver(pool, variable_count, true);
}

ssat_solver *ssat_solver_load(ssat_pool *pool, const ssat_cnf *cnf) {
    ssat_solver *solver = ssat_solver_new(pool, (uint32_t)cnf->gates.count - 1);
    ssat_cnf_clauses(cnf, ssat_solver_add, solver);
    return solver;
}

ssat_literal ssat_solver_add_variable(ssat_solver *solver) {
    solver->variable_count = (uint32_t)picosat_inc_max_var(solver->picosat);
    return solver->variable_count * 2;
}

void ssat_solver_log_lemmas(ssat_solver *solver, FILE *log) {
    /* The numbers only go into that first line, but PicoSAT aborts past this many clauses. */
    picosat_set_incremental_rup_file(solver->picosat, log, (int)solver->variable_count, INT_MAX);
}

void ssat_solver_add(void *context, int literal) {
    ssat_solver *solver = context;
    solver->refutation = NO_REFUTATION;
    picosat_add(solver->picosat, literal);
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

void ssat_solver_decide_first(ssat_solver *solver, ssat_literal literal) {
    if (literal > SSAT_TRUE)
        picosat_set_more_important_lit(solver->picosat, ssat_dimacs_literal(literal));
}

size_t ssat_solver_propagate(ssat_solver *solver) {
    uint64_t before = picosat_propagations(solver->picosat);
    solver->refutation = NO_REFUTATION;
    /* With an assumption still to make, PicoSAT reports no solution, which we would not use. */
    if (solver->variable_count)
        picosat_assume(solver->picosat, 1);
    picosat_sat(solver->picosat, 0);
    return picosat_propagations(solver->picosat) - before;
}

ssat_literal ssat_solver_simplified(ssat_solver *solver, ssat_literal literal) {
    if (literal <= SSAT_TRUE)
        return literal;
    int value = picosat_deref_toplevel(solver->picosat, ssat_dimacs_literal(literal));
    return !value ? literal : value > 0 ? SSAT_TRUE : SSAT_FALSE;
}

bool ssat_solver_is_refuted(ssat_solver *solver) {
    return picosat_inconsistent(solver->picosat);
}

static void keep_witness(ssat_solver *solver) {
    solver->witness.count = (size_t)solver->variable_count + 1;
    SSAT_RESERVE(solver->pool, solver->witness, solver->witness.count);
    solver->witness.at[0] = false;
    for (uint32_t variable = 1; variable <= solver->variable_count; variable++)
        solver->witness.at[variable] = picosat_deref(solver->picosat, (int)variable) > 0;
}

/* Searches for one slice, or until the count of propagations reaches `last`. */
static int solve_slice(ssat_solver *solver, const ssat_literal *assumptions, size_t count,
                       uint64_t last) {
    uint64_t slice_end = picosat_propagations(solver->picosat) + SLICE_PROPAGATIONS +
                         (uint64_t)solver->variable_count * SLICE_PROPAGATIONS_PER_VARIABLE;
    picosat_set_propagation_limit(solver->picosat, SSAT_MIN(slice_end, last));
    for (size_t i = 0; i < count; i++)
        if (assumptions[i] != SSAT_TRUE)
            picosat_assume(solver->picosat, ssat_dimacs_literal(assumptions[i]));
    solver->is_solving = true;
    int answer = picosat_sat(solver->picosat, -1);
    solver->is_solving = false;
    return answer;
}

ssat_reply ssat_solver_try(ssat_solver *solver, const ssat_literal *assumptions, size_t count,
                           uint64_t budget) {
    solver->refutation = contains(assumptions, count, SSAT_FALSE) ? BY_CONSTANT : NO_REFUTATION;
    if (solver->refutation == BY_CONSTANT)
        return SSAT_UNSATISFIABLE;
    uint64_t last = picosat_propagations(solver->picosat) + budget / WORK_PER_PROPAGATION + 1;
    int answer;
    solver->calls++;
    do {
        ssat_progress(solver->pool, NULL, 0, 0);
        answer = solve_slice(solver, assumptions, count, last);
    } while (answer == PICOSAT_UNKNOWN && picosat_propagations(solver->picosat) < last);
    if (answer == PICOSAT_UNKNOWN)
        return SSAT_OVER_BUDGET;
    if (answer == PICOSAT_UNSATISFIABLE) {
        solver->refutation = BY_PICOSAT;
        return SSAT_UNSATISFIABLE;
    }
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
    /* PicoSAT would abort the process. */
    if (solver->refutation == NO_REFUTATION)
        ssat_fail_internal(solver->pool, "failed assumptions were asked for without a refutation");
    if (solver->refutation == BY_CONSTANT || assumption <= SSAT_TRUE)
        return assumption == SSAT_FALSE;
    return picosat_failed_assumption(solver->picosat, ssat_dimacs_literal(assumption));
}

uint64_t ssat_solver_work(ssat_solver *solver) {
    return picosat_propagations(solver->picosat) * WORK_PER_PROPAGATION +
           solver->calls * (WORK_PER_CALL + (uint64_t)solver->variable_count * WORK_PER_VARIABLE);
}

uint64_t ssat_solver_calls(const ssat_solver *solver) {
    return solver->calls;
}
