#include "analyze/step/unroll.h"

#include "analyze/step/submodel.h"
#include "convert/dd/reshape.h"
#include "convert/lowering.h"

static ssat_formula present_bit(void *bits, ssat_node test) {
    return ((const ssat_formula *)bits)[test.left];
}

/* The bits of a variable after its unit step. */
static void step_word(const ssat_conversion *conversion, uint32_t v, ssat_formula *next) {
    const ssat_support *support = &conversion->supports[v];
    for (int k = 0, span = support->coding->span; k < span; k++) {
        ssat_formula below = k ? support->bits[k - 1] : SSAT_TRUE,
                     above = k + 1 < span ? support->bits[k + 1] : SSAT_FALSE;
        next[k] =
            conversion->model->variables.at[v].is_readout
                ? support->bits[k]
                : ssat_or(conversion->graph, above,
                          ssat_and(conversion->graph, below, support->target_at_least[k + 1]));
    }
}

/* Every frame has a copy of the rules, so their size counts many times. */
static void compact_targets(ssat_pool *pool, const ssat_conversion *conversion) {
    ssat_walk walk = {.pool = pool, .graph = conversion->graph};
    for (size_t v = 0; v < conversion->model->variables.count; v++) {
        ssat_formula *targets = conversion->supports[v].target_at_least;
        for (int k = 1; k <= conversion->supports[v].coding->span; k++)
            targets[k] = ssat_compact(conversion->graph, &walk, targets[k]);
    }
}

static void compose_sweep(ssat_unrolling *self) {
    const ssat_conversion *conversion = self->conversion;
    ssat_graph *graph = conversion->graph;
    ssat_walk walk = {.pool = self->pool, .graph = graph};
    self->order = ssat_digraph_postorder(
        self->pool, ssat_regulator_graph(self->pool, conversion->model), NULL, NULL);
    for (uint32_t bit = 0; bit < conversion->owner.count; bit++)
        self->updates[bit] = ssat_at_least(graph, bit, 1);
    for (size_t i = 0; i < self->order.count; i++) {
        const ssat_support *support = &conversion->supports[self->order.at[i]];
        ssat_formula next[SSAT_MOST_BITS],
            *word = self->updates + support->first_bit,
            is_taken = ssat_at_least(graph, (uint32_t)self->width++, 1);
        step_word(conversion, self->order.at[i], next);
        ssat_walk_restart(&walk);
        for (int k = 0; k < support->coding->span; k++)
            next[k] = ssat_rebuild(&walk, next[k], graph, present_bit, self->updates);
        for (int k = 0; k < support->coding->span; k++)
            word[k] = ssat_choose(graph, is_taken, next[k], word[k]);
    }
}

static void add_frame(ssat_unrolling *self, ssat_literal *bits) {
    for (size_t bit = self->conversion->owner.count; bit < self->width; bit++)
        bits[bit] = ssat_solver_add_variable(self->solver);
    SSAT_PUSH(self->pool, self->frames, bits);
    ssat_pool_free(self->last.pool);
    self->last =
        (ssat_prover){ssat_pool_child(self->pool), self->conversion->graph, self->solver, bits};
}

static void add_first_frame(ssat_unrolling *self, const ssat_start *start) {
    const ssat_model *model = self->conversion->model;
    ssat_subspace hull =
        start ? ssat_start_hull(self->pool, start) : ssat_whole_space(self->pool, model);
    ssat_literal *bits = SSAT_NEW(self->pool, ssat_literal, self->width), *bit = bits;
    for (size_t v = 0; v < model->variables.count; v++)
        for (int level = model->variables.at[v].lowest + 1; level <= model->variables.at[v].highest;
             level++, bit++) {
            *bit = level <= hull.lows[v]   ? SSAT_TRUE
                   : level > hull.highs[v] ? SSAT_FALSE
                                           : ssat_solver_add_variable(self->solver);
            if (level > model->variables.at[v].lowest + 1)
                SSAT_CLAUSE(self->solver, ssat_not(*bit), bit[-1]);
        }
    add_frame(self, bits);
    if (!start)
        return;
    ssat_formula guard = ssat_unrolling_guard(self, ssat_start_guard(start, model->graph));
    ssat_literal is_start = ssat_prover_literal(&self->last, guard);
    SSAT_CLAUSE(self->solver, is_start);
}

