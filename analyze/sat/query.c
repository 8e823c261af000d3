#include "analyze/sat/query.h"

bool ssat_can_hold(ssat_walk *walk, ssat_formula formula, bool *values) {
    if (formula <= SSAT_TRUE)
        return formula;
    ssat_pool *pool = ssat_pool_child(walk->pool);
    ssat_cnf *cnf = ssat_tseitin(pool, walk, &formula, 1, 0);
    SSAT_PUSH(pool, cnf->facts, formula);
    ssat_solver *solver = ssat_solver_load(pool, cnf);
    bool can_hold = ssat_solver_solve(solver, NULL, 0);
    for (size_t i = 0; can_hold && values && i < cnf->bits.count; i++)
        values[cnf->bits.at[i]] = ssat_solver_values(solver)[i + 1];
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
    ssat_solver *solver = NULL;
    for (size_t i = 0; i < count; i++)
        answers[i] = literals[i] == SSAT_TRUE;
    for (size_t i = 0; i < count; i++) {
        if (answers[i] || literals[i] == SSAT_FALSE)
            continue;
        solver = solver ? solver : ssat_solver_load(pool, cnf);
        if (!ssat_solver_solve(solver, &literals[i], 1))
            continue;
        /* One witness often settles later questions too. */
        for (size_t j = i; j < count; j++)
            answers[j] |= ssat_solver_holds(solver, literals[j]);
    }
    ssat_pool_free(pool);
}

static ssat_literal add_bit(void *context, ssat_node bit) {
    const ssat_prover *self = context;
    return self->bits ? self->bits[bit.left] : ssat_solver_add_variable(self->solver);
}

/* The caller's bits may be constants, which sort first. */
static ssat_literal add_gate(void *context, ssat_ids *inputs) {
    const ssat_prover *self = context;
    ssat_sort_unique(inputs);
    size_t skipped = inputs->count > 1 && inputs->at[0] == SSAT_TRUE;
    if (inputs->at[0] == SSAT_FALSE || inputs->count == skipped + 1)
        return inputs->at[skipped];
    ssat_literal output = ssat_solver_add_variable(self->solver);
    ssat_conjunction_clauses(output >> 1, inputs->at, inputs->count, ssat_solver_add, self->solver);
    return output;
}

void ssat_prover_literals(ssat_prover *self, uint32_t *formulas, size_t count) {
    self->walk.pool = self->encoder.pool = self->pool;
    self->walk.graph = self->graph;
    self->encoder.walk = &self->walk;
    self->encoder.add_leaf = add_bit;
    self->encoder.add_gate = add_gate;
    self->encoder.context = self;
    ssat_encode(&self->encoder, formulas, count);
}

ssat_literal ssat_prover_literal(ssat_prover *self, ssat_formula formula) {
    ssat_prover_literals(self, &formula, 1);
    return formula;
}
