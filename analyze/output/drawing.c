#include "analyze/output/drawing.h"

#include "analyze/output/delimited.h"
#include "convert/base/program.h"

const char *ssat_sign_text(unsigned sign) {
    static const char *const texts[] = {"none", "+", "-", "+-"};
    return texts[sign];
}

/* Graphviz reads entities and backslash escapes in labels, so both are escaped. */
void ssat_put_dot_label(const ssat_drawing *self, const char *text) {
    ssat_put(self->sink, "label=\"");
    for (; *text; text++)
        if (*text == '&')
            ssat_put(self->sink, "&amp;");
        else
            ssat_print(self->sink, "%s%c", *text == '"' || *text == '\\' ? "\\" : "", *text);
    ssat_put_char(self->sink, '"');
}

void ssat_open_dot_graph(const ssat_drawing *self, const char *name) {
    ssat_print(self->sink,
               "digraph %s {\n"
               "  graph [fontname=\"Helvetica\", nodesep=0.4, newrank=true];\n"
               "  node [fontname=\"Helvetica\", shape=box, style=\"rounded,filled\", "
               "fillcolor=white, height=0.35];\n"
               "  edge [fontname=\"Helvetica\", fontsize=10];\n",
               name);
}

static void put_nodes(const ssat_drawing *self, const ssat_model *model) {
    const ssat_conversion *origin = self->origin;
    for (uint32_t v = 0; v < model->variables.count; v++) {
        const ssat_support *support = origin ? &origin->supports[origin->owner.at[v]] : NULL;
        bool is_grouped = support && support->coding->width > 1;
        if (is_grouped && v == support->first_bit) {
            ssat_print(self->sink,
                       "  subgraph cluster_%u {\n    style=\"rounded,filled\"; color=gray93; ",
                       origin->owner.at[v]);
            ssat_put_dot_label(self, origin->model->variables.at[origin->owner.at[v]].name);
            ssat_put(self->sink, ";\n");
        }
        ssat_put(self->sink, is_grouped ? "    " : "  ");
        ssat_put_quoted(self->sink, model->variables.at[v].name);
        ssat_put(self->sink, " [");
        ssat_put_dot_label(self, model->variables.at[v].name);
        ssat_put(self->sink,
                 model->variables.at[v].role == SSAT_REGULATED ? "];\n" : ", fillcolor=gray85];\n");
        if (is_grouped && v + 1 == support->first_bit + (uint32_t)support->coding->width)
            ssat_put(self->sink, "  }\n");
    }
}

/* Writes the two ends and the sign, and leaves the row or the attribute list open. */
static void start_arc(const ssat_drawing *self, const ssat_model *model, ssat_arc arc) {
    static const char *const usual[] = {"gray50", "green4", "red3", "blue3"};
    static const char *const safe[] = {"gray50", "\"#0072B2\"", "\"#D55E00\"", "black"};
    static const char *const heads[] = {"odot", "normal", "tee", "teenormal"};
    const char *ends[] = {model->variables.at[arc.source].name,
                          model->variables.at[arc.target].name};
    for (int i = 0; i < 2; i++)
        if (self->is_table) {
            ssat_put_delimited(self->sink, '\t', SSAT_CELL_NAME, ends[i]);
            ssat_put_char(self->sink, '\t');
        } else {
            ssat_put(self->sink, i ? " -> " : "  ");
            ssat_put_quoted(self->sink, ends[i]);
        }
    if (self->is_table)
        ssat_put(self->sink, ssat_sign_text(arc.sign));
    else
        ssat_print(self->sink, " [color=%s, arrowhead=%s",
                   (self->avoids_red_green ? safe : usual)[arc.sign], heads[arc.sign]);
}

void ssat_draw_interactions(const ssat_drawing *self, const ssat_model *model, ssat_arcs arcs) {
    if (self->is_table) {
        ssat_put(self->sink, "source\ttarget\tsign\n");
    } else {
        ssat_open_dot_graph(self, "interactions");
        put_nodes(self, model);
    }
    for (size_t i = 0; i < arcs.count; i++) {
        /* An input only keeps its level, which is no regulation. */
        if (!arcs.at[i].sign ||
            (!self->is_table && model->variables.at[arcs.at[i].target].role != SSAT_REGULATED))
            continue;
        start_arc(self, model, arcs.at[i]);
        ssat_put(self->sink, self->is_table ? "\n" : "];\n");
    }
    ssat_put(self->sink, self->is_table ? "" : "}\n");
}

void ssat_draw_support_graph(const ssat_drawing *self, const ssat_model *model,
                             ssat_support_arcs arcs) {
    if (self->is_table) {
        ssat_put(self->sink, "source\ttarget\tmarker_sign\ttrue_sign\tbits_interact\tdiffers\n");
    } else {
        ssat_open_dot_graph(self, "supports");
        put_nodes(self, model);
    }
    for (size_t i = 0; i < arcs.count; i++) {
        ssat_support_arc arc = arcs.at[i];
        bool differs = arc.marker_sign != arc.true_sign;
        start_arc(self, model, (ssat_arc){arc.source, arc.target, arc.marker_sign});
        if (self->is_table)
            ssat_print(self->sink, "\t%s\t%s\t%s\n", ssat_sign_text(arc.true_sign),
                       arc.joins_bits ? "yes" : "no", differs ? "yes" : "no");
        else if (differs)
            ssat_print(self->sink, ", style=dashed, label=\" markers: %s\\l true: %s\\l\"];\n",
                       ssat_sign_text(arc.marker_sign), ssat_sign_text(arc.true_sign));
        else
            ssat_put(self->sink, "];\n");
    }
    ssat_put(self->sink, self->is_table ? "" : "}\n");
}

ssat_slice ssat_render_svg(ssat_pool *pool, ssat_slice dot) {
    ssat_pool *scratch = ssat_pool_child(pool);
    const char *path = ssat_temporary_path(scratch, "graph.dot");
    ssat_sink *file = ssat_sink_open(scratch, path);
    ssat_write(file, dot.at, dot.length);
    ssat_sink_commit(file);
    ssat_program program = ssat_run_program(pool, (const char *[]){"dot", "-Tsvg", path, NULL});
    ssat_pool_free(scratch);
    if (program.status != 0 || !program.output.length)
        ssat_blame_program(pool, &program, "failed");
    return (ssat_slice){program.output.text, program.output.length};
}
