#include "analyze/screen/enumeration.h"

#include "analyze/screen/dpll.h"
#include "convert/base/portable.h"

#include <string.h>

/* The visit of a gate takes as long as this much of the counter's work. */
enum { WORK_PER_VISIT = 3 };

/* So many solutions of one lane have this phenotype. */
typedef struct tally {
    uint32_t phenotype;
    uint64_t count;
} tally;
typedef SSAT_LIST(tally) tally_list;

struct ssat_enumeration {
    ssat_pool *pool;
    const ssat_mutant_circuit *encoded;
    ssat_dpll *dpll;
    ssat_collector collector;
    SSAT_LIST(ssat_trial) sorted;
    uint64_t pause, runs_to_skip;
    /* Of the run in hand: */
    uint64_t counts[SSAT_DPLL_LANES];
    tally_list tallies[SSAT_DPLL_LANES];
    ssat_names phenotypes; /* Each as the digits of its watched literals, which sort as it does. */
    ssat_ids ranks;        /* By phenotype: its place in sorted order. */
    char *digits;
    size_t watched_count;
    int *levels;
};

static int compare_tallies(const void *a, const void *b, void *context) {
    (void)context;
    uint32_t left = ((const tally *)a)->phenotype, right = ((const tally *)b)->phenotype;
    return (left > right) - (left < right);
}

static void take_solution(void *context, const bool *values, const uint32_t *lanes, size_t count) {
    ssat_enumeration *self = context;
    for (size_t i = 0; i < count; i++)
        self->counts[lanes[i]]++;
    if (!self->encoded->columns.count)
        return;
    for (size_t i = 0; i < self->watched_count; i++)
        self->digits[i] = (char)('0' + values[i]);
    uint32_t phenotype =
        ssat_names_add(&self->phenotypes, (ssat_slice){self->digits, self->watched_count});
    for (size_t i = 0; i < count; i++) {
        tally_list *own = &self->tallies[lanes[i]];
        if (own->count && SSAT_LAST(*own).phenotype == phenotype)
            SSAT_LAST(*own).count++;
        else
            SSAT_PUSH(self->phenotypes.pool, *own, (tally){phenotype, 1});
    }
}

ssat_enumeration *ssat_enumeration_new(ssat_pool *pool, const ssat_mutant_circuit *encoded,
                                       const ssat_observables *observables, size_t memory) {
    const ssat_circuit *circuit = encoded->circuit;
    ssat_enumeration *self = SSAT_NEW(pool, ssat_enumeration, 1);
    ssat_ids watched = {0};
    for (size_t c = 0; c < encoded->columns.count; c++) {
        uint32_t v = encoded->columns.at[c];
        for (int steps = 1; steps <= ssat_span(&circuit->model->variables.at[v]); steps++)
            SSAT_PUSH(pool, watched, ssat_circuit_threshold(circuit, v, steps));
    }
    self->pool = pool;
    self->encoded = encoded;
    self->collector = (ssat_collector){.pool = pool, .observables = observables};
    self->watched_count = watched.count;
    self->digits = SSAT_NEW(pool, char, watched.count);
    self->levels = SSAT_NEW(pool, int, encoded->columns.count);
    self->dpll =
        ssat_dpll_new(pool, (ssat_dpll_problem){circuit, encoded->literals, watched,
                                                encoded->bounds, memory, take_solution, self});
    return self->dpll ? self : NULL;
}

static int compare_phenotypes(const void *a, const void *b, void *context) {
    const ssat_strings *digits = context;
    return strcmp(digits->at[*(const uint32_t *)a], digits->at[*(const uint32_t *)b]);
}

/* Returns the phenotypes in sorted order, and sets their ranks. */
static ssat_ids sort_phenotypes(ssat_enumeration *self) {
    ssat_ids sorted = {0};
    SSAT_RESERVE(self->phenotypes.pool, sorted, self->phenotypes.list.count);
    for (uint32_t p = 0; p < self->phenotypes.list.count; p++)
        SSAT_PUSH(self->phenotypes.pool, sorted, p);
    ssat_sort(sorted.at, sorted.count, sizeof *sorted.at, compare_phenotypes,
              &self->phenotypes.list);
    SSAT_RESERVE(self->pool, self->ranks, sorted.count);
    for (uint32_t rank = 0; rank < sorted.count; rank++)
        self->ranks.at[sorted.at[rank]] = rank;
    return sorted;
}

