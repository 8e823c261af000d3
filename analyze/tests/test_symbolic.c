/* Sets of states as decision diagrams, against brute force on small random models. */
#include "analyze/step/symbolic_private.h"
#include "convert/base/text.h"

#include <setjmp.h>
#include <stdarg.h>
#include <string.h>

#include <cmocka.h>

enum { MOST_VARIABLES = 6, MOST_STATES = 500, MODELS = 400 };

typedef struct flags {
    bool at[MOST_STATES];
} flags;

/* A model with all its steps. States are numbered in sorted order. */
typedef struct example {
    ssat_pool *pool;
    uint64_t seed;
    ssat_model *model;
    uint32_t count, state_count;
    int levels[MOST_STATES][MOST_VARIABLES];
    ssat_ids successors[MOST_STATES];
    uint32_t sync_successor[MOST_STATES];
    ssat_formula guard;
    uint32_t visited;
    const flags *expected;
} example;

static int draw(example *self, int count) {
    return (int)(ssat_random(&self->seed) % (uint64_t)count);
}

static ssat_formula random_guard(example *self, int depth) {
    ssat_graph *graph = self->model->graph;
    uint32_t v = (uint32_t)draw(self, (int)self->count);
    if (!depth && self->count > 1 && !draw(self, 8)) {
        ssat_summand summands[] = {{v, 2}, {(v + 1) % self->count, -1}};
        return ssat_sum_node(graph, (ssat_sum){summands, 2, draw(self, 4)});
    }
    if (!depth) {
        const ssat_variable *own = &self->model->variables.at[v];
        int level = own->lowest + 1 + draw(self, SSAT_MAX(1, ssat_span(own)));
        return ssat_negate_if(ssat_at_least(graph, v, level), draw(self, 2));
    }
    ssat_formula left = random_guard(self, draw(self, depth));
    ssat_formula right = random_guard(self, draw(self, depth));
    return ssat_connect(graph, draw(self, 2) ? SSAT_AND : SSAT_OR, left, right);
}

static void draw_model(example *self) {
    ssat_model *model = self->model = ssat_model_new(self->pool, "random");
    self->state_count = 1;
    for (int wanted = 1 + draw(self, MOST_VARIABLES * 2);
         wanted-- && self->count < MOST_VARIABLES;) {
        int lowest = draw(self, 4) ? 0 : 2,
            span = (const int[]){0, 1, 1, 1, 1, 2, 2, 5}[draw(self, 8)];
        if (self->state_count * (uint32_t)(span + 1) > MOST_STATES)
            break;
        ssat_model_mention(model, ssat_slice_of(ssat_format(self->pool, "x%u", self->count)), 0);
        ssat_model_set_range(model, self->count++, lowest, lowest + span, (ssat_place){0});
        self->state_count *= (uint32_t)span + 1;
    }
    for (uint32_t v = 0; v < self->count; v++) {
        ssat_variable *own = &model->variables.at[v];
        own->rule.otherwise = own->lowest;
        for (int cases = draw(self, 8) ? 1 + draw(self, ssat_span(own) + 1) : 0; cases--;) {
            int level = own->highest - draw(self, SSAT_MAX(1, ssat_span(own)));
            ssat_model_add_case(model, v, (ssat_case){level, random_guard(self, draw(self, 4)), 0});
        }
    }
    ssat_model_finish(model);
    self->guard = random_guard(self, 4);
}

static void list_steps(example *self) {
    ssat_walk walk = {.pool = self->pool, .graph = self->model->graph};
    for (uint32_t state = 0; state < self->state_count; state++) {
        int *levels = self->levels[state];
        uint32_t strides[MOST_VARIABLES], stride = 1;
        for (uint32_t v = self->count; v-- > 0;) {
            uint32_t radix = (uint32_t)ssat_span(&self->model->variables.at[v]) + 1;
            levels[v] = self->model->variables.at[v].lowest + (int)(state / stride % radix);
            strides[v] = stride;
            stride *= radix;
        }
        self->sync_successor[state] = state;
        ssat_walk_restart(&walk);
        for (uint32_t v = 0; v < self->count; v++) {
            int target = ssat_target(&self->model->variables.at[v], &walk, levels);
            uint32_t move = target > levels[v] ? strides[v] : -strides[v];
            if (target == levels[v])
                continue;
            SSAT_PUSH(self->pool, self->successors[state], state + move);
            self->sync_successor[state] += move;
        }
    }
}

