#include "analyze/graphs/signs.h"

#include "analyze/decide/diagrams.h"
#include "analyze/decide/simulate.h"
#include "analyze/output/graphs.h"
#include "analyze/sat/query.h"

#include <string.h>

typedef struct search {
    ssat_pool *pool;
    ssat_space space;
    const ssat_formula *formulas;
    size_t group_count, group_size;
    ssat_signs found;
    uint8_t *open;       /* Like the table: the signs that are neither found nor ruled out. */
    ssat_formula inside; /* What a diagram has to add, since its digits do not ensure it. */
} search;

unsigned ssat_sign_of_bit(const ssat_signs *signs, size_t group, uint32_t bit) {
    size_t column = ssat_place_of_bit(&signs->bits, bit);
    return signs->bits.count && signs->bits.at[column] == bit
               ? signs->table[group * signs->bits.count + column]
               : SSAT_NO_EFFECT;
}

static void note(search *self, size_t cell, unsigned sign) {
    self->found.table[cell] |= (uint8_t)sign;
    self->open[cell] &= (uint8_t)~sign;
}

static bool has_open_signs(const search *self, size_t first_group, size_t end_group) {
    size_t width = self->found.bits.count;
    for (size_t cell = first_group * width; cell < end_group * width; cell++)
        if (self->open[cell])
            return true;
    return false;
}

static void pass_down(ssat_walk *walk, ssat_formula operand, uint32_t signs, bool *is_tree) {
    *is_tree &= !walk->image[operand >> 1];
    walk->image[operand >> 1] |= ssat_is_negated(operand) ? (signs >> 1 | signs << 1) & 3 : signs;
}

/* A bit can only have the signs of the places in which it stands. In a formula that names each of
 * some independent bits once, it has them. */
static void read_form(search *self, size_t group, ssat_ids *nodes) {
    ssat_walk *walk = self->space.walk;
    const ssat_formula *roots = self->formulas + group * self->group_size;
    const ssat_conversion *layout = self->space.layout;
    size_t row = group * self->found.bits.count;
    bool is_tree = true;
    nodes->count = 0;
    ssat_walk_restart(walk);
    for (size_t r = 0; r < self->group_size; r++) {
        ssat_walk_to(walk, roots[r]);
        for (size_t i = 0; i < walk->order.count; i++) {
            walk->image[walk->order.at[i]] = 0;
            SSAT_PUSH(self->pool, *nodes, walk->order.at[i]);
        }
        if (roots[r] > SSAT_TRUE)
            pass_down(walk, roots[r], SSAT_ACTIVATES, &is_tree);
    }
    for (size_t i = nodes->count; i-- > 0;) {
        ssat_node node = walk->graph->nodes.at[nodes->at[i]];
        uint32_t signs = walk->image[nodes->at[i]];
        if (ssat_is_connective(node)) {
            pass_down(walk, node.left, signs, &is_tree);
            pass_down(walk, node.right, signs, &is_tree);
            continue;
        }
        self->open[row + ssat_place_of_bit(&self->found.bits, node.left)] = (uint8_t)signs;
        is_tree &= !self->space.is_admissible ||
                   layout->supports[layout->owner.at[node.left]].coding->width == 1;
    }
    for (size_t cell = row; is_tree && cell < row + self->found.bits.count; cell++)
        note(self, cell, self->open[cell]);
}

typedef struct reader {
    search *search;
    ssat_word_diagrams *diagrams;
    size_t row;
    ssat_map visited;
} reader;

/* `fails` and `holds` are the states below one path in which a formula is false, and true. */
static void read_nodes(reader *self, ssat_dd fails, ssat_dd holds) {
    ssat_dds *dds = self->diagrams->dds;
    /* The loop goes down the high edges, so only a new digit recurses. */
    while (fails != SSAT_FALSE && holds != SSAT_FALSE &&
           ssat_map_get(&self->visited, ssat_pair(fails, holds)) == SSAT_NONE) {
        ssat_map_put(&self->visited, ssat_pair(fails, holds), 0);
        ssat_dd_spend(dds);
        uint32_t test = SSAT_MIN(ssat_dd_top(dds, fails), ssat_dd_top(dds, holds));
        ssat_dd failed = ssat_dd_low(dds, fails, test), held = ssat_dd_low(dds, holds, test);
        read_nodes(self, failed, held);
        fails = ssat_dd_high(dds, fails, test);
        holds = ssat_dd_high(dds, holds, test);
        uint32_t first_bit = self->diagrams->digits.at[ssat_dd_digit(test)].first_bit;
        size_t cell = self->row + ssat_place_of_bit(&self->search->found.bits, first_bit) +
                      ssat_dd_threshold(test) - 1;
        unsigned open = self->search->open[cell];
        if (open & SSAT_ACTIVATES && ssat_dd_meet(dds, failed, ssat_dd_low(dds, holds, test)))
            note(self->search, cell, SSAT_ACTIVATES);
        if (open & SSAT_INHIBITS && ssat_dd_meet(dds, held, ssat_dd_low(dds, fails, test)))
            note(self->search, cell, SSAT_INHIBITS);
    }
}

