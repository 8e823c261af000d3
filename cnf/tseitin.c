#include "cnf/tseitin.h"

static ssat_literal add_variable(ssat_cnf *cnf, ssat_gate gate) {
    SSAT_PUSH(cnf->pool, cnf->gates, gate);
    return ((uint32_t)cnf->gates.count - 1) * 2;
}

static ssat_literal add_bit(void *context, ssat_node bit) {
    ssat_cnf *cnf = context;
    SSAT_PUSH(cnf->pool, cnf->bits, bit.left);
    return add_variable(cnf, SSAT_FREE);
}

static ssat_literal numbered_bit(void *context, ssat_node bit) {
    (void)context;
    return (bit.left + 1) * 2;
}

static ssat_literal add_gate(void *context, ssat_ids *inputs) {
    ssat_cnf *cnf = context;
    ssat_sort_unique(inputs);
    ssat_gate gate = {(uint32_t)cnf->inputs.count, (uint32_t)inputs->count};
    for (size_t i = 0; i < gate.count; i++)
        SSAT_PUSH(cnf->pool, cnf->inputs, inputs->at[i]);
    return add_variable(cnf, gate);
}

ssat_cnf *ssat_tseitin(ssat_pool *pool, ssat_walk *walk, uint32_t *roots, size_t root_count,
                       uint32_t bit_count) {
    ssat_cnf *cnf = SSAT_NEW(pool, ssat_cnf, 1);
    cnf->pool = pool;
    SSAT_RESERVE(pool, cnf->inputs, 1);
    add_variable(cnf, SSAT_FREE);
    for (uint32_t bit = 0; bit < bit_count; bit++)
        add_bit(cnf, (ssat_node){SSAT_TEST, bit, 1});
    ssat_encoder encoder = {.pool = ssat_pool_child(pool),
                            .walk = walk,
                            .add_leaf = bit_count ? numbered_bit : add_bit,
                            .add_gate = add_gate,
                            .context = cnf};
    ssat_walk_restart(walk);
    ssat_encode(&encoder, roots, root_count);
    ssat_pool_free(encoder.pool);
    return cnf;
}

ssat_digraph ssat_cnf_fanout(ssat_pool *pool, const ssat_cnf *cnf, uint32_t variable_count) {
    ssat_digraph inputs = {variable_count, SSAT_NEW(pool, uint32_t, (size_t)variable_count + 1),
                           SSAT_NEW(pool, uint32_t, cnf->inputs.count)};
    for (uint32_t v = 0, end = 0; v < variable_count; inputs.first[++v] = end)
        for (uint32_t i = 0; i < cnf->gates.at[v].count; i++)
            inputs.heads[end++] = cnf->inputs.at[cnf->gates.at[v].first + i];
    ssat_digraph fanout = ssat_digraph_reverse(pool, inputs, (size_t)variable_count * 2);
    ssat_release(inputs.first);
    ssat_release(inputs.heads);
    return fanout;
}

void ssat_cnf_equate(ssat_cnf *cnf, uint32_t variable, ssat_literal literal) {
    if (literal == variable * 2)
        return;
    cnf->gates.at[variable] = (ssat_gate){(uint32_t)cnf->inputs.count, 1};
    SSAT_PUSH(cnf->pool, cnf->inputs, literal);
}

void ssat_fact_clause(ssat_literal fact, ssat_clause_sink *add, void *context) {
    if (fact > SSAT_TRUE)
        add(context, ssat_dimacs_literal(fact));
    if (fact != SSAT_TRUE)
        add(context, 0);
}

void ssat_conjunction_clauses(uint32_t variable, const ssat_literal *inputs, size_t count,
                              ssat_clause_sink *add, void *context) {
    const ssat_literal output = variable * 2;
    bool converse_is_trivial = false;
    for (size_t i = 0; i < count; i++) {
        converse_is_trivial |= inputs[i] == SSAT_FALSE || inputs[i] == output ||
                               (i && inputs[i] == (inputs[i - 1] ^ 1));
        if (inputs[i] == SSAT_TRUE || inputs[i] == output)
            continue;
        add(context, -(int)variable);
        if (inputs[i] != SSAT_FALSE && inputs[i] != (output ^ 1))
            add(context, ssat_dimacs_literal(inputs[i]));
        add(context, 0);
    }
    if (converse_is_trivial)
        return;
    add(context, (int)variable);
    for (size_t i = 0; i < count; i++)
        if (inputs[i] != SSAT_TRUE && inputs[i] != (output ^ 1))
            add(context, -ssat_dimacs_literal(inputs[i]));
    add(context, 0);
}

void ssat_gate_clauses(const ssat_cnf *cnf, uint32_t variable, ssat_clause_sink *add,
                       void *context) {
    ssat_gate gate = cnf->gates.at[variable];
    if (!ssat_is_free(gate))
        ssat_conjunction_clauses(variable, cnf->inputs.at + gate.first, gate.count, add, context);
}

void ssat_cnf_clauses(const ssat_cnf *cnf, ssat_clause_sink *add, void *context) {
    for (uint32_t variable = 1; variable < cnf->gates.count; variable++)
        ssat_gate_clauses(cnf, variable, add, context);
    for (size_t i = 0; i < cnf->facts.count; i++)
        ssat_fact_clause(cnf->facts.at[i], add, context);
}

static void count_clause(void *count, int literal) {
    *(size_t *)count += literal == 0;
}

size_t ssat_cnf_clause_count(const ssat_cnf *cnf) {
    size_t count = 0;
    ssat_cnf_clauses(cnf, count_clause, &count);
    return count;
}
