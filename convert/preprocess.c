#include "convert/preprocess.h"

#include "convert/base/limits.h"
#include "convert/base/portable.h"
#include "convert/order_chains.h"
#include "convert/simplify.h"

enum { FEWEST_NODES = 24, NODES_PER_BIT = 4, STEPS_PER_NODE = 100, DIAGRAM_SHARING = 100 };

typedef struct tightener {
    ssat_pool *pool;
    ssat_conversion *conversion;
    ssat_graph *graph;
    ssat_walk walk;
    const ssat_chain_link *links;
    /* By bottom: */
    uint32_t *turn;     /* Where the rules in hand first mention its chain. */
    uint32_t *original; /* The chain of which it is a plain copy, or itself. */
    /* The rules in hand: those of a chain, or the thresholds of a variable. */
    ssat_formula rules[SSAT_MAX_SPAN], shaped[SSAT_MAX_SPAN];
    ssat_ids own, mentioned; /* The bits of that chain, and those in its rules. */
    size_t count;
} tightener;

static ssat_formula bit_formula(const tightener *self, uint32_t bit) {
    const ssat_support *support = &self->conversion->supports[self->conversion->owner.at[bit]];
    return support->bits[bit - support->first_bit];
}

/* Returns the number of nodes in the formulas, and lists their bits in `mentioned`. */
static size_t survey(tightener *self, const ssat_formula *formulas) {
    size_t size = 0;
    self->mentioned.count = 0;
    ssat_walk_restart(&self->walk);
    for (size_t k = 0; k < self->count; k++) {
        ssat_collect_variables(&self->walk, formulas[k], &self->mentioned);
        size += self->walk.order.count;
    }
    return size;
}

static int compare_bits(const void *a, const void *b, void *context) {
    const tightener *self = context;
    ssat_chain_link left = self->links[*(const uint32_t *)a],
                    right = self->links[*(const uint32_t *)b];
    if (left.bottom != right.bottom)
        return self->turn[left.bottom] < self->turn[right.bottom] ? -1 : 1;
    return (left.height > right.height) - (left.height < right.height);
}

typedef enum chain_order { AS_MENTIONED, AS_DECLARED } chain_order;

/* Diagrams for the surveyed bits, with each chain from its bottom. */
static ssat_bdds new_diagrams(tightener *self, size_t size, chain_order order) {
    ssat_ids *bits = &self->mentioned;
    for (uint32_t i = (uint32_t)bits->count; i-- > 0;) {
        uint32_t bottom = self->links[bits->at[i]].bottom;
        self->turn[bottom] = order == AS_MENTIONED ? i : bottom;
    }
    ssat_sort(bits->at, bits->count, sizeof *bits->at, compare_bits, self);
    ssat_bdds all = ssat_bdds_new(self->graph, &self->walk, self->rules, self->count,
                                  (int64_t)size * STEPS_PER_NODE);
    for (size_t i = 0; i < bits->count; i++)
        if (!i || bits->at[i] != bits->at[i - 1])
            ssat_bdds_rank_next(&all, bits->at[i],
                                i && self->links[bits->at[i]].bottom ==
                                         self->links[bits->at[i - 1]].bottom);
    return all;
}

/* A function of the own chain, which has the first ranks, at one of its levels. */
static ssat_bdd at_level(const tightener *self, const ssat_bdds *all, ssat_bdd f, size_t level) {
    for (uint32_t rank = 0; rank < self->count; rank++)
        f = ssat_bdd_cofactor(all, f, rank, rank < level);
    return f;
}

/* If the chain's rules always have exactly one stable level, replaces them by its thresholds. */
static bool solve_for_level(const tightener *self, ssat_bdds *all, ssat_bdd *functions) {
    ssat_bdd reached[SSAT_MAX_SPAN + 2];
    reached[self->count + 1] = SSAT_FALSE;
    for (size_t level = self->count + 1; level-- > 0;) {
        ssat_bdd is_stable = SSAT_TRUE;
        for (size_t k = 0; k < self->count; k++)
            is_stable = ssat_bdd_and(all, is_stable,
                                     at_level(self, all, functions[k], level) ^ (k >= level));
        if (ssat_bdd_and(all, is_stable, reached[level + 1]) != SSAT_FALSE)
            return false;
        reached[level] = ssat_bdd_or(all, is_stable, reached[level + 1]);
    }
    if (reached[0] != SSAT_TRUE || all->steps_left < 0)
        return false;
    for (size_t k = 0; k < self->count; k++)
        functions[k] = reached[k + 1];
    return true;
}

/* Takes the shapes of the diagrams as the rules, unless they have `most` nodes or more. */
static bool adopt_shapes(tightener *self, ssat_bdds *all, const ssat_bdd *functions, size_t most) {
    ssat_shape(all, functions, self->shaped, self->count);
    if (all->steps_left < 0 || survey(self, self->shaped) >= most)
        return false;
    for (size_t k = 0; k < self->count; k++)
        self->rules[k] = self->shaped[k];
    return true;
}