static void read_diagrams(ssat_word_diagrams *diagrams, void *context) {
    search *self = context;
    ssat_dds *dds = diagrams->dds;
    ssat_dd inside = ssat_diagram_of(diagrams, self->inside);
    /* Groups share their diagrams, but each is read by itself and has the whole budget. */
    int64_t budget = dds->steps_left;
    for (size_t group = 0; group < self->group_count; group++) {
        if (!has_open_signs(self, group, group + 1))
            continue;
        size_t row = group * self->found.bits.count;
        reader own = {self, diagrams, row, {.pool = ssat_pool_child(dds->pool)}};
        dds->steps_left = budget - dds->live_count;
        for (size_t i = 0; i < self->group_size; i++) {
            ssat_dd f = ssat_diagram_of(diagrams, self->formulas[group * self->group_size + i]);
            ssat_dd fails = ssat_dd_and(dds, inside, f ^ 1);
            read_nodes(&own, fails, ssat_dd_and(dds, inside, f));
        }
        ssat_pool_free(own.visited.pool);
        memset(self->open + row, 0, self->found.bits.count);
    }
}

/* The formulas, and one more. */
static const ssat_formula *followed_by(search *self, ssat_formula last) {
    size_t count = self->group_count * self->group_size;
    ssat_formula *all = SSAT_NEW(self->pool, ssat_formula, count + 1);
    memcpy(all, self->formulas, count * sizeof *all);
    all[count] = last;
    return all;
}

static void try_diagrams(search *self, ssat_effort effort) {
    size_t count = self->group_count * self->group_size;
    ssat_space space = self->space;
    /* Only under Van Ham is a step between two words always the setting of the next bit. */
    if (space.layout->code->kind != SSAT_VAN_HAM) {
        self->inside = ssat_lies_in(space, self->formulas, count);
        space.is_admissible = NULL;
    }
    ssat_try_diagrams(space, followed_by(self, self->inside), count + 1, effort, read_diagrams,
                      self);
}

/* Lane 0 keeps the simulation's state, and each other lane flips one bit of it, from `first` on.
 * The formula after the groups' is "the state counts". Returns whether that showed a new sign. */
static bool try_flips(search *self, ssat_simulation *simulation, size_t first) {
    size_t count = SSAT_MIN(simulation->bits.count - first, SSAT_LANE_COUNT - 1);
    size_t formula_count = self->group_count * self->group_size;
    bool is_new = false;
    for (size_t i = 0; i < count; i++)
        simulation->states[first + i] ^= UINT64_C(2) << i;
    ssat_simulation_evaluate(simulation);
    for (size_t i = 0; i < count; i++)
        simulation->states[first + i] ^= UINT64_C(2) << i;
    for (size_t f = 0; f < formula_count; f++) {
        ssat_lanes values = ssat_simulation_value(simulation, f),
                   changed = (values & 1 ? ~values : values) &
                             ssat_simulation_value(simulation, formula_count);
        for (; changed; changed &= changed - 1) {
            size_t column = first + (size_t)__builtin_ctzll(changed) - 1,
                   cell = f / self->group_size * simulation->bits.count + column;
            unsigned sign =
                (values ^ simulation->states[column]) & 1 ? SSAT_INHIBITS : SSAT_ACTIVATES;
            is_new |= (self->open[cell] & sign) != 0;
            note(self, cell, sign);
        }
    }
    return is_new;
}

