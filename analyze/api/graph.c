#include "analyze/api/job.h"
#include "analyze/dynamics/interactions.h"
#include "analyze/dynamics/transitions.h"
#include "analyze/output/drawing.h"

enum { INTERACTIONS, BOOLEAN, SUPPORT, TRANSITIONS, BOOLEAN_TRANSITIONS };
enum { DOT, SVG, TSV };
enum { USUAL_STATES = 65536, USUAL_DRAWN_STATES = 512, MOST_STATES = 1 << 24 };

static void draw_support_graph(ssat_job *job, const ssat_drawing *drawing) {
    ssat_support_arcs arcs =
        ssat_recover_interactions(job->pool, ssat_convert(job->pool, job->model, job->code));
    size_t differences = 0;
    for (size_t i = 0; i < arcs.count; i++)
        differences += arcs.at[i].marker_sign != arcs.at[i].true_sign;
    ssat_draw_support_graph(drawing, job->model, arcs);
    if (differences)
        ssat_warning(job->pool, "on %zu of %zu arcs the markers' sign differs from the true one",
                     differences, arcs.count);
}

static void write_graph(ssat_job *job) {
    size_t kind = ssat_choice_of(job, SETTING_KIND,
                                 "interactions, boolean, support, transitions, boolean-transitions",
                                 "interactions");
    size_t format = ssat_choice_of(job, SETTING_FORMAT, "dot, svg, tsv",
                                   ssat_output_format(job, SETTING_FORMAT, "dot, svg, tsv", "dot"));
    ssat_job_open(job);
    bool is_synchronous = ssat_choice_of(job, SETTING_MODE, "async, sync", "async");
    uint64_t most_states = ssat_whole_number(job, SETTING_MAX_STATES,
                                             format == SVG ? USUAL_DRAWN_STATES : USUAL_STATES);
    ssat_drawing drawing = {.pool = job->pool,
                            .sink = format == SVG ? ssat_sink_memory(job->pool) : job->sink,
                            .is_table = format == TSV};
    const ssat_model *drawn = job->model;
    if (kind == BOOLEAN || kind == BOOLEAN_TRANSITIONS) {
        drawing.origin = ssat_convert(job->pool, job->model, job->code);
        drawn = ssat_boolean_network(drawing.origin, true);
    }
    if (kind == SUPPORT)
        draw_support_graph(job, &drawing);
    else if (kind < SUPPORT)
        ssat_draw_interactions(&drawing, drawn,
                               ssat_find_interactions(job->pool, drawn, drawing.origin));
    else
        ssat_draw_transitions(&drawing,
                              ssat_find_transitions(job->pool, drawn, is_synchronous,
                                                    (uint32_t)SSAT_MIN(most_states, MOST_STATES)),
                              ssat_has(job, SETTING_ADMISSIBLE));
    if (format == SVG) {
        ssat_slice picture = ssat_render_svg(job->pool, ssat_sink_content(drawing.sink));
        ssat_write(job->sink, picture.at, picture.length);
    }
}

ssat_status ssat_export_graph(const ssat_model *model, const ssat_settings *settings,
                              const char *path, ssat_error *error) {
    return ssat_export((ssat_job){.model = model, .settings = settings, .path = path}, write_graph,
                       error);
}