static flags where(const example *self, ssat_formula guard) {
    flags set = {0};
    ssat_walk walk = {.pool = self->pool, .graph = self->model->graph};
    for (uint32_t state = 0; state < self->state_count; state++) {
        ssat_walk_restart(&walk);
        set.at[state] = ssat_evaluate(&walk, guard, self->levels[state]);
    }
    return set;
}

static flags step(const example *self, const flags *set, ssat_direction direction) {
    flags next = {0};
    for (uint32_t state = 0; state < self->state_count; state++)
        for (size_t i = 0; i < self->successors[state].count; i++) {
            uint32_t ends[] = {state, self->successors[state].at[i]};
            next.at[ends[!direction]] |= set->at[ends[direction]];
        }
    return next;
}

static flags reach(const example *self, flags next) {
    flags set = {0};
    for (bool grows = true; grows; next = step(self, &set, SSAT_FORWARD)) {
        grows = false;
        for (uint32_t state = 0; state < self->state_count; state++)
            if (next.at[state] && !set.at[state])
                grows = set.at[state] = true;
    }
    return set;
}

static bool check_next_state(void *context, const int *levels) {
    example *self = context;
    while (self->visited < self->state_count && !self->expected->at[self->visited])
        self->visited++;
    assert_true(self->visited < self->state_count);
    assert_memory_equal(levels, self->levels[self->visited++], self->count * sizeof *levels);
    return true;
}

static void check(example *self, ssat_symbolic *symbolic, ssat_states set, flags expected) {
    int lowest[MOST_VARIABLES] = {0}, highest[MOST_VARIABLES] = {0}, found[2][MOST_VARIABLES];
    uint32_t count = 0, end = 0;
    for (uint32_t state = 0; state < self->state_count; state++) {
        const int *levels = self->levels[state];
        assert_int_equal(ssat_states_contain(symbolic, set, levels), expected.at[state]);
        for (uint32_t v = 0; v < self->count && expected.at[state]; v++) {
            lowest[v] = count ? SSAT_MIN(lowest[v], levels[v]) : levels[v];
            highest[v] = SSAT_MAX(highest[v], levels[v]);
        }
        count += expected.at[state];
        end = expected.at[state] ? state + 1 : end;
    }
    ssat_number number = ssat_states_count(self->pool, symbolic, set);
    assert_int_equal(ssat_number_clamped(&number), count);
    assert_int_equal(set == SSAT_FALSE, count == 0);
    assert_int_equal(set == SSAT_TRUE, count == self->state_count);
    self->expected = &expected;
    self->visited = 0;
    ssat_states_visit(symbolic, set, check_next_state, self);
    assert_int_equal(self->visited, end);
    if (!count)
        return;
    ssat_states_bounds(symbolic, set, found[0], found[1]);
    assert_memory_equal(found[0], lowest, self->count * sizeof *lowest);
    assert_memory_equal(found[1], highest, self->count * sizeof *highest);
    ssat_states box = ssat_states_in_box(symbolic, lowest, highest);
    assert_int_equal(ssat_states_union(symbolic, set, box), box);
    ssat_states_pick(symbolic, set, found[0]);
    assert_true(ssat_states_contain(symbolic, set, found[0]));
}

static void check_everything(ssat_symbolic *symbolic, void *context) {
    example *self = context;
    uint32_t start = (uint32_t)draw(self, (int)self->state_count);
    flags sets[] = {where(self, self->guard), {{0}}};
    sets[1].at[start] = true;
    ssat_states own_sets[] = {
        ssat_states_where(symbolic, self->guard),
        ssat_states_in_box(symbolic, self->levels[start], self->levels[start])};
    size_t mark = ssat_symbolic_mark(symbolic);
    for (int i = 0; i < 2; i++) {
        flags next = {0};
        for (uint32_t state = 0; state < self->state_count; state++)
            next.at[self->sync_successor[state]] |= sets[i].at[state];
        check(self, symbolic, ssat_states_sync_step(symbolic, own_sets[i]), next);
        check(self, symbolic, ssat_states_reach(symbolic, own_sets[i]), reach(self, sets[i]));
        for (ssat_direction direction = SSAT_FORWARD; direction <= SSAT_BACKWARD; direction++) {
            check(self, symbolic, ssat_states_step(symbolic, own_sets[i], direction),
                  step(self, &sets[i], direction));
            ssat_symbolic_release(symbolic, mark, NULL, 0);
        }
    }
}

