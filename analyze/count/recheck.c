#include "analyze/count/recheck.h"

ssat_recheck *ssat_recheck_new(ssat_pool *pool, const ssat_circuit *circuit) {
    ssat_recheck *self = SSAT_NEW(pool, ssat_recheck, 1);
    *self = (ssat_recheck){pool, circuit, .walk = {.pool = pool, .graph = circuit->model->graph},
                           .levels = SSAT_NEW(pool, int, circuit->model->variables.count)};
    return self;
}

static void check_stable(ssat_recheck *self) {
    const ssat_model *model = self->circuit->model;
    ssat_walk_restart(&self->walk);
    for (size_t v = 0; v < model->variables.count; v++)
        if (ssat_target(&model->variables.at[v], &self->walk, self->levels) != self->levels[v])
            ssat_fail_internal(self->pool, "a state was found in which '%s' is not stable",
                               model->variables.at[v].name);
    if (!ssat_evaluate(&self->walk, model->filter, self->levels))
        ssat_fail_internal(self->pool, "a state was found in which the guard does not hold");
}

static void open_solver(ssat_recheck *self) {
    const ssat_circuit *circuit = self->circuit;
    if (!circuit->node_count)
        circuit = ssat_circuit_new(self->pool, circuit->model, ssat_code_require(self->pool, NULL),
                                   (ssat_focus){.shown = &circuit->columns});
    self->cnf = (ssat_cut_cnf){.pool = self->pool, .circuit = circuit};
    self->values = SSAT_NEW(self->pool, bool, circuit->node_count);
}

static bool holds(const ssat_recheck *self, ssat_literal literal) {
    return self->values[literal >> 1] != (literal & 1);
}

/* The solver has every node that closes a cycle, so one pass over the gates gives the others. */
static void read_solution(ssat_recheck *self) {
    const ssat_circuit *circuit = self->cnf.circuit;
    for (uint32_t node = 1; node < circuit->core_end; node++)
        if (self->cnf.literals[node] != SSAT_NONE)
            self->values[node] = ssat_solver_holds(self->cnf.solver, self->cnf.literals[node]);
    for (uint32_t node = 1; node < circuit->node_count; node++) {
        if (node < circuit->core_end && self->cnf.literals[node] != SSAT_NONE)
            continue;
        ssat_gate gate = circuit->cnf.gates.at[node];
        self->values[node] = true;
        for (uint32_t i = 0; i < gate.count; i++)
            self->values[node] &= holds(self, circuit->cnf.inputs.at[gate.first + i]);
    }
    for (size_t v = 0; v < circuit->model->variables.count; v++) {
        self->levels[v] = circuit->model->variables.at[v].lowest;
        for (uint32_t t = circuit->first_threshold[v]; t < circuit->first_threshold[v + 1]; t++)
            self->levels[v] += holds(self, circuit->thresholds[t]);
    }
}

/* Finds levels for the hidden variables. False if that takes too long. */
static bool complete(ssat_recheck *self, const int *row, uint64_t listing_work) {
    if (!self->values)
        open_solver(self);
    const ssat_circuit *circuit = self->cnf.circuit;
    self->pinned.count = 0;
    for (size_t c = 0; c < circuit->columns.count; c++)
        ssat_circuit_pin(self->pool, circuit, circuit->columns.at[c], row[c], &self->pinned);
    ssat_cut_cnf_literals(&self->cnf, &self->pinned, &self->assumptions);
    uint64_t most = listing_work + ssat_proof_budget(circuit->core_end),
             spent = ssat_solver_work(self->cnf.solver);
    ssat_reply reply = spent >= most ? SSAT_OVER_BUDGET
                                     : ssat_solver_try(self->cnf.solver, self->assumptions.at,
                                                       self->assumptions.count, most - spent);
    if (reply == SSAT_UNSATISFIABLE)
        ssat_fail_internal(self->pool, "a row was found that belongs to no solution");
    if (reply == SSAT_SATISFIABLE)
        read_solution(self);
    return reply == SSAT_SATISFIABLE;
}

void ssat_recheck_row(ssat_recheck *self, const int *row, uint64_t listing_work) {
    const ssat_ids *columns = &self->circuit->columns;
    if (columns->count < self->circuit->model->variables.count &&
        !complete(self, row, listing_work))
        return;
    for (size_t c = 0; c < columns->count; c++)
        self->levels[columns->at[c]] = row[c];
    if (self->check)
        self->check(self->context, self->levels);
    else
        check_stable(self);
    self->checked++;
}

uint64_t ssat_recheck_calls(const ssat_recheck *self) {
    return self->cnf.solver ? ssat_solver_calls(self->cnf.solver) : 0;
}

uint64_t ssat_next_sampled_row(uint64_t number) {
    uint64_t step = 1;
    while (step <= number / 8)
        step *= 2;
    /* Multiples of the step would always be the first row of a batch. */
    uint64_t next = number / step * step + step / 3;
    return next >= number ? next : ssat_next_sampled_row((number / step + 1) * step);
}
