/* Lists and counts attractors. Without a start, the stable states come from the stable-state
 * engine. All other rows are combinations of the attractors of the model's parts. */
#include "analyze/attractors/attractors.h"

#include "analyze/attractors/extent.h"
#include "analyze/attractors/product.h"
#include "analyze/count/listing.h"

typedef struct search {
    ssat_pool *pool;
    const ssat_attractor_question *question;
    const ssat_decomposition *network;
    ssat_measurer *measurer;
    ssat_part_attractors *found; /* By part. */
    size_t solved;               /* The parts whose search has ended. */
    size_t filtered, shown;      /* The parts that feed the filter, and those that feed a row. */
    ssat_model filtered_live;    /* The live model, with its filter in force. */
    ssat_counter *projections;   /* Of its stable states, under pins of the wanted variables. */
    ssat_state_set merged;       /* The rows so far: their lows, and then their highs. */
    int *scratch;
    uint64_t limit, rows;
    bool has_more, has_all_stable;
    ssat_attractor_sink *sink; /* NULL where rows are only counted. */
    void *context;
    ssat_period_counts periods;
    const ssat_model *model;
    ssat_walk walk; /* Over its graph. */
} search;

static search search_new(ssat_pool *pool, const ssat_model *model,
                         const ssat_attractor_question *question) {
    const ssat_decomposition *network = ssat_decompose(pool, model, question, false);
    size_t columns = network->shown->count;
    search self = {pool,
                   question,
                   network,
                   ssat_measurer_new(pool, network),
                   SSAT_NEW(pool, ssat_part_attractors, network->parts.count),
                   .filtered_live = *network->live.model,
                   .merged = ssat_state_set_new(pool, 2 * columns),
                   .scratch = SSAT_NEW(pool, int, 2 * columns + network->live.origin.count),
                   .limit = UINT64_MAX,
                   .model = model,
                   .walk = {.pool = pool, .graph = model->graph}};
    const ssat_rule *filter = &network->live.model->variables.at[network->filter].rule;
    self.filtered_live.filter = filter->cases.at[0].guard;
    for (size_t i = 0; i < network->parts.count; i++) {
        const ssat_part *part = &network->parts.at[i];
        self.found[i] = ssat_part_attractors_new(pool, part, question->resources);
        self.filtered += part->is_filtered;
        self.shown += part->is_shown || !question->merges_rows;
    }
    return self;
}

static bool wants(const search *self, bool stable_ones) {
    return self->question->kinds != (stable_ones ? SSAT_ONLY_OSCILLATING : SSAT_ONLY_STABLE);
}

static bool engine_gives_stable(const search *self) {
    return !self->question->start && wants(self, true);
}

static const ssat_circuit *live_circuit(search *self, ssat_focus focus) {
    return ssat_circuit_new(self->pool, &self->filtered_live, ssat_code_named("vanham"), focus);
}

static const ssat_circuit *stable_rows(search *self) {
    return live_circuit(
        self, (ssat_focus){.shown = self->question->merges_rows ? &self->network->wanted : NULL});
}

static void solve_parts(ssat_pool *pool, void *data) {
    search *self = data;
    for (; self->solved < self->network->parts.count; self->solved++) {
        ssat_poll(pool);
        ssat_part_attractors *found = &self->found[self->solved];
        if (self->question->is_synchronous)
            ssat_find_cycles(found, UINT64_MAX);
        else if (found->start)
            ssat_find_reachable(found, wants(self, false));
        else
            ssat_find_oscillations(found, NULL);
    }
}

static size_t oscillating_parts(const search *self, size_t first, size_t end) {
    size_t count = 0;
    for (size_t i = first; i < end; i++)
        count += self->found[i].oscillations.count > 0;
    return count;
}

/* Lists the stable states of the first `count` parts, where another part's oscillation needs them.
 */
static void list_stable_of_parts(search *self, size_t count) {
    size_t oscillating = oscillating_parts(self, 0, self->network->parts.count);
    bool is_each_a_row = !self->question->merges_rows && !self->filtered;
    for (size_t i = 0; i < count && !self->question->start; i++) {
        ssat_part_attractors *found = &self->found[i];
        if (oscillating == (found->oscillations.count > 0))
            continue;
        uint64_t most = ssat_most_stable(found);
        bool is_enough = is_each_a_row && self->limit < most;
        if (!ssat_list_part_stable(found, is_enough ? self->limit + 1 : most) && !is_enough)
            ssat_fail_too_many_stable(self->pool);
    }
}

/* By the model's own rules, the row's state is stable or not as claimed, and no step leaves the
 * row. */
