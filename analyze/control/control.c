#include "analyze/control/control.h"

#include "analyze/control/hitting_set.h"
#include "analyze/count/count.h"
#include "analyze/subspace/cone.h"
#include "convert/base/portable.h"
#include "convert/formats/guard.h"
#include "convert/mutant.h"

#include <inttypes.h>
#include <stdlib.h>

struct ssat_control {
    ssat_control_request request;
    ssat_model *model; /* A copy, whose graph has the goal too. */
    ssat_formula goal;
    ssat_ids goal_variables;
    bool *may_touch; /* By variable. */
};

static void set_touchable(ssat_control *self, const ssat_ids *variables, bool may_touch) {
    for (size_t i = 0; i < variables->count; i++)
        self->may_touch[variables->at[i]] = may_touch;
}

ssat_control *ssat_control_new(ssat_pool *pool, const ssat_model *original,
                               const ssat_control_request *request) {
    if (!request->goal)
        ssat_fail(pool, SSAT_ERR_INPUT, "interventions need a goal, as in --goal 'A = 1 & B = 0'");
    if (original->filter != SSAT_TRUE)
        ssat_fail(pool, SSAT_ERR_INPUT,
                  "interventions are judged on all states, so --where does not apply; state what "
                  "you want in --goal, and hold inputs with --fix");
    ssat_model *model = ssat_model_clone(pool, original);
    ssat_control *self = SSAT_NEW(pool, ssat_control, 1);
    ssat_guard goal = ssat_read_guard(model, request->goal, "--goal");
    for (size_t i = original->warnings.count; i < model->warnings.count; i++)
        ssat_warning(pool, "%s", model->warnings.at[i]);
    *self = (ssat_control){*request, model, goal.formula, goal.variables,
                           SSAT_NEW(pool, bool, model->variables.count)};
    ssat_sort_unique(&self->goal_variables);
    set_touchable(self, request->genes ? request->genes : ssat_all_variables(pool, model), true);
    if (request->spare || !request->genes)
        set_touchable(self, request->spare ? request->spare : &self->goal_variables, false);
    return self;
}

/* A minimal intervention that is kept until its part of the search is sorted. */
typedef struct solution {
    ssat_ids clamps;
    ssat_escape escape;
} solution;

typedef struct run {
    ssat_pool *pool;
    const ssat_control *control;
    ssat_intervention_receiver *receive;
    void *context;
    ssat_control_outcome *outcome;
    const ssat_ids *regulators;
    ssat_clamps clamps;
    ssat_verifier *verifier;
    ssat_hitting_sets *search;
    /* For stable states: what says whether a trap space escapes. Built at the first solution. */
    ssat_verifier *trap_verifier;
    bool tried_trap_verifier;
    unsigned undecided;
    /* The part of the search in hand. */
    size_t size;
    ssat_clamp_range firsts;
    bool may_grow;
    SSAT_LIST(solution) solutions;
    ssat_pool *solution_pool;
    uint64_t row_count;
} run;

/* What lies downstream of the goal cannot change it in a minimal trap space. But it can remove a
 * stable state, if it has a feedback loop. */
static const ssat_model *relevant_part(const run *self, ssat_pool *pool, bool by_traps) {
    const ssat_control *control = self->control;
    ssat_ids kept = {0};
    for (size_t i = 0; i < control->goal_variables.count; i++)
        SSAT_PUSH(pool, kept, control->goal_variables.at[i]);
    ssat_reach_upstream(pool, control->model, self->regulators, &kept);
    if (!by_traps)
        ssat_reach_feedback(pool, control->model, self->regulators, &kept);
    return ssat_model_part(pool, control->model, self->regulators, &kept, &kept);
}

static void list_clamps(run *self, const ssat_model *part) {
    const ssat_control_request *request = &self->control->request;
    ssat_clamps *clamps = &self->clamps;
    bool any_level = !request->knockouts && !request->overexpressions;
    clamps->of_variable = SSAT_NEW(self->pool, ssat_clamp_range, part->variables.count);
    for (uint32_t v = 0; v < part->variables.count; v++) {
        int span = ssat_span(&part->variables.at[v]);
        bool may_touch = self->control->may_touch[v] && !part->variables.at[v].is_readout;
        clamps->of_variable[v].first = (uint32_t)clamps->list.count;
        for (int steps = 0; span && may_touch && steps <= span; steps++)
            if (any_level || (steps == 0 && request->knockouts) ||
                (steps == span && request->overexpressions))
                SSAT_PUSH(self->pool, clamps->list, (ssat_clamp){v, steps});
        clamps->of_variable[v].end = (uint32_t)clamps->list.count;
    }
    clamps->words = clamps->list.count / 64 + 1;
}