/* A Boolean rule as written shares parts with others, and its shape does not. */
static size_t clearly_less(size_t size) {
    return size * 4 / 5;
}

static uint32_t original_of(tightener *self, uint32_t bottom) {
    while (self->original[bottom] != bottom)
        bottom = self->original[bottom] = self->original[self->original[bottom]];
    return bottom;
}

/* Whether the rules are constants and rising bits of one chain, which is in order for a reason
 * that does not come back to this one. If so, notes the copy. */
static bool copies_a_chain(tightener *self) {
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

/* The shapes take every chain for granted, so each must be in order whatever its regulators are.
 * Saying so in the rules also lets one bit of a chain propagate to the others. */
static void chain_thresholds(tightener *self) {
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

/* Gives the shapes back what made the rules a chain. */
static void restore_links(tightener *self) {
    for (size_t k = 1; k < self->count; k++) {
        uint32_t upper = self->own.at[k], lower = self->own.at[k - 1];
        if (self->links[upper].needs_below)
            self->rules[k] = ssat_and(self->graph, self->rules[k], bit_formula(self, lower));
        else
            self->rules[k - 1] = ssat_or(self->graph, self->rules[k - 1], bit_formula(self, upper));
    }
}

static void list_chain(tightener *self, uint32_t bottom) {
    self->own.count = 0;
    for (uint32_t bit = bottom; bit != SSAT_NONE; bit = self->links[bit].above)
        SSAT_PUSH(self->pool, self->own, bit);
}

static ssat_formula *target_of(const tightener *self, uint32_t bit) {
    return &self->conversion->supports[self->conversion->owner.at[bit]].target_at_least[1];
}

static void tighten_found_chain(tightener *self, uint32_t bottom) {
    list_chain(self, bottom);
    self->count = self->own.count;
    for (size_t k = 0; k < self->count; k++)
        self->rules[k] = *target_of(self, self->own.at[k]);
    size_t size = survey(self, self->rules), others = self->mentioned.count;
    SSAT_RESERVE(self->pool, self->mentioned, others + self->count);
    for (size_t i = self->mentioned.count += self->count; i-- > 0;)
        self->mentioned.at[i] =
            i < self->count ? self->own.at[i] : self->mentioned.at[i - self->count];
    ssat_bdds all = new_diagrams(self, size, AS_MENTIONED);
    ssat_bdd functions[SSAT_MAX_SPAN];
    for (size_t k = 0; k < self->count; k++)
        functions[k] = ssat_bdd_of(&all, self->rules[k]);
    bool is_solved = solve_for_level(self, &all, functions);
    /* Losing the feedback is worth a larger formula. */
    if (adopt_shapes(self, &all, functions, is_solved ? size * 2 : clearly_less(size)))
        (is_solved ? chain_thresholds : restore_links)(self);
    ssat_pool_free(all.pool);
    for (size_t k = 0; k < self->count; k++)
        *target_of(self, self->own.at[k]) = self->rules[k];
}

static bool mentions_a_chain(const tightener *self) {
    for (size_t i = 0; i < self->mentioned.count; i++)
        if (self->links[self->mentioned.at[i]].height)
            return true;
    return false;
}

static void reshape(tightener *self, chain_order order, size_t most) {
    ssat_bdds all = new_diagrams(self, survey(self, self->rules), order);
    ssat_bdd functions[SSAT_MAX_SPAN];
    for (size_t k = 0; k < self->count; k++)
        functions[k] = ssat_bdd_of(&all, self->rules[k]);
    adopt_shapes(self, &all, functions, most);
    ssat_pool_free(all.pool);
}

/* Sums and counters are born as diagrams, which show by how much they share. */
static bool is_diagram(tightener *self, size_t size) {
    ssat_walk_restart(&self->walk);
    return ssat_written_size(&self->walk, self->rules[self->count / 2]) / DIAGRAM_SHARING > size;
}

static void tighten_variable(tightener *self, const ssat_support *support) {
    self->count = (size_t)support->coding->span;
    for (size_t k = 0; k < self->count; k++)
        self->rules[k] = support->target_at_least[k + 1];
    self->own.count = 0;
    size_t size = survey(self, self->rules), bits = self->mentioned.count;
    bool is_table = size >= FEWEST_NODES && size >= bits * NODES_PER_BIT;
    bool has_chains = size > bits && (self->count > 1 || mentions_a_chain(self));
    if ((is_table || has_chains) && !is_diagram(self, size)) {
        /* In one order for all rules they share more of their parts, which another must outweigh.
         */
        reshape(self, AS_DECLARED, self->count > 1 ? size : clearly_less(size));
        reshape(self, AS_MENTIONED, survey(self, self->rules) * 3 / 5);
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
    tightener self = {pool,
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
            tighten_found_chain(&self, support->first_bit);
        else if (!link.height)
            tighten_variable(&self, support);
    }
    ssat_pool_free(pool);
}
