/* Counts the stable states of mutants, with as little search as each one needs.
 *
 * A change that reaches no feedback needs none, and one pass answers for all free inputs. The other
 * mutants are selectors. If the wild type is easy, one circuit has them all. If it is hard, so many
 * selectors would slow the search, and each turn gets a circuit with only its own. */
#include "analyze/screen/backend.h"

#include "analyze/count/shared_cache.h"
#include "analyze/screen/selectors.h"
#include "analyze/stable/summary.h"
#include "analyze/subspace/cone.h"

enum {
    BUILDING_WORK_PER_NODE = 100, /* What a circuit costs, by the model's formula nodes. */
    FEWEST_ROWS_PER_CIRCUIT = 4,
    SEARCHES_PER_BUILDING = 16,
    WORK_PER_TURN = 4000000,
    PATIENCE_PER_ROW = 2, /* With the wild type's order, in counts of the wild type. */
    FEWEST_SUMMED_INPUTS = 4
};

typedef struct switched_circuit {
    ssat_selectors selectors_of;
    const ssat_circuit *circuit;
} switched_circuit;

typedef struct stable_shared {
    ssat_screen_shared *common;
    bool *matters; /* By variable: whether its rule can change an outcome. */
    ssat_shared_cache *family;
    uint64_t wild_work;
    switched_circuit whole; /* No circuit if each turn has its own. */
    ssat_ids inputs;
    const ssat_number **totals; /* By input and level; NULL for other variables. */
} stable_shared;

static bool note_phenotype(void *outcome, const int *levels, const ssat_number *count) {
    (void)count;
    ssat_note_phenotype(outcome, levels, levels);
    return true;
}

static void count_outcome(ssat_counter *counter, ssat_ids *assumptions, ssat_number *count,
                          ssat_outcome *outcome) {
    ssat_count_under(counter, assumptions, count);
    if (outcome->screen->shown)
        ssat_count_phenotypes(counter, assumptions, count, outcome->screen->shown, note_phenotype,
                              outcome);
    outcome->count = ssat_number_text(outcome->pool, count);
}

static bool *find_what_matters(ssat_pool *pool, const ssat_screen *screen) {
    const ssat_model *model = screen->model;
    bool *matters = SSAT_NEW(pool, bool, model->variables.count);
    ssat_pool *scratch = ssat_pool_child(pool);
    const ssat_ids *regulators = ssat_list_regulators(scratch, model);
    ssat_ids reached = {0};
    ssat_collect_variables(&(ssat_walk){.pool = scratch, .graph = model->graph}, model->filter,
                           &reached);
    for (size_t i = 0; screen->shown && i < screen->shown->count; i++)
        SSAT_PUSH(scratch, reached, screen->shown->at[i]);
    ssat_sort_unique(&reached);
    ssat_reach_upstream(scratch, model, regulators, &reached);
    ssat_reach_feedback(scratch, model, regulators, &reached);
    for (size_t v = 0; v < model->variables.count; v++)
        matters[v] = model->variables.at[v].role != SSAT_REGULATED;
    for (size_t i = 0; i < reached.count; i++)
        matters[reached.at[i]] = true;
    ssat_pool_free(scratch);
    return matters;
}

/* The changes that matter, in `pool`. */
static ssat_mutant essence(ssat_pool *pool, const stable_shared *self, ssat_mutant mutant) {
    ssat_mutant kept = {.changes.at = ssat_carve(pool, mutant.changes.count * sizeof(ssat_change))};
    for (size_t i = 0; i < mutant.changes.count; i++)
        if (self->matters[mutant.changes.at[i].variable])
            kept.changes.at[kept.changes.count++] = mutant.changes.at[i];
    return kept;
}

static ssat_mutant essence_of_row(ssat_pool *pool, const stable_shared *self, uint64_t row) {
    ssat_change storage[2];
    return essence(pool, self, ssat_planned_mutant(self->common->screen->plan, row, storage));
}

static bool is_in_totals(const stable_shared *self, ssat_mutant mutant) {
    return mutant.changes.count == 1 && mutant.changes.at->regulator == SSAT_NONE &&
           self->totals[mutant.changes.at->variable];
}

