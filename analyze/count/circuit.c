#include "analyze/count/circuit.h"

#include "convert/preprocess.h"

typedef struct builder {
    ssat_pool *scratch;
    ssat_circuit *circuit;
    ssat_cnf *cnf;
    size_t threshold_count;
    /* By variable of `cnf`: */
    ssat_literal *alias; /* The literal that it equals; its own if it stands for itself. */
    uint32_t *node_of;
    bool *is_needed, *closes_cycle;
    ssat_ids order;
} builder;

static ssat_literal resolve(builder *self, ssat_literal literal) {
    ssat_literal *alias = self->alias;
    while (alias[literal >> 1] >> 1 != literal >> 1) {
        ssat_literal parent = alias[literal >> 1];
        alias[literal >> 1] = alias[parent >> 1] ^ (parent & 1);
        literal = alias[literal >> 1] ^ (literal & 1);
    }
    return literal;
}

static bool is_node(const builder *self, uint32_t variable) {
    return self->alias[variable] == variable * 2;
}

static void merge_aliases(builder *self) {
    ssat_cnf *cnf = self->cnf;
    for (uint32_t v = 0; v < cnf->gates.count; v++)
        self->alias[v] = v * 2;
    for (uint32_t v = 1; v < cnf->gates.count; v++) {
        if (cnf->gates.at[v].count != 1)
            continue;
        ssat_literal same = resolve(self, cnf->inputs.at[cnf->gates.at[v].first]);
        if (same == v * 2)
            cnf->gates.at[v] = SSAT_FREE;
        else if (same >> 1 != v)
            self->alias[v] = same;
    }
    for (uint32_t v = 1; v < cnf->gates.count; v++)
        for (uint32_t i = 0; i < cnf->gates.at[v].count && is_node(self, v); i++) {
            ssat_literal *input = &cnf->inputs.at[cnf->gates.at[v].first + i];
            *input = resolve(self, *input);
        }
}

static void use_thresholds(builder *self, const ssat_ids *variables) {
    const ssat_circuit *circuit = self->circuit;
    for (size_t i = 0; variables && i < variables->count; i++)
        for (uint32_t t = circuit->first_threshold[variables->at[i]];
             t < circuit->first_threshold[variables->at[i] + 1]; t++)
            self->is_needed[resolve(self, circuit->thresholds[t]) >> 1] = true;
}

/* The arcs from each gate to its inputs. An alias has none. */
static ssat_digraph link_inputs(builder *self) {
    const ssat_cnf *cnf = self->cnf;
    ssat_digraph graph = {(uint32_t)cnf->gates.count,
                          SSAT_NEW(self->scratch, uint32_t, cnf->gates.count + 1),
                          SSAT_NEW(self->scratch, uint32_t, cnf->inputs.count)};
    for (uint32_t v = 0, end = 0; v < cnf->gates.count; graph.first[++v] = end)
        for (uint32_t i = 0; i < cnf->gates.at[v].count && is_node(self, v); i++)
            graph.heads[end++] = cnf->inputs.at[cnf->gates.at[v].first + i] >> 1;
    return graph;
}

/* Numbers the nodes in depth-first order, the core first. */
static void number_nodes(builder *self) {
    ssat_digraph graph = link_inputs(self);
    ssat_ids unused = ssat_digraph_peel(self->scratch, graph, self->is_needed), roots = {0};
    bool *is_evaluated = SSAT_NEW(self->scratch, bool, graph.vertex_count);
    for (size_t i = 0; i < unused.count; i++)
        is_evaluated[unused.at[i]] = !ssat_is_free(self->cnf->gates.at[unused.at[i]]);
    for (int evaluated = 0; evaluated < 2; evaluated++) {
        self->circuit->core_end = (uint32_t)roots.count;
        for (uint32_t v = 0; v < graph.vertex_count; v++)
            if (is_node(self, v) && is_evaluated[v] == evaluated)
                SSAT_PUSH(self->scratch, roots, v);
    }
    self->order = ssat_digraph_postorder(self->scratch, graph, &roots, self->closes_cycle);
    for (uint32_t node = 0; node < self->order.count; node++)
        self->node_of[self->order.at[node]] = node;
}

static ssat_literal renamed(builder *self, ssat_literal literal) {
    literal = resolve(self, literal);
    return self->node_of[literal >> 1] * 2 + (literal & 1);
}

static void copy_gates(builder *self, ssat_pool *pool) {
    ssat_circuit *circuit = self->circuit;
    ssat_cnf *copy = &circuit->cnf;
    ssat_ids inputs = {0};
    circuit->node_count = (uint32_t)self->order.count;
    SSAT_RESERVE(pool, copy->inputs, self->cnf->inputs.count + 1);
    for (size_t node = 0; node < self->order.count; node++) {
        ssat_gate gate = self->cnf->gates.at[self->order.at[node]];
        inputs.count = 0;
        for (uint32_t i = 0; i < gate.count; i++)
            SSAT_PUSH(self->scratch, inputs, renamed(self, self->cnf->inputs.at[gate.first + i]));
        ssat_sort_unique(&inputs);
        SSAT_PUSH(pool, copy->gates,
                  ssat_is_free(gate)
                      ? gate
                      : (ssat_gate){(uint32_t)copy->inputs.count, (uint32_t)inputs.count});
        for (size_t i = 0; i < inputs.count; i++)
            SSAT_PUSH(pool, copy->inputs, inputs.at[i]);
    }
    for (size_t i = 0; i < self->cnf->facts.count; i++)
        SSAT_PUSH(pool, copy->facts, renamed(self, self->cnf->facts.at[i]));
    for (size_t t = 0; t < self->threshold_count; t++)
        circuit->thresholds[t] = renamed(self, circuit->thresholds[t]);
}

