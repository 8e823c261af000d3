#include "analyze/subspace/ternary.h"

#include "convert/base/limits.h"
#include "convert/dd/build.h"
#include "convert/dd/order.h"

enum { PLAIN = 1, NEGATED = 2, BOTH = PLAIN | NEGATED };
/* The first try of each order of the variables gets so many steps, and more for each node. */
enum { FIRST_STEPS = 20000, STEPS_PER_NODE = 20 };
/* A part of a formula with at most so many variables should have them close in the order. */
enum { SMALL_PART = 6 };

/* A node below the formulas. */
typedef struct entry {
    uint32_t number;
    ssat_node node;
    uint8_t signs; /* With which it occurs. */
    /* The binate variables that it has plain, and negated. Several may share a bit. */
    uint64_t has[2];
    bool is_binate; /* Its two operands have some variable with opposite signs. */
    bool needs_value, needs_diagram;
    ssat_ternary_value value;
} entry;

typedef struct regulator {
    uint8_t signs;
    uint64_t bit;
    uint32_t index, digit; /* In `variables`, and in the diagrams. */
} regulator;

struct ssat_ternary {
    ssat_pool *pool;
    const ssat_bounds *bounds;
    ssat_graph *tests;
    ssat_walk walk;           /* Its images are places in `entries`. */
    ssat_walk builder_walk;   /* Its images are diagrams. */
    SSAT_LIST(entry) entries; /* Operands first. The first is the constant. */
    regulator *regulators;    /* By variable; zeroed after each use. */
    ssat_ids variables;       /* Those that need diagrams, the last mentioned first. */
    uint32_t *order;          /* By digit, in `variables`. */
    ssat_dds *dds;
};

ssat_ternary *ssat_ternary_new(ssat_pool *pool, const ssat_bounds *bounds, ssat_graph *tests) {
    ssat_ternary *self = SSAT_NEW(pool, ssat_ternary, 1);
    *self = (ssat_ternary){pool,
                           bounds,
                           tests,
                           .walk = {.pool = pool, .graph = tests},
                           .builder_walk = {.pool = pool, .graph = tests},
                           .regulators = SSAT_NEW(pool, regulator, bounds->model->variables.count)};
    return self;
}

static entry *entry_of(const ssat_ternary *self, ssat_formula f) {
    return &self->entries.at[self->walk.image[f >> 1]];
}

static void list_entries(ssat_ternary *self, const ssat_formula *formulas, size_t count) {
    ssat_walk *walk = &self->walk;
    ssat_walk_restart(walk);
    self->entries.count = 0;
    SSAT_PUSH(self->pool, self->entries, (entry){.value = {SSAT_FALSE, SSAT_TRUE}});
    for (size_t f = 0; f < count; f++) {
        ssat_walk_to(walk, formulas[f]);
        for (size_t i = 0; i < walk->order.count; i++) {
            walk->image[walk->order.at[i]] = (uint32_t)self->entries.count;
            SSAT_PUSH(self->pool, self->entries,
                      (entry){walk->order.at[i], self->tests->nodes.at[walk->order.at[i]]});
        }
        entry_of(self, formulas[f])->signs |= ssat_is_negated(formulas[f]) ? NEGATED : PLAIN;
        entry_of(self, formulas[f])->needs_value = true;
    }
}

static void pass_signs(const ssat_ternary *self, ssat_formula operand, uint8_t signs) {
    entry_of(self, operand)->signs |=
        ssat_is_negated(operand) && signs != BOTH ? signs ^ BOTH : signs;
}

/* Gives a bit to each variable that occurs with both signs. */
static void find_signs(ssat_ternary *self) {
    unsigned mixed_count = 0;
    for (size_t i = self->entries.count; --i;) {
        const entry *each = &self->entries.at[i];
        if (ssat_is_connective(each->node)) {
            pass_signs(self, each->node.left, each->signs);
            pass_signs(self, each->node.right, each->signs);
            continue;
        }
        regulator *tested = &self->regulators[each->node.left];
        tested->signs |= each->signs;
        if (tested->signs == BOTH && !tested->bit)
            tested->bit = UINT64_C(1) << mixed_count++ % 64;
    }
}

static uint64_t has(const ssat_ternary *self, ssat_formula f, bool negated) {
    return entry_of(self, f)->has[negated != ssat_is_negated(f)];
}

