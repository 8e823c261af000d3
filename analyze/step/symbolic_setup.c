/* Orders the variables, builds the diagrams of the rules, and runs a task on them. */
#include "analyze/step/symbolic_private.h"

#include "convert/dd/build.h"
#include "convert/dd/order.h"

#include <string.h>

/* The steps of the first attempt, and the factor by which each later one has more. */
enum { FIRST_STEPS = 150000, GROWTH = 4 };
/* An attempt takes the best of some orders: one for so many steps of its budget, up to a limit. */
enum { STEPS_PER_ORDER = 50000, MOST_ORDERS = 64 };
/* How many orders may run out of memory or depth before no more are tried. */
enum { MOST_OVERFLOWS = 3 };

static ssat_formula plain_test(void *graph, uint32_t variable, int level) {
    return ssat_at_least(graph, variable, level);
}

static const ssat_symbolic_rules *read_rules(ssat_pool *pool, const ssat_model *model) {
    ssat_symbolic_rules *self = SSAT_NEW(pool, ssat_symbolic_rules, 1);
    ssat_graph *graph = ssat_graph_new(pool);
    ssat_walk walk = {.pool = pool, .graph = graph};
    ssat_ids *supports = SSAT_NEW(pool, ssat_ids, model->variables.count);
    self->lowering = ssat_lowering_new(pool, model, graph, plain_test, graph);
    self->first_target = SSAT_NEW(pool, uint32_t, model->variables.count + 1);
    SSAT_RESERVE(pool, self->targets, 1);
    for (uint32_t v = 0; v < model->variables.count; v++) {
        const ssat_variable *variable = &model->variables.at[v];
        if (variable->role == SSAT_REGULATED && ssat_span(variable)) {
            const ssat_formula *guards = ssat_lower_guards(self->lowering, &variable->rule);
            SSAT_PUSH(pool, supports[v], v);
            ssat_walk_restart(&walk);
            for (int level = variable->lowest + 1; level <= variable->highest; level++) {
                ssat_formula reaches = ssat_target_reaches(&variable->rule, guards, level, graph);
                SSAT_PUSH(pool, self->targets, reaches);
                ssat_collect_variables(&walk, reaches, &supports[v]);
            }
            ssat_sort_unique(&supports[v]);
        }
        self->first_target[v + 1] = (uint32_t)self->targets.count;
    }
    self->supports = ssat_digraph_from_lists(pool, supports, model->variables.count);
    return self;
}

static ssat_dd diagram_of_test(void *context, ssat_node test) {
    const ssat_symbolic *self = context;
    return ssat_dd_at_least(self->dds, self->place_of[test.left] * 2,
                            test.right - (uint32_t)self->model->variables.at[test.left].lowest);
}

/* Replaces formulas of the lowering's graph by their diagrams. */
static void build(ssat_symbolic *self, uint32_t *formulas, size_t count) {
    ssat_walk walk = {.pool = ssat_pool_child(self->pool), .graph = self->rules->lowering->target};
    ssat_dd_build(ssat_dd_builder_new(self->dds, &walk, diagram_of_test, self), formulas, count);
    ssat_pool_free(walk.pool);
}

ssat_states ssat_states_where(ssat_symbolic *self, ssat_formula guard) {
    ssat_symbolic_tidy(self);
    uint32_t root = ssat_lower(self->rules->lowering, guard);
    build(self, &root, 1);
    return ssat_symbolic_keep(self, root);
}

/* reaches[i] is "the target is above level i". */
static ssat_dd relation_of(ssat_symbolic *self, uint32_t place, const ssat_dd *reaches) {
    ssat_dds *dds = self->dds;
    uint32_t radix = self->radix[place], digit = place * 2;
    ssat_dd relation = SSAT_FALSE;
    for (uint32_t end = 2 * (radix - 1), step = end; step-- > 0;) {
        uint32_t from = (step + 1) / 2;
        ssat_dd here = ssat_digit_between(dds, digit, radix, from, from);
        ssat_dd enabled =
            ssat_dd_exists(dds, ssat_dd_and(dds, here, reaches[step / 2] ^ (step & 1)), digit);
        ssat_dd is_later = step + 1 < end ? ssat_dd_at_least(dds, digit, step + 1) : SSAT_FALSE;
        relation = ssat_dd_or(dds, ssat_dd_and(dds, is_later, relation),
                              ssat_dd_and(dds, is_later ^ 1, enabled));
    }
    return relation;
}

static void make_events(ssat_symbolic *self) {
    const ssat_ids *targets = &self->rules->targets;
    self->targets = SSAT_NEW(self->pool, ssat_dd, targets->count);
    memcpy(self->targets, targets->at, targets->count * sizeof *self->targets);
    build(self, self->targets, targets->count);
    for (size_t i = 0; i < targets->count; i++)
        ssat_symbolic_keep(self, self->targets[i]);
    ssat_ids *starting = SSAT_NEW(self->pool, ssat_ids, self->count);
    for (uint32_t place = 0; place < self->count; place++) {
        ssat_symbolic_tidy(self);
        const uint32_t *first = self->rules->first_target + self->variable_at[place];
        ssat_dd relation =
            first[0] < first[1] ? relation_of(self, place, self->targets + first[0]) : SSAT_FALSE;
        self->events[place] = (ssat_event){place, ssat_symbolic_keep(self, relation)};
        if (relation != SSAT_FALSE)
            SSAT_PUSH(self->pool, starting[SSAT_MIN(place, ssat_top_place(self, relation))], place);
    }
    self->starting = ssat_digraph_from_lists(self->pool, starting, self->count);
    self->next_start[self->count] = self->count;
    for (uint32_t place = self->count; place-- > 0;)
        self->next_start[place] = starting[place].count ? place : self->next_start[place + 1];
}

