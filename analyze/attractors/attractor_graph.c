#include "analyze/attractors/attractor_graph.h"

typedef struct gatherer {
    ssat_state_set states;
    size_t room;
    const ssat_variable *variables;
    int *levels;
} gatherer;

static bool gather(void *context, const int *levels) {
    gatherer *self = context;
    for (size_t v = 0; v < self->states.width; v++)
        self->levels[v] = self->variables[v].is_readout ? self->variables[v].lowest : levels[v];
    ssat_state_set_add(&self->states, self->levels);
    return self->states.count <= self->room;
}

static void start(ssat_attractor_graph *self) {
    if (self->states)
        return;
    self->states = SSAT_NEW(self->pool, ssat_state_set, 1);
    *self->states = ssat_state_set_new(self->pool, self->model->variables.count);
}

bool ssat_attractor_graph_add(ssat_attractor_graph *self, const int *state, uint64_t number) {
    start(self);
    ssat_pool *scratch = ssat_pool_child(self->pool);
    gatherer own = {ssat_state_set_new(scratch, self->states->width),
                    self->most_states - self->states->count, self->model->variables.at,
                    SSAT_NEW(scratch, int, self->states->width)};
    ssat_visit_attractor(scratch, self->model, self->question, state, gather, &own);
    bool fits = own.states.count <= own.room;
    if (fits) {
        for (size_t i = 0; i < own.states.count; i++)
            ssat_state_set_add(self->states, ssat_state_at(&own.states, i));
        SSAT_PUSH(self->pool, self->ends, (uint32_t)self->states->count);
        SSAT_PUSH(self->pool, self->numbers, number);
    }
    ssat_pool_free(scratch);
    return fits;
}

const ssat_transitions *ssat_attractor_graph_finish(ssat_attractor_graph *self) {
    start(self);
    ssat_transitions *graph = ssat_connect_attractors(
        self->pool, self->model, self->question->is_synchronous, self->states, self->ends);
    graph->attractor_numbers = self->numbers.at;
    return graph;
}
