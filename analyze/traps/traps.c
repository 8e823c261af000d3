#include "analyze/traps/traps.h"

#include "analyze/count/listing.h"
#include "analyze/subspace/closure.h"
#include "analyze/traps/box_recheck.h"
#include "analyze/traps/dual_rail_network.h"
#include "convert/base/state_set.h"
#include "convert/mutant.h"

#include <inttypes.h>

/* The default of `motif_budget`. */
#define WORK_BEFORE_STABLE_STATES (SSAT_WORK_PER_SECOND / 4)
/* The motifs then get so many times as much, before rows go out unsorted and inputs are split. */
enum { SECOND_BUDGET_FACTOR = 4 };
/* About the work of making one node of the closure conditions, and of giving it to PicoSAT. */
enum { WORK_PER_CLOSURE_NODE = 250 };

struct ssat_traps {
    ssat_pool *pool;
    const ssat_model *model;
    ssat_trap_question question;
    const ssat_ids *columns, *ends;
    ssat_motifs *motifs;
    const bool *is_relevant; /* By variable, once there are motifs. */
    const ssat_circuit *circuit;
    ssat_counter *counter;
    ssat_number count;
    uint64_t listing_calls, cube_count; /* For the statistics. */
    int *lows, *highs;
};

ssat_traps *ssat_traps_new(ssat_pool *pool, const ssat_model *model, ssat_trap_question question) {
    ssat_require_steps(pool, model, "its trap spaces");
    ssat_traps *self = SSAT_NEW(pool, ssat_traps, 1);
    if (!question.resources.memory)
        question.resources.memory = SSAT_DEFAULT_MEMORY;
    if (!question.motif_budget)
        question.motif_budget = WORK_BEFORE_STABLE_STATES;
    question.resources.threads = SSAT_MAX(question.resources.threads, 1);
    *self = (ssat_traps){pool, model, question,
                         question.shown ? question.shown : ssat_all_variables(pool, model)};
    self->ends = ssat_ends_of(pool, self->columns);
    self->lows = SSAT_NEW(pool, int, self->columns->count);
    self->highs = SSAT_NEW(pool, int, self->columns->count);
    return self;
}

/* Goes on with the motifs for about `budget` work, and returns whether all are known. */
static bool find_motifs(ssat_traps *self, uint64_t budget) {
    if (!self->motifs) {
        ssat_pool *pool = ssat_pool_child(self->pool);
        const ssat_bounds *bounds = ssat_bounds_within(
            pool, self->model, (size_t)SSAT_MIN(budget / WORK_PER_CLOSURE_NODE, SIZE_MAX));
        if (!bounds) {
            ssat_pool_free(pool);
            return false;
        }
        /* A minimal trap space of what is upstream of the shown variables extends to the whole. */
        bool needs_whole = self->question.counts_behind || self->question.is_oscillating;
        self->motifs = ssat_motifs_new(
            pool, ssat_residual_new(pool, bounds, needs_whole ? NULL : self->question.shown));
        self->is_relevant = self->motifs->residual->is_relevant;
    }
    return ssat_find_motifs(self->motifs, budget);
}

static const ssat_circuit *new_circuit(ssat_pool *pool, ssat_traps *self, bool is_oscillating) {
    find_motifs(self, UINT64_MAX);
    ssat_dual_rail reduced = ssat_dual_rail_of(pool, self->motifs);
    ssat_model *network = reduced.network;
    if (is_oscillating)
        network->filter = ssat_and(network->graph, network->filter, reduced.has_range);
    ssat_focus focus = {0};
    if (self->question.shown)
        *(self->question.counts_behind ? &focus.assumed : &focus.shown) = self->ends;
    return ssat_circuit_new(pool, network, ssat_code_require(pool, NULL), focus);
}

static const ssat_circuit *circuit_of(ssat_traps *self) {
    if (!self->circuit)
        self->circuit = new_circuit(self->pool, self, self->question.is_oscillating);
    return self->circuit;
}

void ssat_count_traps(ssat_pool *pool, ssat_traps *traps, ssat_number *count) {
    if (!traps->counter) {
        traps->counter =
            ssat_counter_new(traps->pool, circuit_of(traps), traps->question.resources);
        ssat_count_under(traps->counter, NULL, &traps->count);
    }
    ssat_number_copy(pool, count, &traps->count);
}

static void split_ends(const ssat_traps *self, const int *ends) {
    for (size_t c = 0; c < self->columns->count; c++) {
        self->lows[c] = ends[c * 2];
        self->highs[c] = ends[c * 2 + 1];
    }
}

typedef struct phenotype_receiver {
    const ssat_traps *traps;
    ssat_trap_phenotype_sink *sink;
    void *context;
} phenotype_receiver;

