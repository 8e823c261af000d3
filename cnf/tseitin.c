#include "cnf/tseitin.h"

/* A node is absorbed when its only user is a conjunction of which it is a conjunctive part. It then
 * needs no variable, and a chain of one operator becomes one gate. */
#define ABSORBED SSAT_NONE

typedef struct encoder {
    ssat_cnf *cnf;
    ssat_walk *walk;
    ssat_pool *scratch;
    ssat_ids nodes, stack, conjuncts;
} encoder;

static bool is_conjunction(const ssat_graph *graph, ssat_formula f) {
    return ssat_node_of(graph, f).kind == (ssat_is_negated(f) ? SSAT_OR : SSAT_AND);
}

/* Leaves 1 in the image of each node that can be absorbed. */
static void count_uses(encoder *self, const uint32_t *roots, size_t root_count) {
    ssat_walk *walk = self->walk;
    ssat_walk_restart(walk);
    for (size_t r = 0; r < root_count; r++) {
        ssat_walk_to(walk, roots[r]);
        for (size_t i = 0; i < walk->order.count; i++) {
            uint32_t number = walk->order.at[i];
            ssat_node node = walk->graph->nodes.at[number];
            SSAT_PUSH(self->scratch, self->nodes, number);
            walk->image[number] = 0;
            for (int side = 0; side < 2 && ssat_is_connective(node); side++) {
                ssat_formula part =
                    ssat_negate_if(side ? node.right : node.left, node.kind == SSAT_OR);
                walk->image[part >> 1] += is_conjunction(walk->graph, part) ? 1 : 2;
            }
        }
        if (roots[r] > SSAT_TRUE)
            walk->image[roots[r] >> 1] += 2;
    }
}

static ssat_literal add_variable(ssat_cnf *cnf, ssat_gate gate) {
    SSAT_PUSH(cnf->pool, cnf->gates, gate);
    return ((uint32_t)cnf->gates.count - 1) * 2;
}

static ssat_literal add_bit(ssat_cnf *cnf, uint32_t bit) {
    SSAT_PUSH(cnf->pool, cnf->bits, bit);
    return add_variable(cnf, SSAT_FREE);
}

static void push_parts(encoder *self, ssat_formula conjunction) {
    ssat_node node = ssat_node_of(self->walk->graph, conjunction);
    SSAT_PUSH(self->scratch, self->stack, node.right ^ (conjunction & 1));
    SSAT_PUSH(self->scratch, self->stack, node.left ^ (conjunction & 1));
}

static ssat_literal add_gate(encoder *self, ssat_formula conjunction) {
    ssat_cnf *cnf = self->cnf;
    self->conjuncts.count = 0;
    for (push_parts(self, conjunction); self->stack.count;) {
        ssat_formula part = SSAT_POP(self->stack);
        if (self->walk->image[part >> 1] == ABSORBED)
            push_parts(self, part);
        else
            SSAT_PUSH(self->scratch, self->conjuncts, ssat_image(self->walk, part));
    }
    ssat_sort_unique(&self->conjuncts);
    ssat_gate gate = {(uint32_t)cnf->inputs.count, (uint32_t)self->conjuncts.count};
    for (size_t i = 0; i < gate.count; i++)
        SSAT_PUSH(cnf->pool, cnf->inputs, self->conjuncts.at[i]);
    return add_variable(cnf, gate);
}

ssat_cnf *ssat_tseitin(ssat_pool *pool, ssat_walk *walk, uint32_t *roots, size_t root_count,
                       uint32_t bit_count) {
    ssat_cnf *cnf = SSAT_NEW(pool, ssat_cnf, 1);
    encoder self = {.cnf = cnf, .walk = walk, .scratch = ssat_pool_child(pool)};
    cnf->pool = pool;
    SSAT_RESERVE(pool, cnf->inputs, 1);
    add_variable(cnf, SSAT_FREE);
    for (uint32_t bit = 0; bit < bit_count; bit++)
        add_bit(cnf, bit);
    count_uses(&self, roots, root_count);
    for (size_t i = 0; i < self.nodes.count; i++) {
        ssat_node node = walk->graph->nodes.at[self.nodes.at[i]];
        if (!ssat_is_connective(node))
            walk->image[self.nodes.at[i]] =
                bit_count ? (node.left + 1) * 2 : add_bit(cnf, node.left);
    }
    for (size_t i = 0; i < self.nodes.count; i++) {
        uint32_t number = self.nodes.at[i];
        ssat_node node = walk->graph->nodes.at[number];
        bool is_or = node.kind == SSAT_OR;
        if (ssat_is_connective(node))
            walk->image[number] =
                walk->image[number] == 1 ? ABSORBED : add_gate(&self, number * 2 + is_or) + is_or;
    }
    for (size_t r = 0; r < root_count; r++)
        roots[r] = ssat_image(walk, roots[r]);
    ssat_pool_free(self.scratch);
    return cnf;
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

/* Inputs are sorted and distinct, so opposite ones are neighbours. */
void ssat_gate_clauses(const ssat_cnf *cnf, uint32_t variable, ssat_clause_sink *add,
                       void *context) {
    ssat_gate gate = cnf->gates.at[variable];
    if (ssat_is_free(gate))
        return;
    const ssat_literal *inputs = cnf->inputs.at + gate.first, output = variable * 2;
    bool converse_is_trivial = false;
    for (size_t i = 0; i < gate.count; i++) {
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
    for (size_t i = 0; i < gate.count; i++)
        if (inputs[i] != SSAT_TRUE && inputs[i] != (output ^ 1))
            add(context, -ssat_dimacs_literal(inputs[i]));
    add(context, 0);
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
