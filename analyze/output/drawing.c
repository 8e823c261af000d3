#include "analyze/output/drawing.h"

#include "analyze/output/delimited.h"
#include "analyze/output/palette.h"

#include <string.h>

const char *ssat_sign_text(unsigned sign) {
    static const char *const texts[] = {"none", "+", "-", "+-"};
    return texts[sign];
}

const char *ssat_threshold_text(ssat_pool *pool, const ssat_model *model, const ssat_arc *arc) {
    /* Intervals of levels in one label. */
    enum { MOST_RUNS = 3 };
    const ssat_variable *source = &model->variables.at[arc->source];
    int span = ssat_span(source), runs = 0;
    const char *text = NULL;
    for (int first = 1; first <= span; first++) {
        if (!ssat_arc_acts_at(arc, first))
            continue;
        int last = first;
        while (last < span && ssat_arc_acts_at(arc, last + 1))
            last++;
        if (first == 1 && last == span)
            return NULL;
        if (++runs > MOST_RUNS)
            return ssat_format(pool, "%s,\u2026", text);
        text =
            ssat_format(pool, "%s%s%d", text ? text : "", text ? "," : "", source->lowest + first);
        if (last > first)
            text = ssat_format(pool, "%s%s%d", text, last > first + 1 ? "\u2013" : ",",
                               source->lowest + last);
        first = last;
    }
    return text;
}

/* U+FFFE or U+FFFF, which no XML file may hold. */
static bool starts_with_noncharacter(const char *text) {
    return text[0] == '\xef' && text[1] == '\xbf' && (text[2] == '\xbe' || text[2] == '\xbf');
}

/* Graphviz reads entities and backslash escapes, so both are escaped. In an identifier, a letter
 * keeps the two noncharacters apart. */
static void put_escaped(ssat_sink *sink, const char *text, bool is_identifier) {
    ssat_put_char(sink, '"');
    for (; *text; text++)
        if (*text == '&') {
            ssat_put(sink, "&amp;");
        } else if (starts_with_noncharacter(text)) {
            text += 2;
            ssat_print(sink, "&#65533;%s", !is_identifier ? "" : *text == '\xbe' ? "E" : "F");
        } else {
            ssat_print(sink, "%s%c", *text == '"' || *text == '\\' ? "\\" : "", *text);
        }
    ssat_put_char(sink, '"');
}

void ssat_put_dot_label(const ssat_drawing *self, const char *text) {
    ssat_put(self->sink, "label=");
    put_escaped(self->sink, text, false);
}

/* A node's identifier is its name, unless Graphviz would copy that into SVG as an entity or as a
 * forbidden character. */
static void put_identifier(const ssat_drawing *self, const char *name) {
    const char *ampersand = strchr(name, '&');
    bool is_unsafe = ampersand && strchr(ampersand, ';');
    for (const char *at = name; *at; at++)
        is_unsafe |= starts_with_noncharacter(at);
    if (is_unsafe)
        put_escaped(self->sink, name, true);
    else
        ssat_put_quoted(self->sink, name);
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

static void put_node_look(const ssat_drawing *self, const ssat_variable *variable, uint32_t v) {
    if (!self->view_count) {
        ssat_put(self->sink, variable->role == SSAT_REGULATED ? "" : ", fillcolor=gray85");
        return;
    }
    int low = self->views->lows[v], high = self->views->highs[v];
    ssat_put(self->sink, variable->is_perturbed ? ", penwidth=3" : "");
    if (low > high)
        return;
    ssat_shade shade = ssat_shade_of_levels(low, high, variable->lowest, variable->highest);
    ssat_print(self->sink, ", fillcolor=\"%s\", fontcolor=\"%s\"", shade.fill, shade.text);
    if (low < high)
        ssat_print(self->sink, ", style=\"rounded,filled,dashed\", xlabel=\"%d..%d\"", low, high);
    else if (!ssat_is_boolean(variable))
        ssat_print(self->sink, ", xlabel=<<font color=\"" SSAT_INK "\">%d</font>>", low);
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
        put_identifier(self, model->variables.at[v].name);
        ssat_put(self->sink, " [");
        ssat_put_dot_label(self, model->variables.at[v].name);
        put_node_look(self, &model->variables.at[v], v);
        ssat_put(self->sink, "];\n");
        if (is_grouped && v + 1 == support->first_bit + (uint32_t)support->coding->width)
            ssat_put(self->sink, "  }\n");
    }
}

/* Writes the two ends and the sign, and leaves the row or the attribute list open. */
static void start_arc(const ssat_drawing *self, const ssat_model *model, ssat_arc arc) {
    static const char *const heads[] = {"odot", "normal", "tee", "teenormal"};
    const char *ends[] = {model->variables.at[arc.source].name,
                          model->variables.at[arc.target].name};
    for (int i = 0; i < 2; i++)
        if (self->is_table) {
            ssat_put_delimited(self->sink, '\t', SSAT_CELL_NAME, ends[i]);
            ssat_put_char(self->sink, '\t');
        } else {
            ssat_put(self->sink, i ? " -> " : "  ");
            put_identifier(self, ends[i]);
        }
    if (self->is_table)
        ssat_put(self->sink, ssat_sign_text(arc.sign));
    else
        ssat_print(self->sink, " [color=\"%s\", arrowhead=%s", ssat_sign_colour(arc.sign),
                   heads[arc.sign]);
}

void ssat_draw_interactions(const ssat_drawing *self, const ssat_model *model, ssat_arcs arcs) {
    if (self->is_table) {
        ssat_put(self->sink, "source\ttarget\tsign\n");
    } else {
        ssat_open_dot_graph(self, "interactions");
        put_nodes(self, model);
    }
    for (size_t i = 0; i < arcs.count; i++) {
        ssat_tick(self->pool);
        if (self->is_table ? !arcs.at[i].sign : !ssat_is_regulation(model, &arcs.at[i]))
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
        ssat_tick(self->pool);
        ssat_support_arc arc = arcs.at[i];
        bool differs = arc.marker_sign != arc.true_sign;
        start_arc(self, model,
                  (ssat_arc){.source = arc.source, .target = arc.target, .sign = arc.marker_sign});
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