static void build_trap_verifier(ssat_pool *pool, void *data) {
    run *self = data;
    self->trap_verifier = ssat_verifier_new(pool, relevant_part(self, pool, true),
                                            self->control->goal, &self->clamps, true);
}

/* The budget goes by work and not by the clock, so the answer is the same in each run. It shrinks
 * once the model has proved hard. */
static ssat_escape find_escape(run *self, const ssat_ids *intervention) {
    enum { MOST_HALVINGS = 6 }; /* Of the budget, one for each undecided check. */
    if (!self->tried_trap_verifier) {
        ssat_error error;
        self->tried_trap_verifier = true;
        ssat_status status =
            ssat_attempt(ssat_pool_child(self->pool), build_trap_verifier, self, &error);
        if (status != SSAT_OK && status != SSAT_ERR_INPUT) /* Which here is a rule past a limit. */
            ssat_fail_again(self->pool, &error);
    }
    if (!self->trap_verifier)
        return SSAT_ESCAPE_UNKNOWN;
    ssat_control_verdict verdict =
        ssat_verifier_check(self->trap_verifier, intervention,
                            SSAT_WORK_PER_SECOND >> SSAT_MIN(self->undecided, MOST_HALVINGS));
    self->undecided += verdict == SSAT_CONTROL_UNDECIDED;
    return verdict == SSAT_CONTROL_WORKS   ? SSAT_NO_ESCAPE
           : verdict == SSAT_CONTROL_FAILS ? SSAT_ESCAPES
                                           : SSAT_ESCAPE_UNKNOWN;
}

static void keep_solution(void *context, const ssat_ids *intervention) {
    run *self = context;
    bool by_traps = self->control->request.traps;
    solution kept = {.escape = by_traps ? SSAT_NO_ESCAPE : SSAT_ESCAPE_UNKNOWN};
    for (size_t i = 0; i < intervention->count; i++)
        SSAT_PUSH(self->solution_pool, kept.clamps, intervention->at[i]);
    SSAT_PUSH(self->pool, self->solutions, kept);
    if (!by_traps)
        SSAT_LAST(self->solutions).escape = find_escape(self, intervention);
}

static int compare_solutions(const void *a, const void *b, void *unused) {
    (void)unused;
    const ssat_ids *left = &((const solution *)a)->clamps, *right = &((const solution *)b)->clamps;
    for (size_t i = 0; i < left->count; i++)
        if (left->at[i] != right->at[i])
            return left->at[i] < right->at[i] ? -1 : 1;
    return 0;
}

static ssat_intervention describe(const run *self, const solution *found) {
    const ssat_ids *intervention = &found->clamps;
    const ssat_model *model = self->control->model;
    ssat_mutant mutant = {0};
    for (size_t i = 0; i < intervention->count; i++) {
        ssat_clamp clamp = self->clamps.list.at[intervention->at[i]];
        int level = model->variables.at[clamp.variable].lowest + clamp.steps;
        SSAT_PUSH(self->solution_pool, mutant.changes,
                  (ssat_change){clamp.variable, SSAT_NONE, level, level});
    }
    return (ssat_intervention){intervention->count
                                   ? ssat_mutant_spelling(self->solution_pool, model, &mutant)
                                   : "wild-type",
                               mutant.changes.at, intervention->count, found->escape};
}

static void search_part(ssat_pool *pool, void *data) {
    run *self = data;
    (void)pool;
    self->may_grow |= ssat_hitting_sets_run(self->search, self->size, self->firsts);
}

static void hand_over_solutions(run *self) {
    ssat_control_outcome *outcome = self->outcome;
    uint64_t limit = self->control->request.limit;
    if (self->solutions.count)
        ssat_sort(self->solutions.at, self->solutions.count, sizeof(solution), compare_solutions,
                  NULL);
    size_t next = 0;
    while (next < self->solutions.count && self->row_count < limit && !outcome->is_cut) {
        const solution *each = &self->solutions.at[next++];
        self->row_count++;
        ssat_intervention row = describe(self, each);
        row.ends_burst = next == self->solutions.count || self->row_count == limit;
        outcome->is_cut = !self->receive(self->context, &row);
    }
    outcome->has_more = next < self->solutions.count;
    outcome->is_cut |= outcome->has_more;
}

