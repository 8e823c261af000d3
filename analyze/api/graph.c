/* Graphs, as text for other programs or as pictures. */
#include "analyze/api/attractors.h"
#include "analyze/api/view.h"
#include "analyze/attractors/attractor_graph.h"
#include "analyze/graphs/interactions.h"
#include "analyze/graphs/state_graph.h"

#include <inttypes.h>
#include <string.h>

#define KINDS "interactions, boolean, support, transitions, boolean-transitions"
enum { INTERACTIONS, BOOLEAN, SUPPORT, TRANSITIONS, BOOLEAN_TRANSITIONS };
/* States of a transition graph: by default, by default in a picture, and at most. */
enum { USUAL_STATES = 65536, USUAL_DRAWN_STATES = 512, MOST_STATES = 1 << 24 };

typedef struct request {
    ssat_job *job;
    ssat_drawing drawing;
    const ssat_model *drawn;
    bool is_picture;
    ssat_placement placement;
} request;

/* Each function draw_... writes its graph as text, or else returns its scene. */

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

static uint32_t most_states(const request *self) {
    uint64_t asked = ssat_whole_number(self->job, OPTION_MAX_STATES,
                                       self->is_picture ? USUAL_DRAWN_STATES : USUAL_STATES);
    return (uint32_t)SSAT_MIN(asked, MOST_STATES);
}

static ssat_scene *draw_transitions(const request *self) {
    const ssat_job *job = self->job;
    bool only_admissible = ssat_has(job, OPTION_ADMISSIBLE);
    const ssat_transitions *graph = ssat_find_transitions(
        job->pool,
        (ssat_transition_request){self->drawn, self->drawing.origin, ssat_job_is_synchronous(job),
                                  ssat_has(job, OPTION_HELD_ONLY), most_states(self)});
    if (self->is_picture)
        return ssat_transition_scene(&self->drawing, graph, only_admissible);
    ssat_draw_transitions(&self->drawing, graph, only_admissible);
    return NULL;
}

typedef struct attractor_picker {
    ssat_attractor_graph graph;
    uint64_t rows, wanted; /* 0 wants all. */
} attractor_picker;

static bool pick_attractor(void *context, const ssat_attractor *attractor) {
    attractor_picker *self = context;
    if (++self->rows < self->wanted)
        return true;
    if (!ssat_attractor_graph_add(&self->graph, attractor->state, self->rows))
        ssat_fail(self->graph.pool, SSAT_ERR_INPUT,
                  "attractor %" PRIu64 " takes the graph past the limit of %zu states; see "
                  "--max-states%s",
                  self->rows, self->graph.most_states,
                  self->graph.ends.count ? ", or choose with --state, --oscillating or --fix" : "");
    return !self->wanted;
}

static ssat_scene *draw_attractors(request *self) {
    const ssat_job *job = self->job;
    ssat_attractor_question *question = ssat_drawn_attractors(job);
    question->shown = &(ssat_ids){0};
    attractor_picker picker = {{job->pool, job->model, question, most_states(self)},
                               .wanted = ssat_whole_number(job, OPTION_STATE, 0)};
    ssat_list_attractors(job->pool, job->model, question, UINT64_MAX, pick_attractor, &picker);
    ssat_require_row(job, picker.rows, picker.wanted, ssat_attractor_noun(job));
    const ssat_transitions *graph = ssat_attractor_graph_finish(&picker.graph);
    if (!self->is_picture) {
        ssat_draw_transitions(&self->drawing, graph, false);
        return NULL;
    }
    if (self->placement == SSAT_PLACE_GRAPHVIZ)
        return ssat_transition_scene(&self->drawing, graph, false);
    return ssat_attractor_scene(&self->drawing, graph,
                                ssat_has(job, OPTION_OSCILLATING) ? "Oscillating attractor "
                                                                  : "Attractor ");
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
    bool is_of_attractors = kind == TRANSITIONS && ssat_has(job, OPTION_ATTRACTORS),
         has_view = !is_of_attractors && ssat_wants_view(job);
    ssat_forbid_together(job, OPTION_ATTRACTORS, OPTION_TRAPS);
    ssat_forbid_together(job, OPTION_ATTRACTORS, OPTION_LEVELS);
    if (has_view && (kind != INTERACTIONS || is_table))
        ssat_fail(job->pool, SSAT_ERR_INPUT,
                  ssat_has(job, OPTION_ATTRACTORS)
                      ? "--attractors needs --kind transitions, or --kind interactions in another "
                        "format than tsv"
                      : "a state can be shown only on --kind interactions, and not in tsv");
    if (job->model->filter != SSAT_TRUE && kind < TRANSITIONS &&
        (!has_view || ssat_has(job, OPTION_LEVELS)))
        ssat_warning(job->pool, "--where has no effect on this graph");
    ssat_placement placement = ssat_job_placement(job);
    request self = {job,
                    {.pool = job->pool, .sink = ssat_job_open(job), .is_table = is_table},
                    job->model,
                    !is_table && strcmp(format, "dot") != 0,
                    placement};
    if (has_view)
        ssat_add_view(job, &self.drawing);
    if (kind == BOOLEAN || kind == BOOLEAN_TRANSITIONS) {
        self.drawing.origin = ssat_convert(job->pool, job->model, job->code);
        ssat_model *network = ssat_boolean_network(self.drawing.origin, true);
        for (size_t bit = 0; bit < self.drawing.origin->owner.count; bit++)
            network->variables.at[bit].is_readout =
                job->model->variables.at[self.drawing.origin->owner.at[bit]].is_readout;
        self.drawn = network;
    }
    ssat_scene *scene = kind == SUPPORT    ? draw_support_graph(&self)
                        : kind < SUPPORT   ? draw_interactions(&self)
                        : is_of_attractors ? draw_attractors(&self)
                                           : draw_transitions(&self);
    if (scene)
        write_picture(job, scene, placement, format);
}

ssat_status ssat_export_graph(const ssat_model *model, const ssat_settings *settings,
                              const char *path, ssat_error *error) {
    return ssat_export((ssat_job){.model = model, .settings = settings, .path = path}, write_graph,
                       error);
}
