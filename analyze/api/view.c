#include "analyze/api/view.h"

#include "analyze/count/listing.h"
#include "analyze/traps/traps.h"
#include "convert/mutant.h"

#include <inttypes.h>
#include <string.h>

/* Before walking to a row beyond this one, count to see whether it exists. */
enum { NEAR_ROWS = 1 << 20 };

ssat_placement ssat_job_placement(const ssat_job *job) {
    return (ssat_placement)ssat_choice_of(job, OPTION_LAYOUT, SSAT_PLACEMENTS, "auto");
}

bool ssat_wants_view(const ssat_job *job) {
    return ssat_has(job, OPTION_STATE) || ssat_has(job, OPTION_LEVELS) ||
           ssat_has(job, OPTION_TRAPS) || ssat_has(job, OPTION_OSCILLATING) ||
           ssat_has(job, OPTION_ATTRACTORS);
}

static void read_levels(const ssat_job *job, ssat_view *view) {
    ssat_place place = {.file = ssat_options[OPTION_LEVELS].name, .line = 1, .column = 1};
    ssat_mutant given = ssat_mutant_parse(job->pool, job->model,
                                          ssat_slice_of(ssat_value(job, OPTION_LEVELS, "")), place);
    for (size_t v = 0; v < job->model->variables.count; v++)
        view->highs[v] = -1;
    for (size_t i = 0; i < given.changes.count; i++) {
        ssat_change change = given.changes.at[i];
        if (!ssat_is_plain_clamp(change))
            ssat_fail_at(job->pool, place, "expected the level of a variable, as in A=1");
        view->lows[change.variable] = change.low;
        view->highs[change.variable] = change.high;
    }
}

typedef struct walker {
    ssat_view *view;
    size_t width;
    uint64_t wanted, rows;
} walker;

static bool pass_box(void *context, const int *lows, const int *highs) {
    walker *self = context;
    if (++self->rows < self->wanted)
        return true;
    memcpy(self->view->lows, lows, self->width * sizeof *lows);
    memcpy(self->view->highs, highs, self->width * sizeof *highs);
    return false;
}

static bool pass_state(void *context, const int *levels) {
    return pass_box(context, levels, levels);
}

static bool is_beyond(walker *self, const ssat_number *count) {
    if (ssat_number_clamped(count) < self->wanted)
        self->rows = ssat_number_clamped(count);
    return ssat_number_clamped(count) < self->wanted;
}

/* The listing has no limit, since one could change the order of its rows. */
static void walk_states(const ssat_job *job, walker *self) {
    ssat_listing listing = {.circuit =
                                ssat_circuit_new(job->pool, job->model, job->code, (ssat_focus){0}),
                            .resources = job->resources,
                            .limit = UINT64_MAX,
                            .sorts_few = true};
    if (self->wanted > NEAR_ROWS) {
        ssat_number count =
            ssat_count_shard(job->pool, listing.circuit, job->resources, (ssat_shard){0});
        if (is_beyond(self, &count))
            return;
    }
    ssat_list_states(job->pool, &listing, pass_state, self);
}

static void walk_traps(const ssat_job *job, walker *self) {
    ssat_trap_question question = {.is_oscillating = ssat_has(job, OPTION_OSCILLATING),
                                   .resources = job->resources};
    if (self->wanted > NEAR_ROWS) {
        ssat_number count = {0};
        ssat_count_traps(job->pool, ssat_traps_new(job->pool, job->model, question), &count);
        if (is_beyond(self, &count))
            return;
    }
    ssat_list_traps(ssat_traps_new(job->pool, job->model, question), self->wanted, pass_box, self);
}

ssat_attractor_question *ssat_drawn_attractors(const ssat_job *job) {
    ssat_attractor_question *question = ssat_job_attractor_question(job);
    question->shown = NULL;
    question->merges_rows = question->wants_sizes = false;
    if (question->start && question->start->assumption)
        ssat_warning(job->pool, "%s", question->start->assumption);
    return question;
}

const char *ssat_attractor_noun(const ssat_job *job) {
    return ssat_has(job, OPTION_OSCILLATING) ? "oscillating attractor" : "attractor";
}

static bool pass_attractor(void *context, const ssat_attractor *attractor) {
    return pass_box(context, attractor->lows, attractor->highs);
}

static void walk_attractors(const ssat_job *job, walker *self) {
    const ssat_attractor_question *question = ssat_drawn_attractors(job);
    if (self->wanted > NEAR_ROWS) {
        ssat_number count = ssat_count_attractors(job->pool, job->model, question);
        if (is_beyond(self, &count))
            return;
    }
    ssat_list_attractors(job->pool, job->model, question, UINT64_MAX, pass_attractor, self);
}

void ssat_require_row(const ssat_job *job, uint64_t rows, uint64_t wanted, const char *thing) {
    if (!rows)
        ssat_fail(job->pool, SSAT_ERR_INPUT, "there is no %s to show%s", thing,
                  strcmp(thing, "stable state") != 0 ? ""
                                                     : "; --traps shows where a model oscillates");
    if (rows < wanted)
        ssat_fail(job->pool, SSAT_ERR_INPUT, "--state %" PRIu64 ": there %s only %" PRIu64 " %s%s",
                  wanted, rows == 1 ? "is" : "are", rows, thing, ssat_plural(rows));
}

/* Returns the caption. */
static const char *find_row(const ssat_job *job, ssat_view *view) {
    bool is_trap = view->kind == SSAT_TRAP_VIEW, is_attractor = ssat_has(job, OPTION_ATTRACTORS);
    const char *thing = is_attractor                        ? ssat_attractor_noun(job)
                        : ssat_has(job, OPTION_OSCILLATING) ? "oscillating trap space"
                        : is_trap                           ? "minimal trap space"
                                                            : "stable state";
    walker self = {view, job->model->variables.count, ssat_whole_number(job, OPTION_STATE, 1)};
    (is_attractor ? walk_attractors : is_trap ? walk_traps : walk_states)(job, &self);
    ssat_require_row(job, self.rows, self.wanted, thing);
    return ssat_format(job->pool, "%c%s %" PRIu64, *thing - 'a' + 'A', thing + 1, self.wanted);
}

void ssat_add_view(const ssat_job *job, ssat_drawing *drawing) {
    size_t width = job->model->variables.count;
    bool is_trap = ssat_has(job, OPTION_TRAPS) || ssat_has(job, OPTION_OSCILLATING) ||
                   ssat_has(job, OPTION_ATTRACTORS);
    ssat_forbid_together(job, OPTION_STATE, OPTION_LEVELS);
    ssat_view *view = SSAT_NEW(job->pool, ssat_view, 1);
    *view = (ssat_view){is_trap ? SSAT_TRAP_VIEW : SSAT_STATE_VIEW, SSAT_NEW(job->pool, int, width),
                        SSAT_NEW(job->pool, int, width)};
    drawing->views = view;
    drawing->view_count = 1;
    if (ssat_has(job, OPTION_LEVELS))
        read_levels(job, view);
    else
        drawing->caption = find_row(job, view);
}
