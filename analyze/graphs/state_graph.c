#include "analyze/graphs/state_graph.h"

#include "analyze/sat/bignum.h"

#include <string.h>

typedef struct box {
    int *lows, *highs;
} box;

static bool targets_stay_within(const ssat_rule *rule, ssat_change clamp) {
    bool stays = clamp.low <= rule->otherwise && rule->otherwise <= clamp.high;
    for (size_t i = 0; i < rule->cases.count; i++)
        stays &= clamp.low <= rule->cases.at[i].level && rule->cases.at[i].level <= clamp.high;
    return stays;
}

/* No step leaves this box, and every attractor lies in it. */
static box find_box(ssat_pool *pool, const ssat_model *model, bool is_held_only) {
    size_t width = model->variables.count;
    box self = {SSAT_NEW(pool, int, width), SSAT_NEW(pool, int, width)};
    for (size_t v = 0; v < width; v++) {
        self.lows[v] = model->variables.at[v].lowest;
        self.highs[v] =
            model->variables.at[v].is_readout ? self.lows[v] : model->variables.at[v].highest;
    }
    for (size_t i = 0; is_held_only && i < model->applied.count; i++) {
        ssat_change change = model->applied.at[i];
        /* A later change may let the variable out of the clamp. */
        if (ssat_is_plain_clamp(change) &&
            targets_stay_within(&model->variables.at[change.variable].rule, change)) {
            self.lows[change.variable] = change.low;
            self.highs[change.variable] = change.high;
        }
    }
    return self;
}

/* The words of a range of levels need not be a box of bits, so only single bits are narrowed. */
static box find_box_of_bits(ssat_pool *pool, const ssat_transition_request *request, box held) {
    box self = find_box(pool, request->model, false);
    for (size_t v = 0; v < request->origin->model->variables.count; v++) {
        const ssat_support *support = &request->origin->supports[v];
        int level = held.lows[v] - request->origin->model->variables.at[v].lowest;
        if (support->coding->width == 1 && held.lows[v] == held.highs[v] &&
            ssat_span(&request->origin->model->variables.at[v]) == 1)
            self.lows[support->first_bit] = self.highs[support->first_bit] =
                ssat_psi(support->coding, &(bool){true}) == level;
    }
    return self;
}

static uint32_t count_states(ssat_pool *pool, const ssat_transition_request *request, box states) {
    enum { LONGEST_NUMBER = 30 }; /* Digits that a message spells out. */
    ssat_number count = {0};
    ssat_number_set(pool, &count, 1);
    for (size_t v = 0; v < request->model->variables.count; v++) {
        mp_limb_t radix = (mp_limb_t)(states.highs[v] - states.lows[v]) + 1;
        ssat_number_multiply(pool, &count, &(ssat_number){&radix, 1, 1});
    }
    if (ssat_number_clamped(&count) <= request->most_states)
        return (uint32_t)count.at[0];
    const char *size = ssat_number_text(pool, &count);
    if (strlen(size) > LONGEST_NUMBER)
        size = ssat_format(pool, "about %c.%.2se%zu", *size, size + 1, strlen(size) - 1);
    const ssat_model *changed = request->origin ? request->origin->model : request->model;
    ssat_fail(pool, SSAT_ERR_INPUT,
              "the transition graph has %s states, more than the limit of %u; see --max-states%s",
              size, request->most_states,
              changed->applied.count && !request->is_held_only ? ", --held-only and --attractors"
                                                               : " and --attractors");
}

typedef struct stepper {
    ssat_transitions *graph;
    ssat_walk walk;
    int *levels, *moves; /* A move is -1, 0 or 1. */
    ssat_ids heads;
} stepper;

static stepper start(ssat_pool *pool, ssat_transitions graph, uint32_t count) {
    size_t width = graph.model->variables.count;
    stepper self = {SSAT_NEW(pool, ssat_transitions, 1),
                    {.pool = pool, .graph = graph.model->graph},
                    SSAT_NEW(pool, int, width),
                    SSAT_NEW(pool, int, width)};
    graph.steps = (ssat_digraph){count, SSAT_NEW(pool, uint32_t, (size_t)count + 1)};
    graph.kinds = SSAT_NEW(pool, ssat_state_kind, count);
    graph.is_hidden = SSAT_NEW(pool, bool, count);
    *self.graph = graph;
    return self;
}

/* The number of the state that the levels are now. SSAT_NONE if the graph lacks it. */
static uint32_t present_state(const stepper *self) {
    const ssat_transitions *graph = self->graph;
    if (graph->states)
        return ssat_state_set_find(graph->states, self->levels);
    uint32_t state = 0;
    for (size_t v = 0; v < graph->model->variables.count; v++)
        state = state * (uint32_t)(graph->highs[v] - graph->lows[v] + 1) +
                (uint32_t)(self->levels[v] - graph->lows[v]);
    return state;
}