ssat_unrolling *ssat_unrolling_new(ssat_pool *pool, const ssat_model *model,
                                   const ssat_start *start, bool is_synchronous) {
    const ssat_conversion *conversion = ssat_convert(pool, model, ssat_code_named("vanham"));
    ssat_graph *graph = conversion->graph;
    ssat_unrolling *self = SSAT_NEW(pool, ssat_unrolling, 1);
    *self = (ssat_unrolling){pool, conversion, ssat_solver_new(pool, 0),
                             .width = conversion->owner.count,
                             .updates = SSAT_NEW(pool, ssat_formula, conversion->owner.count)};
    compact_targets(pool, conversion);
    for (uint32_t v = 0; v < model->variables.count; v++)
        step_word(conversion, v, self->updates + conversion->supports[v].first_bit);
    for (uint32_t bit = 0; bit < conversion->owner.count; bit++)
        self->is_unstable =
            ssat_or(graph, self->is_unstable,
                    ssat_xor(graph, self->updates[bit], ssat_at_least(graph, bit, 1)));
    if (!is_synchronous)
        compose_sweep(self);
    add_first_frame(self, start);
    return self;
}

void ssat_unroll(ssat_unrolling *unrolling) {
    size_t count = unrolling->conversion->owner.count;
    ssat_poll(unrolling->pool);
    ssat_literal *bits = SSAT_NEW(unrolling->pool, ssat_literal, unrolling->width);
    memcpy(bits, unrolling->updates, count * sizeof *bits);
    ssat_prover_literals(&unrolling->last, bits, count);
    add_frame(unrolling, bits);
    /* These follow from the steps, but the solver would have to learn them for every frame. */
    const uint32_t *owner = unrolling->conversion->owner.at;
    for (size_t bit = 1; bit < count; bit++)
        if (owner[bit] == owner[bit - 1])
            SSAT_CLAUSE(unrolling->solver, ssat_not(bits[bit]), bits[bit - 1]);
}

ssat_formula ssat_unrolling_guard(ssat_unrolling *unrolling, ssat_formula guard) {
    const ssat_conversion *conversion = unrolling->conversion;
    return ssat_lower(ssat_lowering_new(unrolling->pool, conversion->model, conversion->graph,
                                        ssat_coded_threshold, (void *)conversion),
                      guard);
}

void ssat_unrolling_block(ssat_unrolling *unrolling, const int *levels) {
    const ssat_conversion *conversion = unrolling->conversion;
    ssat_ids clause = {0};
    for (uint32_t v = 0; v < conversion->model->variables.count; v++) {
        const ssat_variable *variable = &conversion->model->variables.at[v];
        const ssat_literal *word = SSAT_LAST(unrolling->frames) + conversion->supports[v].first_bit;
        int steps = levels[v] - variable->lowest;
        if (steps > 0)
            SSAT_PUSH(unrolling->pool, clause, ssat_not(word[steps - 1]));
        if (steps < ssat_span(variable))
            SSAT_PUSH(unrolling->pool, clause, word[steps]);
    }
    ssat_solver_clause(unrolling->solver, clause.at, clause.count);
    ssat_release(clause.at);
}

void ssat_unrolling_levels(const ssat_unrolling *unrolling, size_t frame, int *levels) {
    const ssat_conversion *conversion = unrolling->conversion;
    for (size_t v = 0; v < conversion->model->variables.count; v++)
        levels[v] = conversion->model->variables.at[v].lowest;
    for (size_t bit = 0; bit < conversion->owner.count; bit++)
        levels[conversion->owner.at[bit]] +=
            ssat_solver_holds(unrolling->solver, unrolling->frames.at[frame][bit]);
}
