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

static ssat_literal encoded(const ssat_prover *self, ssat_formula formula) {
    return self->literals.at[formula >> 1] ^ (formula & 1);
}

static ssat_literal encode_node(ssat_prover *self, ssat_node node) {
    ssat_literal output = ssat_solver_add_variable(self->solver);
    if (!ssat_is_connective(node))
        return output;
    bool is_or = node.kind == SSAT_OR;
    ssat_literal left = encoded(self, node.left) ^ is_or, right = encoded(self, node.right) ^ is_or;
    SSAT_CLAUSE(self->solver, output ^ 1, left);
    SSAT_CLAUSE(self->solver, output ^ 1, right);
    SSAT_CLAUSE(self->solver, output, left ^ 1, right ^ 1);
    return output ^ is_or;
}

ssat_literal ssat_prover_literal(ssat_prover *self, ssat_formula formula) {
    while (self->literals.count < self->graph->nodes.count)
        SSAT_PUSH(self->pool, self->literals, SSAT_NONE);
    uint32_t *literals = self->literals.at;
    literals[0] = SSAT_FALSE;
    for (SSAT_PUSH(self->pool, self->pending, formula >> 1); self->pending.count;) {
        uint32_t number = SSAT_LAST(self->pending);
        ssat_node node = self->graph->nodes.at[number];
        if (literals[number] != SSAT_NONE)
            self->pending.count--;
        else if (ssat_is_connective(node) && literals[node.left >> 1] == SSAT_NONE)
            SSAT_PUSH(self->pool, self->pending, node.left >> 1);
        else if (ssat_is_connective(node) && literals[node.right >> 1] == SSAT_NONE)
            SSAT_PUSH(self->pool, self->pending, node.right >> 1);
        else
            literals[number] = encode_node(self, node);
    }
    return encoded(self, formula);
}
