#include "analyze/dynamics/interactions.h"

#include "analyze/engine/prover.h"
#include "convert/base/map.h"
#include "convert/simplify.h"

/* Works on the Van Ham conversion, where a step of a regulator sets one bit. */
typedef struct finder {
    const ssat_conversion *conversion, *region;
    ssat_walk walk, region_walk;
    unsigned *sign_of; /* By regulator, for the target in hand. */
    /* For the target in hand, in a graph of their own: */
    ssat_walk *local;
    ssat_graph *graph;
    ssat_formula reaches[SSAT_MOST_BITS], care;
    /* The regulator being held, and its level. */
    const ssat_support *held;
    uint32_t steps;
} finder;

static ssat_formula hold_or_copy(void *context, ssat_node bit) {
    const finder *self = context;
    if (self->held && bit.left - self->held->first_bit < (uint32_t)self->held->coding->width)
        return bit.left - self->held->first_bit < self->steps;
    return ssat_at_least(self->graph, bit.left, 1);
}

/* In a formula that names each of some Boolean variables once, each has the sign of its place. */
static bool read_signs_from_form(finder *self, ssat_formula formula) {
    ssat_walk *walk = &self->walk;
    ssat_walk_restart(walk);
    uint32_t written = ssat_written_size(walk, formula), distinct = 0;
    for (size_t i = 0; i < walk->order.count; i++) {
        ssat_node node = walk->graph->nodes.at[walk->order.at[i]];
        if (!ssat_is_connective(node) &&
            self->conversion->supports[self->conversion->owner.at[node.left]].coding->width > 1)
            return false;
        distinct += !ssat_is_connective(node);
    }
    if (written != distinct)
        return false;
    if (formula > SSAT_TRUE)
        walk->image[formula >> 1] = formula & 1;
    for (size_t i = walk->order.count; i-- > 0;) {
        ssat_node node = walk->graph->nodes.at[walk->order.at[i]];
        uint32_t is_negated = walk->image[walk->order.at[i]];
        if (ssat_is_connective(node)) {
            walk->image[node.left >> 1] = is_negated ^ (node.left & 1);
            walk->image[node.right >> 1] = is_negated ^ (node.right & 1);
        } else {
            self->sign_of[self->conversion->owner.at[node.left]] =
                is_negated ? SSAT_INHIBITS : SSAT_ACTIVATES;
        }
    }
    return true;
}

static unsigned prove_sign(finder *self, uint32_t regulator, int span) {
    ssat_formula before[SSAT_MOST_BITS + 1] = {0}, questions[2] = {SSAT_FALSE, SSAT_FALSE};
    self->held = &self->conversion->supports[regulator];
    for (self->steps = 0; self->steps <= (uint32_t)self->held->coding->span; self->steps++) {
        ssat_walk_restart(self->local);
        ssat_formula rises = SSAT_FALSE, falls = SSAT_FALSE;
        for (int k = 0; k < span; k++) {
            ssat_formula after =
                ssat_rebuild(self->local, self->reaches[k], self->graph, hold_or_copy, self);
            if (self->steps) {
                rises =
                    ssat_or(self->graph, rises, ssat_and(self->graph, ssat_not(before[k]), after));
                falls =
                    ssat_or(self->graph, falls, ssat_and(self->graph, before[k], ssat_not(after)));
            }
            before[k] = after;
        }
        ssat_formula care = ssat_rebuild(self->local, self->care, self->graph, hold_or_copy, self);
        ssat_formula both = self->steps ? ssat_and(self->graph, before[span], care) : SSAT_FALSE;
        questions[0] = ssat_or(self->graph, questions[0], ssat_and(self->graph, both, rises));
        questions[1] = ssat_or(self->graph, questions[1], ssat_and(self->graph, both, falls));
        before[span] = care;
    }
    bool answers[2];
    ssat_which_can_hold(self->local, questions, 2, answers);
    return (answers[0] ? SSAT_ACTIVATES : 0U) | (answers[1] ? SSAT_INHIBITS : 0U);
}

