#include "analyze/engine/prover.h"

#include "analyze/engine/oracle.h"

static ssat_oracle *load(ssat_pool *pool, const ssat_cnf *cnf) {
    ssat_oracle *oracle = ssat_oracle_new(pool, (uint32_t)cnf->gates.count - 1);
    ssat_cnf_clauses(cnf, ssat_oracle_add, oracle);
    return oracle;
}

bool ssat_can_hold(ssat_walk *walk, ssat_formula formula, bool *values) {
    if (formula <= SSAT_TRUE)
        return formula;
    ssat_pool *pool = ssat_pool_child(walk->pool);
    ssat_cnf *cnf = ssat_tseitin(pool, walk, &formula, 1, 0);
    SSAT_PUSH(pool, cnf->facts, formula);
    ssat_oracle *oracle = load(pool, cnf);
    bool can_hold = ssat_oracle_solve(oracle, NULL, 0);
    for (size_t i = 0; can_hold && values && i < cnf->bits.count; i++)
        values[cnf->bits.at[i]] = ssat_oracle_witness(oracle)[i + 1];
    ssat_pool_free(pool);
    return can_hold;
}

void ssat_which_can_hold(ssat_walk *walk, const ssat_formula *formulas, size_t count,
                         bool *answers) {
    ssat_pool *pool = ssat_pool_child(walk->pool);
    ssat_literal *literals = SSAT_NEW(pool, ssat_literal, count);
    for (size_t i = 0; i < count; i++)
        literals[i] = formulas[i];
    const ssat_cnf *cnf = ssat_tseitin(pool, walk, literals, count, 0);
    ssat_oracle *oracle = NULL;
    for (size_t i = 0; i < count; i++)
        answers[i] = literals[i] == SSAT_TRUE;
    for (size_t i = 0; i < count; i++) {
        if (answers[i] || literals[i] == SSAT_FALSE)
            continue;
        oracle = oracle ? oracle : load(pool, cnf);
        if (!ssat_oracle_solve(oracle, &literals[i], 1))
            continue;
        /* One witness often settles later questions too. */
        for (size_t j = i; j < count; j++)
            answers[j] |= ssat_oracle_witness(oracle)[literals[j] >> 1] != (literals[j] & 1);
    }
    ssat_pool_free(pool);
}
