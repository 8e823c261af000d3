#include "convert/dd/build.h"

#include "convert/base/portable.h"

#include <string.h>

/* A rule with more bits than this is left as it is written. */
enum { MOST_BITS = 512 };
/* Cache entries for one rule: few enough to stay in the processor's cache. */
enum { RULE_CACHE = 1 << 14 };

typedef struct operand {
    ssat_dd diagram;
    uint32_t digit; /* Its top one. */
} operand;

struct ssat_dd_builder {
    ssat_dds *dds;
    ssat_dd_of_leaf *of_leaf;
    void *context;
    ssat_encoder encoder;
    SSAT_LIST(operand) operands;
};

static ssat_dd add_leaf(void *context, ssat_node leaf) {
    const ssat_dd_builder *self = context;
    return self->of_leaf(self->context, leaf);
}

/* Neighbours in a long list have much in common, so joining them in pairs keeps diagrams small. */
static ssat_dd conjoin_in_pairs(ssat_dds *dds, operand *operands, size_t count) {
    for (size_t stride = 1; stride < count; stride *= 2)
        for (size_t i = 0; i + stride < count; i += 2 * stride)
            operands[i].diagram =
                ssat_dd_and(dds, operands[i].diagram, operands[i + stride].diagram);
    return operands[0].diagram;
}

static int compare_operands(const void *a, const void *b, void *context) {
    const operand *left = a, *right = b;
    (void)context;
    return (left->digit < right->digit) - (left->digit > right->digit);
}

/* Goes from the bottom digit up, so that each literal of a product costs one step. */
static ssat_dd conjoin(void *context, ssat_ids *inputs) {
    ssat_dd_builder *self = context;
    ssat_dds *dds = self->dds;
    size_t count = inputs->count;
    if (count == 2)
        return ssat_dd_and(dds, inputs->at[0], inputs->at[1]);
    SSAT_RESERVE(dds->pool, self->operands, count);
    operand *operands = self->operands.at;
    for (uint32_t i = 0; i < count; i++)
        operands[i] = (operand){inputs->at[i], ssat_dd_digit(ssat_dd_top(dds, inputs->at[i]))};
    ssat_sort(operands, count, sizeof *operands, compare_operands, NULL);
    ssat_dd result = SSAT_TRUE;
    for (size_t first = 0, end = 0; first < count; first = end) {
        while (end < count && operands[end].digit == operands[first].digit)
            end++;
        result = ssat_dd_and(dds, result, conjoin_in_pairs(dds, operands + first, end - first));
    }
    return result;
}

ssat_dd_builder *ssat_dd_builder_new(ssat_dds *dds, ssat_walk *walk, ssat_dd_of_leaf *of_leaf,
                                     void *context) {
    ssat_dd_builder *self = SSAT_NEW(dds->pool, ssat_dd_builder, 1);
    *self = (ssat_dd_builder){dds, of_leaf, context, {dds->pool, walk, add_leaf, conjoin, self}};
    ssat_walk_restart(walk);
    return self;
}

void ssat_dd_build(ssat_dd_builder *builder, uint32_t *formulas, size_t count) {
    ssat_encode(&builder->encoder, formulas, count);
}

void ssat_bit_order_add(ssat_pool *pool, ssat_bit_order *order, uint32_t bit, bool implies_last) {
    if (!implies_last)
        SSAT_PUSH(pool, order->first, (uint32_t)order->bits.count);
    SSAT_PUSH(pool, order->bits, bit);
}

ssat_formula ssat_tested_bit(const ssat_rule_diagrams *diagrams, uint32_t test) {
    const ssat_bit_order *order = &diagrams->order;
    size_t place = order->first.at[ssat_dd_digit(test)] + ssat_dd_threshold(test) - 1;
    return ssat_at_least(diagrams->graph, order->bits.at[place], 1);
}

static void order_by_number(ssat_rule_diagrams *self) {
    ssat_ids bits = {0};
    SSAT_RESERVE(self->dds->pool, bits, 1);
    ssat_walk_restart(self->walk);
    for (size_t i = 0; i < self->count; i++)
        ssat_collect_variables(self->walk, self->formulas[i], &bits);
    ssat_sort_unique(&bits);
    for (size_t i = 0; i < bits.count; i++)
        ssat_bit_order_add(self->dds->pool, &self->order, bits.at[i], false);
}

static ssat_dd look_up_bit(void *diagram_of_bit, ssat_node bit) {
    return ssat_map_get(diagram_of_bit, bit.left);
}

static void build_and_run(void *context) {
    ssat_rule_diagrams *self = context;
    const ssat_bit_order *order = &self->order;
    ssat_map diagram_of_bit = {.pool = self->dds->pool};
    for (uint32_t i = 0, digit = 0; i < order->bits.count; i++) {
        digit += digit + 1 < order->first.count && order->first.at[digit + 1] == i;
        ssat_map_put(&diagram_of_bit, order->bits.at[i],
                     ssat_dd_at_least(self->dds, digit, i - order->first.at[digit] + 1));
    }
    self->functions = SSAT_NEW(self->dds->pool, ssat_dd, self->count);
    memcpy(self->functions, self->formulas, self->count * sizeof *self->functions);
    ssat_dd_build(ssat_dd_builder_new(self->dds, self->walk, look_up_bit, &diagram_of_bit),
                  self->functions, self->count);
    self->task(self);
}

bool ssat_with_rule_diagrams(ssat_rule_diagrams diagrams) {
    diagrams.dds =
        ssat_dds_new(diagrams.walk->pool, (ssat_dd_budget){.steps = SSAT_MAX(diagrams.steps, 1)});
    diagrams.dds->enough_cache = RULE_CACHE;
    if (!diagrams.order.bits.count)
        order_by_number(&diagrams);
    bool is_done = diagrams.order.bits.count <= MOST_BITS &&
                   ssat_dd_within_budget(diagrams.dds, build_and_run, &diagrams);
    ssat_pool_free(diagrams.dds->pool);
    return is_done;
}

static void note_if_false(ssat_rule_diagrams *diagrams) {
    *(bool *)diagrams->context = diagrams->functions[0] == SSAT_FALSE;
}

bool ssat_may_hold(ssat_graph *graph, ssat_walk *walk, ssat_formula formula, uint64_t steps) {
    bool is_false = formula == SSAT_FALSE;
    if (!is_false)
        ssat_with_rule_diagrams((ssat_rule_diagrams){graph, walk, &formula, 1, steps,
                                                     .task = note_if_false, .context = &is_false});
    return !is_false;
}
