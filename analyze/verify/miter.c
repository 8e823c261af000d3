#include "analyze/verify/miter.h"

#include "analyze/decide/satisfiable.h"
#include "convert/formats/printer.h"

#include <string.h>

/* The guards of a rule with so many formula nodes are first abstracted to free bits, if there are
 * no more of them than the spare bits. */
enum { LARGE_RULE = 200, SPARE_BITS = SSAT_MOST_BITS + 1 };

static ssat_formula bit_formula(ssat_miter *self, uint32_t variable, uint32_t k) {
    return ssat_at_least(self->graph, self->layout->supports[variable].first_bit + k, 1);
}

static void count_ones(ssat_graph *graph, int width, const ssat_formula *bits,
                       ssat_formula *is_at) {
    ssat_tally(graph, bits, (size_t)width, (size_t)width, is_at);
    for (int ones = 0; ones < width; ones++)
        is_at[ones] = ssat_and(graph, is_at[ones], ssat_not(is_at[ones + 1]));
}

static void match_ones_then_zeros(ssat_graph *graph, int width, const ssat_formula *bits,
                                  ssat_formula *is_at) {
    ssat_formula run = is_at[0] = SSAT_TRUE;
    for (int k = 0; k < width; k++)
        is_at[k + 1] = ssat_and(graph, is_at[k], bits[k]);
    for (int k = width; k-- > 0;) {
        run = ssat_and(graph, run, ssat_not(bits[k]));
        is_at[k] = ssat_and(graph, is_at[k], run);
    }
}

static void decode_word(ssat_graph *graph, const ssat_coding *coding, const ssat_formula *bits,
                        ssat_formula *is_at) {
    memset(is_at, 0, ((size_t)coding->span + 1) * sizeof *is_at);
    if (coding->kind == SSAT_SUMMING)
        count_ones(graph, coding->width, bits, is_at);
    if (coding->kind == SSAT_VAN_HAM)
        match_ones_then_zeros(graph, coding->width, bits, is_at);
    for (size_t i = 0; i < coding->words.count; i++) {
        ssat_code_word word = coding->words.at[i];
        ssat_formula matches = SSAT_TRUE;
        for (int k = 0; k < coding->width; k++)
            matches =
                ssat_and(graph, matches,
                         ssat_negate_if(bits[k], !(word.bits >> (coding->width - 1 - k) & 1)));
        is_at[word.level] = ssat_or(graph, is_at[word.level], matches);
    }
}

typedef struct renaming {
    ssat_graph *graph;
    const uint32_t *bit_of;
} renaming;

static ssat_formula rename_test(void *context, ssat_node test) {
    const renaming *self = context;
    return ssat_at_least(self->graph, self->bit_of[test.left], 1);
}

/* The bit that each of the network's variables stands for. A file may have the names that the
 * writers give, which are plainer. */
static uint32_t *match_names(ssat_pool *pool, const ssat_conversion *layout,
                             const ssat_model *network) {
    ssat_model *wanted = ssat_model_new(pool, network->file);
    const char **names = ssat_bit_names(layout);
    for (size_t bit = 0; bit < layout->owner.count; bit++)
        ssat_model_mention(wanted, ssat_slice_of(names[bit]), 0);
    const char **plain = ssat_plain_names(pool, wanted);
    uint32_t *bit_of = ssat_alloc_none(pool, network->variables.count);
    for (uint32_t bit = 0; bit < layout->owner.count; bit++) {
        uint32_t found = ssat_names_find(&network->names, ssat_slice_of(names[bit]));
        if (found == SSAT_NONE)
            found = ssat_names_find(&network->names, ssat_slice_of(plain[bit]));
        if (found == SSAT_NONE)
            ssat_fail_at(pool, (ssat_place){network->file, 1, 1},
                         "the network lacks '%s', a bit of '%s' under the %s code", names[bit],
                         layout->model->variables.at[layout->owner.at[bit]].name,
                         layout->code->name);
        bit_of[found] = bit;
    }
    for (size_t v = 0; v < network->variables.count; v++) {
        const ssat_variable *variable = &network->variables.at[v];
        ssat_place place = {network->file, SSAT_MAX(variable->line, 1), 1};
        if (!ssat_is_boolean(variable))
            ssat_fail_at(pool, place, "'%s' is not Boolean", variable->name);
        if (bit_of[v] == SSAT_NONE)
            ssat_fail_at(pool, place, "'%s' is not a bit of the model under the %s code",
                         variable->name, layout->code->name);
    }
    return bit_of;
}

