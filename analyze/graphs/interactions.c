#include "analyze/graphs/interactions.h"

#include "analyze/graphs/signs.h"
#include "convert/base/map.h"

typedef struct finder {
    ssat_pool *pool; /* Of the results. */
    const ssat_model *model;
    ssat_walk model_walk;
    ssat_ids regulators;
    ssat_arcs arcs;
} finder;

/* A regulator's steps are its bits from `first_bit` on. */
static void add_arc(finder *self, ssat_arc arc, const ssat_signs *signs, size_t group,
                    uint32_t first_bit) {
    size_t span = (size_t)ssat_span(&self->model->variables.at[arc.source]);
    uint8_t *step_signs = ssat_carve(self->pool, span);
    for (uint32_t k = 0; k < span; k++) {
        step_signs[k] = (uint8_t)ssat_sign_of_bit(signs, group, first_bit + k);
        arc.sign |= step_signs[k];
    }
    arc.step_signs = step_signs;
    SSAT_PUSH(self->pool, self->arcs, arc);
}

void ssat_visit_interactions(ssat_pool *pool, const ssat_conversion *van_ham, ssat_arc_sink *sink,
                             void *context) {
    const ssat_model *model = van_ham->model;
    ssat_pool *scratch = ssat_pool_child(pool);
    finder self = {pool, model, .model_walk = {.pool = scratch, .graph = model->graph}};
    ssat_space space = {van_ham, van_ham->graph,
                        &(ssat_walk){.pool = scratch, .graph = van_ham->graph},
                        ssat_admissible_words(scratch, van_ham)};
    for (uint32_t target = 0; target < model->variables.count; target++) {
        const ssat_support *support = &van_ham->supports[target];
        ssat_progress(pool, "rules", target, model->variables.count);
        ssat_pool *own = ssat_pool_child(scratch);
        ssat_signs signs =
            ssat_find_signs(own, (ssat_sign_question){space, support->target_at_least + 1, 1,
                                                      (size_t)support->coding->span});
        ssat_rule_mentions(&model->variables.at[target].rule, &self.model_walk, &self.regulators);
        self.arcs.count = 0;
        for (size_t i = 0; i < self.regulators.count; i++)
            add_arc(&self, (ssat_arc){.source = self.regulators.at[i], .target = target}, &signs, 0,
                    van_ham->supports[self.regulators.at[i]].first_bit);
        ssat_pool_free(own);
        sink(context, target, self.arcs.at, self.arcs.count);
    }
    ssat_pool_free(scratch);
}

/* The bits of one variable are taken together, since their updates have most parts in common. */
static ssat_arcs find_bit_arcs(ssat_pool *pool, const ssat_model *network,
                               const ssat_conversion *origin, const ssat_formula *is_admissible) {
    ssat_pool *scratch = ssat_pool_child(pool);
    finder self = {pool, network, .model_walk = {.pool = scratch, .graph = network->graph}};
    ssat_space space = {origin, origin->graph, &self.model_walk, is_admissible};
    for (uint32_t v = 0; v < origin->model->variables.count; v++) {
        const ssat_variable *bits = network->variables.at + origin->supports[v].first_bit;
        size_t width = (size_t)origin->supports[v].coding->width;
        ssat_formula updates[SSAT_MOST_BITS];
        ssat_progress(pool, "rules", v, origin->model->variables.count);
        for (size_t k = 0; k < width; k++)
            updates[k] = bits[k].rule.cases.at[0].guard;
        ssat_pool *own = ssat_pool_child(scratch);
        ssat_signs signs = ssat_find_signs(own, (ssat_sign_question){space, updates, width, 1});
        for (uint32_t k = 0; k < width; k++) {
            ssat_rule_mentions(&bits[k].rule, &self.model_walk, &self.regulators);
            for (size_t i = 0; i < self.regulators.count; i++)
                add_arc(&self,
                        (ssat_arc){.source = self.regulators.at[i],
                                   .target = origin->supports[v].first_bit + k},
                        &signs, k, self.regulators.at[i]);
        }
        ssat_pool_free(own);
    }
    ssat_pool_free(scratch);
    return self.arcs;
}

typedef struct collector {
    ssat_pool *pool;
    ssat_arcs arcs;
} collector;

static void collect(void *context, uint32_t target, const ssat_arc *arcs, size_t count) {
    (void)target;
    collector *self = context;
    for (size_t i = 0; i < count; i++)
        SSAT_PUSH(self->pool, self->arcs, arcs[i]);
}

ssat_arcs ssat_find_interactions(ssat_pool *pool, const ssat_model *model,
                                 const ssat_conversion *origin) {
    if (origin)
        return find_bit_arcs(pool, model, origin, NULL);
    ssat_pool *scratch = ssat_pool_child(pool);
    collector all = {.pool = pool};
    ssat_visit_interactions(pool, ssat_convert(scratch, model, ssat_code_named("vanham")), collect,
                            &all);
    ssat_pool_free(scratch);
    return all.arcs;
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
    ssat_arcs of_bits = find_bit_arcs(pool, ssat_boolean_network(conversion, true), conversion,
                                      ssat_admissible_words(pool, conversion));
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