static void recheck(search *self, const ssat_attractor *row) {
    const ssat_model *model = self->model;
    const ssat_ids *shown = self->network->shown;
    const int *state = row->state;
    ssat_walk_restart(&self->walk);
    bool is_stable = true, is_right = ssat_evaluate(&self->walk, model->filter, state);
    for (size_t v = 0; v < model->variables.count; v++)
        is_stable &= ssat_target(&model->variables.at[v], &self->walk, state) == state[v];
    for (size_t c = 0; c < shown->count; c++) {
        int level = state[shown->at[c]],
            target = ssat_target(&model->variables.at[shown->at[c]], &self->walk, state);
        is_right &=
            row->lows[c] <= level - (target < level) && level + (target > level) <= row->highs[c];
    }
    if (!is_right || is_stable != row->is_stable)
        ssat_fail_internal(self->pool, "an attractor disagrees with the model's rules");
}

static bool put_row(search *self, const ssat_attractor *row) {
    if (!self->question->merges_rows && (self->rows < SSAT_MANY || self->rows % SSAT_MANY == 0))
        recheck(self, row);
    self->has_more = self->rows == self->limit;
    self->rows += !self->has_more;
    self->has_more = self->has_more || (self->sink && !self->sink(self->context, row));
    return !self->has_more;
}

static bool put_stable(void *context, const int *levels) {
    search *self = context;
    if (!self->question->merges_rows)
        return put_row(self, ssat_stable_row(self->measurer, levels));
    for (size_t i = 0; i < self->network->wanted.count; i++)
        self->scratch[self->network->wanted.at[i]] = levels[i];
    return put_row(self, ssat_stable_row(self->measurer, self->scratch));
}

static bool is_row_of_stable_state(search *self, const ssat_attractor *row) {
    const ssat_decomposition *network = self->network;
    if (ssat_compare_levels(row->lows, row->highs, network->shown->count) != 0)
        return false;
    if (!self->projections)
        self->projections = ssat_counter_new(
            self->pool, live_circuit(self, (ssat_focus){.assumed = &network->wanted}),
            self->question->resources);
    ssat_ids pins = {0};
    for (size_t c = 0; c < network->shown->count; c++)
        if (network->column_places[c] != SSAT_NONE)
            ssat_circuit_pin(self->pool, self->projections->search->circuit,
                             network->column_places[c], row->lows[c], &pins);
    ssat_number count = {0};
    ssat_count_under(self->projections, &pins, &count);
    ssat_release(pins.at);
    return count.count > 0;
}

static bool is_new_row(search *self, const ssat_attractor *row) {
    size_t columns = self->network->shown->count;
    memcpy(self->scratch, row->lows, columns * sizeof(int));
    memcpy(self->scratch + columns, row->highs, columns * sizeof(int));
    return ssat_state_set_add(&self->merged, self->scratch) &&
           !(engine_gives_stable(self) && is_row_of_stable_state(self, row));
}

static size_t put_combination(void *context, const int *state, uint64_t period) {
    search *self = context;
    const ssat_attractor *row = ssat_measure(self->measurer, state, period);
    if (!row)
        return self->filtered;
    if (self->question->merges_rows && !is_new_row(self, row))
        return SIZE_MAX;
    ssat_progress(self->pool, "attractors", self->rows, 0);
    return put_row(self, row) ? SIZE_MAX : 0;
}

/* Whether the rows in which the shown parts are stable come from their combinations. The other
 * parts then decide whether the whole is stable. */
static bool combines_stable(const search *self) {
    size_t count = self->network->parts.count;
    if (self->question->kinds == SSAT_ONLY_OSCILLATING)
        return oscillating_parts(self, self->shown, count) > 0;
    for (size_t i = self->shown; i < count; i++)
        if (!self->found[i].stable.count)
            return false;
    return self->question->start != NULL;
}

static void put_combinations(ssat_pool *pool, void *data) {
    search *self = data;
    list_stable_of_parts(self, self->shown);
    if (combines_stable(self))
        ssat_visit_combinations(pool, self->network, self->found, self->shown, true,
                                put_combination, self);
    if (wants(self, false) && !self->has_more)
        ssat_visit_combinations(pool, self->network, self->found, self->shown, false,
                                put_combination, self);
}

static _Noreturn void fail_undecided(const search *self, const ssat_error *error) {
    if (error->status != SSAT_ERR_TIMEOUT && error->status != SSAT_ERR_MEMORY &&
        error->status != SSAT_ERR_INTERRUPTED)
        ssat_fail_again(self->pool, error);
    const char *known = self->has_all_stable ? "every stable state is listed, but " : "";
    if (self->solved == self->network->parts.count)
        ssat_fail(self->pool, error->status, "%s; %snot all rows are worked out", error->message,
                  known);
    const ssat_part_attractors *part = &self->found[self->solved];
    size_t others = part->model->variables.count - 1;
    ssat_fail(self->pool, error->status,
              "%s; %sit is undecided %s attractors %s and the %zu variable%s linked to it have%s",
              error->message, known, part->start ? "which reachable" : "which oscillating",
              part->model->variables.at[0].name, others, ssat_plural(others),
              part->undecided ? ssat_format(self->pool, " (%zu candidate%s left)", part->undecided,
                                            ssat_plural(part->undecided))
                              : "");
}

