#include "analyze/subspace/percolation.h"

#include <string.h>

uint8_t ssat_percolated_value(const ssat_percolation *self, ssat_formula formula) {
    uint8_t value = self->values[self->count + (formula >> 1)];
    return value == SSAT_UNKNOWN ? value : value ^ (formula & 1);
}

static uint8_t evaluate(const ssat_percolation *self, uint32_t vertex) {
    if (vertex < self->count)
        return ssat_percolated_value(self, self->rules[vertex]);
    ssat_node node = self->graph->nodes.at[vertex - self->count];
    if (!ssat_is_connective(node))
        return self->values[node.left];
    uint8_t left = ssat_percolated_value(self, node.left),
            right = ssat_percolated_value(self, node.right), controlling = node.kind == SSAT_OR;
    if (left == controlling || right == controlling)
        return controlling;
    return left == right ? left : SSAT_UNKNOWN;
}

void ssat_percolation_set(ssat_percolation *self, uint32_t vertex, uint8_t value) {
    if (value == SSAT_UNKNOWN || self->values[vertex] != SSAT_UNKNOWN)
        return;
    self->values[vertex] = value;
    self->trail[self->trail_size++] = vertex;
}

bool ssat_percolate_set(ssat_percolation *self) {
    while (self->propagated < self->trail_size) {
        uint32_t vertex = self->trail[self->propagated++];
        if (vertex < self->count && self->is_watched[vertex])
            return false;
        if (vertex < self->count && self->values[vertex])
            ssat_percolation_set(self, vertex ^ 1, false);
        const uint32_t *first = self->readers.first + vertex;
        self->work += 1 + first[1] - first[0];
        for (uint32_t arc = first[0]; arc < first[1]; arc++)
            ssat_percolation_set(self, self->readers.heads[arc],
                                 evaluate(self, self->readers.heads[arc]));
    }
    return true;
}

ssat_percolation *ssat_percolation_new(ssat_pool *pool, const ssat_graph *graph,
                                       const ssat_formula *rules, uint32_t count) {
    uint32_t vertex_count = count + (uint32_t)graph->nodes.count;
    uint32_t *first = SSAT_NEW(pool, uint32_t, vertex_count + 1),
             *operands = SSAT_NEW(pool, uint32_t, (size_t)vertex_count * 2), end = 0;
    for (uint32_t b = 0; b < count; first[++b] = end)
        operands[end++] = count + (rules[b] >> 1);
    for (uint32_t vertex = count; vertex < vertex_count; first[++vertex] = end) {
        ssat_node node = graph->nodes.at[vertex - count];
        if (node.kind == SSAT_TEST)
            operands[end++] = node.left;
        for (int side = 0; side < 2 && ssat_is_connective(node); side++)
            operands[end++] = count + ((side ? node.right : node.left) >> 1);
    }
    ssat_digraph reads = {vertex_count, first, operands};
    ssat_percolation *self = SSAT_NEW(pool, ssat_percolation, 1);
    *self = (ssat_percolation){graph,
                               rules,
                               count,
                               ssat_digraph_reverse(pool, reads, vertex_count),
                               SSAT_NEW(pool, uint8_t, vertex_count),
                               SSAT_NEW(pool, uint32_t, vertex_count),
                               .is_watched = SSAT_NEW(pool, bool, count)};
    ssat_release(first);
    ssat_release(operands);
    memset(self->values, SSAT_UNKNOWN, vertex_count);
    ssat_percolation_set(self, count, false);
    ssat_percolate_set(self);
    return self;
}

bool ssat_percolate(ssat_percolation *percolation, uint32_t variable, bool value) {
    ssat_percolation_set(percolation, variable, value);
    return ssat_percolate_set(percolation);
}

void ssat_percolation_undo(ssat_percolation *percolation, uint32_t trail_size) {
    while (percolation->trail_size > trail_size)
        percolation->values[percolation->trail[--percolation->trail_size]] = SSAT_UNKNOWN;
    percolation->propagated = trail_size;
}
