#include "analyze/count/cut_cnf.h"

enum {
    MOST_LEAVES = 6,        /* A truth table fills one word. */
    MOST_SHARED_LEAVES = 3, /* For a gate that is copied into each of several users. */
    MOST_CLAUSES = 24,      /* A gate with more implicates keeps its own clauses. */
    ALL_CUBES = 729         /* 3 to the power of MOST_LEAVES. */
};

static const uint64_t leaf_tables[MOST_LEAVES] = {0xaaaaaaaaaaaaaaaaU, 0xccccccccccccccccU,
                                                  0xf0f0f0f0f0f0f0f0U, 0xff00ff00ff00ff00U,
                                                  0xffff0000ffff0000U, 0xffffffff00000000U};

/* A conjunction of leaves and their negations, as its truth table and as sets of leaves. */
typedef struct cube {
    uint64_t table;
    uint8_t leaves, negated;
} cube;

/* The nodes of which a gate is a function, seen through the gates between. */
typedef struct cut {
    uint32_t leaves[MOST_LEAVES], count;
} cut;

typedef struct node_facts {
    cut cut; /* Empty if there are too many leaves. */
    uint32_t uses, evaluated_for;
    uint64_t table;
    bool is_needed, is_leaf;
} node_facts;

typedef struct encoder {
    ssat_pool *scratch;
    ssat_cut_cnf *cut_cnf;
    const ssat_cnf *cnf;
    node_facts *nodes;
    ssat_ids stack;
    cube cubes[ALL_CUBES];
    size_t cube_count;
} encoder;

static const ssat_literal *inputs_of(const encoder *self, uint32_t node, size_t *count) {
    ssat_gate gate = self->cnf->gates.at[node];
    *count = gate.count;
    return self->cnf->inputs.at + (gate.count ? gate.first : 0);
}

static void mark_needed_nodes(encoder *self) {
    const ssat_circuit *circuit = self->cut_cnf->circuit;
    for (uint32_t node = 1; node < circuit->core_end; node++) {
        size_t count;
        const ssat_literal *inputs = inputs_of(self, node, &count);
        self->nodes[node].is_needed |= !count || circuit->slot_of[node] != SSAT_NONE;
        for (size_t i = 0; i < count; i++) {
            self->nodes[inputs[i] >> 1].uses++;
            self->nodes[inputs[i] >> 1].is_needed |= inputs[i] >> 1 >= node;
        }
    }
    for (size_t i = 0; i < circuit->first_threshold[circuit->model->variables.count]; i++)
        if (circuit->thresholds[i] >> 1 < circuit->core_end)
            self->nodes[circuit->thresholds[i] >> 1].is_needed = true;
    for (size_t i = 0; i < self->cnf->facts.count; i++)
        self->nodes[self->cnf->facts.at[i] >> 1].is_needed = true;
    for (uint32_t node = 0; node < circuit->core_end; node++)
        self->nodes[node].is_leaf = self->nodes[node].is_needed;
    self->nodes[0].is_leaf = false;
}

static bool add_leaf(cut *to, uint32_t node) {
    for (uint32_t i = 0; i < to->count; i++)
        if (to->leaves[i] == node)
            return true;
    if (to->count == MOST_LEAVES)
        return false;
    to->leaves[to->count++] = node;
    return true;
}

static void find_cut(encoder *self, uint32_t node) {
    node_facts *own = &self->nodes[node];
    size_t count;
    const ssat_literal *inputs = inputs_of(self, node, &count);
    bool fits = true;
    for (size_t i = 0; i < count && fits; i++) {
        const node_facts *input = &self->nodes[inputs[i] >> 1];
        if (input->is_leaf)
            fits = add_leaf(&own->cut, inputs[i] >> 1);
        for (uint32_t k = 0; !input->is_leaf && k < input->cut.count && fits; k++)
            fits = add_leaf(&own->cut, input->cut.leaves[k]);
    }
    if (!fits)
        own->cut.count = 0;
    own->is_leaf |= !own->cut.count || (own->uses > 1 && own->cut.count > MOST_SHARED_LEAVES);
}