static void decode(ssat_enumeration *self, const char *digits) {
    const ssat_ids *columns = &self->encoded->columns;
    for (size_t c = 0; c < columns->count; c++) {
        const ssat_variable *variable =
            &self->encoded->circuit->model->variables.at[columns->at[c]];
        self->levels[c] = variable->lowest;
        for (int steps = 0; steps < ssat_span(variable); steps++)
            self->levels[c] += *digits++ - '0';
    }
}

static void collect_phenotypes(ssat_enumeration *self, size_t lane, const ssat_ids *sorted) {
    tally *tallies = self->tallies[lane].at;
    size_t count = self->tallies[lane].count;
    for (size_t i = 0; i < count; i++)
        tallies[i].phenotype = self->ranks.at[tallies[i].phenotype];
    if (count > 1)
        ssat_sort(tallies, count, sizeof *tallies, compare_tallies, NULL);
    for (size_t i = 0; i < count;) {
        uint32_t rank = tallies[i].phenotype;
        mp_limb_t sum = 0;
        while (i < count && tallies[i].phenotype == rank)
            sum += tallies[i++].count;
        decode(self, self->phenotypes.list.at[sorted->at[rank]]);
        if (!ssat_collect_columns(&self->collector, self->encoded, self->levels,
                                  &(ssat_number){&sum, 1, 1}))
            return;
    }
}

/* Returns whether it took less than the counter would have for the trials that it answered. */
static bool run_lanes(ssat_enumeration *self, ssat_trials trials, uint64_t budget) {
    self->phenotypes = (ssat_names){.pool = ssat_pool_child(self->pool)};
    memset(self->counts, 0, sizeof self->counts);
    memset(self->tallies, 0, sizeof self->tallies);
    for (size_t lane = 0; lane < trials.count; lane++)
        for (size_t i = 0; i < trials.at[lane].mutant.changes.count; i++)
            ssat_dpll_select(
                self->dpll, lane,
                ssat_selector_for(&self->encoded->selectors, &trials.at[lane].mutant, i));
    bool is_given_up[SSAT_DPLL_LANES];
    uint64_t work = ssat_dpll_run(self->dpll, trials.count, budget, is_given_up), answered = 0;
    ssat_ids sorted = sort_phenotypes(self);
    for (size_t lane = 0; lane < trials.count; lane++) {
        if (is_given_up[lane])
            continue;
        mp_limb_t limb = self->counts[lane];
        ssat_number total = {&limb, limb > 0, 1};
        ssat_collector_start(&self->collector, trials.results, &total);
        collect_phenotypes(self, lane, &sorted);
        *trials.at[lane].outcome = ssat_collector_finish(&self->collector);
        answered++;
    }
    ssat_pool_free(self->phenotypes.pool);
    return work < answered * budget;
}

/* Consecutive pairs share their first change. In the order of their last, a run has a few of each,
 * so that its lanes are more alike. */
static ssat_trials sort_trials(ssat_enumeration *self, ssat_trials trials) {
    const ssat_selectors *selectors = &self->encoded->selectors;
    uint32_t *last = SSAT_NEW(trials.results, uint32_t, trials.count),
             *next = SSAT_NEW(trials.results, uint32_t, selectors->count + 1);
    SSAT_RESERVE(self->pool, self->sorted, trials.count);
    ssat_trial *sorted = self->sorted.at;
    for (size_t t = 0; t < trials.count; t++) {
        const ssat_mutant *mutant = &trials.at[t].mutant;
        last[t] = ssat_selector_for(selectors, mutant, mutant->changes.count - 1);
        next[last[t] + 1]++;
    }
    for (uint32_t s = 0; s < selectors->count; s++)
        next[s + 1] += next[s];
    for (size_t t = 0; t < trials.count; t++)
        sorted[next[last[t]]++] = trials.at[t];
    return (ssat_trials){sorted, trials.count, trials.results};
}

void ssat_enumerate_trials(ssat_enumeration *self, ssat_trials trials, uint64_t counter_work) {
    trials = sort_trials(self, trials);
    while (trials.count) {
        ssat_trials run = {trials.at, SSAT_MIN(trials.count, SSAT_DPLL_LANES), trials.results};
        if (self->runs_to_skip)
            self->runs_to_skip--;
        else if (run_lanes(self, run, counter_work / WORK_PER_VISIT))
            self->pause = 0;
        else if (run.count > SSAT_DPLL_LANES / 2) /* A run with few lanes says little. */
            self->runs_to_skip = (self->pause = self->pause * 2 + 1) - 1;
        trials.at += run.count;
        trials.count -= run.count;
    }
}
