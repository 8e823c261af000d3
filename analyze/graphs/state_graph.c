#include "analyze/graphs/state_graph.h"

#include "analyze/sat/bignum.h"

#include <string.h>

static uint32_t count_states(ssat_pool *pool, const ssat_model *model, uint32_t most_states) {
    enum { LONGEST_NUMBER = 30 };
    ssat_number count = {0};
    ssat_number_set(pool, &count, 1);
    for (size_t v = 0; v < model->variables.count; v++) {
        mp_limb_t radix = (mp_limb_t)ssat_span(&model->variables.at[v]) + 1;
        ssat_number_multiply(pool, &count, &(ssat_number){&radix, 1, 1});
    }
    if (ssat_number_clamped(&count) <= most_states)
        return (uint32_t)count.at[0];
    const char *size = ssat_number_text(pool, &count);
    if (strlen(size) > LONGEST_NUMBER)
        size = ssat_format(pool, "about %c.%.2se%zu", *size, size + 1, strlen(size) - 1);
    ssat_fail(pool, SSAT_ERR_INPUT,
              "the transition graph has %s states, more than the limit of %u; see --max-states",
              size, most_states);
}

static void add_successors(ssat_transitions *graph, ssat_walk *walk, uint32_t state, int *levels,
                           bool is_synchronous) {
    const ssat_model *model = graph->model;
    uint32_t stride = graph->state_count, joint = state;
    ssat_state_levels(model, state, levels);
    ssat_walk_restart(walk);
    for (size_t v = 0; v < model->variables.count; v++) {
        stride /= (uint32_t)ssat_span(&model->variables.at[v]) + 1;
        int target = ssat_target(&model->variables.at[v], walk, levels);
        if (target == levels[v])
            continue;
        joint = target > levels[v] ? joint + stride : joint - stride;
        if (!is_synchronous)
            SSAT_PUSH(walk->pool, graph->successors,
                      target > levels[v] ? state + stride : state - stride);
    }
    if (is_synchronous && joint != state)
        SSAT_PUSH(walk->pool, graph->successors, joint);
    graph->first_successor[state + 1] = (uint32_t)graph->successors.count;
}

/* Tarjan's algorithm, with its own stack. */
typedef struct tarjan {
    ssat_pool *pool;
    ssat_transitions *graph;
    uint32_t *index, *lowest, *next_edge, visited;
    ssat_ids path, open;
} tarjan;

static void visit(tarjan *self, uint32_t state) {
    self->index[state] = self->lowest[state] = self->visited++;
    self->next_edge[state] = self->graph->first_successor[state];
    SSAT_PUSH(self->pool, self->path, state);
    SSAT_PUSH(self->pool, self->open, state);
}

/* A component that nothing leaves is an attractor. */
static void close_component(tarjan *self, uint32_t root) {
    ssat_transitions *graph = self->graph;
    size_t end = self->open.count;
    while (graph->component[root] == SSAT_NONE)
        graph->component[SSAT_POP(self->open)] = root;
    const uint32_t *members = self->open.at + self->open.count;
    size_t size = end - self->open.count;
    for (size_t i = 0; i < size; i++)
        for (uint32_t e = graph->first_successor[members[i]];
             e < graph->first_successor[members[i] + 1]; e++)
            if (graph->component[graph->successors.at[e]] != root)
                return;
    for (size_t i = 0; i < size; i++)
        graph->fates[members[i]] = size == 1 ? SSAT_STABLE : SSAT_CYCLIC;
}

static void find_attractors(ssat_pool *pool, ssat_transitions *graph) {
    size_t count = graph->state_count;
    tarjan self = {pool,
                   graph,
                   ssat_alloc_none(pool, count),
                   SSAT_NEW(pool, uint32_t, count),
                   SSAT_NEW(pool, uint32_t, count),
                   .visited = 0};
    for (uint32_t start = 0; start < count; start++) {
        if (self.index[start] == SSAT_NONE)
            visit(&self, start);
        while (self.path.count) {
            uint32_t state = SSAT_LAST(self.path);
            if (self.next_edge[state] == graph->first_successor[state + 1]) {
                self.path.count--;
                if (self.lowest[state] == self.index[state])
                    close_component(&self, state);
                continue;
            }
            /* An edge is looked at again after the visit that it caused. */
            uint32_t next = graph->successors.at[self.next_edge[state]];
            if (self.index[next] == SSAT_NONE) {
                visit(&self, next);
                continue;
            }
            if (graph->component[next] == SSAT_NONE)
                self.lowest[state] = SSAT_MIN(self.lowest[state], self.lowest[next]);
            self.next_edge[state]++;
        }
    }
}

ssat_transitions *ssat_find_transitions(ssat_pool *pool, const ssat_model *model,
                                        bool is_synchronous, uint32_t most_states) {
    uint32_t count = count_states(pool, model, most_states);
    ssat_transitions *graph = SSAT_NEW(pool, ssat_transitions, 1);
    *graph = (ssat_transitions){model,
                                count,
                                SSAT_NEW(pool, uint32_t, (size_t)count + 1),
                                {0},
                                SSAT_NEW(pool, ssat_fate, count),
                                ssat_alloc_none(pool, count)};
    ssat_walk walk = {.pool = pool, .graph = model->graph};
    int *levels = SSAT_NEW(pool, int, model->variables.count);
    for (uint32_t state = 0; state < count; state++)
        add_successors(graph, &walk, state, levels, is_synchronous);
    find_attractors(pool, graph);
    return graph;
}
