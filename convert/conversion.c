#include "convert/conversion.h"

#include "convert/base/limits.h"
#include "convert/lowering.h"
#include "convert/simplify.h"

ssat_word_formulas ssat_support_word(const ssat_conversion *conversion, uint32_t variable) {
    const ssat_support *support = &conversion->supports[variable];
    return (ssat_word_formulas){support->coding, conversion->graph, support->bits};
}

static ssat_formula *new_formulas(ssat_pool *pool, int count) {
    return ssat_carve(pool, (size_t)count * sizeof(ssat_formula));
}

static void lay_out_bits(ssat_conversion *self) {
    const ssat_coding *codings[SSAT_MAX_SPAN + 1] = {0};
    for (uint32_t v = 0; v < self->model->variables.count; v++) {
        const ssat_variable *variable = &self->model->variables.at[v];
        int span = ssat_span(variable);
        if (self->code->kind == SSAT_TABLE && span > SSAT_MAX(self->code->highest, 1))
            ssat_fail(self->pool, SSAT_ERR_INPUT,
                      "'%s' has %d levels, but the code table has words for only %d",
                      variable->name, span + 1, self->code->highest + 1);
        if (!codings[span])
            codings[span] = ssat_coding_new(self->pool, self->code, span);
        ssat_support *support = &self->supports[v];
        *support =
            (ssat_support){codings[span], (uint32_t)self->owner.count,
                           new_formulas(self->pool, codings[span]->width),
                           new_formulas(self->pool, span + 1), new_formulas(self->pool, span + 1)};
        for (int k = 0; k < support->coding->width; k++) {
            support->bits[k] = ssat_at_least(self->graph, (uint32_t)self->owner.count, 1);
            SSAT_PUSH(self->pool, self->owner, v);
        }
        ssat_word_thresholds(ssat_support_word(self, v), support->at_least);
    }
}

ssat_formula ssat_coded_threshold(void *context, uint32_t variable, int level) {
    const ssat_conversion *self = context;
    return self->supports[variable].at_least[level - self->model->variables.at[variable].lowest];
}

ssat_conversion *ssat_convert(ssat_pool *pool, const ssat_model *model, const ssat_code *code) {
    ssat_conversion *self = SSAT_NEW(pool, ssat_conversion, 1);
    *self = (ssat_conversion){pool,
                              model,
                              code,
                              ssat_graph_new(pool),
                              SSAT_NEW(pool, ssat_support, model->variables.count),
                              .filter = SSAT_TRUE};
    lay_out_bits(self);
    ssat_pool *scratch = ssat_pool_child(pool);
    ssat_lowering *lowering =
        ssat_lowering_new(scratch, model, self->graph, ssat_coded_threshold, self);
    for (size_t v = 0; v < model->variables.count; v++) {
        const ssat_variable *variable = &model->variables.at[v];
        const ssat_formula *guards = ssat_lower_guards(lowering, &variable->rule);
        self->supports[v].target_at_least[0] = SSAT_TRUE;
        for (int k = 1; k <= ssat_span(variable); k++)
            self->supports[v].target_at_least[k] =
                ssat_target_reaches(&variable->rule, guards, variable->lowest + k, self->graph);
    }
    self->filter = ssat_lower(lowering, model->filter);
    ssat_pool_free(scratch);
    return self;
}

/* "For some k, `high` reaches k and `low` does not". */
static ssat_formula exceeds(ssat_graph *graph, const ssat_formula *high, const ssat_formula *low,
                            int span) {
    ssat_formula result = SSAT_FALSE;
    for (int k = 1; k <= span; k++)
        result = ssat_or(graph, result, ssat_and(graph, high[k], ssat_not(low[k])));
    return result;
}

/* Bit k is set when the next level is above k: a step keeps the bits below and moves at most one.
 */
static ssat_formula van_ham_update(ssat_graph *graph, const ssat_support *support, int k) {
    ssat_formula below = k > 0 ? support->bits[k - 1] : SSAT_TRUE;
    ssat_formula above = k + 1 < support->coding->width ? support->bits[k + 1] : SSAT_FALSE;
    return ssat_or(graph, ssat_and(graph, below, support->target_at_least[k + 1]), above);
}

void ssat_infer_updates(const ssat_conversion *conversion, uint32_t variable,
                        ssat_formula *updates) {
    ssat_graph *graph = conversion->graph;
    const ssat_support *support = &conversion->supports[variable];
    const ssat_coding *coding = support->coding;
    ssat_word_formulas word = ssat_support_word(conversion, variable);
    ssat_formula admissible = ssat_word_is_admissible(word), rises = SSAT_FALSE, falls = SSAT_FALSE;
    if (coding->kind != SSAT_VAN_HAM) {
        rises = exceeds(graph, support->target_at_least, support->at_least, coding->span);
        falls = exceeds(graph, support->at_least, support->target_at_least, coding->span);
    }
    for (int k = 0; k < coding->width; k++) {
        ssat_formula update;
        if (coding->kind == SSAT_VAN_HAM) {
            update = van_ham_update(graph, support, k);
        } else if (coding->kind == SSAT_SUMMING) {
            update = ssat_or(graph, rises, ssat_and(graph, support->bits[k], ssat_not(falls)));
        } else {
            ssat_formula up = ssat_and(graph, rises, ssat_word_flip_moves(word, k, 1));
            ssat_formula down = ssat_and(graph, falls, ssat_word_flip_moves(word, k, -1));
            update = ssat_xor(graph, support->bits[k], ssat_or(graph, up, down));
        }
        updates[k] = ssat_and(graph, admissible, update);
    }
}