/* The root's truth table over its cut. The root may be one of its own leaves. */
static uint64_t evaluate(encoder *self, uint32_t root) {
    node_facts *nodes = self->nodes;
    nodes[0].evaluated_for = root;
    for (uint32_t k = 0; k < nodes[root].cut.count; k++) {
        nodes[nodes[root].cut.leaves[k]].table = leaf_tables[k];
        nodes[nodes[root].cut.leaves[k]].evaluated_for = root;
    }
    for (SSAT_PUSH(self->scratch, self->stack, root);;) {
        uint32_t node = SSAT_LAST(self->stack);
        size_t count, depth = self->stack.count;
        const ssat_literal *inputs = inputs_of(self, node, &count);
        uint64_t table = UINT64_MAX;
        for (size_t i = 0; i < count; i++)
            if (nodes[inputs[i] >> 1].evaluated_for == root)
                table &= nodes[inputs[i] >> 1].table ^ -(uint64_t)(inputs[i] & 1);
            else
                SSAT_PUSH(self->scratch, self->stack, inputs[i] >> 1);
        if (self->stack.count > depth)
            continue;
        if (!--self->stack.count)
            return table;
        nodes[node].table = table;
        nodes[node].evaluated_for = root;
    }
}

/* Appends the prime implicants of a function of the first `width` leaves. */
static void add_primes(encoder *self, uint64_t table, uint32_t width) {
    if (!table)
        return;
    if (table == UINT64_MAX) {
        self->cubes[self->cube_count++] = (cube){table, 0, 0};
        return;
    }
    uint32_t last = width - 1, shift = 1U << last;
    uint64_t on = table & leaf_tables[last], off = table & ~leaf_tables[last];
    uint64_t cofactors[2] = {on | on >> shift, off | off << shift};
    uint64_t both = cofactors[0] & cofactors[1];
    add_primes(self, both, last);
    for (unsigned negated = 0; negated < 2; negated++) {
        size_t kept = self->cube_count;
        if (cofactors[negated] != both)
            add_primes(self, cofactors[negated], last);
        for (size_t i = kept; i < self->cube_count; i++) {
            cube prime = self->cubes[i];
            if (prime.table & ~both)
                self->cubes[kept++] = (cube){prime.table & (leaf_tables[last] ^ -(uint64_t)negated),
                                             (uint8_t)(prime.leaves | shift),
                                             (uint8_t)(prime.negated | negated << last)};
        }
        self->cube_count = kept;
    }
}

/* An ssat_clause_sink for clauses over nodes. A node that it meets needs its own clauses too. */
static void add_literal(void *context, int literal) {
    encoder *self = context;
    ssat_cut_cnf *cut_cnf = self->cut_cnf;
    cut_cnf->clause_count += !literal;
    uint32_t node = (uint32_t)(literal < 0 ? -literal : literal);
    if (cut_cnf->literals[node] == SSAT_NONE)
        cut_cnf->literals[node] = ssat_solver_add_variable(cut_cnf->solver);
    self->nodes[node].is_needed = true;
    ssat_solver_add(cut_cnf->solver, ssat_dimacs_literal(cut_cnf->literals[node] + (literal < 0)));
}

/* False if the gate is better left as it is. */
static bool add_implicates(encoder *self, uint32_t node) {
    const cut *own = &self->nodes[node].cut;
    if (!own->count)
        return false;
    uint64_t table = evaluate(self, node);
    /* A gate that feeds itself only forbids the values at which it differs from its function. */
    bool feeds_itself = self->nodes[node].evaluated_for == node;
    self->cube_count = 0;
    add_primes(self, feeds_itself ? table ^ self->nodes[node].table : table, own->count);
    size_t true_count = self->cube_count;
    if (!feeds_itself)
        add_primes(self, ~table, own->count);
    if (self->cube_count > MOST_CLAUSES)
        return false;
    for (size_t i = 0; i < self->cube_count; i++) {
        if (!feeds_itself)
            add_literal(self, i < true_count ? (int)node : -(int)node);
        for (uint32_t k = 0; k < own->count; k++)
            if (self->cubes[i].leaves >> k & 1)
                add_literal(self, ssat_dimacs_literal(own->leaves[k] * 2 +
                                                      !(self->cubes[i].negated >> k & 1)));
        add_literal(self, 0);
    }
    return true;
}

