#include "analyze/sat/cube_solver.h"

enum {
    /* A residual formula is saved once one in this many variables of the last one has a value. */
    SHRINKAGE = 6,
    INFLUENCE_STEPS = 5,      /* How many gates downstream of a variable its influence looks. */
    INFLUENCE_OF_A_GATE = 64, /* Influence is in fixed point, to be the same on every processor. */
    WORK_PER_LITERAL = 16     /* Of loading a solver. */
};

/* In the variables of the CNF. */
typedef struct ssat_residual_formula {
    size_t depth;
    ssat_ids variables;
    ssat_ids clauses; /* Literals, with SSAT_NONE after each clause. */
} formula;

static void append_literal(void *context, int literal) {
    ssat_cube_solver *self = context;
    ssat_literal own = literal > 0 ? (uint32_t)literal * 2 : (uint32_t)-literal * 2 + 1;
    SSAT_PUSH(self->pool, self->formulas.at->clauses, literal ? own : SSAT_NONE);
}

ssat_cube_solver *ssat_cube_solver_new(ssat_pool *pool, const ssat_cnf *cnf) {
    ssat_cube_solver *self = SSAT_NEW(pool, ssat_cube_solver, 1);
    *self = (ssat_cube_solver){.pool = pool,
                               .cnf = cnf,
                               .literals = SSAT_NEW(pool, ssat_literal, cnf->gates.count),
                               .influence = SSAT_NEW(pool, uint64_t, cnf->gates.count),
                               .next_influence = SSAT_NEW(pool, uint64_t, cnf->gates.count)};
    SSAT_PUSH(pool, self->formulas, (formula){0});
    for (uint32_t variable = 1; variable < cnf->gates.count; variable++)
        SSAT_PUSH(pool, self->formulas.at->variables, variable);
    ssat_cnf_clauses(cnf, append_literal, self);
    return self;
}

/* Each open input gets the gate itself, and an equal share of the gate's influence. */
static void pass_on_influence(ssat_cube_solver *self, uint32_t variable) {
    ssat_gate gate = self->cnf->gates.at[variable];
    const ssat_ids *inputs = &self->cnf->inputs;
    uint32_t open_count = 0;
    for (uint32_t i = 0; i < gate.count; i++)
        open_count += ssat_cube_solver_literal(self, inputs->at[gate.first + i]) > SSAT_TRUE;
    uint64_t share = INFLUENCE_OF_A_GATE + self->influence[variable] / SSAT_MAX(open_count, 1);
    for (uint32_t i = 0; i < gate.count; i++)
        self->next_influence[inputs->at[gate.first + i] >> 1] += share;
}

static void estimate_influence(ssat_cube_solver *self) {
    const ssat_ids *open = &SSAT_LAST(self->formulas).variables;
    for (size_t i = 0; i < open->count; i++)
        self->influence[open->at[i]] = 0;
    for (int step = 0; step < INFLUENCE_STEPS; step++) {
        for (size_t i = 0; i < open->count; i++)
            self->next_influence[open->at[i]] = 0;
        for (size_t i = 0; i < open->count; i++)
            pass_on_influence(self, open->at[i]);
        uint64_t *last = self->influence;
        self->influence = self->next_influence;
        self->next_influence = last;
    }
}

/* Copies the clauses that no constant satisfies, without their false literals. */
static void copy_open_clauses(ssat_cube_solver *self, const ssat_ids *clauses, ssat_ids *copy) {
    size_t clause_start = 0;
    bool is_satisfied = false;
    for (size_t i = 0; i < clauses->count; i++) {
        ssat_literal literal = clauses->at[i];
        if (literal == SSAT_NONE || ssat_cube_solver_literal(self, literal) > SSAT_TRUE)
            SSAT_PUSH(self->pool, *copy, literal);
        else
            is_satisfied |= ssat_cube_solver_literal(self, literal) == SSAT_TRUE;
        if (literal == SSAT_NONE) {
            clause_start = copy->count = is_satisfied ? clause_start : copy->count;
            is_satisfied = false;
        }
    }
}

static void save_formula(ssat_cube_solver *self) {
    SSAT_PUSH(self->pool, self->formulas, (formula){.depth = self->depth});
    formula *saved = &SSAT_LAST(self->formulas);
    const formula *last = saved - 1;
    for (size_t i = 0; i < last->variables.count; i++) {
        ssat_literal *literal = &self->literals[last->variables.at[i]];
        *literal = ssat_solver_simplified(self->solver, *literal);
        if (*literal > SSAT_TRUE)
            SSAT_PUSH(self->pool, saved->variables, last->variables.at[i]);
    }
    copy_open_clauses(self, &last->clauses, &saved->clauses);
    self->newly_fixed = 0;
    estimate_influence(self);
}

static bool has_shrunk(ssat_cube_solver *self) {
    const ssat_ids *variables = &SSAT_LAST(self->formulas).variables;
    /* The estimate spares most scans of the variables. */
    if (self->newly_fixed * SHRINKAGE <= variables->count)
        return false;
    self->newly_fixed = 0;
    for (size_t i = 0; i < variables->count; i++)
        self->newly_fixed +=
            ssat_solver_simplified(self->solver, self->literals[variables->at[i]]) <= SSAT_TRUE;
    return self->newly_fixed * SHRINKAGE > variables->count;
}

void ssat_cube_solver_push(ssat_cube_solver *self, ssat_literal literal) {
    /* The values in a refuted solver may contradict the units. */
    if (!ssat_solver_is_refuted(self->solver) && has_shrunk(self))
        save_formula(self);
    SSAT_CLAUSE(self->solver, ssat_cube_solver_literal(self, literal));
    self->newly_fixed += ssat_solver_propagate(self->solver);
    self->depth++;
}

uint64_t ssat_cube_solver_backtrack(ssat_cube_solver *self, size_t depth) {
    while (SSAT_LAST(self->formulas).depth > depth) {
        formula dropped = SSAT_POP(self->formulas);
        ssat_release(dropped.variables.at);
        ssat_release(dropped.clauses.at);
    }
    const formula *last = &SSAT_LAST(self->formulas);
    ssat_pool_free(self->solver_pool);
    self->solver_pool = ssat_pool_child(self->pool);
    self->solver = (self->probes ? ssat_solver_new_probing : ssat_solver_new)(
        self->solver_pool, (uint32_t)last->variables.count);
    self->depth = last->depth;
    self->newly_fixed = 0;
    /* The other variables keep the constants that they had when this formula was saved. */
    for (uint32_t i = 0; i < last->variables.count; i++)
        self->literals[last->variables.at[i]] = (i + 1) * 2;
    for (size_t i = 0; i < last->clauses.count; i++) {
        ssat_literal literal = last->clauses.at[i];
        int own =
            literal == SSAT_NONE ? 0 : ssat_dimacs_literal(ssat_cube_solver_literal(self, literal));
        ssat_solver_add(self->solver, own);
    }
    estimate_influence(self);
    return last->clauses.count * WORK_PER_LITERAL;
}
