#include "analyze/report/optional_parts.h"

#include "analyze/attractors/attractor_graph.h"
#include "analyze/graphs/interactions.h"
#include "analyze/graphs/lint.h"

#include <math.h>

enum {
    MOST_DRAWN_VARIABLES = 1200,
    MOST_DRAWN_ARCS = 4000,
    MOST_DRAWN_STATES = 512, /* Of all attractors together. */
    /* Seconds: */
    FOR_TRAPS_ALONE = 60,
    FOR_TRAPS_BESIDE_STATES = 3,
    FOR_LINT = 10,
    FOR_PICTURE = 20
};

/* Runs a step in a pool that is freed afterwards, for at most so many seconds and that share of the
 * time that the job has left. Returns why it did not finish, or NULL. */
static const char *try_for(ssat_optional_parts *self, double seconds, double share,
                           ssat_step *step) {
    ssat_pool *pool = self->data->pool, *scratch = ssat_pool_child(pool);
    ssat_watch *watch = ssat_pool_watch(pool);
    double deadline = watch->deadline, now = ssat_now();
    watch->deadline = now + (deadline > 0 ? fmin(seconds, share * (deadline - now)) : seconds);
    ssat_error error;
    ssat_status status = ssat_attempt(scratch, step, self, &error);
    watch->deadline = deadline;
    ssat_pool_free(scratch);
    if (status == SSAT_ERR_MEMORY || status == SSAT_ERR_INTERRUPTED)
        ssat_fail_again(pool, &error);
    return status == SSAT_OK            ? NULL
           : status == SSAT_ERR_TIMEOUT ? "it ran out of time"
                                        : ssat_copy(pool, ssat_slice_of(error.message));
}

static void oscillation_step(ssat_pool *scratch, void *context) {
    ssat_report_oscillations(scratch, ((ssat_optional_parts *)context)->data);
}

static void lint_step(ssat_pool *scratch, void *context) {
    ssat_optional_parts *self = context;
    ssat_pool *pool = self->data->pool;
    ssat_strings warnings = ssat_lint_model(scratch, self->data->model);
    for (size_t i = 0; i < warnings.count; i++)
        SSAT_PUSH(pool, self->warnings, ssat_copy(pool, ssat_slice_of(warnings.at[i])));
    self->is_linted = true;
}

static void picture_step(ssat_pool *scratch, void *context) {
    ssat_optional_parts *self = context;
    const ssat_report_data *data = self->data;
    ssat_arcs all = ssat_find_interactions(data->pool, data->model, NULL);
    for (size_t i = 0; i < all.count; i++)
        if (ssat_is_regulation(data->model, &all.at[i]))
            SSAT_PUSH(data->pool, self->arcs, all.at[i]);
    self->has_arcs = true;
    if (data->model->variables.count > MOST_DRAWN_VARIABLES || self->arcs.count > MOST_DRAWN_ARCS)
        ssat_fail(scratch, SSAT_ERR_INPUT, "it is too large to read; 'stablesat graph' writes it");
    ssat_drawing drawing = {
        .pool = scratch, .views = data->views.at, .view_count = data->views.count};
    ssat_scene *scene = ssat_interaction_scene(&drawing, data->model, self->arcs);
    ssat_arrange_scene(scene, self->placement);
    self->picture = ssat_scene_svg(scene);
    self->picture.text.at = ssat_copy(data->pool, self->picture.text);
}

static void cycle_step(ssat_pool *scratch, void *context) {
    ssat_optional_parts *self = context;
    const ssat_report_data *data = self->data;
    ssat_attractor_graph graph = {scratch, data->model, data->attractors, MOST_DRAWN_STATES};
    for (size_t k = 0; k < data->attractor_states.count; k++)
        ssat_attractor_graph_add(&graph, data->attractor_states.at[k], k + 1);
    if (!graph.ends.count)
        return;
    ssat_scene *scene = ssat_attractor_scene(&(ssat_drawing){.pool = scratch},
                                             ssat_attractor_graph_finish(&graph), "A");
    ssat_arrange_scene(scene, self->placement);
    ssat_svg svg = ssat_scene_svg(scene);
    svg.text.at = ssat_copy(data->pool, svg.text);
    self->cycles = svg;
    self->drawn_cycles = graph.ends.count;
}

ssat_optional_parts ssat_find_optional_parts(ssat_report_data *data, ssat_placement placement) {
    ssat_optional_parts self = {data, placement == SSAT_PLACE_AUTO ? SSAT_PLACE_ANYHOW : placement};
    const char *cause = data->attractors ? NULL
                        : data->total.count
                            ? try_for(&self, FOR_TRAPS_BESIDE_STATES, 0.3, oscillation_step)
                            : try_for(&self, FOR_TRAPS_ALONE, 0.7, oscillation_step);
    if (cause)
        ssat_warning(data->pool, "the search for oscillating trap spaces is not finished: %s",
                     cause);
    cause = try_for(&self, FOR_LINT, 0.3, lint_step);
    if (cause)
        ssat_warning(data->pool, "the model is not checked for likely mistakes: %s", cause);
    cause = data->attractor_states.count ? try_for(&self, FOR_PICTURE, 0.4, cycle_step) : NULL;
    if (cause)
        ssat_warning(data->pool, "the states of the attractors are not drawn: %s", cause);
    self.why_no_picture = try_for(&self, FOR_PICTURE, 0.9, picture_step);
    if (self.why_no_picture)
        ssat_warning(data->pool, "the interaction graph is not drawn: %s", self.why_no_picture);
    return self;
}
