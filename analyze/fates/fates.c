/* Chooses between the exact solution and an estimate, and turns attractors into rows. */
#include "analyze/fates/fates.h"

#include "analyze/attractors/extent.h"
#include "analyze/fates/outcomes.h"
#include "convert/base/portable.h"

#include <math.h>

enum {
    FEW_STATES = 1 << 14,  /* A graph of so many is solved before anything else is tried. */
    MOST_STATES = 1 << 20, /* Of a graph that is solved exactly, and of the exact rows. */
    MOST_UNDRAWN = 10000,  /* Attractors, if those that were never drawn are to get a row. */
    /* The rounds of the search for all reachable attractors, which an estimate can do without. */
    ROUNDS_IF_EXACT = 4,
    ROUNDS_IF_ESTIMATED = 2,
};

typedef struct solver {
    ssat_pool *pool;
    const ssat_fate_question *question;
    const ssat_decomposition *network;
    size_t part_count;
    ssat_part_attractors *parts;
    bool *is_prepared; /* By part. */
    ssat_outcomes *of_parts;
    ssat_outcomes outcomes; /* Of the live model. */
} solver;

static ssat_part_attractors fresh_part(const solver *self, size_t i) {
    return ssat_part_attractors_new(ssat_pool_child(self->pool), &self->network->parts.at[i],
                                    self->question->attractors.resources);
}

static void list_asynchronous(ssat_pool *pool, void *part) {
    (void)pool;
    ssat_find_reachable(part, true);
}

static void list_synchronous(ssat_pool *pool, void *data) {
    enum { WORK_PER_BUDGET = 10 }; /* PicoSAT's, for each step of a round's budget. */
    ssat_part_attractors *part = data;
    if (!ssat_find_cycles(part, ssat_round_budget(part->rounds) * WORK_PER_BUDGET))
        ssat_fail_to_reach(pool);
}

static void try_to_list(solver *self, size_t i, int rounds) {
    ssat_part_attractors part = fresh_part(self, i);
    part.rounds = rounds;
    ssat_step *list =
        self->question->attractors.is_synchronous ? list_synchronous : list_asynchronous;
    ssat_error error;
    bool is_listed = ssat_attempt(part.pool, list, &part, &error) == SSAT_OK;
    if (!is_listed && error.status != SSAT_ERR_MEMORY)
        ssat_fail_again(self->pool, &error);
    if (!is_listed) {
        ssat_pool_free(part.pool);
        return;
    }
    self->parts[i] = part;
    self->parts[i].has_all_oscillations = true;
}

/* Looks for all attractors that the part's start reaches, or else for the likely oscillations. */
static void prepare_part(solver *self, size_t i, int rounds) {
    if (self->is_prepared[i])
        return;
    self->is_prepared[i] = true;
    if (rounds)
        try_to_list(self, i, rounds);
    if (!self->question->attractors.is_synchronous)
        ssat_find_likely_oscillations(&self->parts[i]);
}

static void list_as_outcomes(solver *self, size_t i, double weight) {
    const ssat_part_attractors *part = &self->parts[i];
    for (size_t j = 0; j < part->stable.count; j++)
        ssat_outcomes_add(&self->of_parts[i], ssat_state_at(&part->stable, j),
                          (ssat_outcome_weight){weight, 1});
    for (size_t j = 0; j < part->oscillations.count; j++)
        ssat_outcomes_add(&self->of_parts[i], part->oscillations.at[j].state,
                          (ssat_outcome_weight){weight, part->oscillations.at[j].period});
}

/* Counting the reachable states is far quicker than finding out by visiting them. */
static bool is_surely_too_large(const ssat_part_attractors *part) {
    ssat_pool *pool = ssat_pool_child(part->pool);
    ssat_reach *reach = ssat_reach_try(pool, part->model, part->start, 1, part->resources.memory);
    ssat_number size = reach ? ssat_reach_size(pool, reach) : (ssat_number){0};
    bool is_too_large = ssat_number_clamped(&size) > MOST_STATES;
    ssat_pool_free(pool);
    return is_too_large;
}