static switched_circuit build_circuit(ssat_pool *pool, const ssat_screen *screen, ssat_model *model,
                                      const ssat_mutants *mutants) {
    ssat_selectors selectors_of = ssat_selectors_new(pool, model, mutants);
    ssat_ids assumed = {0};
    for (size_t i = 0; i < selectors_of.selectors.count; i++)
        SSAT_PUSH(pool, assumed, selectors_of.selectors.at[i]);
    for (size_t i = 0; screen->shown && i < screen->shown->count; i++)
        SSAT_PUSH(pool, assumed, screen->shown->at[i]);
    return (switched_circuit){selectors_of, ssat_circuit_new(pool, selectors_of.model, screen->code,
                                                             (ssat_focus){.assumed = &assumed})};
}

static void build_whole_circuit(ssat_pool *pool, stable_shared *self) {
    const ssat_screen *screen = self->common->screen;
    const ssat_screen_plan *plan = screen->plan;
    ssat_mutants mutants = {0};
    for (uint64_t row = 1; row < plan->row_count; row++) {
        /* Pairs need no selectors besides those of their singles. */
        if (row == 1 + plan->singles.count && (row += plan->pair_count) == plan->row_count)
            break;
        ssat_mutant mutant = essence_of_row(pool, self, row);
        if (plan->pair_count || !is_in_totals(self, mutant))
            SSAT_PUSH(pool, mutants, mutant);
    }
    self->whole = build_circuit(pool, screen, ssat_model_clone(pool, screen->model), &mutants);
}

static void count_wild_type(ssat_pool *pool, void *data) {
    stable_shared *self = data;
    const ssat_screen *screen = self->common->screen;
    ssat_counter *counter =
        ssat_shared_cache_counter(pool, self->family,
                                  ssat_circuit_new(pool, screen->model, screen->code,
                                                   (ssat_focus){.assumed = screen->shown}));
    count_outcome(counter, &(ssat_ids){0}, &(ssat_number){0}, &self->common->wild_type);
    self->wild_work = counter->search->assignment.work;
    ssat_shared_cache_follow(self->family, counter,
                             self->wild_work * PATIENCE_PER_ROW * FEWEST_ROWS_PER_CIRCUIT);
}

/* A mutant of a free input keeps some of the wild type's states and has no others. */
static void sum_up_inputs(ssat_pool *pool, void *data) {
    stable_shared *self = data;
    const ssat_screen *screen = self->common->screen;
    ssat_summary summary =
        ssat_summarise(pool, screen->model, screen->code, &self->inputs, screen->resources);
    for (size_t i = 0; i < self->inputs.count; i++)
        self->totals[self->inputs.at[i]] = summary.counts[i];
}

static void list_mutated_inputs(ssat_pool *pool, stable_shared *self) {
    const ssat_screen *screen = self->common->screen;
    ssat_row_range rows = self->common->rows;
    for (uint64_t row = SSAT_MAX(rows.first, 1);
         row < rows.end && row <= screen->plan->singles.count; row++) {
        uint32_t v = screen->plan->singles.at[row - 1].variable;
        if (screen->model->variables.at[v].role != SSAT_REGULATED)
            SSAT_PUSH(pool, self->inputs, v);
    }
    ssat_sort_unique(&self->inputs);
}

static void prepare(ssat_pool *pool, ssat_screen_shared *common) {
    const ssat_screen *screen = common->screen;
    stable_shared *self = common->own = SSAT_NEW(pool, stable_shared, 1);
    ssat_pool *family_pool = ssat_pool_child(pool), *scratch = ssat_pool_child(pool);
    *self = (stable_shared){
        common, find_what_matters(pool, screen),
        ssat_shared_cache_new(family_pool, screen->resources),
        .totals = SSAT_NEW(pool, const ssat_number *, screen->model->variables.count)};
    bool is_counted = ssat_finish_in_time(scratch, screen, count_wild_type, self);
    ssat_pool_free(scratch);
    list_mutated_inputs(pool, self);
    if (is_counted && !screen->shown && self->inputs.count >= FEWEST_SUMMED_INPUTS) {
        scratch = ssat_pool_child(pool);
        if (!ssat_finish_in_time(scratch, screen, sum_up_inputs, self))
            ssat_pool_free(scratch);
    }
    uint64_t building = (screen->model->graph->nodes.count + screen->model->variables.count) *
                        BUILDING_WORK_PER_NODE;
    if (!is_counted) {
        common->rows_per_turn = 1;
    } else if (self->wild_work > building) {
        common->rows_per_turn =
            FEWEST_ROWS_PER_CIRCUIT + SEARCHES_PER_BUILDING * building / self->wild_work;
    } else {
        ssat_pool_free(family_pool);
        build_whole_circuit(pool, self);
        common->rows_per_turn = 1 + WORK_PER_TURN / (self->wild_work + 1);
    }
    ssat_statistic(pool, "screen circuits", "%s",
                   self->whole.circuit ? "one for all mutants" : "one for every few mutants");
}

