#include "convert/order_chains.h"

/* The regulators of one bit that are tried as its neighbours; each takes two of 64 lanes. */
enum { MOST_PARTNERS = 32 };
/* The bits in a chain that is found from the rules. */
enum { LONGEST_FOUND = 16 };

typedef struct implication {
    uint32_t upper, lower;
    bool needs_below;
} implication;

/* The lanes in which a formula is known to be false, and those in which it is known to be true. */
typedef struct lanes {
    uint64_t known[2];
} lanes;

typedef struct finder {
    ssat_pool *pool;
    const ssat_conversion *conversion;
    ssat_walk walk;
    ssat_ids regulators, partners;
    uint32_t *first_regulator; /* By bit, in `regulators`. */
    SSAT_LIST(lanes) values;   /* By place in the walk, after the constant's. */
    SSAT_LIST(implication) found;
} finder;

/* The rule of a bit that is a regulated variable by itself; else a constant. */
static ssat_formula rule_of(const ssat_conversion *conversion, uint32_t bit) {
    uint32_t v = conversion->owner.at[bit];
    const ssat_support *support = &conversion->supports[v];
    return support->coding->span == 1 && support->coding->width == 1 &&
                   support->at_least[1] == support->bits[0] &&
                   conversion->model->variables.at[v].role == SSAT_REGULATED
               ? support->target_at_least[1]
               : SSAT_FALSE;
}

static void list_regulators(finder *self) {
    for (uint32_t bit = 0; bit < self->conversion->owner.count; bit++) {
        size_t first = self->regulators.count;
        ssat_walk_restart(&self->walk);
        ssat_collect_variables(&self->walk, rule_of(self->conversion, bit), &self->regulators);
        ssat_sort_unique(&(ssat_ids){self->regulators.at + first, self->regulators.count - first});
        self->first_regulator[bit + 1] = (uint32_t)self->regulators.count;
    }
}

static bool regulates(const finder *self, uint32_t source, uint32_t target) {
    uint32_t low = self->first_regulator[target], end = self->first_regulator[target + 1];
    for (uint32_t high = end; low < high;) {
        uint32_t middle = low + (high - low) / 2;
        if (self->regulators.at[middle] < source)
            low = middle + 1;
        else
            high = middle;
    }
    return low < end && self->regulators.at[low] == source;
}

static uint64_t known_to_be(const finder *self, ssat_formula formula, bool value) {
    return self->values.at[self->walk.image[formula >> 1]].known[value ^ ssat_is_negated(formula)];
}

/* Evaluates a rule in three-valued logic, with partner i false in lane 2i and true in the next. */
static void evaluate_lanes(finder *self, ssat_formula rule) {
    ssat_walk *walk = &self->walk;
    ssat_walk_restart(walk);
    ssat_walk_to(walk, rule);
    SSAT_RESERVE(self->pool, self->values, walk->order.count + 1);
    self->values.at[0] = (lanes){{UINT64_MAX, 0}};
    for (uint32_t i = 0; i < walk->order.count; i++) {
        ssat_node node = walk->graph->nodes.at[walk->order.at[i]];
        lanes own = {{0, 0}};
        if (ssat_is_connective(node)) {
            bool decisive = node.kind == SSAT_OR;
            own.known[decisive] =
                known_to_be(self, node.left, decisive) | known_to_be(self, node.right, decisive);
            own.known[!decisive] =
                known_to_be(self, node.left, !decisive) & known_to_be(self, node.right, !decisive);
        }
        for (size_t p = 0; node.kind == SSAT_TEST && p < self->partners.count; p++)
            if (self->partners.at[p] == node.left)
                own = (lanes){{(uint64_t)1 << 2 * p, (uint64_t)2 << 2 * p}};
        walk->image[walk->order.at[i]] = i + 1;
        self->values.at[i + 1] = own;
    }
}