/* Saturation is cheap where events start low, so the order is turned over if that lowers them. */
static void turn_if_better(ssat_symbolic *self) {
    const ssat_digraph *supports = &self->rules->supports;
    uint64_t above = 0, below = 0;
    for (uint32_t place = 0; place < self->count; place++)
        self->place_of[self->variable_at[place]] = place;
    for (uint32_t v = 0; v < self->count; v++) {
        uint32_t first = self->count, last = self->count;
        for (uint32_t i = supports->first[v]; i < supports->first[v + 1]; i++) {
            first = SSAT_MIN(first, self->place_of[supports->heads[i]]);
            last = SSAT_MIN(last, self->count - 1 - self->place_of[supports->heads[i]]);
        }
        above += first;
        below += last;
    }
    for (uint32_t v = 0; v < self->count && above < below; v++) {
        self->place_of[v] = self->count - 1 - self->place_of[v];
        self->variable_at[self->place_of[v]] = v;
    }
}

/* Improves some random orders, and takes the one with the least span. The first starts out
 * depth first, since a long chain is not recovered from a random order. */
static void choose_order(ssat_symbolic *self, uint64_t order_count, uint64_t *seed) {
    ssat_pool *pool = ssat_pool_child(self->pool);
    uint32_t *order = SSAT_NEW(pool, uint32_t, self->count);
    uint64_t least = UINT64_MAX;
    for (uint64_t tried = 0; tried < order_count; tried++) {
        for (uint32_t i = 0; i < self->count; i++) {
            uint32_t other = (uint32_t)(ssat_random(seed) % (i + 1));
            order[i] = order[other];
            order[other] = i;
        }
        if (!tried && self->count)
            order = ssat_digraph_postorder(pool, self->rules->supports,
                                           &(ssat_ids){order, self->count}, NULL)
                        .at;
        uint64_t span = ssat_dd_arrange(pool, self->rules->supports, order, self->count);
        if (span < least)
            memcpy(self->variable_at, order, self->count * sizeof *order);
        least = SSAT_MIN(least, span);
    }
    ssat_pool_free(pool);
    turn_if_better(self);
    for (uint32_t v = 0; v < self->count; v++)
        self->radix[self->place_of[v]] = (uint32_t)ssat_span(&self->model->variables.at[v]) + 1;
}

static ssat_symbolic *new_symbolic(ssat_dds *dds, const ssat_model *model,
                                   const ssat_symbolic_rules *rules) {
    ssat_pool *pool = dds->pool;
    uint32_t count = (uint32_t)model->variables.count;
    ssat_symbolic *self = SSAT_NEW(pool, ssat_symbolic, 1);
    *self = (ssat_symbolic){.pool = pool,
                            .dds = dds,
                            .model = model,
                            .rules = rules,
                            .count = count,
                            .variable_at = SSAT_NEW(pool, uint32_t, count),
                            .place_of = SSAT_NEW(pool, uint32_t, count),
                            .radix = SSAT_NEW(pool, uint32_t, count),
                            .events = SSAT_NEW(pool, ssat_event, count),
                            .next_start = SSAT_NEW(pool, uint32_t, (size_t)count + 1)};
    return self;
}

typedef struct attempt {
    ssat_symbolic *symbolic;
    ssat_symbolic_task *task;
    void *context;
} attempt;

static void run_task(void *context) {
    const attempt *self = context;
    make_events(self->symbolic);
    self->task(self->symbolic, self->context);
}

ssat_symbolic *ssat_symbolic_try(ssat_pool *pool, const ssat_model *model, ssat_dd_budget budget,
                                 ssat_symbolic_task *task, void *context) {
    if (model->variables.count > SSAT_MOST_SYMBOLIC_VARIABLES)
        return NULL;
    pool = ssat_pool_child(pool);
    const ssat_symbolic_rules *rules = read_rules(pool, model);
    uint64_t left = budget.steps ? SSAT_MIN(budget.steps, INT64_MAX) : INT64_MAX;
    /* A caller that comes back with a larger budget gets other orders. */
    uint64_t seed = budget.steps;
    for (uint64_t steps = FIRST_STEPS, overflows = 0; left && overflows < MOST_OVERFLOWS;) {
        /* The last attempt gets all that is left, and so has no fewer steps than the one before. */
        steps = left / 3 < steps ? left : steps;
        ssat_dds *dds = ssat_dds_new(pool, (ssat_dd_budget){steps, budget.bytes});
        attempt own = {new_symbolic(dds, model, rules), task, context};
        choose_order(own.symbolic, SSAT_MAX(1, SSAT_MIN(steps / STEPS_PER_ORDER, MOST_ORDERS)),
                     &seed);
        if (ssat_dd_within_budget(dds, run_task, &own)) {
            dds->steps_left = INT64_MAX;
            return own.symbolic;
        }
        bool has_steps_left = dds->steps_left >= 0;
        left -= steps - (has_steps_left ? (uint64_t)dds->steps_left : 0);
        overflows += has_steps_left;
        steps *= has_steps_left ? 1 : GROWTH;
        ssat_pool_free(dds->pool);
    }
    ssat_pool_free(pool);
    return NULL;
}
