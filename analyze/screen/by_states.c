/* Counts the stable states of mutants, or their minimal trap spaces (see encoding.h).
 *
 * Where states are few, bit-parallel DPLL enumerates them for hundreds of mutants at once. The
 * counter takes the others one by one, as assumptions about selectors. If the wild type is easy to
 * count, one circuit has all the selectors. If it is hard, so many would slow the counter, and
 * every few mutants get a circuit with only their own. */
#include "analyze/screen/backend.h"

#include "analyze/count/shared_cache.h"
#include "analyze/screen/enumeration.h"
#include "analyze/stable/summary.h"

#include <string.h>

/* Work is in the counter's units. */
enum {
    BUILDING_WORK_PER_NODE = 100, /* What a circuit costs, for each formula node of the model. */
    FEWEST_ROWS_PER_CIRCUIT = 4,
    SEARCHES_PER_BUILDING =
        16, /* A circuit serves until its counts cost this many times as much. */
    WORK_PER_TURN = 4000000,
    WILD_COUNTS_PER_ROW = 2,  /* After so much work, a counter leaves the wild type's order. */
    FEWEST_SUMMED_INPUTS = 4, /* For one pass over all mutated inputs to beat a count for each. */
    MOST_ENUMERATED_STATES = 4096, /* Of the wild type, for enumeration to be tried. */
    /* Until it has counted mutants, the counter is expected to need no more for one. Its cache can
     * make them far cheaper than the wild type. */
    MOST_GUESSED_WORK = 100000,
    MOTIF_WORK_PER_STATE = 30,   /* That a search for motifs may take, to spare the enumeration. */
    BUILDINGS_PER_REDUCTION = 8, /* What the motifs and the circuit of a mutant cost together. */
    WORK_PER_SELECTOR = 20       /* What the counter spends on assuming one. */
};

typedef struct shared {
    ssat_screen_question *question;
    uint64_t wild_count;       /* UINT64_MAX if it is that or more, or unknown. */
    ssat_mutant_circuit whole; /* Of all mutants; no circuit if nothing needs it. */
    uint64_t rows_per_circuit; /* For the counter; 0 if it uses `whole`. */
    ssat_shared_cache *cache;  /* Of those circuits. */
    ssat_ids inputs;
    const ssat_number **totals; /* By input and level; NULL for other variables. */
} shared;

typedef struct gathering {
    ssat_collector *collector;
    const ssat_mutant_circuit *encoded;
} gathering;

static bool take_phenotype(void *context, const int *levels, const ssat_number *count) {
    const gathering *self = context;
    return ssat_collect_columns(self->collector, self->encoded, levels, count);
}

/* `count` lives in the counter's pool. */
static ssat_outcome count_outcome(gathering into, ssat_pool *results, ssat_counter *counter,
                                  ssat_ids *assumptions, ssat_number *count) {
    ssat_count_under(counter, assumptions, count);
    ssat_collector_start(into.collector, results, count);
    if (into.encoded->columns.count)
        ssat_count_phenotypes(counter, assumptions, count, &into.encoded->columns, take_phenotype,
                              &into);
    return ssat_collector_finish(into.collector);
}

static bool is_in_totals(const shared *self, ssat_mutant mutant) {
    return mutant.changes.count == 1 && ssat_is_plain_clamp(*mutant.changes.at) &&
           self->totals[mutant.changes.at->variable];
}

static uint64_t building_work(const ssat_model *model) {
    return (model->graph->nodes.count + model->variables.count) * BUILDING_WORK_PER_NODE;
}

static bool has_few_states(const shared *self) {
    return self->wild_count <= MOST_ENUMERATED_STATES;
}

/* Pairs need no selectors besides those of their singles. */
static void encode_all_mutants(ssat_pool *pool, void *data) {
    shared *self = data;
    const ssat_screen *screen = self->question->screen;
    const ssat_screen_plan *plan = screen->plan;
    ssat_mutant_set set = {.has_pairs = plan->pair_count > 0};
    for (size_t i = 0; i < plan->singles.count + plan->others.count; i++) {
        ssat_mutant mutant = ssat_relevant_changes(
            pool, self->question,
            i < plan->singles.count ? (ssat_mutant){.changes = {&plan->singles.at[i], 1, 1}}
                                    : plan->others.at[i - plan->singles.count]);
        if (mutant.changes.count && (plan->pair_count || !is_in_totals(self, mutant)))
            SSAT_PUSH(pool, set.mutants, mutant);
    }
    /* Motifs only speed up the enumeration. The counter needs them all, but it can also find those
     * of a few mutants at a time. */
    uint64_t budget =
        (screen->rows.end - screen->rows.first) *
        (has_few_states(self) ? self->wild_count * MOTIF_WORK_PER_STATE
                              : building_work(screen->model) / FEWEST_ROWS_PER_CIRCUIT);
    if (set.mutants.count)
        self->whole = ssat_encode_mutants(pool, self->question,
                                          ssat_model_clone(pool, screen->model), &set, budget);
}