void ssat_target_word(const ssat_conversion *conversion, uint32_t variable, ssat_formula *word) {
    const ssat_support *support = &conversion->supports[variable];
    const ssat_coding *coding = support->coding;
    bool before[SSAT_MOST_BITS], now[SSAT_MOST_BITS];
    ssat_canonical_word(coding, 0, before);
    for (int k = 0; k < coding->width; k++)
        word[k] = before[k];
    for (int level = 1; level <= coding->span; level++) {
        ssat_canonical_word(coding, level, now);
        for (int k = 0; k < coding->width; k++) {
            if (now[k] != before[k])
                word[k] = ssat_choose(conversion->graph, support->target_at_least[level], now[k],
                                      word[k]);
            before[k] = now[k];
        }
    }
}

const char **ssat_bit_names(const ssat_conversion *conversion) {
    ssat_pool *pool = conversion->pool;
    const ssat_model *model = conversion->model;
    const char **names = SSAT_NEW(pool, const char *, conversion->owner.count);
    ssat_names taken = {.pool = pool};
    for (size_t v = 0; v < model->variables.count; v++)
        if (ssat_is_boolean(&model->variables.at[v]))
            ssat_names_add(&taken, ssat_slice_of(model->variables.at[v].name));
    for (uint32_t bit = 0; bit < conversion->owner.count; bit++) {
        uint32_t v = conversion->owner.at[bit];
        names[bit] = model->variables.at[v].name;
        if (!ssat_is_boolean(&model->variables.at[v]))
            names[bit] = ssat_names_add_unique(
                &taken, ssat_format(pool, "%s_b%u", names[bit],
                                    bit - conversion->supports[v].first_bit + 1));
    }
    return names;
}

/* Shortens the updates of a variable. Its regulators' inadmissible words do not matter, since those
 * regulators leave them anyway. Its own do: they must never become fixed points. */
static void simplify_updates(const ssat_conversion *conversion, uint32_t v, ssat_formula *updates,
                             ssat_walk *model_walk, ssat_walk *walk, ssat_ids *regulators) {
    const ssat_model *model = conversion->model;
    const ssat_variable *variable = &model->variables.at[v];
    ssat_rule_mentions(&variable->rule, model_walk, regulators);
    bool is_boolean = ssat_is_boolean(variable);
    ssat_formula care = SSAT_TRUE;
    for (size_t i = 0; i < regulators->count; i++) {
        is_boolean &= ssat_is_boolean(&model->variables.at[regulators->at[i]]);
        if (regulators->at[i] != v)
            care =
                ssat_and(conversion->graph, care,
                         ssat_word_is_admissible(ssat_support_word(conversion, regulators->at[i])));
    }
    if (is_boolean) {
        ssat_walk_restart(walk);
        /* A Boolean rule keeps its written form, unless a sum or a diagram made it unreadable. */
        enum { READABLE_TESTS = 100000 };
        if (ssat_written_size(walk, updates[0]) <= READABLE_TESTS)
            return;
    }
    ssat_shorten(conversion->graph, walk, updates, (size_t)conversion->supports[v].coding->width,
                 care);
}

ssat_model *ssat_boolean_network(const ssat_conversion *conversion, bool simplify) {
    ssat_pool *pool = conversion->pool;
    const ssat_model *model = conversion->model;
    ssat_model *network = ssat_model_new(pool, model->file);
    network->graph = conversion->graph;
    const char **names = ssat_bit_names(conversion);
    ssat_walk model_walk = {.pool = pool, .graph = model->graph},
              walk = {.pool = pool, .graph = conversion->graph};
    ssat_ids regulators = {0};
    ssat_formula updates[SSAT_MOST_BITS] = {0};
    for (uint32_t v = 0; v < model->variables.count; v++) {
        const ssat_support *support = &conversion->supports[v];
        ssat_infer_updates(conversion, v, updates);
        if (simplify && support->coding->width)
            simplify_updates(conversion, v, updates, &model_walk, &walk, &regulators);
        for (int k = 0; k < support->coding->width; k++) {
            uint32_t bit = ssat_model_mention(
                network, ssat_slice_of(names[support->first_bit + (uint32_t)k]), 0);
            ssat_model_add_case(network, bit, (ssat_case){1, updates[k], 0});
            if (ssat_is_boolean(&model->variables.at[v])) {
                network->variables.at[bit].label = model->variables.at[v].label;
                network->variables.at[bit].initial = model->variables.at[v].initial;
            }
        }
    }
    ssat_model_finish(network);
    return network;
}