static void add_steps(stepper *self, uint32_t state, bool is_synchronous) {
    const ssat_model *model = self->graph->model;
    ssat_pool *pool = self->walk.pool;
    bool moves = false;
    ssat_tick(pool);
    ssat_state_levels(self->graph, state, self->levels);
    ssat_walk_restart(&self->walk);
    for (size_t v = 0; v < model->variables.count; v++) {
        const ssat_variable *variable = &model->variables.at[v];
        int target = variable->is_readout ? self->levels[v]
                                          : ssat_target(variable, &self->walk, self->levels);
        self->moves[v] = (target > self->levels[v]) - (target < self->levels[v]);
        moves |= self->moves[v] != 0;
    }
    for (size_t v = 0; v < model->variables.count; v++) {
        self->levels[v] += self->moves[v];
        if (self->moves[v] && !is_synchronous) {
            SSAT_PUSH(pool, self->heads, present_state(self));
            self->levels[v] -= self->moves[v];
        }
    }
    if (moves && is_synchronous)
        SSAT_PUSH(pool, self->heads, present_state(self));
    self->graph->steps.first[state + 1] = (uint32_t)self->heads.count;
    self->graph->steps.heads = self->heads.at;
}

/* A strongly connected component that nothing leaves is an attractor. */
static void mark_attractors(ssat_pool *pool, ssat_transitions *graph) {
    ssat_sccs sccs = ssat_digraph_sccs(pool, graph->steps);
    for (uint32_t c = 0; c < sccs.count; c++) {
        uint32_t first = sccs.first[c], end = sccs.first[c + 1];
        if (ssat_scc_is_terminal(graph->steps, &sccs, c))
            for (uint32_t i = first; i < end; i++)
                graph->kinds[sccs.members[i]] = end == first + 1 ? SSAT_STABLE : SSAT_CYCLIC;
    }
}

/* False if some word stands for no level. */
static bool decode(const ssat_conversion *origin, const int *bits, int *levels) {
    for (size_t v = 0; v < origin->model->variables.count; v++) {
        const ssat_support *support = &origin->supports[v];
        bool word[SSAT_MOST_BITS];
        for (uint32_t k = 0; k < (uint32_t)support->coding->width; k++)
            word[k] = bits[support->first_bit + k];
        int level = ssat_psi(support->coding, word);
        if (level < 0)
            return false;
        levels[v] = origin->model->variables.at[v].lowest + level;
    }
    return true;
}

/* `held` is over the variables of the original model, which also has the filter. */
static void hide_states(stepper *self, const ssat_conversion *origin, box held) {
    ssat_transitions *graph = self->graph;
    const ssat_model *model = origin ? origin->model : graph->model;
    ssat_walk walk = {.pool = self->walk.pool, .graph = model->graph};
    int *levels = origin ? SSAT_NEW(walk.pool, int, model->variables.count) : self->levels;
    for (uint32_t state = 0; state < graph->steps.vertex_count; state++) {
        ssat_tick(walk.pool);
        ssat_state_levels(graph, state, self->levels);
        ssat_walk_restart(&walk);
        bool is_shown = !origin || decode(origin, self->levels, levels);
        for (size_t v = 0; is_shown && v < model->variables.count; v++)
            if (model->variables.at[v].is_readout)
                levels[v] = ssat_target(&model->variables.at[v], &walk, levels);
            else
                is_shown = held.lows[v] <= levels[v] && levels[v] <= held.highs[v];
        is_shown = is_shown && ssat_evaluate(&walk, model->filter, levels);
        graph->has_hidden |= graph->is_hidden[state] = !is_shown;
    }
}

ssat_transitions *ssat_find_transitions(ssat_pool *pool, ssat_transition_request request) {
    const ssat_model *original = request.origin ? request.origin->model : request.model;
    ssat_require_steps(pool, original, "its transitions");
    box held = find_box(pool, original, request.is_held_only),
        states = request.origin ? find_box_of_bits(pool, &request, held) : held;
    uint32_t count = count_states(pool, &request, states);
    stepper self = start(pool, (ssat_transitions){request.model, states.lows, states.highs}, count);
    for (uint32_t state = 0; state < count; state++)
        add_steps(&self, state, request.is_synchronous);
    mark_attractors(pool, self.graph);
    if (original->filter != SSAT_TRUE || (request.origin && request.is_held_only))
        hide_states(&self, request.origin, held);
    return self.graph;
}

ssat_transitions *ssat_connect_attractors(ssat_pool *pool, const ssat_model *model,
                                          bool is_synchronous, const ssat_state_set *states,
                                          ssat_ids attractor_ends) {
    stepper self =
        start(pool, (ssat_transitions){model, .states = states, .attractor_ends = attractor_ends},
              (uint32_t)states->count);
    for (uint32_t k = 0, first = 0; k < attractor_ends.count; first = attractor_ends.at[k++]) {
        uint32_t end = attractor_ends.at[k];
        for (uint32_t state = first; state < end; state++) {
            add_steps(&self, state, is_synchronous);
            self.graph->kinds[state] = end == first + 1 ? SSAT_STABLE : SSAT_CYCLIC;
        }
        for (size_t i = self.graph->steps.first[first]; i < self.heads.count; i++)
            if (self.heads.at[i] < first || self.heads.at[i] >= end)
                ssat_fail_internal(pool, "a step leaves attractor %u", k + 1);
    }
    return self.graph;
}
