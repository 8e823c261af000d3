#include "analyze/engine/oracle.h"

#include <picosat/picosat.h>

struct ssat_oracle {
    ssat_pool *pool;
    PicoSAT *solver;
    uint32_t variable_count;
    bool *witness;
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

void ssat_oracle_add(void *oracle, int literal) {
    picosat_add(((ssat_oracle *)oracle)->solver, literal);
}

bool ssat_oracle_solve(ssat_oracle *oracle, const ssat_literal *assumptions, size_t count) {
    /* PicoSAT asks about interrupts only every so many decisions, so it also works in slices. */
    enum { PROPAGATIONS_PER_SLICE = 5000000 };
    int answer;
    oracle->calls++;
    do {
        ssat_progress(oracle->pool, NULL, 0, 0);
        for (size_t i = 0; i < count; i++)
            picosat_assume(oracle->solver, ssat_dimacs_literal(assumptions[i]));
        picosat_set_propagation_limit(oracle->solver, picosat_propagations(oracle->solver) +
                                                          PROPAGATIONS_PER_SLICE +
                                                          (uint64_t)oracle->variable_count * 16);
        answer = picosat_sat(oracle->solver, -1);
    } while (answer == PICOSAT_UNKNOWN);
    if (answer != PICOSAT_SATISFIABLE)
        return false;
    if (!oracle->witness)
        oracle->witness = SSAT_NEW(oracle->pool, bool, (size_t)oracle->variable_count + 1);
    for (uint32_t variable = 1; variable <= oracle->variable_count; variable++)
        oracle->witness[variable] = picosat_deref(oracle->solver, (int)variable) > 0;
    return true;
}

const bool *ssat_oracle_witness(const ssat_oracle *oracle) {
    return oracle->witness;
}

bool ssat_oracle_blames(ssat_oracle *oracle, ssat_literal assumption) {
    return picosat_failed_assumption(oracle->solver, ssat_dimacs_literal(assumption));
}

uint64_t ssat_oracle_work(ssat_oracle *oracle) {
    enum { WORK_PER_PROPAGATION = 24, WORK_PER_VARIABLE = 4, WORK_PER_CALL = 500 };
    return picosat_propagations(oracle->solver) * WORK_PER_PROPAGATION +
           oracle->calls * (WORK_PER_CALL + (uint64_t)oracle->variable_count * WORK_PER_VARIABLE);
}