typedef struct worker {
    ssat_pool *pool;
    const stable_shared *shared;
    ssat_model *model; /* A copy, since selectors add formulas. */
    /* These serve the rows before `end_row`, and live in the counter's pool. */
    uint64_t end_row;
    switched_circuit switched;
    ssat_counter *counter;
    bool *is_on;
    ssat_ids assumptions;
    ssat_number count;
} worker;

static void *open_worker(ssat_pool *pool, const ssat_screen_shared *common) {
    worker *self = SSAT_NEW(pool, worker, 1);
    *self = (worker){pool, .shared = common->own};
    return self;
}

static void set_up_counter(worker *self, ssat_row_range rows) {
    const stable_shared *shared = self->shared;
    const ssat_screen *screen = shared->common->screen;
    ssat_pool_free(self->counter ? self->counter->pool : NULL);
    ssat_pool *pool = ssat_pool_child(self->pool);
    *self = (worker){self->pool, shared, self->model, UINT64_MAX, .switched = shared->whole};
    if (self->switched.circuit) {
        ssat_resources share = {1, screen->resources.memory / screen->resources.threads};
        self->counter = ssat_counter_new(pool, self->switched.circuit, share);
    } else {
        ssat_mutants mutants = {0};
        for (uint64_t row = rows.first; row < rows.end; row++) {
            ssat_mutant mutant = essence_of_row(pool, shared, row);
            if (!is_in_totals(shared, mutant))
                SSAT_PUSH(pool, mutants, mutant);
        }
        self->model = self->model ? self->model : ssat_model_clone(self->pool, screen->model);
        self->switched = build_circuit(pool, screen, self->model, &mutants);
        self->counter = ssat_shared_cache_counter(pool, shared->family, self->switched.circuit);
        self->end_row = rows.end;
    }
    self->is_on = SSAT_NEW(pool, bool, self->switched.selectors_of.selectors.count);
}

static void read_totals(const stable_shared *self, ssat_change clamp, ssat_outcome *outcome) {
    int lowest = self->common->screen->model->variables.at[clamp.variable].lowest;
    ssat_number sum = {0};
    for (int level = clamp.low; level <= clamp.high; level++)
        ssat_number_add(outcome->pool, &sum, &self->totals[clamp.variable][level - lowest]);
    outcome->count = ssat_number_text(outcome->pool, &sum);
}

static void examine(void *context, ssat_row_range rows, ssat_outcome *outcome) {
    worker *self = context;
    ssat_mutant mutant = essence_of_row(outcome->pool, self->shared, rows.first);
    if (!mutant.changes.count) {
        *outcome = self->shared->common->wild_type;
        return;
    }
    if (is_in_totals(self->shared, mutant)) {
        read_totals(self->shared, *mutant.changes.at, outcome);
        return;
    }
    if (rows.first >= self->end_row)
        set_up_counter(self, rows);
    const ssat_ids *selectors = &self->switched.selectors_of.selectors;
    ssat_select_mutant(&self->switched.selectors_of, &mutant, self->is_on);
    self->assumptions.count = 0;
    for (size_t i = 0; i < selectors->count; i++)
        SSAT_PUSH(self->counter->pool, self->assumptions,
                  ssat_circuit_threshold(self->switched.circuit, selectors->at[i], 1) ^
                      !self->is_on[i]);
    count_outcome(self->counter, &self->assumptions, &self->count, outcome);
}

const ssat_screen_backend ssat_screen_by_states = {prepare, open_worker, examine};
