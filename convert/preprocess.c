#include "convert/preprocess.h"

#include "convert/base/limits.h"
#include "convert/base/portable.h"
#include "convert/dd/reshape.h"
#include "convert/order_chains.h"

#include <string.h>

/* A formula that is so many times larger as a tree than as a graph is already a diagram. */
enum { DIAGRAM_SHARING = 100 };

typedef struct preprocessor {
    ssat_pool *pool;
    ssat_conversion *conversion;
    ssat_graph *graph;
    ssat_walk walk;
    const ssat_chain_link *links;
    /* By the bottom bit of a chain: */
    uint32_t *position; /* Where the current rules first mention its chain. */
    uint32_t *original; /* The chain of which it is a plain copy, or itself. */
    /* The current rules: those of a chain, or the thresholds of a variable. */
    ssat_formula rules[SSAT_MAX_SPAN], shaped[SSAT_MAX_SPAN];
    ssat_ids own, mentioned; /* The bits of that chain, and those in its rules. */
    size_t count;
    ssat_bit_order digits;
    bool is_solved; /* The shapes are the thresholds of the chain's one stable level. */
} preprocessor;

static ssat_formula bit_formula(const preprocessor *self, uint32_t bit) {
    const ssat_support *support = &self->conversion->supports[self->conversion->owner.at[bit]];
    return support->bits[bit - support->first_bit];
}

/* Returns the number of nodes in the rules, and lists their bits in `mentioned`. */
static size_t measure_rules(preprocessor *self) {
    size_t size = 0;
    self->mentioned.count = 0;
    ssat_walk_restart(&self->walk);
    for (size_t k = 0; k < self->count; k++) {
        ssat_collect_variables(&self->walk, self->rules[k], &self->mentioned);
        size += self->walk.order.count;
    }
    return size;
}

static int compare_bits(const void *a, const void *b, void *context) {
    const preprocessor *self = context;
    ssat_chain_link left = self->links[*(const uint32_t *)a],
                    right = self->links[*(const uint32_t *)b];
    if (left.bottom != right.bottom)
        return self->position[left.bottom] < self->position[right.bottom] ? -1 : 1;
    return (left.height > right.height) - (left.height < right.height);
}

typedef enum chain_order { AS_MENTIONED, AS_DECLARED } chain_order;

/* Shapes the rules, with each chain among the mentioned bits as one digit. Returns their size. */
static size_t shape_rules(preprocessor *self, chain_order order,
                          void (*task)(ssat_rule_diagrams *)) {
    ssat_ids *bits = &self->mentioned;
    for (uint32_t i = (uint32_t)bits->count; i-- > 0;) {
        uint32_t bottom = self->links[bits->at[i]].bottom;
        self->position[bottom] = order == AS_MENTIONED ? i : bottom;
    }
    ssat_sort(bits->at, bits->count, sizeof *bits->at, compare_bits, self);
    self->digits.bits.count = self->digits.first.count = 0;
    for (size_t i = 0; i < bits->count; i++)
        if (!i || bits->at[i] != bits->at[i - 1])
            ssat_bit_order_add(self->pool, &self->digits, bits->at[i],
                               i && self->links[bits->at[i]].bottom ==
                                        self->links[bits->at[i - 1]].bottom);
    return ssat_reshape((ssat_rule_diagrams){self->graph, &self->walk, self->rules, self->count,
                                             .order = self->digits, .task = task, .context = self},
                        self->shaped);
}

/* The chain is digit 0. If its rules always have exactly one stable level, replaces them by the
 * thresholds of that level. */
