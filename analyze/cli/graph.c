#include "analyze/cli/job.h"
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
    if (differences && !ssat_has(job, OPTION_QUIET))
        job->epilogue = ssat_format(
            job->pool, "stablesat: on %zu of %zu arcs the markers' sign differs from the true one",
            differences, arcs.count);
}

static ssat_exit run(ssat_job *job) {
    size_t kind = ssat_choice_of(job, OPTION_KIND,
                                 "interactions, boolean, support, transitions, boolean-transitions",
                                 "interactions");
    size_t format = ssat_choice_of(job, OPTION_FORMAT, "dot, svg, tsv",
                                   ssat_output_ends_with(job, ".svg")   ? "svg"
                                   : ssat_output_ends_with(job, ".tsv") ? "tsv"
                                                                        : "dot");
    bool is_synchronous = ssat_choice_of(job, OPTION_MODE, "async, sync", "async");
    uint64_t most_states = ssat_whole_number(job, OPTION_MAX_STATES,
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
        ssat_draw_interactions(&drawing, drawn, ssat_find_interactions(job->pool, drawn, NULL));
    else
        ssat_draw_transitions(&drawing,
                              ssat_find_transitions(job->pool, drawn, is_synchronous,
                                                    (uint32_t)SSAT_MIN(most_states, MOST_STATES)),
                              ssat_has(job, OPTION_ADMISSIBLE));
    if (format == SVG) {
        ssat_slice picture = ssat_render_svg(job->pool, ssat_sink_content(drawing.sink));
        ssat_write(job->sink, picture.at, picture.length);
    }
    return EXIT_DONE;
}

static const ssat_option_use uses[] = {
    {OPTION_KIND, .help = "one of the five above (default interactions)"},
    {OPTION_MODE, .help = "for transitions: async (default) or sync"},
    {.option = OPTION_ADMISSIBLE},
    {.option = OPTION_MAX_STATES},
    {OPTION_FORMAT, .help = "dot (default), tsv, or svg through Graphviz"},
    SSAT_END_OF_OPTIONS,
};

const ssat_command ssat_graph_command = {
    .name = "graph",
    .operands = "MODEL",
    .summary = "draw interactions or state transitions",
    .details = "Writes one of five graphs. 'interactions' has the signs of what the rules do, and\n"
               "'boolean' those of the Boolean network. 'support' recovers the first from the\n"
               "second. 'transitions' and 'boolean-transitions' have every state of a small\n"
               "model, with the attractors marked.",
    .example = "stablesat graph model.zginml --kind interactions -o model.svg",
    .fewest_operands = 1,
    .most_operands = 1,
    .reads_model = true,
    .uses = uses,
    .run = run,
};