static void assign_slots(builder *self, ssat_pool *pool, const ssat_ids *shown) {
    ssat_circuit *circuit = self->circuit;
    circuit->is_projected = shown != NULL;
    circuit->is_kept = circuit->is_shown = SSAT_NEW(pool, bool, circuit->node_count);
    circuit->slot_of = ssat_alloc_none(pool, circuit->node_count);
    circuit->columns = *(shown ? shown : ssat_all_variables(pool, circuit->model));
    for (size_t i = 0; shown && i < shown->count; i++)
        for (uint32_t t = circuit->first_threshold[shown->at[i]];
             t < circuit->first_threshold[shown->at[i] + 1]; t++)
            circuit->is_shown[circuit->thresholds[t] >> 1] = true;
    for (uint32_t node = 1; node < circuit->core_end; node++)
        if (shown ? circuit->is_shown[node]
                  : ssat_is_free(circuit->cnf.gates.at[node]) ||
                        self->closes_cycle[self->order.at[node]]) {
            circuit->slot_of[node] = (uint32_t)circuit->slots.count;
            SSAT_PUSH(pool, circuit->slots, node);
        }
}

ssat_circuit *ssat_circuit_new(ssat_pool *pool, const ssat_model *model, const ssat_code *code,
                               ssat_focus focus) {
    ssat_circuit *circuit = SSAT_NEW(pool, ssat_circuit, 1);
    builder self = {.scratch = ssat_pool_child(pool), .circuit = circuit};
    double start = ssat_now();
    ssat_conversion *conversion = ssat_convert(self.scratch, model, code);
    ssat_preprocess(conversion);
    circuit->conversion_seconds = ssat_now() - start;
    ssat_ids thresholds = {0};
    SSAT_RESERVE(pool, thresholds, model->variables.count + 1);
    circuit->model = model;
    circuit->first_threshold = SSAT_NEW(pool, uint32_t, model->variables.count + 1);
    for (size_t v = 0; v < model->variables.count; v++) {
        for (int k = 1; k <= conversion->supports[v].coding->span; k++)
            SSAT_PUSH(pool, thresholds, conversion->supports[v].at_least[k]);
        circuit->first_threshold[v + 1] = (uint32_t)thresholds.count;
    }
    circuit->thresholds = thresholds.at;
    self.threshold_count = thresholds.count;
    self.cnf = ssat_encode_equations(self.scratch, conversion, SSAT_SOLVED_FOR_WORDS, thresholds.at,
                                     thresholds.count);

    size_t count = self.cnf->gates.count;
    self.alias = SSAT_NEW(self.scratch, ssat_literal, count);
    self.node_of = ssat_alloc_none(self.scratch, count);
    self.is_needed = SSAT_NEW(self.scratch, bool, count);
    self.closes_cycle = SSAT_NEW(self.scratch, bool, count);
    merge_aliases(&self);
    for (size_t i = 0; i < self.cnf->facts.count; i++)
        self.is_needed[resolve(&self, self.cnf->facts.at[i]) >> 1] = true;
    use_thresholds(&self, focus.shown);
    use_thresholds(&self, focus.assumed);
    number_nodes(&self);
    copy_gates(&self, pool);
    ssat_digraph fanout = ssat_cnf_fanout(pool, &circuit->cnf, circuit->core_end);
    circuit->first_user = fanout.first;
    circuit->users = fanout.heads;
    assign_slots(&self, pool, focus.shown);
    ssat_pool_free(self.scratch);
    circuit->encoding_seconds = ssat_now() - start - circuit->conversion_seconds;
    return circuit;
}

ssat_literal ssat_circuit_threshold(const ssat_circuit *circuit, uint32_t variable, int steps) {
    if (steps <= 0 || steps > ssat_span(&circuit->model->variables.at[variable]))
        return steps <= 0;
    return circuit->thresholds[circuit->first_threshold[variable] + (uint32_t)steps - 1];
}

void ssat_circuit_pin(ssat_pool *pool, const ssat_circuit *circuit, uint32_t variable, int level,
                      ssat_ids *literals) {
    int steps = level - circuit->model->variables.at[variable].lowest;
    SSAT_PUSH(pool, *literals, ssat_circuit_threshold(circuit, variable, steps));
    SSAT_PUSH(pool, *literals, ssat_circuit_threshold(circuit, variable, steps + 1) ^ 1);
}