/* "Level k or above" is the union of those exact levels. Where a code's own formula is proved
 * equal to that, it stands in for it: the two sides of a query then share their tests, and
 * the solver need not rediscover the equality inside every large rule. */
static void find_thresholds(ssat_miter *self, uint32_t v) {
    const ssat_coding *coding = self->layout->supports[v].coding;
    ssat_formula bits[SSAT_MOST_BITS], unions[SSAT_MOST_BITS + 2] = {0}, differs = SSAT_FALSE;
    ssat_formula *at_least = self->at_least[v] =
        ssat_carve(self->pool, ((size_t)coding->span + 1) * sizeof *at_least);
    for (int k = 0; k < coding->width; k++)
        bits[k] = bit_formula(self, v, (uint32_t)k);
    ssat_word_thresholds((ssat_word_formulas){coding, self->graph, bits}, at_least);
    for (int k = coding->span; k > 0; k--) {
        unions[k] = ssat_or(self->graph, unions[k + 1], self->is_at[v][k]);
        differs = ssat_or(self->graph, differs, ssat_xor(self->graph, unions[k], at_least[k]));
    }
    if (ssat_can_hold_in(self->region, differs, NULL))
        memcpy(at_least + 1, unions + 1, (size_t)coding->span * sizeof *unions);
}

/* The layout, and after it Boolean variables that can stand for guards. */
static const ssat_conversion *with_spare_bits(ssat_pool *pool, const ssat_conversion *layout) {
    size_t count = layout->model->variables.count;
    ssat_conversion *wider = SSAT_NEW(pool, ssat_conversion, 1);
    *wider = (ssat_conversion){pool, layout->model, layout->code,
                               .supports = SSAT_NEW(pool, ssat_support, count + SPARE_BITS)};
    const ssat_coding *one_bit = ssat_coding_new(pool, layout->code, 1);
    for (uint32_t v = 0; v < count + SPARE_BITS; v++) {
        wider->supports[v] = (ssat_support){v < count ? layout->supports[v].coding : one_bit,
                                            .first_bit = (uint32_t)wider->owner.count};
        for (int k = 0; k < wider->supports[v].coding->width; k++)
            SSAT_PUSH(pool, wider->owner, v);
    }
    return wider;
}

ssat_miter *ssat_miter_new(ssat_pool *pool, const ssat_conversion *layout,
                           const ssat_model *network) {
    size_t count = layout->model->variables.count;
    ssat_miter *self = SSAT_NEW(pool, ssat_miter, 1);
    ssat_graph *graph = ssat_graph_new(pool);
    *self = (ssat_miter){.pool = pool,
                         .layout = layout,
                         .graph = graph,
                         .walk = {.pool = pool, .graph = graph},
                         .updates = SSAT_NEW(pool, ssat_formula, layout->owner.count),
                         .is_at = SSAT_NEW(pool, ssat_formula *, count),
                         .at_least = SSAT_NEW(pool, ssat_formula *, count),
                         .is_admissible = SSAT_NEW(pool, ssat_formula, count + SPARE_BITS),
                         .large_guards = SSAT_NEW(pool, ssat_ids, count),
                         .guard_walk = {.pool = pool, .graph = layout->model->graph}};
    self->region =
        (ssat_space){with_spare_bits(pool, layout), graph, &self->walk, self->is_admissible};
    for (size_t spare = count; spare < count + SPARE_BITS; spare++)
        self->is_admissible[spare] = SSAT_TRUE;
    renaming names = {graph, match_names(pool, layout, network)};
    /* Converting a Boolean network only merges the cases of each rule into one formula. */
    const ssat_conversion *merged = ssat_convert(pool, network, ssat_code_named("vanham"));
    ssat_walk walk = {.pool = pool, .graph = merged->graph};
    for (size_t v = 0; v < network->variables.count; v++)
        self->updates[names.bit_of[v]] =
            ssat_rebuild(&walk, merged->supports[v].target_at_least[1], graph, rename_test, &names);
    for (uint32_t v = 0; v < count; v++) {
        const ssat_coding *coding = layout->supports[v].coding;
        self->is_at[v] = ssat_carve(pool, ((size_t)coding->span + 1) * sizeof(ssat_formula));
        ssat_levels_after(self, v, &(ssat_ids){0}, self->is_at[v]);
        self->is_admissible[v] = coding->kind == SSAT_SUMMING;
        for (int k = 0; k <= coding->span; k++)
            self->is_admissible[v] = ssat_or(graph, self->is_admissible[v], self->is_at[v][k]);
        find_thresholds(self, v);
    }
    return self;
}