static bool solve_part(solver *self, size_t i) {
    bool is_synchronous = self->question->attractors.is_synchronous;
    const ssat_part_attractors *part = &self->parts[i];
    if (ssat_solve_exactly(part, is_synchronous, FEW_STATES, &self->of_parts[i]))
        return true;
    prepare_part(self, i, ROUNDS_IF_EXACT);
    if (part->has_all_oscillations && part->stable.count + part->oscillations.count == 1) {
        list_as_outcomes(self, i, 1);
        return true;
    }
    if (!is_synchronous && !part->oscillations.count && is_surely_too_large(part))
        return false;
    return ssat_solve_exactly(part, is_synchronous, MOST_STATES, &self->of_parts[i]);
}

/* Adds every combination of the parts' outcomes, unless there are more than `most`. */
static bool add_products(solver *self, uint64_t most) {
    uint64_t count = 1;
    for (size_t i = 0; i < self->part_count && count <= most; i++)
        count *= self->of_parts[i].weights.count;
    const ssat_model *live = self->network->live.model;
    if (count > SSAT_MIN(most, ssat_most_outcomes(self->network)))
        return false;
    int *state = ssat_whole_space(self->pool, live).lows;
    for (uint64_t number = 0; number < count; number++) {
        ssat_tick(self->pool);
        ssat_outcome_weight whole = {1, 1};
        uint64_t rest = number;
        for (size_t i = 0; i < self->part_count; i++) {
            const ssat_outcomes *own = &self->of_parts[i];
            size_t choice = rest % own->weights.count;
            rest /= own->weights.count;
            ssat_levels_to_parent(&self->network->parts.at[i].sub,
                                  ssat_state_at(&own->states, choice), state);
            whole.weight *= own->weights.at[choice].weight;
            whole.period = SSAT_MAX(whole.period, own->weights.at[choice].period);
        }
        ssat_outcomes_add(&self->outcomes, state, whole);
    }
    return true;
}

static bool solve_all(solver *self) {
    for (size_t i = 0; i < self->part_count; i++)
        if (!solve_part(self, i))
            return false;
    return add_products(self, MOST_STATES);
}

static void reset_part_outcomes(solver *self) {
    for (size_t i = 0; i < self->part_count; i++)
        self->of_parts[i] =
            (ssat_outcomes){ssat_state_set_new(self->pool, self->parts[i].stable.width)};
}

static bool add_undrawn(solver *self) {
    reset_part_outcomes(self);
    for (size_t i = 0; i < self->part_count; i++) {
        if (!self->parts[i].has_all_oscillations)
            return false;
        list_as_outcomes(self, i, 0);
    }
    /* A model in which nothing moves has one outcome, which every run has drawn. */
    return !self->part_count || add_products(self, MOST_UNDRAWN);
}

static void estimate(solver *self, ssat_fates *fates) {
    const ssat_fate_question *question = self->question;
    fates->runs = question->runs ? question->runs : SSAT_DEFAULT_RUNS;
    for (size_t i = 0; i < self->part_count; i++)
        prepare_part(self, i, question->skips_undrawn ? 0 : ROUNDS_IF_ESTIMATED);
    uint64_t unfinished = ssat_simulate_runs(self->pool, self->network, self->parts, fates->runs,
                                             question->seed, &self->outcomes);
    fates->unfinished = (double)unfinished / (double)fates->runs;
    /* Good and Turing: what no run met is about as likely as what just one run met. */
    double lone_hits = 0;
    for (size_t i = 0; i < self->outcomes.weights.count; i++)
        lone_hits += self->outcomes.weights.at[i].weight == 1;
    fates->undrawn = SSAT_MIN(lone_hits / (double)fates->runs + fates->unfinished +
                                  ssat_sampling_error(lone_hits, fates->runs),
                              1);
    fates->may_lack_rows = !add_undrawn(self);
}