static bool has_inner_gates(const encoder *self, uint32_t node) {
    size_t count;
    const ssat_literal *inputs = inputs_of(self, node, &count);
    for (size_t i = 0; i < count; i++)
        if (!self->nodes[inputs[i] >> 1].is_leaf)
            return true;
    return false;
}

static void encode(ssat_cut_cnf *cut_cnf, bool keeps_gates) {
    const ssat_circuit *circuit = cut_cnf->circuit;
    ssat_pool *scratch = ssat_pool_child(cut_cnf->pool);
    encoder *self = SSAT_NEW(scratch, encoder, 1);
    self->scratch = scratch;
    self->cut_cnf = cut_cnf;
    self->cnf = &circuit->cnf;
    self->nodes = SSAT_NEW(scratch, node_facts, circuit->core_end);
    mark_needed_nodes(self);
    cut_cnf->solver = ssat_solver_new(cut_cnf->pool, keeps_gates ? circuit->core_end - 1
                                                                 : (uint32_t)circuit->slots.count);
    cut_cnf->literals = ssat_alloc_none(cut_cnf->pool, circuit->core_end);
    cut_cnf->literals[0] = SSAT_FALSE;
    for (uint32_t node = 1; node < circuit->core_end; node++) {
        find_cut(self, node);
        if (keeps_gates)
            cut_cnf->literals[node] = node * 2;
        else if (circuit->slot_of[node] != SSAT_NONE)
            cut_cnf->literals[node] = (circuit->slot_of[node] + 1) * 2;
        else if (self->nodes[node].is_needed)
            cut_cnf->literals[node] = ssat_solver_add_variable(cut_cnf->solver);
    }
    /* Users come first, so that it is known by then whether a gate is needed. */
    for (uint32_t node = circuit->core_end; node-- > 1;)
        if (self->nodes[node].is_needed &&
            !(has_inner_gates(self, node) && add_implicates(self, node)))
            ssat_gate_clauses(self->cnf, node, add_literal, self);
        else if (keeps_gates)
            ssat_gate_clauses(self->cnf, node, ssat_solver_add, cut_cnf->solver);
    for (size_t i = 0; i < self->cnf->facts.count; i++)
        ssat_fact_clause(self->cnf->facts.at[i], add_literal, self);
    for (uint32_t node = 1; node < circuit->core_end; node++)
        cut_cnf->variable_count += cut_cnf->literals[node] != SSAT_NONE;
    ssat_pool_free(scratch);
}

ssat_solver *ssat_cut_cnf_solver(ssat_cut_cnf *cut_cnf) {
    if (!cut_cnf->solver)
        encode(cut_cnf, false);
    return cut_cnf->solver;
}

void ssat_cut_cnf_literals(ssat_cut_cnf *cut_cnf, const ssat_ids *literals, ssat_ids *translated) {
    ssat_cut_cnf_solver(cut_cnf);
    translated->count = 0;
    for (size_t i = 0; i < literals->count; i++)
        SSAT_PUSH(cut_cnf->pool, *translated,
                  cut_cnf->literals[literals->at[i] >> 1] ^ (literals->at[i] & 1));
}

ssat_solver *ssat_core_solver(ssat_pool *pool, const ssat_circuit *circuit) {
    ssat_cut_cnf cut_cnf = {.pool = pool, .circuit = circuit};
    encode(&cut_cnf, true);
    ssat_release(cut_cnf.literals);
    return cut_cnf.solver;
}
