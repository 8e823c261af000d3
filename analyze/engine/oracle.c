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
    bool is_solving;
    bool assumed_false; /* In the last call, which therefore never reached PicoSAT. */
    uint64_t calls;
};

/* PicoSAT aborts when an allocation gives NULL. These unwind instead, and since all its memory is
 * in the pool, the solver is simply dropped and never reset. */
static void *allocate(void *context, size_t bytes) {
    const ssat_oracle *oracle = context;
    /* PicoSAT itself asks only once in 1,024 decisions, which on a large formula take many seconds.
     * But it allocates most clauses that it learns. */
    if (oracle->is_solving)
        ssat_poll(oracle->pool);
    return ssat_resize(oracle->pool, NULL, bytes, 1);
}

static void *reallocate(void *oracle, void *block, size_t old_bytes, size_t bytes) {
    (void)old_bytes;
    if (bytes)
        return ssat_resize(((ssat_oracle *)oracle)->pool, block, bytes, 1);
    ssat_release(block);
    return NULL;
}

static void release(void *oracle, void *block, size_t bytes) {
    (void)oracle, (void)bytes;
    ssat_release(block);
}

static int must_stop(void *pool) {
    return ssat_must_stop(pool);
}

ssat_oracle *ssat_oracle_new(ssat_pool *pool, uint32_t variable_count) {
    ssat_oracle *oracle = SSAT_NEW(pool, ssat_oracle, 1);
    *oracle = (ssat_oracle){.pool = pool, .variable_count = variable_count};
    oracle->solver = picosat_minit(oracle, allocate, reallocate, release);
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

static void keep_witness(ssat_oracle *oracle) {
    oracle->witness.count = (size_t)oracle->variable_count + 1;
    SSAT_RESERVE(oracle->pool, oracle->witness, oracle->witness.count);
    oracle->witness.at[0] = false;
    for (uint32_t variable = 1; variable <= oracle->variable_count; variable++)
        oracle->witness.at[variable] = picosat_deref(oracle->solver, (int)variable) > 0;
}

/* Works until the count of propagations reaches `last`, and at most for a fraction of a second. */
static int solve_slice(ssat_oracle *oracle, const ssat_literal *assumptions, size_t count,
                       uint64_t last) {
    enum { SLICE = 1000000, SLICE_PER_VARIABLE = 3, END_OF_PROBING = 10000000 };
    uint64_t done = picosat_propagations(oracle->solver);
    uint64_t slice_end = done + SLICE + (uint64_t)oracle->variable_count * SLICE_PER_VARIABLE;
    picosat_set_propagation_limit(oracle->solver, SSAT_MIN(slice_end, last));
    /* A round of failed-literal probing takes a tenth of all the work before it, heeding no limit.
     */
    picosat_set_plain(oracle->solver, done > END_OF_PROBING);
    for (size_t i = 0; i < count; i++)
        if (assumptions[i] != SSAT_TRUE)
            picosat_assume(oracle->solver, ssat_dimacs_literal(assumptions[i]));
    oracle->is_solving = true;
    int answer = picosat_sat(oracle->solver, -1);
    oracle->is_solving = false;
    return answer;
}

ssat_reply ssat_oracle_try(ssat_oracle *oracle, const ssat_literal *assumptions, size_t count,
                           uint64_t budget) {
    oracle->assumed_false = contains(assumptions, count, SSAT_FALSE);
    if (oracle->assumed_false)
        return SSAT_UNSATISFIABLE;
    uint64_t last = picosat_propagations(oracle->solver) + budget / WORK_PER_PROPAGATION + 1;
    int answer;
    oracle->calls++;
    do {
        ssat_progress(oracle->pool, NULL, 0, 0);
        answer = solve_slice(oracle, assumptions, count, last);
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

uint64_t ssat_oracle_work(ssat_oracle *oracle) {
    return picosat_propagations(oracle->solver) * WORK_PER_PROPAGATION +
           oracle->calls * (WORK_PER_CALL + (uint64_t)oracle->variable_count * WORK_PER_VARIABLE);
}

uint64_t ssat_oracle_calls(const ssat_oracle *oracle) {
    return oracle->calls;
}