/* The interval of Agresti and Coull (1998), which has a width even where no run had the outcome. */
double ssat_sampling_error(double hits, uint64_t runs) {
    const double z = 1.959964;
    double trials = (double)runs + z * z, share = (hits + z * z / 2) / trials;
    return z * sqrt(share * (1 - share) / trials);
}

static int compare_fates(const void *a, const void *b, void *width) {
    const ssat_fate *left = a, *right = b;
    /* Probabilities that differ only by rounding are in the order of their rows. */
    float first = (float)left->probability, second = (float)right->probability;
    if (first != second)
        return first > second ? -1 : 1;
    return ssat_compare_levels(left->lows, right->lows, 2 * *(const size_t *)width);
}

static void make_rows(ssat_pool *pool, const solver *self, ssat_fates *fates) {
    size_t width = self->network->shown->count;
    ssat_measurer *measurer = ssat_measurer_new(self->pool, self->network);
    ssat_state_set boxes = ssat_state_set_new(self->pool, 2 * width);
    int *box = SSAT_NEW(self->pool, int, 2 * width);
    for (size_t i = 0; i < self->outcomes.weights.count; i++) {
        ssat_tick(pool);
        ssat_outcome_weight own = self->outcomes.weights.at[i];
        const ssat_attractor *row =
            ssat_measure(measurer, ssat_state_at(&self->outcomes.states, i), own.period);
        if (!row)
            continue;
        memcpy(box, row->lows, width * sizeof *box);
        memcpy(box + width, row->highs, width * sizeof *box);
        uint32_t equal = ssat_state_set_find(&boxes, box);
        if (equal < fates->rows.count) {
            fates->rows.at[equal].probability += own.weight;
            continue;
        }
        if (self->question->attractors.merges_rows)
            ssat_state_set_add(&boxes, box);
        const int *kept = ssat_copy_levels(pool, box, 2 * width);
        SSAT_PUSH(pool, fates->rows, (ssat_fate){own.weight, 0, kept, kept + width});
    }
    for (size_t i = 0; i < fates->rows.count; i++) {
        ssat_fate *row = &fates->rows.at[i];
        if (fates->runs) {
            row->error = ssat_sampling_error(row->probability, fates->runs) + fates->unfinished;
            row->probability /= (double)fates->runs;
        }
        row->probability = SSAT_MIN(SSAT_MAX(row->probability, 0), 1);
    }
    ssat_sort(fates->rows.at, fates->rows.count, sizeof(ssat_fate), compare_fates, &width);
}

static void require_rates(ssat_pool *pool, const ssat_model *model) {
    for (size_t v = 0; v < model->variables.count; v++)
        if (model->variables.at[v].up.is_unknown || model->variables.at[v].down.is_unknown)
            ssat_fail(pool, SSAT_ERR_INPUT, "the rate of '%s' takes too many values to be followed",
                      model->variables.at[v].name);
}

ssat_fates ssat_find_fates(ssat_pool *pool, const ssat_model *model,
                           const ssat_fate_question *question) {
    ssat_pool *scratch = ssat_pool_child(pool);
    bool follows_rates = !question->attractors.is_synchronous;
    if (follows_rates)
        require_rates(pool, model);
    const ssat_decomposition *network =
        ssat_decompose(scratch, model, &question->attractors, follows_rates);
    size_t count = network->parts.count;
    solver self = {scratch,
                   question,
                   network,
                   count,
                   SSAT_NEW(scratch, ssat_part_attractors, count),
                   SSAT_NEW(scratch, bool, count),
                   SSAT_NEW(scratch, ssat_outcomes, count),
                   {ssat_state_set_new(scratch, network->live.origin.count)}};
    for (size_t i = 0; i < count; i++)
        self.parts[i] = fresh_part(&self, i);
    reset_part_outcomes(&self);
    ssat_fates fates = {0};
    if (question->runs || !solve_all(&self))
        estimate(&self, &fates);
    make_rows(pool, &self, &fates);
    ssat_pool_free(scratch);
    return fates;
}