/* Random simulation. In a state where one bit decides a threshold rule, most others do too. */
static void try_simulation(search *self) {
    enum { MOST_IDLE_ROUNDS = 40 }; /* Draws in a row that show no new sign. */
    size_t count = self->group_count * self->group_size;
    ssat_pool *pool = ssat_pool_child(self->pool);
    ssat_simulation *simulation = ssat_simulation_new(
        pool, self->space, followed_by(self, ssat_lies_in(self->space, self->formulas, count)),
        count + 1);
    for (size_t round = 0, idle = 0;
         idle++ < MOST_IDLE_ROUNDS && has_open_signs(self, 0, self->group_count); round++) {
        ssat_simulation_draw(simulation);
        ssat_simulation_evaluate(simulation);
        if (!ssat_simulation_find_edge(simulation, round % count))
            continue;
        for (size_t first = 0; first < simulation->bits.count; first += SSAT_LANE_COUNT - 1)
            idle = try_flips(self, simulation, first) ? 0 : idle;
    }
    ssat_pool_free(pool);
}

typedef struct holder {
    ssat_graph *graph;
    uint32_t bit;
    bool value;
} holder;

static ssat_formula hold_or_copy(void *context, ssat_node bit) {
    const holder *self = context;
    return bit.left == self->bit ? self->value : ssat_at_least(self->graph, bit.left, 1);
}

static void prove_sign(search *self, size_t group, size_t column, ssat_formula inside) {
    ssat_pool *pool = ssat_pool_child(self->pool);
    ssat_graph *graph = ssat_graph_new(pool);
    size_t size = self->group_size, cell = group * self->found.bits.count + column;
    ssat_formula *held = SSAT_NEW(pool, ssat_formula, size * 2), both_inside = SSAT_TRUE;
    for (size_t value = 0; value < 2; value++) {
        holder own = {graph, self->found.bits.at[column], value};
        ssat_walk_restart(self->space.walk);
        for (size_t i = 0; i < size; i++)
            held[i * 2 + value] = ssat_rebuild(self->space.walk, self->formulas[group * size + i],
                                               graph, hold_or_copy, &own);
        both_inside = ssat_and(graph, both_inside,
                               ssat_rebuild(self->space.walk, inside, graph, hold_or_copy, &own));
    }
    for (unsigned sign = SSAT_ACTIVATES; sign <= SSAT_INHIBITS; sign++) {
        ssat_formula changes = SSAT_FALSE;
        bool falls = sign == SSAT_INHIBITS;
        for (size_t i = 0; i < size && self->open[cell] & sign; i++)
            changes = ssat_or(graph, changes,
                              ssat_and(graph, ssat_not(held[i * 2 + falls]), held[i * 2 + !falls]));
        if (ssat_can_hold(&(ssat_walk){.pool = pool, .graph = graph},
                          ssat_and(graph, both_inside, changes), NULL))
            note(self, cell, sign);
    }
    ssat_pool_free(pool);
}

static void prove_signs(search *self) {
    size_t width = self->found.bits.count;
    ssat_formula inside =
        ssat_lies_in(self->space, self->formulas, self->group_count * self->group_size);
    for (size_t cell = 0; cell < self->group_count * width; cell++)
        if (self->open[cell])
            prove_sign(self, cell / width, cell % width, inside);
}

ssat_signs ssat_find_signs(ssat_pool *pool, ssat_sign_question question) {
    search self = {ssat_pool_child(pool), question.space,      question.formulas,
                   question.group_count,  question.group_size, .inside = SSAT_TRUE};
    ssat_ids variables = {0}, nodes = {0};
    ssat_tested_variables(self.space, self.formulas, self.group_count * self.group_size,
                          &variables);
    self.found.bits = ssat_bits_of(pool, self.space.layout, &variables);
    ssat_release(variables.at);
    self.found.table = SSAT_NEW(pool, uint8_t, self.group_count * self.found.bits.count);
    self.open = SSAT_NEW(self.pool, uint8_t, self.group_count * self.found.bits.count);
    for (size_t group = 0; group < self.group_count; group++)
        read_form(&self, group, &nodes);
    if (has_open_signs(&self, 0, self.group_count))
        try_diagrams(&self, SSAT_QUICK);
    if (has_open_signs(&self, 0, self.group_count))
        try_simulation(&self);
    if (has_open_signs(&self, 0, self.group_count))
        try_diagrams(&self, SSAT_THOROUGH);
    if (has_open_signs(&self, 0, self.group_count))
        prove_signs(&self);
    ssat_pool_free(self.pool);
    return self.found;
}
