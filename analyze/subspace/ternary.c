#include "analyze/subspace/ternary.h"

#include "convert/base/limits.h"
#include "convert/dd/bdd.h"

enum { PLAIN = 1, NEGATED = 2, BOTH = PLAIN | NEGATED };

/* A node below the formulas. */
typedef struct entry {
    ssat_node node;
    uint8_t signs; /* With which it occurs. */
    /* The variables of both signs that it wants high and low. Several may share a bit. */
    uint64_t wants[2];
    bool is_torn, is_judged, needs_diagram;
    ssat_bdd diagram;
    ssat_ternary_value verdicts;
} entry;

typedef struct regulator {
    uint8_t signs;
    uint64_t bit;
    bool is_ranked;
    uint32_t last_rank; /* The ranks count down from its highest threshold. */
} regulator;

struct ssat_ternary {
    ssat_pool *pool;
    const ssat_bounds *bounds;
    ssat_graph *tests;
    ssat_walk walk;           /* Its images are places in `entries`. */
    SSAT_LIST(entry) entries; /* Operands first. The first is the constant. */
    regulator *regulators;    /* By variable; zeroed after each use. */
    ssat_ids floors;          /* By rank, from the bottom of the diagrams up. */
};

ssat_ternary *ssat_ternary_new(ssat_pool *pool, const ssat_bounds *bounds, ssat_graph *tests) {
    ssat_ternary *self = SSAT_NEW(pool, ssat_ternary, 1);
    *self = (ssat_ternary){pool, bounds, tests, .walk = {.pool = pool, .graph = tests},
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
    SSAT_PUSH(self->pool, self->entries, (entry){.verdicts = {SSAT_FALSE, SSAT_TRUE}});
    for (size_t f = 0; f < count; f++) {
        ssat_walk_to(walk, formulas[f]);
        for (size_t i = 0; i < walk->order.count; i++) {
            walk->image[walk->order.at[i]] = (uint32_t)self->entries.count;
            SSAT_PUSH(self->pool, self->entries,
                      (entry){.node = self->tests->nodes.at[walk->order.at[i]]});
        }
        entry_of(self, formulas[f])->signs |= ssat_is_negated(formulas[f]) ? NEGATED : PLAIN;
        entry_of(self, formulas[f])->is_judged = true;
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

static uint64_t wants(const ssat_ternary *self, ssat_formula f, bool low) {
    return entry_of(self, f)->wants[low != ssat_is_negated(f)];
}

/* Marks what is to be judged, and what needs a diagram for that. Returns whether anything does. */
static bool find_torn_nodes(ssat_ternary *self) {
    for (size_t i = 1; i < self->entries.count; i++) {
        entry *each = &self->entries.at[i];
        ssat_formula left = each->node.left, right = each->node.right;
        if (!ssat_is_connective(each->node))
            each->wants[0] = self->regulators[left].bit;
        for (int low = 0; low < 2 && ssat_is_connective(each->node); low++) {
            each->wants[low] = wants(self, left, low) | wants(self, right, low);
            each->is_torn |= (wants(self, left, low) & wants(self, right, !low)) != 0;
        }
    }
    bool has_diagram = false;
    for (size_t i = self->entries.count; --i;) {
        entry *each = &self->entries.at[i];
        has_diagram |= each->needs_diagram |= each->is_judged && each->is_torn;
        for (int side = 0; side < 2 && ssat_is_connective(each->node); side++) {
            entry *operand = entry_of(self, side ? each->node.right : each->node.left);
            operand->needs_diagram |= each->needs_diagram;
            operand->is_judged |= each->is_judged && !each->is_torn;
        }
    }
    return has_diagram;
}

static int steps_of(const ssat_ternary *self, ssat_node test) {
    return (int)test.right - self->bounds->model->variables.at[test.left].lowest;
}

/* A variable stands above those met before it. That is the order of a sum or a table that was
 * spelled out from a diagram, and it keeps the operands of any other formula together. */
static uint32_t rank_at(size_t height) {
    return SSAT_NONE - 1 - (uint32_t)height;
}

/* A test is the conjunction of its variable's bits up to its own, so every word has a level. */
static ssat_bdd test_diagram(ssat_ternary *self, ssat_bdds *all, ssat_node test) {
    regulator *tested = &self->regulators[test.left];
    int span = ssat_span(&self->bounds->model->variables.at[test.left]);
    if (!tested->is_ranked) {
        tested->is_ranked = true;
        tested->last_rank = rank_at(self->floors.count);
        for (int steps = span; steps > 0; steps--)
            SSAT_PUSH(self->pool, self->floors, ssat_lower_bound(self->bounds, test.left, steps));
    }
    if (self->floors.count > SSAT_MOST_DIAGRAM_THRESHOLDS)
        all->steps_left = -1;
    ssat_bdd cube = SSAT_TRUE;
    for (int steps = steps_of(self, test); steps > 0; steps--)
        cube = ssat_bdd_make(all, tested->last_rank - (uint32_t)(span - steps), SSAT_FALSE, cube);
    return cube;
}

static ssat_bdd diagram_of(const ssat_ternary *self, ssat_formula f) {
    return entry_of(self, f)->diagram ^ (f & 1);
}

static ssat_ternary_value negate_if(ssat_ternary_value verdicts, bool negate) {
    return negate ? (ssat_ternary_value){verdicts.never, verdicts.always} : verdicts;
}

/* A vertex holds throughout if both its sides do, each unless a bound shuts it out. */
static ssat_formula on_both_sides(const ssat_ternary *self, ssat_bdds *all, ssat_bdd vertex,
                                  const ssat_ternary_value *verdicts) {
    ssat_graph *graph = self->bounds->graph;
    uint32_t rank = ssat_bdd_rank(all, vertex), floor = self->floors.at[rank_at(rank)];
    ssat_bdd sides[2];
    ssat_formula holds[2], is_alone[2];
    for (int side = 0; side < 2; side++) {
        sides[side] = ssat_bdd_cofactor(all, vertex, rank, side);
        holds[side] = negate_if(verdicts[sides[side] >> 1], sides[side] & 1).always;
        is_alone[side] = ssat_bound_holds(self->bounds, side ? floor : ssat_opposite(floor));
    }
    /* Where one side implies the other, a shorter form percolates better. */
    ssat_bdd common = ssat_bdd_and(all, sides[0], sides[1]);
    for (int side = 0; side < 2 && all->steps_left >= 0; side++)
        if (common == sides[side])
            return ssat_or(graph, holds[side], ssat_and(graph, is_alone[!side], holds[!side]));
    ssat_formula first = ssat_or(graph, is_alone[1], holds[0]);
    return ssat_and(graph, first, ssat_or(graph, is_alone[0], holds[1]));
}

/* Judges the vertices below the torn nodes, and so those nodes. */
static void read_diagrams(ssat_ternary *self, ssat_bdds *all) {
    size_t count = all->vertices.count;
    bool *is_used = SSAT_NEW(all->pool, bool, count);
    ssat_ternary_value *verdicts = SSAT_NEW(all->pool, ssat_ternary_value, count);
    for (size_t i = 1; i < self->entries.count; i++)
        is_used[self->entries.at[i].diagram >> 1] |=
            self->entries.at[i].is_judged && self->entries.at[i].is_torn;
    for (size_t v = count; --v;)
        if (is_used[v])
            is_used[all->vertices.at[v].low >> 1] = is_used[all->vertices.at[v].high >> 1] = true;
    verdicts[0] = self->entries.at[0].verdicts;
    for (size_t v = 1; v < count; v++) {
        if (!is_used[v])
            continue;
        verdicts[v].always = on_both_sides(self, all, (ssat_bdd)v * 2, verdicts);
        verdicts[v].never = on_both_sides(self, all, (ssat_bdd)v * 2 + 1, verdicts);
    }
    for (size_t i = 1; i < self->entries.count; i++) {
        entry *each = &self->entries.at[i];
        each->verdicts = negate_if(verdicts[each->diagram >> 1], each->diagram & 1);
    }
}

static bool judge_torn_nodes(ssat_ternary *self) {
    ssat_walk idle = {.pool = self->pool, .graph = self->tests};
    ssat_bdds all = ssat_bdds_for(self->tests, &idle, NULL, 0, SSAT_MAX_DIAGRAM_EDGES);
    self->floors.count = 0;
    for (size_t i = 1; i < self->entries.count && all.steps_left >= 0; i++) {
        entry *each = &self->entries.at[i];
        ssat_node node = each->node;
        if (!each->needs_diagram)
            continue;
        ssat_tick(self->pool);
        each->diagram = node.kind == SSAT_TEST
                            ? test_diagram(self, &all, node)
                            : (node.kind == SSAT_AND ? ssat_bdd_and : ssat_bdd_or)(
                                  &all, diagram_of(self, node.left), diagram_of(self, node.right));
    }
    bool fits = all.steps_left >= 0;
    if (fits)
        read_diagrams(self, &all);
    ssat_pool_free(all.pool);
    return fits;
}

static ssat_ternary_value verdicts_of(const ssat_ternary *self, ssat_formula f) {
    return negate_if(entry_of(self, f)->verdicts, ssat_is_negated(f));
}

static ssat_ternary_value judge_by_structure(const ssat_ternary *self, ssat_node node) {
    ssat_ternary_value made;
    if (node.kind == SSAT_TEST) {
        uint32_t floor = ssat_lower_bound(self->bounds, node.left, steps_of(self, node));
        made.always = ssat_bound_holds(self->bounds, floor);
        made.never = ssat_bound_holds(self->bounds, ssat_opposite(floor));
        return made;
    }
    ssat_ternary_value left = verdicts_of(self, node.left), right = verdicts_of(self, node.right);
    made.always = ssat_connect(self->bounds->graph, node.kind, left.always, right.always);
    made.never = ssat_connect(self->bounds->graph, node.kind == SSAT_AND ? SSAT_OR : SSAT_AND,
                              left.never, right.never);
    return made;
}

bool ssat_ternary_evaluate(ssat_ternary *validity, const ssat_formula *formulas, size_t count,
                           ssat_ternary_value *verdicts) {
    list_entries(validity, formulas, count);
    find_signs(validity);
    bool fits = !find_torn_nodes(validity) || judge_torn_nodes(validity);
    for (size_t i = 1; i < validity->entries.count; i++) {
        entry *each = &validity->entries.at[i];
        if (each->is_judged && !each->is_torn)
            each->verdicts = judge_by_structure(validity, each->node);
        if (each->node.kind == SSAT_TEST)
            validity->regulators[each->node.left] = (regulator){0};
    }
    for (size_t f = 0; f < count; f++)
        verdicts[f] = verdicts_of(validity, formulas[f]);
    return fits;
}