static void solve_for_level(ssat_rule_diagrams *chain) {
    ssat_dds *dds = chain->dds;
    ssat_dd reached[SSAT_MAX_SPAN + 2];
    reached[chain->count + 1] = SSAT_FALSE;
    for (uint32_t level = (uint32_t)chain->count + 1; level-- > 0;) {
        ssat_dd is_stable = SSAT_TRUE;
        for (size_t k = 0; k < chain->count; k++)
            is_stable = ssat_dd_and(dds, is_stable,
                                    ssat_dd_at(dds, chain->functions[k], 0, level) ^ (k >= level));
        if (ssat_dd_meet(dds, is_stable, reached[level + 1]))
            return;
        reached[level] = ssat_dd_or(dds, is_stable, reached[level + 1]);
    }
    if (reached[0] != SSAT_TRUE)
        return;
    memcpy(chain->functions, reached + 1, chain->count * sizeof *reached);
    ((preprocessor *)chain->context)->is_solved = true;
}

static void adopt_shapes(preprocessor *self) {
    memcpy(self->rules, self->shaped, self->count * sizeof *self->rules);
}

/* A Boolean rule as written shares parts with others, and its shape does not. */
static size_t clearly_less(size_t size) {
    return size * 4 / 5;
}

static uint32_t original_of(preprocessor *self, uint32_t bottom) {
    while (self->original[bottom] != bottom)
        bottom = self->original[bottom] = self->original[self->original[bottom]];
    return bottom;
}

/* Whether the rules are constants and rising bits of one chain, which is in order for a reason
 * that does not come back to this one. If so, notes the copy. */
static bool copies_a_chain(preprocessor *self) {
    ssat_chain_link last = {.bottom = SSAT_NONE};
    for (size_t k = 0; k < self->count; k++) {
        ssat_formula rule = self->rules[k];
        ssat_node node = ssat_node_of(self->graph, rule);
        if (rule == SSAT_FALSE || (rule == SSAT_TRUE && (!k || self->rules[k - 1] == SSAT_TRUE)))
            continue;
        if (node.kind != SSAT_TEST || ssat_is_negated(rule) || (k && !self->rules[k - 1]))
            return false;
        ssat_chain_link link = self->links[node.left];
        if (last.bottom != SSAT_NONE && (link.bottom != last.bottom || link.height < last.height))
            return false;
        last = link;
    }
    if (last.bottom != SSAT_NONE && original_of(self, last.bottom) == self->own.at[0])
        return false;
    if (last.bottom != SSAT_NONE)
        self->original[self->own.at[0]] = last.bottom;
    return true;
}

/* The shapes assume that every chain is in order, so each must be, whatever its regulators are.
 * Saying so in the rules also lets one bit of a chain propagate to the others. */
static void chain_thresholds(preprocessor *self) {
    if (copies_a_chain(self))
        return;
    ssat_formula before = self->rules[0];
    for (size_t k = 1; k < self->count; k++) {
        ssat_formula own = self->rules[k];
        if (own == before)
            self->rules[k] = self->rules[k - 1];
        else if (self->rules[k - 1] != SSAT_TRUE)
            self->rules[k] = ssat_and(self->graph, own, bit_formula(self, self->own.at[k - 1]));
        before = own;
    }
}

/* The shapes have lost the implications that made the rules a chain, so these are added again. */
static void restore_links(preprocessor *self) {
    for (size_t k = 1; k < self->count; k++) {
        uint32_t upper = self->own.at[k], lower = self->own.at[k - 1];
        if (self->links[upper].needs_below)
            self->rules[k] = ssat_and(self->graph, self->rules[k], bit_formula(self, lower));
        else
            self->rules[k - 1] = ssat_or(self->graph, self->rules[k - 1], bit_formula(self, upper));
    }
}

static void list_chain(preprocessor *self, uint32_t bottom) {
    self->own.count = 0;
    for (uint32_t bit = bottom; bit != SSAT_NONE; bit = self->links[bit].above)
        SSAT_PUSH(self->pool, self->own, bit);
}

static ssat_formula *target_of(const preprocessor *self, uint32_t bit) {
    return &self->conversion->supports[self->conversion->owner.at[bit]].target_at_least[1];
}