/* Only bits that regulate each other are tried, as the neighbours in a chain do. */
static void find_implications(finder *self, uint32_t bit) {
    self->partners.count = 0;
    for (uint32_t i = self->first_regulator[bit]; i < self->first_regulator[bit + 1]; i++) {
        uint32_t other = self->regulators.at[i];
        if (other != bit && self->partners.count < MOST_PARTNERS && regulates(self, bit, other))
            SSAT_PUSH(self->pool, self->partners, other);
    }
    if (!self->partners.count)
        return;
    ssat_formula rule = rule_of(self->conversion, bit);
    evaluate_lanes(self, rule);
    for (size_t p = 0; p < self->partners.count; p++) {
        if (known_to_be(self, rule, false) >> 2 * p & 1)
            SSAT_PUSH(self->pool, self->found, (implication){bit, self->partners.at[p], true});
        if (known_to_be(self, rule, true) >> 2 * p & 2)
            SSAT_PUSH(self->pool, self->found, (implication){self->partners.at[p], bit, false});
    }
}

/* Of the bits that one implies, the next below it is the one that itself implies the most. */
static void link_chains(finder *self, ssat_chain_link *links) {
    size_t count = self->conversion->owner.count;
    uint32_t *implied = SSAT_NEW(self->pool, uint32_t, count),
             *below = ssat_alloc_none(self->pool, count);
    for (size_t i = 0; i < self->found.count; i++)
        implied[self->found.at[i].upper]++;
    for (size_t i = 0; i < self->found.count; i++) {
        implication each = self->found.at[i];
        if (below[each.upper] == SSAT_NONE || implied[each.lower] > implied[below[each.upper]]) {
            below[each.upper] = each.lower;
            links[each.upper].needs_below = each.needs_below;
        }
    }
    uint32_t *above = ssat_alloc_none(self->pool, count);
    for (uint32_t bit = 0; bit < count; bit++)
        if (below[bit] != SSAT_NONE)
            above[below[bit]] = SSAT_MIN(above[below[bit]], bit);
    /* Starting only from bits with none below leaves out cycles of implications. */
    for (uint32_t bottom = 0; bottom < count; bottom++) {
        if (below[bottom] != SSAT_NONE && above[below[bottom]] == bottom)
            continue;
        for (uint32_t bit = bottom;
             above[bit] != SSAT_NONE && links[bit].height + 1 < LONGEST_FOUND; bit = above[bit]) {
            links[bit].above = above[bit];
            links[above[bit]].bottom = bottom;
            links[above[bit]].height = links[bit].height + 1;
        }
    }
}

const ssat_chain_link *ssat_find_order_chains(ssat_pool *pool, const ssat_conversion *conversion) {
    ssat_chain_link *links = SSAT_NEW(pool, ssat_chain_link, conversion->owner.count);
    for (uint32_t bit = 0; bit < conversion->owner.count; bit++) {
        const ssat_support *support = &conversion->supports[conversion->owner.at[bit]];
        bool is_unary =
            support->coding->kind == SSAT_VAN_HAM || support->coding->kind == SSAT_SUMMING;
        uint32_t bottom = is_unary ? support->first_bit : bit;
        bool is_top = !is_unary || bit - bottom + 1 == (uint32_t)support->coding->width;
        links[bit] = (ssat_chain_link){bottom, bit - bottom, is_top ? SSAT_NONE : bit + 1};
    }
    ssat_pool *scratch = ssat_pool_child(pool);
    finder self = {scratch,
                   conversion,
                   {.pool = scratch, .graph = conversion->graph},
                   .first_regulator = SSAT_NEW(scratch, uint32_t, conversion->owner.count + 1)};
    SSAT_RESERVE(scratch, self.regulators, 1);
    list_regulators(&self);
    for (uint32_t bit = 0; bit < conversion->owner.count; bit++)
        find_implications(&self, bit);
    link_chains(&self, links);
    ssat_pool_free(scratch);
    return links;
}
