#include "analyze/report/data.h"

#include "analyze/stable/patterns.h"
#include "analyze/traps/traps.h"

#include <string.h>

enum {
    MOST_COLUMNS = 48, /* States or patterns in the heat map. */
    SAMPLE_SIZE = 12,  /* States that stand in for more. */
    MOST_PHENOTYPES = 200,
    /* Without --show, the outputs make the phenotypes only within these two limits. */
    MOST_OUTPUTS = 12,
    MOST_OUTPUT_PHENOTYPES = 24
};

static ssat_view copy_view(ssat_pool *pool, ssat_view_kind kind, const int *lows, const int *highs,
                           size_t width) {
    ssat_view view = {kind, SSAT_NEW(pool, int, width), SSAT_NEW(pool, int, width)};
    memcpy(view.lows, lows, width * sizeof *lows);
    memcpy(view.highs, highs, width * sizeof *highs);
    return view;
}

static bool keep_view(ssat_report_data *self, ssat_view_kind kind, const int *lows,
                      const int *highs) {
    SSAT_PUSH(self->pool, self->views,
              copy_view(self->pool, kind, lows, highs, self->model->variables.count));
    return true;
}

static bool keep_state(void *self, const int *levels) {
    return keep_view(self, SSAT_STATE_VIEW, levels, levels);
}

static bool keep_pattern(void *self, const int *lows, const int *highs) {
    return keep_view(self, SSAT_PATTERN_VIEW, lows, highs);
}

static bool keep_trap(void *self, const int *lows, const int *highs) {
    return keep_view(self, SSAT_TRAP_VIEW, lows, highs);
}

/* A summary has a count for each level, and each is about as long as the total. So with many
 * independent parts, it grows with the square of the model. */
static bool can_afford_summary(const ssat_report_data *self) {
    enum { MOST_BYTES = 16 << 20 };
    size_t levels = 1,
           memory = self->resources.memory ? self->resources.memory : SSAT_DEFAULT_MEMORY;
    for (size_t v = 0; v < self->model->variables.count; v++)
        levels += (size_t)ssat_span(&self->model->variables.at[v]) + 1;
    return self->total.count * sizeof *self->total.at <= SSAT_MIN(memory / 8, MOST_BYTES) / levels;
}

/* All the states if they are few, else their patterns if those are, else a sample and a summary. */
static void choose_views(ssat_pool *scratch, ssat_report_data *self, const ssat_circuit *circuit) {
    ssat_listing listing = {
        .circuit = circuit, .resources = self->resources, .sorts_few = true, .limit = UINT64_MAX};
    if (ssat_number_clamped(&self->total) <= MOST_COLUMNS) {
        ssat_list_states(scratch, &listing, keep_state, self);
        return;
    }
    const ssat_ids *all = ssat_all_variables(self->pool, self->model);
    ssat_listing patterns = listing;
    patterns.limit = MOST_COLUMNS;
    patterns.circuit =
        ssat_circuit_new(scratch, self->model, self->code, (ssat_focus){.shown = all});
    ssat_list_patterns(scratch, &patterns, keep_pattern, self);
    self->coverage = patterns.is_cut ? SSAT_SAMPLE : SSAT_PATTERNS;
    if (!patterns.is_cut)
        return;
    self->views.count = 0;
    listing.is_sample = true;
    listing.limit = SAMPLE_SIZE;
    ssat_list_states(scratch, &listing, keep_state, self);
    self->has_summary = can_afford_summary(self);
    if (self->has_summary)
        self->summary = ssat_summarise(self->pool, self->model, self->code, all, self->resources);
}

/* The regulated variables that no other rule reads; NULL if there is none, or too many. */
static const ssat_ids *find_outputs(ssat_pool *scratch, const ssat_report_data *self) {
    const ssat_model *model = self->model;
    bool *is_read = SSAT_NEW(scratch, bool, model->variables.count);
    ssat_walk walk = {.pool = scratch, .graph = model->graph};
    ssat_ids regulators = {0}, *outputs = SSAT_NEW(self->pool, ssat_ids, 1);
    for (uint32_t v = 0; v < model->variables.count; v++) {
        const ssat_variable *variable = &model->variables.at[v];
        ssat_tick(scratch);
        /* A mutant keeps the outputs of its wild type. */
        ssat_rule_mentions(variable->is_perturbed ? &variable->written_rule : &variable->rule,
                           &walk, &regulators);
        bool has_regulator = false;
        for (size_t i = 0; i < regulators.count; i++)
            if (regulators.at[i] != v)
                has_regulator = is_read[regulators.at[i]] = true;
        is_read[v] |= !has_regulator;
    }
    for (uint32_t v = 0; v < model->variables.count; v++)
        if (!is_read[v])
            SSAT_PUSH(self->pool, *outputs, v);
    return outputs->count && outputs->count <= MOST_OUTPUTS ? outputs : NULL;
}