static bool pass_phenotype(void *context, const int *ends, const ssat_number *count) {
    const phenotype_receiver *self = context;
    split_ends(self->traps, ends);
    return self->sink(self->context, self->traps->lows, self->traps->highs, count);
}

void ssat_trap_phenotypes(ssat_traps *traps, ssat_trap_phenotype_sink *sink, void *context) {
    ssat_number total = {0};
    ssat_count_traps(traps->pool, traps, &total);
    ssat_count_phenotypes(traps->counter, &(ssat_ids){0}, &total, traps->ends, pass_phenotype,
                          &(phenotype_receiver){traps, sink, context});
}

typedef struct lister {
    ssat_traps *traps;
    uint64_t left; /* Until the limit. */
    ssat_box_sink *sink;
    void *context;
    ssat_reply has_more;
    /* For a listing that does not wait for all motifs: */
    bool is_holding;
    ssat_state_set held;
    int *ends;
    ssat_counter *stable; /* Tells which projected rows those have given. */
    ssat_ids assumptions;
} lister;

static bool give_row(void *context, const int *ends) {
    lister *self = context;
    split_ends(self->traps, ends);
    return self->sink(self->context, self->traps->lows, self->traps->highs);
}

/* Returns false if the sink wants no more. */
static bool release_rows(lister *self, bool sorts) {
    const uint32_t *order = sorts && self->is_holding ? ssat_state_set_order(&self->held) : NULL;
    size_t count = self->is_holding ? self->held.count : 0;
    self->is_holding = false;
    for (size_t i = 0; i < count; i++)
        if (!give_row(self, ssat_state_at(&self->held, order ? order[i] : i))) {
            self->has_more = SSAT_SATISFIABLE;
            return false;
        }
    return true;
}

static bool add_row(lister *self, const int *ends) {
    if (!self->left)
        return false;
    self->left--;
    if (!self->is_holding)
        return give_row(self, ends);
    ssat_state_set_add(&self->held, ends);
    return self->held.count < SSAT_MANY || release_rows(self, false);
}

static bool add_stable_state(void *context, const int *levels) {
    lister *self = context;
    for (size_t i = 0; i < self->traps->ends->count; i++)
        self->ends[i] = levels[i / 2];
    return add_row(self, self->ends);
}

static bool was_given(lister *self, const int *ends) {
    const ssat_ids *columns = self->traps->columns;
    ssat_pool *pool = self->stable->pool;
    self->assumptions.count = 0;
    for (size_t c = 0; c < columns->count; c++) {
        if (ends[c * 2] != ends[c * 2 + 1])
            return false;
        ssat_circuit_pin(pool, self->stable->search->circuit, columns->at[c], ends[c * 2],
                         &self->assumptions);
    }
    ssat_number count = {0};
    ssat_count_under(self->stable, &self->assumptions, &count);
    ssat_release(count.at);
    return count.count;
}

static bool add_trap_space(void *context, const int *ends) {
    lister *self = context;
    return (self->stable && was_given(self, ends)) || add_row(self, ends);
}

/* The circuit is that of the model of `source`, or of its dual-rail network. */
static void list_circuit(ssat_pool *pool, lister *self, const ssat_traps *source,
                         const ssat_circuit *circuit, ssat_state_sink *sink) {
    ssat_listing listing = {.circuit = circuit,
                            .resources = self->traps->question.resources,
                            .limit = self->stable ? UINT64_MAX : self->left,
                            .sorts_few = true,
                            .is_quiet = true};
    if (circuit->model != source->model) {
        listing.check = ssat_recheck_box;
        listing.check_context = ssat_box_recheck_new(pool, source->model, source->is_relevant);
    }
    ssat_list_states(pool, &listing, sink, self);
    self->traps->listing_calls += listing.solver_calls;
    if (listing.is_cut)
        self->has_more = listing.is_unsure ? SSAT_OVER_BUDGET : SSAT_SATISFIABLE;
}

/* A listing that has reached its limit looks only briefly for the motifs of a further row. Returns
 * whether it may go on. */
static bool may_go_on(lister *self, ssat_traps *source) {
    if (!self->left && !find_motifs(source, ssat_proof_budget(source->model->graph->nodes.count)))
        self->has_more = SSAT_OVER_BUDGET;
    return !self->has_more;
}