/* After a search has failed, there is a little more time to give the rows that it has proved. */
static void put_proved(search *self) {
    const double most_seconds = 0.3;
    ssat_watch *watch = ssat_pool_watch(self->pool);
    double deadline = watch->deadline;
    watch->deadline = ssat_now() + most_seconds;
    ssat_attempt(self->pool, put_combinations, self, NULL);
    watch->deadline = deadline;
}

static void put_other_rows(search *self) {
    if (!self->question->start && !wants(self, false))
        return;
    ssat_error error;
    if (ssat_attempt(self->pool, solve_parts, self, &error) != SSAT_OK) {
        /* A part that is not shown may lack what a row needs. */
        if (self->sink && self->shown == self->network->parts.count)
            put_proved(self);
        fail_undecided(self, &error);
    }
    if (ssat_attempt(self->pool, put_combinations, self, &error) != SSAT_OK)
        fail_undecided(self, &error);
}

bool ssat_list_attractors(ssat_pool *pool, const ssat_model *model,
                          const ssat_attractor_question *question, uint64_t limit,
                          ssat_attractor_sink *sink, void *context) {
    search self = search_new(ssat_pool_child(pool), model, question);
    self.limit = limit;
    self.sink = sink;
    self.context = context;
    if (engine_gives_stable(&self)) {
        ssat_listing listing = {.circuit = stable_rows(&self),
                                .resources = question->resources,
                                .limit = UINT64_MAX,
                                .sorts_few = true,
                                .is_quiet = true};
        ssat_list_states(self.pool, &listing, put_stable, &self);
        self.has_all_stable = true;
    }
    if (!self.has_more)
        put_other_rows(&self);
    ssat_pool_free(self.pool);
    return self.has_more;
}

static ssat_number count_stable(const search *self, ssat_pool *pool, const ssat_circuit *circuit) {
    ssat_number count = {0};
    ssat_count_under(ssat_counter_new(pool, circuit, self->question->resources), NULL, &count);
    return count;
}

static size_t count_combination(void *context, const int *state, uint64_t period) {
    search *self = context;
    if (ssat_measure(self->measurer, state, period))
        ssat_count_period(&self->periods, period, &(ssat_number){&(mp_limb_t){1}, 1, 1});
    return SIZE_MAX;
}

static void multiply_by_part(search *self, const ssat_part_attractors *found) {
    ssat_period_counts own = {ssat_pool_child(self->pool)}, before = self->periods;
    ssat_number count = {0};
    ssat_number_set(own.pool, &count, 1);
    for (size_t i = 0; i < found->oscillations.count; i++)
        ssat_count_period(&own, found->oscillations.at[i].period, &count);
    if (found->start)
        ssat_number_set(own.pool, &count, found->stable.count);
    else
        count = count_stable(
            self, own.pool,
            ssat_circuit_new(own.pool, found->model, ssat_code_named("vanham"), (ssat_focus){0}));
    ssat_count_period(&own, 1, &count);
    self->periods =
        ssat_multiply_periods(self->pool, &before, &own, self->question->is_synchronous);
    ssat_pool_free(before.pool);
    ssat_pool_free(own.pool);
}

/* Only the parts that feed the filter are gone through. The others multiply. */
static void count_by_periods(ssat_pool *pool, void *data) {
    search *self = data;
    size_t count = self->network->parts.count;
    solve_parts(pool, self);
    self->periods = (ssat_period_counts){ssat_pool_child(pool)};
    if (!self->question->start && !oscillating_parts(self, 0, count))
        return;
    list_stable_of_parts(self, self->filtered);
    if (self->question->start || oscillating_parts(self, self->filtered, count))
        ssat_visit_combinations(pool, self->network, self->found, self->filtered, true,
                                count_combination, self);
    ssat_visit_combinations(pool, self->network, self->found, self->filtered, false,
                            count_combination, self);
    for (size_t i = self->filtered; i < count; i++)
        multiply_by_part(self, &self->found[i]);
}

ssat_number ssat_count_attractors(ssat_pool *pool, const ssat_model *model,
                                  const ssat_attractor_question *question) {
    ssat_attractor_question asked = *question;
    asked.wants_sizes = false;
    asked.shown = asked.merges_rows ? asked.shown : &(ssat_ids){0};
    search self = search_new(ssat_pool_child(pool), model, &asked);
    ssat_number total = {0};
    ssat_error error;
    if (asked.merges_rows) {
        put_other_rows(&self);
        ssat_number_set(pool, &total, self.rows);
    } else if (asked.start || wants(&self, false)) {
        if (ssat_attempt(self.pool, count_by_periods, &self, &error) != SSAT_OK)
            fail_undecided(&self, &error);
        if (wants(&self, false))
            ssat_add_period_counts(pool, &self.periods, false, &total);
        if (wants(&self, true) && asked.start)
            ssat_add_period_counts(pool, &self.periods, true, &total);
    }
    if (engine_gives_stable(&self)) {
        ssat_number stable = count_stable(&self, self.pool, stable_rows(&self));
        ssat_number_add(pool, &total, &stable);
    }
    ssat_pool_free(self.pool);
    return total;
}