static bool keep_phenotype(ssat_report_data *self, ssat_view_kind kind, const int *lows,
                           const int *highs, const ssat_number *count) {
    ssat_phenotypes *list =
        kind == SSAT_TRAP_VIEW ? &self->oscillating_phenotypes : &self->stable_phenotypes;
    list->is_cut =
        list->rows.count == (self->shows_outputs ? MOST_OUTPUT_PHENOTYPES : MOST_PHENOTYPES);
    if (!list->is_cut)
        SSAT_PUSH(self->pool, list->rows,
                  (ssat_phenotype){copy_view(self->pool, kind, lows, highs, self->shown->count),
                                   ssat_number_text(self->pool, count)});
    return !list->is_cut;
}

static bool keep_stable_phenotype(void *self, const int *levels, const ssat_number *count) {
    return keep_phenotype(self, SSAT_STATE_VIEW, levels, levels, count);
}

static bool keep_trap_phenotype(void *self, const int *lows, const int *highs,
                                const ssat_number *count) {
    return keep_phenotype(self, SSAT_TRAP_VIEW, lows, highs, count);
}

static void find_phenotypes(ssat_pool *scratch, ssat_report_data *self) {
    self->shows_outputs = !self->shown;
    if (self->shows_outputs)
        self->shown = find_outputs(scratch, self);
    if (!self->shown || !self->total.count)
        return;
    const ssat_circuit *circuit =
        ssat_circuit_new(scratch, self->model, self->code, (ssat_focus){.assumed = self->shown});
    ssat_count_phenotypes(ssat_counter_new(scratch, circuit, self->resources), &(ssat_ids){0},
                          &self->total, self->shown, keep_stable_phenotype, self);
    /* Outputs that combine so freely sum nothing up. */
    if (self->shows_outputs && self->stable_phenotypes.is_cut) {
        self->shown = NULL;
        self->stable_phenotypes = (ssat_phenotypes){0};
    }
}

bool ssat_has_phenotype(const ssat_report_data *self, const ssat_view *view,
                        const ssat_view *levels) {
    if ((view->kind == SSAT_TRAP_VIEW) != (levels->kind == SSAT_TRAP_VIEW))
        return false;
    for (size_t i = 0; i < self->shown->count; i++) {
        int low = view->lows[self->shown->at[i]], high = view->highs[self->shown->at[i]];
        if (view->kind == SSAT_PATTERN_VIEW ? low > levels->lows[i] || high < levels->lows[i]
                                            : low != levels->lows[i] || high != levels->highs[i])
            return false;
    }
    return true;
}

/* A sample misses the rare phenotypes, which are often the interesting ones. */
static void add_example(ssat_report_data *self, const ssat_view *levels) {
    for (size_t k = 0; k < self->views.count; k++)
        if (ssat_has_phenotype(self, &self->views.at[k], levels))
            return;
    ssat_pool *scratch = ssat_pool_child(self->pool);
    ssat_model *narrowed = ssat_model_clone(scratch, self->model);
    for (size_t i = 0; i < self->shown->count; i++)
        narrowed->filter = ssat_and(
            narrowed->graph, narrowed->filter,
            ssat_between(narrowed->graph, self->shown->at[i], levels->lows[i], levels->lows[i]));
    ssat_listing listing = {.circuit =
                                ssat_circuit_new(scratch, narrowed, self->code, (ssat_focus){0}),
                            .resources = self->resources,
                            .limit = 1};
    ssat_list_states(scratch, &listing, keep_state, self);
    ssat_pool_free(scratch);
}

void ssat_report_stable_states(ssat_report_data *self) {
    ssat_pool *scratch = ssat_pool_child(self->pool);
    const ssat_circuit *circuit =
        ssat_circuit_new(scratch, self->model, self->code, (ssat_focus){0});
    ssat_number total = ssat_count_shard(scratch, circuit, self->resources, (ssat_shard){0});
    ssat_number_copy(self->pool, &self->total, &total);
    if (total.count)
        choose_views(scratch, self, circuit);
    find_phenotypes(scratch, self);
    const ssat_phenotypes *phenotypes = &self->stable_phenotypes;
    if (self->coverage == SSAT_SAMPLE && phenotypes->rows.count <= MOST_COLUMNS - SAMPLE_SIZE)
        for (size_t i = 0; i < phenotypes->rows.count; i++)
            add_example(self, &phenotypes->rows.at[i].levels);
    self->stable_views = self->views.count;
    ssat_pool_free(scratch);
}