typedef struct wild_count {
    shared *shared;
    ssat_pool *results;
} wild_count;

static void count_wild_type(ssat_pool *pool, void *data) {
    const wild_count *job = data;
    shared *self = job->shared;
    ssat_screen_question *question = self->question;
    ssat_mutant_circuit encoded =
        ssat_encode_mutants(pool, question, ssat_model_clone(pool, question->screen->model),
                            &(ssat_mutant_set){0}, UINT64_MAX);
    ssat_counter *counter = ssat_shared_cache_counter(pool, self->cache, encoded.circuit);
    ssat_collector collector = {.pool = pool, .observables = &question->observables};
    ssat_number count = {0};
    question->wild_type = count_outcome((gathering){&collector, &encoded}, job->results, counter,
                                        &(ssat_ids){0}, &count);
    self->wild_count = ssat_number_clamped(&count);
    question->wild_work = counter->search->assignment.work;
    ssat_shared_cache_follow(self->cache, counter,
                             question->wild_work * WILD_COUNTS_PER_ROW * FEWEST_ROWS_PER_CIRCUIT);
}

/* A mutant of a free input keeps some of the wild type's states and has no others. */
static void sum_up_inputs(ssat_pool *pool, void *data) {
    shared *self = data;
    const ssat_screen *screen = self->question->screen;
    ssat_summary summary =
        ssat_summarise(pool, screen->model, screen->code, &self->inputs, screen->resources);
    for (size_t i = 0; i < self->inputs.count; i++)
        self->totals[self->inputs.at[i]] = summary.counts[i];
}

static void list_mutated_inputs(ssat_pool *pool, shared *self) {
    const ssat_screen *screen = self->question->screen;
    for (uint64_t row = SSAT_MAX(screen->rows.first, 1);
         row < screen->rows.end && row <= screen->plan->singles.count; row++) {
        uint32_t v = screen->plan->singles.at[row - 1].variable;
        if (screen->model->variables.at[v].role != SSAT_REGULATED)
            SSAT_PUSH(pool, self->inputs, v);
    }
    ssat_sort_unique(&self->inputs);
}

/* Keeps what the step leaves in its pool, unless it runs out of time. */
static void try_in_time(ssat_pool *pool, shared *self, ssat_step *step) {
    ssat_pool *own = ssat_pool_child(pool);
    if (!ssat_finish_in_time(own, self->question->screen, step, self))
        ssat_pool_free(own);
}

static void prepare(ssat_pool *pool, ssat_screen_question *question) {
    const ssat_screen *screen = question->screen;
    shared *self = question->own = SSAT_NEW(pool, shared, 1);
    ssat_pool *cache_pool = ssat_pool_child(pool), *scratch = ssat_pool_child(pool);
    *self = (shared){question, UINT64_MAX, .rows_per_circuit = 1,
                     .cache = ssat_shared_cache_new(cache_pool, screen->resources),
                     .totals = SSAT_NEW(pool, const ssat_number *, screen->model->variables.count)};
    question->rows_per_turn = 1;
    ssat_finish_in_time(scratch, screen, count_wild_type, &(wild_count){self, pool});
    ssat_pool_free(scratch);
    if (!question->wild_type.count || question->wild_type.has_more)
        return;
    bool has_few = has_few_states(self);
    list_mutated_inputs(pool, self);
    if (!has_few && question->kind == SSAT_SCREEN_STATES &&
        !question->observables.variables.count && self->inputs.count >= FEWEST_SUMMED_INPUTS)
        try_in_time(pool, self, sum_up_inputs);
    uint64_t building = building_work(screen->model);
    bool is_easy = question->wild_work <= building;
    if (is_easy || has_few)
        try_in_time(pool, self, encode_all_mutants);
    if (is_easy && self->whole.circuit && !self->whole.bounds.count) {
        ssat_pool_free(cache_pool);
        self->rows_per_circuit = 0;
        question->rows_per_turn = 1 + WORK_PER_TURN / (question->wild_work + 1);
    } else if (is_easy) {
        question->rows_per_turn = self->rows_per_circuit = FEWEST_ROWS_PER_CIRCUIT;
    } else {
        question->rows_per_turn = self->rows_per_circuit =
            FEWEST_ROWS_PER_CIRCUIT + SEARCHES_PER_BUILDING * building / question->wild_work;
    }
    question->is_bit_parallel = has_few && self->whole.circuit;
    if (question->is_bit_parallel)
        question->rows_per_turn = UINT64_MAX;
    ssat_statistic(pool, "screen", "%s, with one circuit for %s",
                   !question->is_bit_parallel ? "the counter"
                   : self->whole.bounds.count
                       ? "bit-parallel DPLL for maximal solutions, then the counter"
                       : "bit-parallel DPLL, then the counter",
                   self->rows_per_circuit ? "every few mutants" : "all mutants");
}

