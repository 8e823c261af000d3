#include "analyze/decide/diagrams.h"

/* The budgets in steps: of a quick try, and of the first and the second round of a thorough one,
 * which get more for each formula node. */
enum { QUICK_STEPS = 10000, FIRST_STEPS = 250000, SECOND_STEPS = 6000000, STEPS_PER_NODE = 12 };
enum { ATTEMPTS = 4 };       /* Two rounds of two orders. */
enum { MOST_DIGITS = 2048 }; /* Formulas with more go to the SAT solver. */

static uint32_t value_count(ssat_digit digit) {
    if (!digit.coding)
        return 2;
    return digit.coding->kind == SSAT_VAN_HAM ? (uint32_t)digit.coding->span + 1
                                              : (uint32_t)digit.coding->words.count;
}

/* What a value of the digit adds to the level of its variable. */
static int64_t steps_at(ssat_digit digit, uint32_t value) {
    return !digit.coding || digit.coding->kind == SSAT_VAN_HAM
               ? (int64_t)value
               : digit.coding->words.at[value].level;
}

static bool bit_at(ssat_digit digit, uint32_t value, uint32_t k) {
    if (!digit.coding || digit.coding->kind == SSAT_VAN_HAM)
        return value > k;
    return digit.coding->words.at[value].bits >> ((uint32_t)digit.coding->width - 1 - k) & 1;
}

/* The bits of a variable stay together, and start from the end that is nearer to `leading_bit`. */
static void add_digits(ssat_word_diagrams *self, uint32_t leading_bit) {
    uint32_t variable = self->space.layout->owner.at[leading_bit];
    const ssat_support *support = &self->space.layout->supports[variable];
    uint32_t width = (uint32_t)support->coding->width;
    ssat_map_put(&self->first_rank, variable, (uint32_t)self->digits.count);
    if (self->space.is_admissible && support->coding->kind != SSAT_SUMMING) {
        SSAT_PUSH(self->dds->pool, self->digits, (ssat_digit){support->first_bit, support->coding});
        return;
    }
    bool descends = (leading_bit - support->first_bit) * 2 >= width;
    for (uint32_t k = 0; k < width; k++)
        SSAT_PUSH(self->dds->pool, self->digits,
                  (ssat_digit){support->first_bit + (descends ? width - 1 - k : k), NULL});
}

/* Leaves in the image of each node its distance to the nearest bit, and returns how many nodes. */
static size_t measure_distances(ssat_walk *walk, const ssat_formula *roots, size_t count) {
    size_t size = 0;
    ssat_walk_restart(walk);
    for (size_t r = 0; r < count; r++) {
        ssat_walk_to(walk, roots[r]);
        size += walk->order.count;
        for (size_t i = 0; i < walk->order.count; i++) {
            ssat_node node = walk->graph->nodes.at[walk->order.at[i]];
            walk->image[walk->order.at[i]] =
                1 + (ssat_is_connective(node)
                         ? SSAT_MIN(walk->image[node.left >> 1], walk->image[node.right >> 1])
                         : 0);
        }
    }
    return size;
}

/* Lists a bit of each variable, depth first, taking the operand with the nearer bit first. A sum, a
 * tally or a chain then has its outermost variable on top, and each of its nodes costs one there.
 */
static ssat_ids list_by_form(ssat_word_diagrams *self, const ssat_formula *roots, size_t count) {
    ssat_pool *pool = self->dds->pool;
    uint32_t *distance = self->space.walk->image;
    ssat_ids stack = {0}, bits = {0};
    for (size_t r = count; r-- > 0;)
        SSAT_PUSH(pool, stack, roots[r] >> 1);
    while (stack.count) {
        uint32_t number = SSAT_POP(stack);
        ssat_node node = self->space.graph->nodes.at[number];
        if (!distance[number])
            continue;
        distance[number] = 0;
        if (!ssat_is_connective(node)) {
            uint32_t variable = self->space.layout->owner.at[node.left];
            if (ssat_map_get(&self->first_rank, variable) == SSAT_NONE)
                SSAT_PUSH(pool, bits, node.left);
            ssat_map_put(&self->first_rank, variable, 0);
            continue;
        }
        bool is_right_first = distance[node.right >> 1] <= distance[node.left >> 1];
        SSAT_PUSH(pool, stack, (is_right_first ? node.left : node.right) >> 1);
        SSAT_PUSH(pool, stack, (is_right_first ? node.right : node.left) >> 1);
    }
    return bits;
}

static ssat_dd diagram_of_bit(void *context, ssat_node leaf) {
    const ssat_word_diagrams *self = context;
    uint32_t bit = leaf.left,
             rank = ssat_map_get(&self->first_rank, self->space.layout->owner.at[bit]);
    if (!self->digits.at[rank].coding)
        rank += SSAT_MAX(self->digits.at[rank].first_bit, bit) -
                SSAT_MIN(self->digits.at[rank].first_bit, bit);
    ssat_digit digit = self->digits.at[rank];
    uint32_t value = value_count(digit) - 1, k = bit - digit.first_bit;
    ssat_dd result = bit_at(digit, value, k);
    for (; value; value--)
        result =
            ssat_dd_make(self->dds, ssat_dd_test(rank, value), bit_at(digit, value - 1, k), result);
    return result;
}