static ssat_formula translate_leaf(void *context, ssat_node leaf) {
    ssat_miter *self = context;
    if (leaf.kind == SSAT_SUM)
        return ssat_translate_sum(self, leaf.left);
    const ssat_variable *variable = &self->layout->model->variables.at[leaf.left];
    int steps = (int)leaf.right - variable->lowest;
    return steps <= 0 || steps > ssat_span(variable) ? steps <= 0
                                                     : self->at_least[leaf.left][steps];
}

/* Empties the list unless the guards are to be abstracted. */
static void select_large_guards(ssat_miter *self, ssat_ids *guards) {
    size_t size = 0;
    ssat_walk_restart(&self->walk);
    for (size_t i = 0; i < guards->count; i++) {
        ssat_walk_to(&self->walk, guards->at[i]);
        size += self->walk.order.count;
    }
    if (size < LARGE_RULE || guards->count > SPARE_BITS)
        guards->count = 0;
}

ssat_moves ssat_expected_moves(ssat_miter *self, uint32_t v) {
    const ssat_variable *variable = &self->layout->model->variables.at[v];
    ssat_graph *graph = self->graph;
    ssat_moves wanted = {SSAT_FALSE, SSAT_FALSE, SSAT_FALSE};
    ssat_formula none_yet = SSAT_TRUE;
    for (size_t i = 0; i <= variable->rule.cases.count; i++) {
        ssat_case each = i < variable->rule.cases.count
                             ? variable->rule.cases.at[i]
                             : (ssat_case){variable->rule.otherwise, SSAT_TRUE, 0};
        ssat_formula guard =
            ssat_rebuild(&self->guard_walk, each.guard, graph, translate_leaf, self);
        if (ssat_is_connective(ssat_node_of(graph, guard)))
            SSAT_PUSH(self->pool, self->large_guards[v], guard);
        ssat_formula wins = ssat_and(graph, none_yet, guard);
        none_yet = ssat_and(graph, none_yet, ssat_not(guard));
        ssat_formula is_below =
            ssat_not(translate_leaf(self, (ssat_node){SSAT_TEST, v, (uint32_t)each.level}));
        ssat_formula is_above =
            translate_leaf(self, (ssat_node){SSAT_TEST, v, (uint32_t)each.level + 1});
        wanted.up = ssat_or(graph, wanted.up, ssat_and(graph, wins, is_below));
        wanted.down = ssat_or(graph, wanted.down, ssat_and(graph, wins, is_above));
    }
    select_large_guards(self, &self->large_guards[v]);
    wanted.stays = ssat_not(ssat_or(graph, wanted.up, wanted.down));
    return wanted;
}