static void deliver_part(run *self) {
    ssat_error error;
    self->solution_pool = ssat_pool_child(self->pool);
    self->solutions.count = 0;
    ssat_status status = ssat_attempt(self->pool, search_part, self, &error);
    hand_over_solutions(self);
    ssat_pool_free(self->solution_pool);
    if (status != SSAT_OK)
        ssat_fail_again(self->pool, &error);
}

/* Each size costs several times as much as all before it. */
static bool was_quick_so_far(const run *self) {
    enum { WORK_PER_GATE = 10 }; /* What one check costs outside the solver, in its units. */
    const ssat_control_cnf *encoding = ssat_verifier_cnf(self->verifier);
    uint64_t verifying = ssat_hitting_sets_counts(self->search).verified *
                         encoding->cnf->gates.count * WORK_PER_GATE;
    return verifying + ssat_solver_work(encoding->solver) < SSAT_WORK_PER_SECOND / 50;
}

/* Rows come sorted, so a size that promises to take long is searched in parts, by the first clamp.
 * Past the limit, it goes on only while it is cheap to learn whether there are more. */
static void deliver_size(run *self) {
    /* A slow size has at least PARTS parts, of at most CLAMPS_PER_PART first clamps. */
    enum { PARTS = 16, CLAMPS_PER_PART = 64 };
    uint64_t clamp_count = self->clamps.list.count;
    bool is_quick = was_quick_so_far(self) && clamp_count <= PARTS * CLAMPS_PER_PART;
    uint64_t parts = is_quick || !self->size ? 1 : SSAT_MAX(PARTS, clamp_count / CLAMPS_PER_PART);
    const char *unit = ssat_format(self->pool, "parts of size %zu", self->size);
    self->may_grow = false;
    for (uint64_t part = 0; part < parts && !self->outcome->is_cut; part++) {
        self->outcome->is_cut = !is_quick && self->row_count == self->control->request.limit;
        self->firsts = (ssat_clamp_range){(uint32_t)(clamp_count * part / parts),
                                          (uint32_t)(clamp_count * (part + 1) / parts)};
        ssat_progress(self->pool, unit, part, parts);
        if (!self->outcome->is_cut)
            deliver_part(self);
    }
}

void ssat_control_run(ssat_pool *parent, const ssat_control *control,
                      ssat_intervention_receiver *receive, void *context,
                      ssat_control_outcome *outcome) {
    *outcome = (ssat_control_outcome){0};
    ssat_pool *pool = ssat_pool_child(parent);
    run self = {pool,    control, receive,
                context, outcome, .regulators = ssat_list_regulators(pool, control->model)};
    const ssat_model *part = relevant_part(&self, pool, control->request.traps);
    list_clamps(&self, part);
    ssat_statistic(pool, "possible changes", "%zu", self.clamps.list.count);
    self.verifier =
        ssat_verifier_new(pool, part, control->goal, &self.clamps, control->request.traps);
    self.search = ssat_hitting_sets_new(pool, self.verifier,
                                        control->request.memory ? control->request.memory
                                                                : SSAT_DEFAULT_MEMORY,
                                        keep_solution, &self);
    for (; self.size <= control->request.max_size && !outcome->is_exhausted; self.size++) {
        double start = ssat_now();
        uint64_t before = self.row_count;
        deliver_size(&self);
        if (outcome->is_cut)
            break;
        *outcome = (ssat_control_outcome){self.size + 1, !self.may_grow};
        ssat_statistic(pool, ssat_format(pool, "size %zu", self.size),
                       "%" PRIu64 " found in %.3f s", self.row_count - before, ssat_now() - start);
    }
    ssat_hitting_set_counts counts = ssat_hitting_sets_counts(self.search);
    ssat_statistic(pool, "sets visited", "%" PRIu64, counts.visited);
    ssat_statistic(pool, "sets verified", "%" PRIu64, counts.verified);
    ssat_statistic(pool, "restarts for lack of memory", "%" PRIu64, counts.restarts);
    ssat_statistic(pool, "PicoSAT calls", "%" PRIu64,
                   ssat_solver_calls(ssat_verifier_cnf(self.verifier)->solver));
    ssat_pool_free(pool);
}