typedef struct attempt {
    ssat_word_diagrams diagrams;
    ssat_diagram_task *task;
    void *context;
} attempt;

static void run_task(void *context) {
    attempt *own = context;
    ssat_word_diagrams *self = &own->diagrams;
    self->builder = ssat_dd_builder_new(self->dds, self->space.walk, diagram_of_bit, self);
    own->task(self, own->context);
}

bool ssat_try_diagrams(ssat_space space, const ssat_formula *roots, size_t count,
                       ssat_effort effort, ssat_diagram_task *task, void *context) {
    bool is_done = false;
    /* The order of the form and that of the model take turns, with growing budgets. */
    for (int i = 0; i < (effort == SSAT_QUICK ? 1 : ATTEMPTS) && !is_done; i++) {
        uint64_t size = measure_distances(space.walk, roots, count);
        uint64_t steps = effort == SSAT_QUICK ? QUICK_STEPS
                         : i < 2              ? FIRST_STEPS + size * STEPS_PER_NODE
                                              : SECOND_STEPS + size * STEPS_PER_NODE * 2;
        if (size > steps)
            return false;
        ssat_dds *dds = ssat_dds_new(space.walk->pool, (ssat_dd_budget){.steps = steps});
        attempt own = {{space, dds, .first_rank.pool = dds->pool}, task, context};
        ssat_ids leading_bits = list_by_form(&own.diagrams, roots, count);
        if (i % 2)
            ssat_sort_unique(&leading_bits);
        for (size_t k = 0; k < leading_bits.count; k++)
            add_digits(&own.diagrams, leading_bits.at[k]);
        is_done =
            own.diagrams.digits.count <= MOST_DIGITS && ssat_dd_within_budget(dds, run_task, &own);
        ssat_pool_free(dds->pool);
    }
    return is_done;
}

ssat_dd ssat_diagram_of(ssat_word_diagrams *self, ssat_formula formula) {
    ssat_dd_build(self->builder, &formula, 1);
    return formula;
}

/* The part of a sum that the digits from one rank on make up. */
typedef struct tail {
    int64_t weight; /* Of its first digit. */
    int64_t least, most;
    ssat_map diagrams; /* By bound. */
} tail;

static ssat_dd tail_reaches(ssat_word_diagrams *self, tail *tails, uint32_t rank, int64_t bound) {
    tail *own = &tails[rank];
    if (bound <= own->least || bound > own->most)
        return bound <= own->least;
    ssat_dd result = ssat_map_get(&own->diagrams, (uint64_t)bound);
    if (result != SSAT_NONE)
        return result;
    ssat_digit digit = self->digits.at[rank];
    for (uint32_t end = value_count(digit), value = end; value-- > 0;) {
        ssat_dd_spend(self->dds);
        ssat_dd rest =
            tail_reaches(self, tails, rank + 1, bound - own->weight * steps_at(digit, value));
        result = value + 1 == end
                     ? rest
                     : ssat_dd_make(self->dds, ssat_dd_test(rank, value + 1), rest, result);
    }
    ssat_map_put(&own->diagrams, (uint64_t)bound, result);
    return result;
}

ssat_dd ssat_diagram_of_sum(ssat_word_diagrams *self, const ssat_sum *sum) {
    const ssat_conversion *layout = self->space.layout;
    tail *tails = SSAT_NEW(self->dds->pool, tail, self->digits.count + 1);
    int64_t bound = sum->bound;
    for (size_t i = 0; i < sum->count; i++) {
        ssat_summand summand = sum->summands[i];
        bound -= summand.weight * layout->model->variables.at[summand.variable].lowest;
        for (size_t rank = ssat_map_get(&self->first_rank, summand.variable);
             rank < self->digits.count &&
             layout->owner.at[self->digits.at[rank].first_bit] == summand.variable;
             rank++)
            tails[rank].weight = summand.weight;
    }
    for (size_t rank = self->digits.count; rank-- > 0;) {
        const ssat_coding *coding = self->digits.at[rank].coding;
        int64_t extreme = tails[rank].weight * (coding ? coding->span : 1);
        tails[rank].least = tails[rank + 1].least + SSAT_MIN(extreme, 0);
        tails[rank].most = tails[rank + 1].most + SSAT_MAX(extreme, 0);
        tails[rank].diagrams.pool = self->dds->pool;
    }
    return tail_reaches(self, tails, 0, bound);
}

void ssat_diagram_witness(const ssat_word_diagrams *self, ssat_dd f, bool *bits) {
    uint32_t *values = SSAT_NEW(self->dds->pool, uint32_t, self->digits.count);
    ssat_dd_witness(self->dds, f, values);
    for (size_t rank = 0; rank < self->digits.count; rank++) {
        ssat_digit digit = self->digits.at[rank];
        for (uint32_t k = 0; k < (digit.coding ? (uint32_t)digit.coding->width : 1); k++)
            bits[digit.first_bit + k] = bit_at(digit, values[rank], k);
    }
}
