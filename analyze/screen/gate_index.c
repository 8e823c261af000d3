#include "analyze/screen/gate_index.h"

#include "convert/base/portable.h"

static void add_gate(ssat_pool *pool, ssat_gate_index *self, ssat_literal output,
                     ssat_literal forcing, const ssat_literal *inputs, uint32_t count) {
    uint32_t first = (uint32_t)self->inputs.count;
    for (uint32_t i = 0; i < count; i++)
        SSAT_PUSH(pool, self->inputs, inputs[i]);
    SSAT_PUSH(pool, self->gates, (ssat_and_gate){output, forcing, first, first + count});
}

/* A selector adds a gate "not selector and not inner" to a rule. If nothing else needs the inner
 * gate, the two become one, which saves a visit. Sets, by node, the selector and the
 * inner gate of each outer one, and the outer gate of each inner one. */
static void pair_gates(ssat_pool *pool, const ssat_circuit *circuit, const ssat_ids *selectors,
                       ssat_literal *forcing, uint32_t *partner) {
    const ssat_cnf *cnf = &circuit->cnf;
    bool *is_selector = SSAT_NEW(pool, bool, (size_t)circuit->node_count * 2),
         *is_needed = SSAT_NEW(pool, bool, circuit->node_count);
    for (size_t s = 0; s < selectors->count; s++)
        is_selector[selectors->at[s]] = true;
    for (uint32_t t = 0; t < circuit->first_threshold[circuit->model->variables.count]; t++)
        is_needed[circuit->thresholds[t] >> 1] = true;
    for (size_t f = 0; f < cnf->facts.count; f++)
        is_needed[cnf->facts.at[f] >> 1] = true;
    for (uint32_t node = 1; node < circuit->core_end; node++) {
        ssat_gate own = cnf->gates.at[node];
        for (uint32_t i = 0; i < 2 && own.count == 2 && !partner[node]; i++) {
            ssat_literal selector = cnf->inputs.at[own.first + i] ^ 1,
                         other = cnf->inputs.at[own.first + 1 - i];
            uint32_t inner = other >> 1;
            const uint32_t *users = circuit->first_user + (size_t)inner * 2;
            if (!is_selector[selector] || !(other & 1) || !inner || is_needed[inner] ||
                partner[inner] || circuit->slot_of[inner] != SSAT_NONE || users[2] - users[0] != 1)
                continue;
            forcing[node] = selector;
            partner[node] = inner;
            partner[inner] = node;
        }
    }
}

static void copy_gates(ssat_pool *pool, ssat_gate_index *self, const ssat_circuit *circuit,
                       const ssat_ids *selectors) {
    ssat_pool *scratch = ssat_pool_child(pool);
    ssat_literal *forcing = SSAT_NEW(scratch, ssat_literal, circuit->core_end);
    uint32_t *partner = SSAT_NEW(scratch, uint32_t, circuit->core_end);
    pair_gates(scratch, circuit, selectors, forcing, partner);
    for (uint32_t node = 1; node < circuit->core_end; node++) {
        bool is_outer = forcing[node] != SSAT_FALSE;
        ssat_gate own = circuit->cnf.gates.at[is_outer ? partner[node] : node];
        if (!ssat_is_free(own) && (is_outer || !partner[node]))
            add_gate(pool, self, node * 2 + is_outer, forcing[node],
                     circuit->cnf.inputs.at + own.first, own.count);
    }
    ssat_pool_free(scratch);
    /* The order of a variable's thresholds follows from the gates, but not by propagation. */
    for (size_t v = 0; v < circuit->model->variables.count; v++)
        for (uint32_t t = circuit->first_threshold[v]; t + 1 < circuit->first_threshold[v + 1];
             t++) {
            ssat_literal gap[] = {circuit->thresholds[t] ^ 1, circuit->thresholds[t + 1]};
            if (SSAT_MAX(gap[0], gap[1]) >> 1 < circuit->core_end)
                add_gate(pool, self, SSAT_FALSE, SSAT_FALSE, gap, 2);
        }
}

static void note_gate(ssat_pool *pool, ssat_gate_sets *own, uint32_t g) {
    if (!own->count || SSAT_LAST(*own).word != g / 64)
        SSAT_PUSH(pool, *own, (ssat_gate_set){0, g / 64});
    SSAT_LAST(*own).bits |= (uint64_t)1 << (g % 64);
}

static void index_nodes(ssat_pool *pool, ssat_gate_index *self, size_t node_count) {
    ssat_pool *scratch = ssat_pool_child(pool);
    ssat_gate_sets *by_node = SSAT_NEW(scratch, ssat_gate_sets, node_count);
    for (uint32_t g = 0; g < self->gates.count; g++) {
        note_gate(scratch, &by_node[self->gates.at[g].output >> 1], g);
        for (uint32_t i = self->gates.at[g].first; i < self->gates.at[g].end; i++)
            note_gate(scratch, &by_node[self->inputs.at[i] >> 1], g);
    }
    self->first_set = SSAT_NEW(pool, uint32_t, node_count + 1);
    SSAT_RESERVE(pool, self->sets, 1);
    for (size_t node = 0; node < node_count; node++) {
        for (size_t i = 0; i < by_node[node].count; i++)
            SSAT_PUSH(pool, self->sets, by_node[node].at[i]);
        self->first_set[node + 1] = (uint32_t)self->sets.count;
    }
    ssat_pool_free(scratch);
}

static int degree_of(const ssat_gate_index *self, ssat_literal literal) {
    int degree = 0;
    for (uint32_t i = self->first_set[literal >> 1]; i < self->first_set[(literal >> 1) + 1]; i++)
        degree += __builtin_popcountll(self->sets.at[i].bits);
    return degree;
}

static int compare_degrees(const void *a, const void *b, void *self) {
    return degree_of(self, *(const ssat_literal *)b) - degree_of(self, *(const ssat_literal *)a);
}

static void list_candidates(ssat_pool *pool, ssat_gate_index *self, const ssat_circuit *circuit,
                            const ssat_ids *selectors, const ssat_ids *maximised) {
    ssat_literal *first_try = SSAT_NEW(pool, ssat_literal, circuit->node_count);
    for (size_t i = 0; i < maximised->count; i++)
        first_try[maximised->at[i] >> 1] = maximised->at[i];
    if (!maximised->count) {
        for (size_t s = 0; s < circuit->slots.count; s++)
            first_try[circuit->slots.at[s]] = circuit->slots.at[s] * 2;
        for (uint32_t t = 0; t < circuit->first_threshold[circuit->model->variables.count]; t++)
            first_try[circuit->thresholds[t] >> 1] = circuit->thresholds[t] & ~1U;
    }
    for (size_t s = 0; s < selectors->count; s++)
        first_try[selectors->at[s] >> 1] = 0;
    SSAT_RESERVE(pool, self->candidates, 1);
    for (uint32_t node = 1; node < circuit->core_end; node++)
        if (first_try[node])
            SSAT_PUSH(pool, self->candidates, first_try[node]);
    ssat_sort(self->candidates.at, self->candidates.count, sizeof(uint32_t), compare_degrees, self);
}

ssat_gate_index ssat_index_gates(ssat_pool *pool, const ssat_circuit *circuit,
                                 const ssat_ids *selectors, const ssat_ids *maximised) {
    ssat_gate_index self = {0};
    copy_gates(pool, &self, circuit, selectors);
    index_nodes(pool, &self, circuit->core_end);
    list_candidates(pool, &self, circuit, selectors, maximised);
    return self;
}