/* The model with its first `held` inputs at their lowest level, and the next one above that. */
static const ssat_model *cube_of(ssat_pool *pool, const ssat_model *model, const ssat_ids *inputs,
                                 size_t held) {
    ssat_model *cube = ssat_model_clone(pool, model);
    ssat_mutant clamps = {0};
    for (size_t i = 0; i <= held && i < inputs->count; i++) {
        const ssat_variable *input = &model->variables.at[inputs->at[i]];
        SSAT_PUSH(pool, clamps.changes,
                  (ssat_change){inputs->at[i], SSAT_NONE, input->lowest + (i == held),
                                i == held ? input->highest : input->lowest});
    }
    ssat_mutant_apply(cube, &clamps);
    return cube;
}

/* Held inputs percolate, and leave few motifs. So the oscillating trap spaces are listed in
 * disjoint cubes of the inputs, each about twice as large as the last. False if there is no input.
 */
static bool list_by_input_cubes(ssat_pool *outer, lister *self) {
    ssat_traps *traps = self->traps;
    ssat_ids inputs = {0};
    for (uint32_t v = 0; v < traps->model->variables.count; v++) {
        const ssat_variable *variable = &traps->model->variables.at[v];
        if (variable->role != SSAT_REGULATED && ssat_span(variable))
            SSAT_PUSH(outer, inputs, v);
    }
    for (size_t held = inputs.count + 1; inputs.count && held-- > 0 && !self->has_more;) {
        ssat_pool *pool = ssat_pool_child(outer);
        ssat_traps *part =
            ssat_traps_new(pool, cube_of(pool, traps->model, &inputs, held), traps->question);
        if (may_go_on(self, part))
            list_circuit(pool, self, part, new_circuit(pool, part, true), add_trap_space);
        traps->listing_calls += part->motifs ? part->motifs->calls : 0;
        traps->cube_count++;
        ssat_pool_free(pool);
    }
    return inputs.count;
}

static void list_in_stages(ssat_pool *pool, void *data) {
    lister *self = data;
    ssat_traps *traps = self->traps;
    const ssat_ids *shown = traps->question.shown;
    const ssat_circuit *stable = NULL;
    if (!traps->question.is_oscillating) {
        uint64_t limit = self->left;
        stable = ssat_circuit_new(pool, traps->model, ssat_code_require(pool, NULL),
                                  (ssat_focus){.shown = shown});
        list_circuit(pool, self, traps, stable, add_stable_state);
        ssat_statistic(pool, "stable states listed first", "%" PRIu64, limit - self->left);
    }
    if (self->has_more || !may_go_on(self, traps))
        return;
    if (!find_motifs(traps, traps->question.motif_budget * SECOND_BUDGET_FACTOR) &&
        (!release_rows(self, true) || (!shown && list_by_input_cubes(pool, self))))
        return;
    if (shown && stable)
        self->stable = ssat_counter_new(pool, stable, traps->question.resources);
    list_circuit(pool, self, traps, shown ? circuit_of(traps) : new_circuit(pool, traps, true),
                 add_trap_space);
    traps->listing_calls += self->stable ? ssat_counter_calls(self->stable) : 0;
}

ssat_reply ssat_list_traps(ssat_traps *traps, uint64_t limit, ssat_box_sink *sink, void *context) {
    lister self = {traps, limit, sink, context};
    if (find_motifs(traps, traps->question.motif_budget)) {
        list_circuit(traps->pool, &self, traps, circuit_of(traps), give_row);
        return self.has_more;
    }
    ssat_pool *pool = ssat_pool_child(traps->pool);
    self.is_holding = true;
    self.held = ssat_state_set_new(pool, traps->ends->count);
    self.ends = SSAT_NEW(pool, int, traps->ends->count);
    ssat_error error;
    ssat_status status = ssat_attempt(pool, list_in_stages, &self, &error);
    release_rows(&self, !self.has_more);
    if (status != SSAT_OK)
        ssat_fail_again(pool, &error);
    ssat_pool_free(pool);
    return self.has_more;
}

void ssat_trap_statistics(const ssat_traps *traps) {
    const ssat_motifs none = {0}, *motifs = traps->motifs ? traps->motifs : &none;
    ssat_statistic(traps->pool, "stable motifs", "%" PRIu64 " found, %zu kept as constraints",
                   motifs->found, motifs->constraints.count);
    if (traps->circuit)
        ssat_statistic(traps->pool, "dual-rail network", "%" PRIu32 " gates",
                       traps->circuit->node_count - 1);
    if (traps->cube_count)
        ssat_statistic(traps->pool, "cubes of the inputs", "%" PRIu64, traps->cube_count);
    if (traps->counter)
        ssat_counter_report_search(traps->counter);
    ssat_statistic(traps->pool, "PicoSAT calls", "%" PRIu64,
                   motifs->calls + traps->listing_calls +
                       (traps->counter ? ssat_counter_calls(traps->counter) : 0));
}