static void prove_signs(finder *self, uint32_t target, const ssat_ids *regulators) {
    const ssat_support *support = &self->conversion->supports[target];
    ssat_pool *pool = ssat_pool_child(self->walk.pool);
    self->graph = ssat_graph_new(pool);
    self->local = SSAT_NEW(pool, ssat_walk, 1);
    *self->local = (ssat_walk){.pool = pool, .graph = self->graph};
    self->held = NULL;
    self->care = SSAT_TRUE;
    const ssat_conversion *coded = self->region ? self->region : self->conversion;
    ssat_walk *coded_walk = self->region ? &self->region_walk : &self->walk;
    ssat_walk_restart(coded_walk);
    ssat_walk_restart(&self->walk);
    for (size_t i = 0; i < regulators->count; i++) {
        uint32_t owner = self->region ? coded->owner.at[regulators->at[i]] : regulators->at[i];
        ssat_formula admissible = ssat_word_is_admissible(ssat_support_word(coded, owner));
        self->care =
            ssat_and(self->graph, self->care,
                     ssat_rebuild(coded_walk, admissible, self->graph, hold_or_copy, self));
    }
    for (int k = 0; k < support->coding->span; k++)
        self->reaches[k] = ssat_rebuild(&self->walk, support->target_at_least[k + 1], self->graph,
                                        hold_or_copy, self);
    if (support->coding->span == 1)
        self->reaches[0] = ssat_compact(self->graph, self->local, self->reaches[0]);
    for (size_t i = 0; i < regulators->count; i++)
        self->sign_of[regulators->at[i]] =
            prove_sign(self, regulators->at[i], support->coding->span);
    ssat_pool_free(pool);
}

ssat_arcs ssat_find_interactions(ssat_pool *pool, const ssat_model *model,
                                 const ssat_conversion *region) {
    ssat_pool *scratch = ssat_pool_child(pool);
    const ssat_conversion *conversion = ssat_convert(scratch, model, ssat_code_named("vanham"));
    finder self = {conversion,
                   region,
                   {.pool = scratch, .graph = conversion->graph},
                   {.pool = scratch, .graph = region ? region->graph : NULL},
                   .sign_of = SSAT_NEW(scratch, unsigned, model->variables.count)};
    ssat_walk model_walk = {.pool = scratch, .graph = model->graph};
    ssat_ids regulators = {0};
    ssat_arcs arcs = {0};
    for (uint32_t target = 0; target < model->variables.count; target++) {
        const ssat_support *support = &conversion->supports[target];
        ssat_progress(pool, "rules", target, model->variables.count);
        ssat_rule_mentions(&model->variables.at[target].rule, &model_walk, &regulators);
        if (region || support->coding->span != 1 ||
            !read_signs_from_form(&self, support->target_at_least[1]))
            prove_signs(&self, target, &regulators);
        for (size_t i = 0; i < regulators.count; i++) {
            SSAT_PUSH(pool, arcs,
                      (ssat_arc){regulators.at[i], target, self.sign_of[regulators.at[i]]});
            self.sign_of[regulators.at[i]] = SSAT_NO_EFFECT;
        }
    }
    ssat_pool_free(scratch);
    return arcs;
}

static ssat_support_arc *arc_between(ssat_map *index, ssat_support_arcs *arcs, uint32_t source,
                                     uint32_t target) {
    uint32_t number = ssat_map_get(index, ssat_pair(source, target));
    if (number >= arcs->count) {
        number = (uint32_t)arcs->count;
        ssat_map_put(index, ssat_pair(source, target), number);
        SSAT_PUSH(index->pool, *arcs, (ssat_support_arc){.source = source, .target = target});
    }
    return &arcs->at[number];
}

static bool is_marker(const ssat_conversion *conversion, uint32_t bit) {
    const ssat_support *support = &conversion->supports[conversion->owner.at[bit]];
    return ssat_is_marker(support->coding, (int)(bit - support->first_bit));
}

ssat_support_arcs ssat_recover_interactions(ssat_pool *pool, const ssat_conversion *conversion) {
    ssat_arcs truth = ssat_find_interactions(pool, conversion->model, NULL);
    ssat_arcs of_bits =
        ssat_find_interactions(pool, ssat_boolean_network(conversion, true), conversion);
    ssat_support_arcs arcs = {0};
    ssat_map index = {.pool = pool};
    for (size_t i = 0; i < truth.count; i++)
        if (truth.at[i].sign)
            arc_between(&index, &arcs, truth.at[i].source, truth.at[i].target)->true_sign =
                truth.at[i].sign;
    for (size_t i = 0; i < of_bits.count; i++) {
        ssat_arc arc = of_bits.at[i];
        if (!arc.sign)
            continue;
        ssat_support_arc *whole = arc_between(&index, &arcs, conversion->owner.at[arc.source],
                                              conversion->owner.at[arc.target]);
        whole->joins_bits = true;
        if (is_marker(conversion, arc.source) && is_marker(conversion, arc.target))
            whole->marker_sign |= arc.sign;
    }
    return arcs;
}