/* Marks what needs a value, and what needs a diagram for that. Returns whether anything does. */
static bool find_binate_nodes(ssat_ternary *self) {
    for (size_t i = 1; i < self->entries.count; i++) {
        entry *each = &self->entries.at[i];
        ssat_formula left = each->node.left, right = each->node.right;
        if (!ssat_is_connective(each->node))
            each->has[0] = self->regulators[left].bit;
        for (int low = 0; low < 2 && ssat_is_connective(each->node); low++) {
            each->has[low] = has(self, left, low) | has(self, right, low);
            each->is_binate |= (has(self, left, low) & has(self, right, !low)) != 0;
        }
    }
    bool has_diagram = false;
    for (size_t i = self->entries.count; --i;) {
        entry *each = &self->entries.at[i];
        has_diagram |= each->needs_diagram |= each->needs_value && each->is_binate;
        for (int side = 0; side < 2 && ssat_is_connective(each->node); side++) {
            entry *operand = entry_of(self, side ? each->node.right : each->node.left);
            operand->needs_diagram |= each->needs_diagram;
            operand->needs_value |= each->needs_value && !each->is_binate;
        }
    }
    return has_diagram;
}

static int steps_of(const ssat_ternary *self, ssat_node test) {
    return (int)test.right - self->bounds->model->variables.at[test.left].lowest;
}

static ssat_dd diagram_of_test(void *context, ssat_node test) {
    const ssat_ternary *self = context;
    return ssat_dd_at_least(self->dds, self->regulators[test.left].digit,
                            (uint32_t)steps_of(self, test));
}

static ssat_ternary_value negate_if(ssat_ternary_value value, bool negate) {
    return negate ? (ssat_ternary_value){value.never, value.always} : value;
}

/* A node holds throughout the box if both its sides do, each unless a bound excludes it. */
static ssat_formula on_both_sides(const ssat_ternary *self, ssat_dd f,
                                  const ssat_ternary_value *values) {
    ssat_graph *graph = self->bounds->graph;
    uint32_t test = ssat_dd_top(self->dds, f),
             lower = ssat_lower_bound(self->bounds,
                                      self->variables.at[self->order[ssat_dd_digit(test)]],
                                      (int)ssat_dd_threshold(test));
    ssat_dd sides[2] = {ssat_dd_low(self->dds, f, test), ssat_dd_high(self->dds, f, test)};
    ssat_formula holds[2], is_alone[2];
    for (int side = 0; side < 2; side++) {
        holds[side] = negate_if(values[sides[side] >> 1], sides[side] & 1).always;
        is_alone[side] = ssat_bound_holds(self->bounds, side ? lower : ssat_opposite(lower));
    }
    /* Where one side implies the other, a shorter form percolates better. */
    for (int side = 0; side < 2; side++)
        if (!ssat_dd_meet(self->dds, sides[side], sides[!side] ^ 1))
            return ssat_or(graph, holds[side], ssat_and(graph, is_alone[!side], holds[!side]));
    ssat_formula first = ssat_or(graph, is_alone[1], holds[0]);
    return ssat_and(graph, first, ssat_or(graph, is_alone[0], holds[1]));
}

/* Gives the binate nodes their values, from those of the nodes of their diagrams. */
static void read_diagrams(void *context) {
    ssat_ternary *self = context;
    ssat_dds *dds = self->dds;
    ssat_ids roots = {0};
    for (size_t i = 1; i < self->entries.count; i++)
        if (self->entries.at[i].needs_value && self->entries.at[i].is_binate)
            SSAT_PUSH(dds->pool, roots, self->entries.at[i].number * 2);
    ssat_dd_build(ssat_dd_builder_new(dds, &self->builder_walk, diagram_of_test, self), roots.at,
                  roots.count);
    bool *is_used = SSAT_NEW(dds->pool, bool, dds->node_end);
    ssat_ternary_value *values = SSAT_NEW(dds->pool, ssat_ternary_value, dds->node_end);
    for (size_t i = 0; i < roots.count; i++)
        is_used[roots.at[i] >> 1] = true;
    for (uint32_t n = dds->node_end; --n;)
        if (is_used[n])
            is_used[dds->nodes[n].low >> 1] = is_used[dds->nodes[n].high >> 1] = true;
    values[0] = self->entries.at[0].value;
    /* A diagram that fits is worth the comparisons of its sides. */
    dds->steps_left = SSAT_MAX_DIAGRAM_EDGES;
    for (uint32_t n = 1; n < dds->node_end; n++) {
        if (!is_used[n])
            continue;
        values[n].always = on_both_sides(self, n * 2, values);
        values[n].never = on_both_sides(self, n * 2 + 1, values);
    }
    for (size_t i = 1; i < self->entries.count; i++) {
        entry *each = &self->entries.at[i];
        if (!each->needs_value || !each->is_binate)
            continue;
        ssat_dd f = ssat_image(&self->builder_walk, each->number * 2);
        each->value = negate_if(values[f >> 1], f & 1);
    }
}

/* A variable stands above those met before it. That is the order of a sum or a table that was
 * spelled out from a diagram, and it keeps the operands of any other formula together. */
