/* Graphs, as text for other programs or as pictures. */
#include "analyze/api/view.h"
#include "analyze/graphs/interactions.h"
#include "analyze/graphs/state_graph.h"

#include <string.h>

#define KINDS "interactions, boolean, support, transitions, boolean-transitions"
enum { INTERACTIONS, BOOLEAN, SUPPORT, TRANSITIONS, BOOLEAN_TRANSITIONS };
enum { USUAL_STATES = 65536, USUAL_DRAWN_STATES = 512, MOST_STATES = 1 << 24 };

typedef struct request {
    ssat_job *job;
    ssat_drawing drawing;
    const ssat_model *drawn;
    bool is_picture;
} request;

/* Each of these three writes its graph as text, or else returns its scene. */

static ssat_scene *draw_interactions(const request *self) {
    ssat_arcs arcs = ssat_find_interactions(self->job->pool, self->drawn, self->drawing.origin);
    if (self->is_picture)
        return ssat_interaction_scene(&self->drawing, self->drawn, arcs);
    ssat_draw_interactions(&self->drawing, self->drawn, arcs);
    return NULL;
}

static ssat_scene *draw_support_graph(const request *self) {
    const ssat_job *job = self->job;
    ssat_support_arcs arcs =
        ssat_recover_interactions(job->pool, ssat_convert(job->pool, job->model, job->code));
    size_t differences = 0;
    for (size_t i = 0; i < arcs.count; i++)
        differences += arcs.at[i].marker_sign != arcs.at[i].true_sign;
    if (differences)
        ssat_warning(job->pool, "on %zu of %zu arcs the markers' sign differs from the true one",
                     differences, arcs.count);
    if (self->is_picture)
        return ssat_support_scene(&self->drawing, job->model, arcs);
    ssat_draw_support_graph(&self->drawing, job->model, arcs);
    return NULL;
}

static ssat_scene *draw_transitions(const request *self) {
    const ssat_job *job = self->job;
    uint64_t most_states = ssat_whole_number(job, OPTION_MAX_STATES,
                                             self->is_picture ? USUAL_DRAWN_STATES : USUAL_STATES);
    bool only_admissible = ssat_has(job, OPTION_ADMISSIBLE);
    const ssat_transitions *graph = ssat_find_transitions(
        job->pool,
        (ssat_transition_request){self->drawn, self->drawing.origin,
                                  ssat_choice_of(job, OPTION_MODE, "async, sync", "async"),
                                  ssat_has(job, OPTION_HELD_ONLY),
                                  (uint32_t)SSAT_MIN(most_states, MOST_STATES)});
    if (self->is_picture)
        return ssat_transition_scene(&self->drawing, graph, only_admissible);
    ssat_draw_transitions(&self->drawing, graph, only_admissible);
    return NULL;
}

static void write_picture(const ssat_job *job, ssat_scene *scene, ssat_placement placement,
                          const char *format) {
    ssat_arrange_scene(scene, placement);
    ssat_svg svg = ssat_scene_svg(scene);
    ssat_slice bytes =
        strcmp(format, "svg") == 0 ? svg.text : ssat_convert_svg(job->pool, svg, format);
    ssat_write(job->sink, bytes.at, bytes.length);
}

static void write_graph(ssat_job *job) {
    size_t kind = ssat_choice_of(job, OPTION_KIND, KINDS, "interactions");
    const char *format =
        ssat_output_format(job, OPTION_FORMAT, "dot, svg, png, pdf, eps, tsv", "dot");
    bool is_table = strcmp(format, "tsv") == 0;
    ssat_placement placement = ssat_job_placement(job);
    if (ssat_wants_view(job) && (kind != INTERACTIONS || is_table))
        ssat_fail(job->pool, SSAT_ERR_INPUT,
                  "a state can be shown only on --kind interactions, and not in tsv");
    if (job->model->filter != SSAT_TRUE && kind < TRANSITIONS &&
        (!ssat_wants_view(job) || ssat_has(job, OPTION_LEVELS)))
        ssat_warning(job->pool, "--where has no effect on this graph");
    request self = {job,
                    {.pool = job->pool, .sink = ssat_job_open(job), .is_table = is_table},
                    job->model,
                    !is_table && strcmp(format, "dot") != 0};
    if (ssat_wants_view(job))
        ssat_add_view(job, &self.drawing);
    if (kind == BOOLEAN || kind == BOOLEAN_TRANSITIONS) {
        self.drawing.origin = ssat_convert(job->pool, job->model, job->code);
        self.drawn = ssat_boolean_network(self.drawing.origin, true);
    }
    ssat_scene *scene = kind == SUPPORT  ? draw_support_graph(&self)
                        : kind < SUPPORT ? draw_interactions(&self)
                                         : draw_transitions(&self);
    if (scene)
        write_picture(job, scene, placement, format);
}

ssat_status ssat_export_graph(const ssat_model *model, const ssat_settings *settings,
                              const char *path, ssat_error *error) {
    return ssat_export((ssat_job){.model = model, .settings = settings, .path = path}, write_graph,
                       error);
}