/* Most models get so little memory that nodes are collected, and some too little to finish. */
static void try_random_models(ssat_pool *pool, void *unused) {
    (void)unused;
    int collected = 0, given_up = 0;
    for (uint64_t seed = 0; seed < MODELS; seed++) {
        ssat_pool *own = ssat_pool_child(pool);
        example *self = SSAT_NEW(own, example, 1);
        self->pool = own;
        self->seed = seed;
        draw_model(self);
        list_steps(self);
        ssat_symbolic *symbolic = NULL;
        for (size_t bytes = seed % 4 ? 3000 : 0; !symbolic; bytes += bytes / 2) {
            symbolic = ssat_symbolic_try(own, self->model, (ssat_dd_budget){0, bytes},
                                         check_everything, self);
            assert_true(symbolic || bytes);
            given_up += !symbolic;
        }
        collected += symbolic->dds->live_count < symbolic->dds->node_end;
        ssat_pool_free(own);
    }
    assert_true(collected > MODELS / 10 && given_up > MODELS / 10);
}

static void random_models_agree_with_brute_force(void **state) {
    (void)state;
    assert_int_equal(ssat_run(NULL, try_random_models, NULL, NULL), SSAT_OK);
}

typedef struct large {
    ssat_pool *pool;
    size_t count;
    ssat_number size;
} large;

static void reach_from_zero(ssat_symbolic *symbolic, void *context) {
    large *self = context;
    const int *zeros = SSAT_NEW(self->pool, int, self->count);
    ssat_states start = ssat_states_in_box(symbolic, zeros, zeros);
    self->size = ssat_states_count(self->pool, symbolic, ssat_states_reach(symbolic, start));
}

/* A ring with one inhibition passes two fronts round it, one after the other. */
static void try_long_ring(ssat_pool *pool, void *unused) {
    (void)unused;
    large self = {pool, 1000};
    ssat_model *model = ssat_model_new(pool, "ring");
    for (uint32_t v = 0; v < self.count; v++) {
        ssat_model_mention(model, ssat_slice_of(ssat_format(pool, "x%u", v)), 0);
        ssat_formula before = ssat_at_least(model->graph, v ? v - 1 : (uint32_t)self.count - 1, 1);
        ssat_model_add_case(model, v, (ssat_case){1, ssat_negate_if(before, !v), 0});
    }
    ssat_model_finish(model);
    assert_null(ssat_symbolic_try(pool, model, (ssat_dd_budget){100, 0}, reach_from_zero, &self));
    assert_non_null(ssat_symbolic_try(pool, model, (ssat_dd_budget){0}, reach_from_zero, &self));
    assert_int_equal(ssat_number_clamped(&self.size), 2 * self.count);
}

static void a_long_ring_is_counted_or_given_up(void **state) {
    (void)state;
    assert_int_equal(ssat_run(NULL, try_long_ring, NULL, NULL), SSAT_OK);
}

static void conjoin_too_deep(void *context) {
    ssat_dds *dds = context;
    ssat_dd halves[] = {SSAT_TRUE, SSAT_TRUE};
    for (uint32_t digit = SSAT_DD_MOST_DEPTH + 10; digit-- > 0;)
        halves[digit % 2] =
            ssat_dd_make(dds, ssat_dd_test(digit, 1), SSAT_FALSE, halves[digit % 2]);
    ssat_dd_and(dds, halves[0], halves[1]);
}

static void try_depth(ssat_pool *pool, void *unused) {
    (void)unused;
    ssat_dds *dds = ssat_dds_new(pool, (ssat_dd_budget){0});
    assert_false(ssat_dd_within_budget(dds, conjoin_too_deep, dds));
    conjoin_too_deep(dds);
}

static void too_deep_a_diagram_gives_no_result(void **state) {
    (void)state;
    assert_int_equal(ssat_run(NULL, try_depth, NULL, NULL), SSAT_ERR_MEMORY);
}

int main(void) {
    const struct CMUnitTest tests[] = {cmocka_unit_test(random_models_agree_with_brute_force),
                                       cmocka_unit_test(a_long_ring_is_counted_or_given_up),
                                       cmocka_unit_test(too_deep_a_diagram_gives_no_result)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