static void list_variables(ssat_ternary *self) {
    self->variables.count = 0;
    for (size_t i = self->entries.count; --i;) {
        const entry *each = &self->entries.at[i];
        if (each->needs_diagram && each->node.kind == SSAT_TEST)
            self->regulators[each->node.left].index = (uint32_t)i;
    }
    for (size_t i = self->entries.count; --i;) {
        const entry *each = &self->entries.at[i];
        if (each->node.kind == SSAT_TEST && self->regulators[each->node.left].index == i)
            SSAT_PUSH(self->pool, self->variables, each->node.left);
    }
    for (uint32_t i = 0; i < self->variables.count; i++)
        self->regulators[self->variables.at[i]].index = i;
}

/* The second order brings together the variables of each small part, whichever part names them
 * first. */
static void arrange_by_parts(ssat_ternary *self, ssat_pool *pool) {
    ssat_ids *parts = SSAT_NEW(pool, ssat_ids, self->entries.count);
    for (size_t i = 1; i < self->entries.count; i++) {
        ssat_node node = self->entries.at[i].node;
        if (!self->entries.at[i].needs_diagram)
            continue;
        if (node.kind == SSAT_TEST) {
            SSAT_PUSH(pool, parts[i], self->regulators[node.left].index);
            continue;
        }
        const ssat_ids *sides[] = {&parts[self->walk.image[node.left >> 1]],
                                   &parts[self->walk.image[node.right >> 1]]};
        for (int side = 0; side < 2 && sides[0]->count && sides[1]->count; side++)
            for (size_t k = 0; k < sides[side]->count; k++)
                SSAT_PUSH(pool, parts[i], sides[side]->at[k]);
        ssat_sort_unique(&parts[i]);
        if (parts[i].count > SMALL_PART)
            parts[i].count = 0;
    }
    ssat_dd_arrange(pool, ssat_digraph_from_lists(pool, parts, self->entries.count), self->order,
                    (uint32_t)self->variables.count);
}

/* The two orders take turns, with growing budgets. */
static bool evaluate_binate_nodes(ssat_ternary *self) {
    enum { GROWTH = 16 };
    list_variables(self);
    uint32_t count = (uint32_t)self->variables.count;
    uint64_t steps = FIRST_STEPS + self->entries.count * STEPS_PER_NODE;
    bool fits = false, is_last = count > SSAT_MOST_DIAGRAM_THRESHOLDS;
    for (; !fits && !is_last; steps *= GROWTH) {
        is_last = steps >= SSAT_MAX_DIAGRAM_EDGES / 4;
        uint64_t budgets[] = {is_last ? SSAT_MAX_DIAGRAM_EDGES : steps,
                              SSAT_MIN(steps, SSAT_MAX_DIAGRAM_EDGES / 4)};
        for (int is_arranged = 0; is_arranged < 2 && !fits; is_arranged++) {
            self->dds = ssat_dds_new(self->pool, (ssat_dd_budget){.steps = budgets[is_arranged]});
            self->order = SSAT_NEW(self->dds->pool, uint32_t, count);
            for (uint32_t i = 0; i < count; i++)
                self->order[i] = i;
            if (is_arranged)
                arrange_by_parts(self, self->dds->pool);
            for (uint32_t digit = 0; digit < count; digit++)
                self->regulators[self->variables.at[self->order[digit]]].digit = digit;
            fits = ssat_dd_within_budget(self->dds, read_diagrams, self);
            ssat_pool_free(self->dds->pool);
        }
    }
    return fits;
}

static ssat_ternary_value value_of(const ssat_ternary *self, ssat_formula f) {
    return negate_if(entry_of(self, f)->value, ssat_is_negated(f));
}

static ssat_ternary_value evaluate_by_structure(const ssat_ternary *self, ssat_node node) {
    ssat_ternary_value made;
    if (node.kind == SSAT_TEST) {
        uint32_t lower = ssat_lower_bound(self->bounds, node.left, steps_of(self, node));
        made.always = ssat_bound_holds(self->bounds, lower);
        made.never = ssat_bound_holds(self->bounds, ssat_opposite(lower));
        return made;
    }
    ssat_ternary_value left = value_of(self, node.left), right = value_of(self, node.right);
    made.always = ssat_connect(self->bounds->graph, node.kind, left.always, right.always);
    made.never = ssat_connect(self->bounds->graph, node.kind == SSAT_AND ? SSAT_OR : SSAT_AND,
                              left.never, right.never);
    return made;
}

bool ssat_ternary_evaluate(ssat_ternary *self, const ssat_formula *formulas, size_t count,
                           ssat_ternary_value *values) {
    list_entries(self, formulas, count);
    find_signs(self);
    bool fits = !find_binate_nodes(self) || evaluate_binate_nodes(self);
    for (size_t i = 1; i < self->entries.count; i++) {
        entry *each = &self->entries.at[i];
        if (each->needs_value && !each->is_binate)
            each->value = evaluate_by_structure(self, each->node);
        if (each->node.kind == SSAT_TEST)
            self->regulators[each->node.left] = (regulator){0};
    }
    for (size_t f = 0; f < count; f++)
        values[f] = value_of(self, formulas[f]);
    return fits;
}
