#include "analyze/screen/gate_index.h"

#include "convert/base/portable.h"

static void add_gate(ssat_pool *pool, ssat_gate_index *self, ssat_literal output,
                     const ssat_literal *inputs, uint32_t count) {
    uint32_t first = (uint32_t)self->inputs.count;
    for (uint32_t i = 0; i < count; i++)
        SSAT_PUSH(pool, self->inputs, inputs[i]);
    SSAT_PUSH(pool, self->gates, (ssat_and_gate){output, first, first + count});
}

static void copy_gates(ssat_pool *pool, ssat_gate_index *self, const ssat_circuit *circuit) {
    for (uint32_t node = 1; node < circuit->core_end; node++) {
        ssat_gate own = circuit->cnf.gates.at[node];
        if (!ssat_is_free(own))
            add_gate(pool, self, node * 2, circuit->cnf.inputs.at + own.first, own.count);
    }
    /* The order of a variable's thresholds follows from the gates, but not by propagation. */
    for (size_t v = 0; v < circuit->model->variables.count; v++)
        for (uint32_t t = circuit->first_threshold[v]; t + 1 < circuit->first_threshold[v + 1];
             t++) {
            ssat_literal gap[] = {circuit->thresholds[t] ^ 1, circuit->thresholds[t + 1]};
            if (SSAT_MAX(gap[0], gap[1]) >> 1 < circuit->core_end)
                add_gate(pool, self, SSAT_FALSE, gap, 2);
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
    copy_gates(pool, &self, circuit);
    index_nodes(pool, &self, circuit->core_end);
    list_candidates(pool, &self, circuit, selectors, maximised);
    return self;
}
