#include "cnf/tseitin.h"

/* The image of a node that has no literal yet. A node is absorbed when its only user is a
 * conjunction of which it is a conjunctive part. It then needs no variable, and a chain of one
 * operator becomes one gate. */
#define UNUSED (SSAT_NONE - 2)
#define ABSORBED (SSAT_NONE - 1)
#define NEEDED SSAT_NONE

static bool is_conjunction(const ssat_graph *graph, ssat_formula f) {
    return ssat_node_of(graph, f).kind == (ssat_is_negated(f) ? SSAT_OR : SSAT_AND);
}

static void note_use(ssat_walk *walk, ssat_formula f, bool can_absorb) {
    uint32_t *image = &walk->image[f >> 1];
    if (*image >= UNUSED)
        *image = *image == UNUSED && can_absorb ? ABSORBED : NEEDED;
}

/* Lists the nodes that have no literal yet, and finds those that can be absorbed. */
static void find_new_nodes(ssat_encoder *self, const uint32_t *roots, size_t root_count) {
    ssat_walk *walk = self->walk;
    self->nodes.count = 0;
    for (size_t r = 0; r < root_count; r++) {
        ssat_walk_to(walk, roots[r]);
        for (size_t i = 0; i < walk->order.count; i++) {
            uint32_t number = walk->order.at[i];
            ssat_node node = walk->graph->nodes.at[number];
            SSAT_PUSH(self->pool, self->nodes, number);
            walk->image[number] =
                ssat_map_get(&self->once_absorbed, number) == SSAT_NONE ? UNUSED : NEEDED;
            for (int side = 0; side < 2 && ssat_is_connective(node); side++) {
                ssat_formula part =
                    ssat_negate_if(side ? node.right : node.left, node.kind == SSAT_OR);
                note_use(walk, part, is_conjunction(walk->graph, part));
            }
        }
        note_use(walk, roots[r], false);
    }
}

/* Lets the walk find again the nodes that the last call absorbed. Each is absorbed only once, so
 * that asking for every link of a chain stays linear. */
static void reopen_absorbed(ssat_encoder *self) {
    self->once_absorbed.pool = self->pool;
    for (size_t i = 0; i < self->nodes.count; i++)
        if (self->walk->image[self->nodes.at[i]] == ABSORBED) {
            ssat_map_put(&self->once_absorbed, self->nodes.at[i], 0);
            self->walk->seen[self->nodes.at[i]] = 0;
        }
}

static void push_parts(ssat_encoder *self, ssat_formula conjunction) {
    ssat_node node = ssat_node_of(self->walk->graph, conjunction);
    SSAT_PUSH(self->pool, self->stack, node.right ^ (conjunction & 1));
    SSAT_PUSH(self->pool, self->stack, node.left ^ (conjunction & 1));
}

static ssat_literal encode_conjunction(ssat_encoder *self, ssat_formula conjunction) {
    self->conjuncts.count = 0;
    for (push_parts(self, conjunction); self->stack.count;) {
        ssat_formula part = SSAT_POP(self->stack);
        if (self->walk->image[part >> 1] == ABSORBED)
            push_parts(self, part);
        else
            SSAT_PUSH(self->pool, self->conjuncts, ssat_image(self->walk, part));
    }
    ssat_sort_unique(&self->conjuncts);
    return self->add_gate(self->context, self->conjuncts.at, self->conjuncts.count);
}

void ssat_encode(ssat_encoder *self, uint32_t *roots, size_t root_count) {
    ssat_walk *walk = self->walk;
    reopen_absorbed(self);
    find_new_nodes(self, roots, root_count);
    for (size_t i = 0; i < self->nodes.count; i++) {
        ssat_node node = walk->graph->nodes.at[self->nodes.at[i]];
        if (!ssat_is_connective(node))
            walk->image[self->nodes.at[i]] = self->add_bit(self->context, node.left);
    }
    for (size_t i = 0; i < self->nodes.count; i++) {
        uint32_t number = self->nodes.at[i];
        bool is_or = walk->graph->nodes.at[number].kind == SSAT_OR;
        if (walk->image[number] == NEEDED)
            walk->image[number] = encode_conjunction(self, number * 2 + is_or) ^ is_or;
    }
    for (size_t r = 0; r < root_count; r++)
        roots[r] = ssat_image(walk, roots[r]);
}

static ssat_literal add_variable(ssat_cnf *cnf, ssat_gate gate) {
    SSAT_PUSH(cnf->pool, cnf->gates, gate);
    return ((uint32_t)cnf->gates.count - 1) * 2;
}

static ssat_literal add_bit(void *context, uint32_t bit) {
    ssat_cnf *cnf = context;
    SSAT_PUSH(cnf->pool, cnf->bits, bit);
    return add_variable(cnf, SSAT_FREE);
}

static ssat_literal numbered_bit(void *context, uint32_t bit) {
    (void)context;
    return (bit + 1) * 2;
}

static ssat_literal add_gate(void *context, const ssat_literal *inputs, size_t count) {
    ssat_cnf *cnf = context;
    ssat_gate gate = {(uint32_t)cnf->inputs.count, (uint32_t)count};
    for (size_t i = 0; i < count; i++)
        SSAT_PUSH(cnf->pool, cnf->inputs, inputs[i]);
    return add_variable(cnf, gate);
}

ssat_cnf *ssat_tseitin(ssat_pool *pool, ssat_walk *walk, uint32_t *roots, size_t root_count,
                       uint32_t bit_count) {
    ssat_cnf *cnf = SSAT_NEW(pool, ssat_cnf, 1);
    cnf->pool = pool;
    SSAT_RESERVE(pool, cnf->inputs, 1);
    add_variable(cnf, SSAT_FREE);
    for (uint32_t bit = 0; bit < bit_count; bit++)
        add_bit(cnf, bit);
    ssat_encoder encoder = {.pool = ssat_pool_child(pool),
                            .walk = walk,
                            .add_bit = bit_count ? numbered_bit : add_bit,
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