static size_t room_for_oscillations(const ssat_report_data *self) {
    return self->stable_views ? SSAT_MOST_VIEWS - MOST_COLUMNS : MOST_COLUMNS;
}

static bool keep_attractor(void *context, const ssat_attractor *attractor) {
    ssat_report_data *self = context;
    size_t width = self->model->variables.count;
    int *state = memcpy(SSAT_NEW(self->pool, int, width), attractor->state, width * sizeof *state);
    SSAT_PUSH(self->pool, self->attractor_states, state);
    return keep_trap(self, attractor->lows, attractor->highs);
}

/* The phenotypes of attractors, each as its lows and then its highs. */
typedef struct tally {
    ssat_state_set phenotypes;
    ssat_ids counts;
    int *both;
} tally;

static bool tally_attractor(void *context, const ssat_attractor *attractor) {
    tally *self = context;
    size_t width = self->phenotypes.width / 2;
    memcpy(self->both, attractor->lows, width * sizeof(int));
    memcpy(self->both + width, attractor->highs, width * sizeof(int));
    if (ssat_state_set_add(&self->phenotypes, self->both))
        SSAT_PUSH(self->phenotypes.pool, self->counts, 0);
    self->counts.at[ssat_state_set_find(&self->phenotypes, self->both)]++;
    return true;
}

static void report_attractors(ssat_pool *scratch, ssat_report_data *self) {
    enum { MOST_TALLIED = 10000 }; /* Attractors whose phenotypes are counted, one by one. */
    ssat_attractor_question question = *self->attractors;
    self->has_all_oscillating = !ssat_list_attractors(
        scratch, self->model, &question, room_for_oscillations(self), keep_attractor, self);
    ssat_number count = {0};
    if (self->has_all_oscillating)
        ssat_number_set(scratch, &count, self->attractor_states.count);
    else
        count = ssat_count_attractors(scratch, self->model, &question);
    self->oscillating_count = ssat_number_text(self->pool, &count);
    if (!self->shown || !count.count || ssat_number_clamped(&count) > MOST_TALLIED)
        return;
    size_t width = self->shown->count;
    tally found = {ssat_state_set_new(scratch, 2 * width),
                   .both = SSAT_NEW(scratch, int, 2 * width)};
    question.shown = self->shown;
    ssat_list_attractors(scratch, self->model, &question, UINT64_MAX, tally_attractor, &found);
    for (size_t i = 0; i < found.counts.count; i++) {
        const int *both = ssat_state_at(&found.phenotypes, i);
        ssat_number_set(scratch, &count, found.counts.at[i]);
        keep_trap_phenotype(self, both, both + width, &count);
    }
    self->has_oscillating_phenotypes = !self->oscillating_phenotypes.is_cut;
}

void ssat_report_oscillations(ssat_pool *scratch, ssat_report_data *self) {
    if (self->attractors) {
        report_attractors(scratch, self);
        return;
    }
    ssat_trap_question question = {.is_oscillating = true, .resources = self->resources};
    ssat_traps *traps = ssat_traps_new(scratch, self->model, question);
    self->has_all_oscillating =
        !ssat_list_traps(traps, room_for_oscillations(self), keep_trap, self);
    ssat_number count = {0};
    if (self->has_all_oscillating)
        ssat_number_set(scratch, &count, self->views.count - self->stable_views);
    else
        ssat_count_traps(scratch, traps, &count);
    self->oscillating_count = ssat_number_text(self->pool, &count);
    if (!self->shown || !count.count)
        return;
    question.shown = self->shown;
    question.counts_behind = true;
    ssat_trap_phenotypes(ssat_traps_new(scratch, self->model, question), keep_trap_phenotype, self);
    self->has_oscillating_phenotypes = !self->oscillating_phenotypes.is_cut;
}

void ssat_put_view_label(ssat_sink *sink, const ssat_report_data *self, size_t view,
                         const char *attributes) {
    bool is_trap = view >= self->stable_views;
    ssat_print(sink, "<label for=v%zu%s>%s%zu</label>", view + 1, attributes,
               !is_trap           ? ""
               : self->attractors ? "A"
                                  : "T",
               view + 1 - (is_trap ? self->stable_views : 0));
}
