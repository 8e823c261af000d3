#include "analyze/engine/oracle.h"

#if __has_include(<picosat/picosat.h>)
#include <picosat/picosat.h>
#else
#include <picosat.h>
#endif

enum { WORK_PER_PROPAGATION = 24, WORK_PER_VARIABLE = 4, WORK_PER_CALL = 500 };

struct ssat_oracle {
    ssat_pool *pool;
    PicoSAT *solver;
    uint32_t variable_count;
    SSAT_LIST(bool) witness;
    bool assumed_false; /* In the last call, which therefore never reached PicoSAT. */
    uint64_t calls;
};

/* PicoSAT aborts when an allocation gives NULL. These unwind instead, and since all its memory is
 * in the pool, the solver is simply dropped and never reset. */
static void *allocate(void *pool, size_t bytes) {
    return ssat_resize(pool, NULL, bytes, 1);
}

static void *reallocate(void *pool, void *block, size_t old_bytes, size_t bytes) {
    (void)old_bytes;
    if (bytes)
        return ssat_resize(pool, block, bytes, 1);
    ssat_release(block);
    return NULL;
}

static void release(void *pool, void *block, size_t bytes) {
    (void)pool, (void)bytes;
    ssat_release(block);
}

static int must_stop(void *pool) {
    return ssat_must_stop(pool);
}

ssat_oracle *ssat_oracle_new(ssat_pool *pool, uint32_t variable_count) {
    ssat_oracle *oracle = SSAT_NEW(pool, ssat_oracle, 1);
    *oracle = (ssat_oracle){.pool = pool,
                            .solver = picosat_minit(pool, allocate, reallocate, release),
                            .variable_count = variable_count};
    picosat_set_interrupt(oracle->solver, pool, must_stop);
    picosat_adjust(oracle->solver, (int)variable_count);
    return oracle;
}

ssat_oracle *ssat_oracle_load(ssat_pool *pool, const ssat_cnf *cnf) {
    ssat_oracle *oracle = ssat_oracle_new(pool, (uint32_t)cnf->gates.count - 1);
    ssat_cnf_clauses(cnf, ssat_oracle_add, oracle);
    return oracle;
}

ssat_literal ssat_oracle_fresh(ssat_oracle *oracle) {
    oracle->variable_count = (uint32_t)picosat_inc_max_var(oracle->solver);
    return oracle->variable_count * 2;
}

void ssat_oracle_add(void *context, int literal) {
    ssat_oracle *oracle = context;
    picosat_add(oracle->solver, literal);
    if (!literal)
        ssat_tick(oracle->pool);
}

static bool contains(const ssat_literal *literals, size_t count, ssat_literal wanted) {
    for (size_t i = 0; i < count; i++)
        if (literals[i] == wanted)
            return true;
    return false;
}

void ssat_oracle_clause(ssat_oracle *oracle, const ssat_literal *literals, size_t count) {
    if (contains(literals, count, SSAT_TRUE))
        return;
    for (size_t i = 0; i < count; i++)
        if (literals[i] != SSAT_FALSE)
            ssat_oracle_add(oracle, ssat_dimacs_literal(literals[i]));
    ssat_oracle_add(oracle, 0);
}

void ssat_oracle_prefer(ssat_oracle *oracle, ssat_literal literal) {
    if (literal > SSAT_TRUE)
        picosat_set_default_phase_lit(oracle->solver, ssat_dimacs_literal(literal), 1);
}

void ssat_oracle_decide_early(ssat_oracle *oracle, ssat_literal literal) {
    if (literal > SSAT_TRUE)
        picosat_set_more_important_lit(oracle->solver, ssat_dimacs_literal(literal));
}

static void keep_witness(ssat_oracle *oracle) {
    oracle->witness.count = (size_t)oracle->variable_count + 1;
    SSAT_RESERVE(oracle->pool, oracle->witness, oracle->witness.count);
    oracle->witness.at[0] = false;
    for (uint32_t variable = 1; variable <= oracle->variable_count; variable++)
        oracle->witness.at[variable] = picosat_deref(oracle->solver, (int)variable) > 0;
}

ssat_reply ssat_oracle_try(ssat_oracle *oracle, const ssat_literal *assumptions, size_t count,
                           uint64_t budget) {
    /* PicoSAT asks about interrupts only every so many decisions, so it also works in slices. */
    enum { PROPAGATIONS_PER_SLICE = 5000000 };
    oracle->assumed_false = contains(assumptions, count, SSAT_FALSE);
    if (oracle->assumed_false)
        return SSAT_UNSATISFIABLE;
    uint64_t last = picosat_propagations(oracle->solver) + budget / WORK_PER_PROPAGATION + 1;
    int answer;
    oracle->calls++;
    do {
        ssat_progress(oracle->pool, NULL, 0, 0);
        for (size_t i = 0; i < count; i++)
            if (assumptions[i] != SSAT_TRUE)
                picosat_assume(oracle->solver, ssat_dimacs_literal(assumptions[i]));
        uint64_t slice_end = picosat_propagations(oracle->solver) + PROPAGATIONS_PER_SLICE +
                             (uint64_t)oracle->variable_count * 16;
        picosat_set_propagation_limit(oracle->solver, SSAT_MIN(slice_end, last));
        answer = picosat_sat(oracle->solver, -1);
    } while (answer == PICOSAT_UNKNOWN && picosat_propagations(oracle->solver) < last);
    if (answer != PICOSAT_SATISFIABLE)
        return answer == PICOSAT_UNKNOWN ? SSAT_OVER_BUDGET : SSAT_UNSATISFIABLE;
    keep_witness(oracle);
    return SSAT_SATISFIABLE;
}

bool ssat_oracle_solve(ssat_oracle *oracle, const ssat_literal *assumptions, size_t count) {
    return ssat_oracle_try(oracle, assumptions, count, UINT64_MAX) == SSAT_SATISFIABLE;
}

const bool *ssat_oracle_witness(const ssat_oracle *oracle) {
    return oracle->witness.at;
}

bool ssat_oracle_holds(const ssat_oracle *oracle, ssat_literal literal) {
    return (literal >> 1 < oracle->witness.count && oracle->witness.at[literal >> 1]) !=
           (literal & 1);
}

bool ssat_oracle_blames(ssat_oracle *oracle, ssat_literal assumption) {
    if (oracle->assumed_false || assumption <= SSAT_TRUE)
        return assumption == SSAT_FALSE;
    return picosat_failed_assumption(oracle->solver, ssat_dimacs_literal(assumption));
}

bool ssat_oracle_knows(ssat_oracle *oracle, ssat_literal literal) {
    if (literal <= SSAT_TRUE)
        return literal;
    return picosat_deref_toplevel(oracle->solver, ssat_dimacs_literal(literal)) > 0;
}

uint64_t ssat_oracle_work(ssat_oracle *oracle) {
    return picosat_propagations(oracle->solver) * WORK_PER_PROPAGATION +
           oracle->calls * (WORK_PER_CALL + (uint64_t)oracle->variable_count * WORK_PER_VARIABLE);
}

uint64_t ssat_oracle_calls(const ssat_oracle *oracle) {
    return oracle->calls;
}