ssat_formula ssat_levels_after(ssat_miter *self, uint32_t v, const ssat_ids *block,
                               ssat_formula *is_at) {
    const ssat_support *support = &self->layout->supports[v];
    ssat_formula bits[SSAT_MOST_BITS] = {0}, changes = SSAT_FALSE;
    for (int k = 0; k < support->coding->width; k++)
        bits[k] = bit_formula(self, v, (uint32_t)k);
    for (size_t i = 0; i < block->count; i++) {
        ssat_formula update = self->updates[support->first_bit + block->at[i]];
        changes = ssat_or(self->graph, changes, ssat_xor(self->graph, bits[block->at[i]], update));
        bits[block->at[i]] = update;
    }
    decode_word(self->graph, support->coding, bits, is_at);
    return changes;
}

ssat_moves ssat_actual_moves(ssat_miter *self, uint32_t v, const ssat_ids *block,
                             ssat_formula *changes) {
    const ssat_support *support = &self->layout->supports[v];
    ssat_graph *graph = self->graph;
    ssat_moves made = {SSAT_FALSE, SSAT_FALSE, SSAT_FALSE};
    if (support->coding->kind == SSAT_SUMMING && block->count == 1) {
        /* One more or one fewer 1 is one level, with no need to count again. */
        ssat_formula bit = bit_formula(self, v, block->at[0]),
                     update = self->updates[support->first_bit + block->at[0]];
        made.up = ssat_and(graph, ssat_not(bit), update);
        made.down = ssat_and(graph, bit, ssat_not(update));
        *changes = ssat_or(graph, made.up, made.down);
        return made;
    }
    ssat_formula after[SSAT_MOST_BITS + 1];
    const ssat_formula *before = self->is_at[v];
    *changes = ssat_levels_after(self, v, block, after);
    for (int k = 0; k <= support->coding->span; k++) {
        made.stays = ssat_or(graph, made.stays, ssat_and(graph, before[k], after[k]));
        if (!k)
            continue;
        made.up = ssat_or(graph, made.up, ssat_and(graph, before[k - 1], after[k]));
        made.down = ssat_or(graph, made.down, ssat_and(graph, before[k], after[k - 1]));
    }
    made.stays = ssat_and(graph, made.stays, *changes);
    return made;
}

ssat_formula ssat_is_fixed(ssat_miter *self, uint32_t v) {
    const ssat_support *support = &self->layout->supports[v];
    ssat_formula is_fixed = SSAT_TRUE;
    for (uint32_t k = 0; k < (uint32_t)support->coding->width; k++)
        is_fixed = ssat_and(self->graph, is_fixed,
                            ssat_not(ssat_xor(self->graph, bit_formula(self, v, k),
                                              self->updates[support->first_bit + k])));
    return is_fixed;
}

static ssat_formula copy_bit(void *graph, ssat_node bit) {
    return ssat_at_least(graph, bit.left, 1);
}

/* What cannot hold whatever the guards say cannot hold with the real ones. If the network spells
 * them as the model's side does, that settles a claim without looking into them. */
static bool is_excluded_by_any_guards(ssat_miter *self, uint32_t v, ssat_space space,
                                      ssat_formula formula) {
    const ssat_ids *guards = &self->large_guards[v];
    if (!guards->count || formula <= SSAT_TRUE)
        return false;
    ssat_walk_restart(&self->walk);
    for (uint32_t i = 0; i < guards->count; i++) {
        ssat_rebuild(&self->walk, guards->at[i], self->graph, copy_bit, self->graph);
        self->walk.image[guards->at[i] >> 1] =
            ssat_at_least(self->graph, (uint32_t)self->layout->owner.count + i, 1);
    }
    return !ssat_can_hold_in(
        space, ssat_rebuild(&self->walk, formula, self->graph, copy_bit, self->graph), NULL);
}

bool ssat_holds_in_region(ssat_miter *self, uint32_t v, ssat_formula formula, bool *bits) {
    return !is_excluded_by_any_guards(self, v, self->region, formula) &&
           ssat_can_hold_in(self->region, formula, bits);
}

bool ssat_holds_anywhere(ssat_miter *self, uint32_t v, ssat_formula formula) {
    ssat_space everywhere = self->region;
    everywhere.is_admissible = NULL;
    return !is_excluded_by_any_guards(self, v, everywhere, formula) &&
           ssat_can_hold_in(everywhere, formula, NULL);
}