typedef struct worker {
    ssat_pool *pool;
    const shared *shared;
    ssat_collector collector;
    ssat_enumeration *enumeration; /* NULL if there is none. */
    uint64_t counts, work;         /* Of the counter so far, with the wild type. */
    ssat_model *model;             /* A copy, since selectors add formulas. */
    /* These live in the counter's pool. With its own circuit, it serves the trials up to `end`. */
    ssat_counter *counter;
    const ssat_trial *end;
    ssat_mutant_circuit encoded;
    ssat_ids assumptions;
    ssat_number count;
} worker;

static void *open_worker(ssat_pool *pool, const ssat_screen_question *question) {
    const shared *common = question->own;
    const ssat_resources *resources = &question->screen->resources;
    worker *self = SSAT_NEW(pool, worker, 1);
    *self = (worker){pool,
                     common,
                     {.pool = pool, .observables = &question->observables},
                     .counts = 1,
                     .work = SSAT_MIN(question->wild_work, MOST_GUESSED_WORK)};
    if (question->is_bit_parallel)
        self->enumeration = ssat_enumeration_new(pool, &common->whole, &question->observables,
                                                 resources->memory / resources->threads / 4);
    return self;
}

static void examine_together(void *context, ssat_trials trials) {
    worker *self = context;
    self->end = NULL;
    if (!self->enumeration)
        return;
    const shared *common = self->shared;
    const ssat_model *model = common->question->screen->model;
    uint64_t setting_up = common->whole.bounds.count
                              ? building_work(model) * BUILDINGS_PER_REDUCTION
                              : common->whole.literals.count * WORK_PER_SELECTOR;
    ssat_enumerate_trials(self->enumeration, trials, self->work / self->counts + setting_up);
}

static void set_up_counter(worker *self, ssat_trials trials) {
    const shared *common = self->shared;
    const ssat_screen *screen = common->question->screen;
    ssat_pool_free(self->counter ? self->counter->pool : NULL);
    ssat_pool *pool = ssat_pool_child(self->pool);
    self->assumptions = (ssat_ids){0};
    self->count = (ssat_number){0};
    if (!common->rows_per_circuit) {
        ssat_resources share = {1, screen->resources.memory / screen->resources.threads};
        self->encoded = common->whole;
        self->counter = ssat_counter_new(pool, self->encoded.circuit, share);
        return;
    }
    ssat_mutant_set set = {0};
    for (self->end = trials.at;
         self->end < trials.at + trials.count && set.mutants.count < common->rows_per_circuit;
         self->end++)
        if (!self->end->outcome->count && !is_in_totals(common, self->end->mutant))
            SSAT_PUSH(pool, set.mutants, self->end->mutant);
    self->model = self->model ? self->model : ssat_model_clone(self->pool, screen->model);
    self->encoded = ssat_encode_mutants(pool, common->question, self->model, &set, UINT64_MAX);
    self->counter = ssat_shared_cache_counter(pool, common->cache, self->encoded.circuit);
}

static ssat_outcome read_totals(worker *self, ssat_change clamp, ssat_pool *results) {
    int lowest = self->shared->question->screen->model->variables.at[clamp.variable].lowest;
    ssat_number sum = {0};
    for (int level = clamp.low; level <= clamp.high; level++)
        ssat_number_add(results, &sum, &self->shared->totals[clamp.variable][level - lowest]);
    ssat_collector_start(&self->collector, results, &sum);
    return ssat_collector_finish(&self->collector);
}

static void examine_first(void *context, ssat_trials trials) {
    worker *self = context;
    const ssat_mutant *mutant = &trials.at->mutant;
    if (is_in_totals(self->shared, *mutant)) {
        *trials.at->outcome = read_totals(self, *mutant->changes.at, trials.results);
        return;
    }
    if (self->shared->rows_per_circuit ? !self->end || trials.at >= self->end : !self->counter)
        set_up_counter(self, trials);
    const ssat_ids *literals = &self->encoded.literals;
    SSAT_RESERVE(self->counter->pool, self->assumptions, literals->count);
    self->assumptions.count = literals->count;
    for (size_t s = 0; s < literals->count; s++)
        self->assumptions.at[s] = literals->at[s] ^ 1;
    for (size_t i = 0; i < mutant->changes.count; i++) {
        uint32_t s = ssat_selector_for(&self->encoded.selectors, mutant, i);
        self->assumptions.at[s] = literals->at[s];
    }
    uint64_t before = self->counter->search->assignment.work;
    *trials.at->outcome =
        count_outcome((gathering){&self->collector, &self->encoded}, trials.results, self->counter,
                      &self->assumptions, &self->count);
    self->counts++;
    self->work += self->counter->search->assignment.work - before;
}

const ssat_screen_backend ssat_screen_by_states = {prepare, open_worker, examine_together,
                                                   examine_first};