static void rewrite_found_chain(preprocessor *self, uint32_t bottom) {
    list_chain(self, bottom);
    self->count = self->own.count;
    for (size_t k = 0; k < self->count; k++)
        self->rules[k] = *target_of(self, self->own.at[k]);
    size_t size = measure_rules(self), others = self->mentioned.count;
    SSAT_RESERVE(self->pool, self->mentioned, others + self->count);
    for (size_t i = self->mentioned.count += self->count; i-- > 0;)
        self->mentioned.at[i] =
            i < self->count ? self->own.at[i] : self->mentioned.at[i - self->count];
    self->is_solved = false;
    size_t shaped_size = shape_rules(self, AS_MENTIONED, solve_for_level);
    /* Losing the feedback is worth a larger formula. */
    if (shaped_size < (self->is_solved ? size * 2 : clearly_less(size))) {
        adopt_shapes(self);
        (self->is_solved ? chain_thresholds : restore_links)(self);
    }
    for (size_t k = 0; k < self->count; k++)
        *target_of(self, self->own.at[k]) = self->rules[k];
}

static bool mentions_a_chain(const preprocessor *self) {
    for (size_t i = 0; i < self->mentioned.count; i++)
        if (self->links[self->mentioned.at[i]].height)
            return true;
    return false;
}

/* Takes the shapes as the rules, unless they have `most` nodes or more. */
static void reshape(preprocessor *self, chain_order order, size_t most) {
    measure_rules(self);
    if (shape_rules(self, order, NULL) < most)
        adopt_shapes(self);
}

/* Sums and counters are built as diagrams, so reshaping them would gain nothing. */
static bool is_diagram(preprocessor *self, size_t size) {
    ssat_walk_restart(&self->walk);
    return ssat_written_size(&self->walk, self->rules[self->count / 2]) / DIAGRAM_SHARING > size;
}

static void rewrite_variable(preprocessor *self, const ssat_support *support) {
    self->count = (size_t)support->coding->span;
    for (size_t k = 0; k < self->count; k++)
        self->rules[k] = support->target_at_least[k + 1];
    self->own.count = 0;
    size_t size = measure_rules(self), bits = self->mentioned.count;
    bool has_chains = size > bits && (self->count > 1 || mentions_a_chain(self));
    if ((ssat_is_table(size, bits) || has_chains) && !is_diagram(self, size)) {
        /* Rules that all use the declared order share parts, so another order must gain much. */
        reshape(self, AS_DECLARED, self->count > 1 ? size : clearly_less(size));
        reshape(self, AS_MENTIONED, measure_rules(self) * 3 / 5);
    }
    list_chain(self, support->first_bit);
    if (self->own.count > 1)
        chain_thresholds(self);
    for (size_t k = 0; k < self->count; k++)
        support->target_at_least[k + 1] = self->rules[k];
}

void ssat_preprocess(ssat_conversion *conversion) {
    ssat_pool *pool = ssat_pool_child(conversion->pool);
    size_t bit_count = conversion->owner.count;
    preprocessor self = {pool,
                         conversion,
                         conversion->graph,
                         {.pool = pool, .graph = conversion->graph},
                         ssat_find_order_chains(pool, conversion),
                         SSAT_NEW(pool, uint32_t, bit_count),
                         SSAT_NEW(pool, uint32_t, bit_count)};
    for (uint32_t bit = 0; bit < bit_count; bit++)
        self.original[bit] = bit;
    for (size_t v = 0; v < conversion->model->variables.count; v++) {
        const ssat_support *support = &conversion->supports[v];
        if (conversion->model->variables.at[v].role != SSAT_REGULATED || !support->coding->span)
            continue;
        ssat_chain_link link = self.links[support->first_bit];
        if (support->coding->span == 1 && !link.height && link.above != SSAT_NONE)
            rewrite_found_chain(&self, support->first_bit);
        else if (!link.height)
            rewrite_variable(&self, support);
    }
    ssat_pool_free(pool);
}
