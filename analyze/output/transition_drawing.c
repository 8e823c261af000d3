/* State transition graphs as DOT and TSV. */
#include "analyze/output/drawing.h"

#include "analyze/output/palette.h"

#include <stdio.h>

const char *ssat_state_kind_text(ssat_state_kind kind) {
    static const char *const texts[] = {"transient", "stable", "cyclic"};
    return texts[kind];
}

void ssat_spell_state(const ssat_drawing *self, const ssat_model *model, const int *levels,
                      ssat_text *text) {
    text->count = 0;
    ssat_append_string(self->pool, text, "");
    for (size_t v = 0; v < model->variables.count && !model->variables.at[v].is_readout; v++) {
        bool starts_word =
            v && (!self->origin || self->origin->owner.at[v] != self->origin->owner.at[v - 1]);
        char piece[16];
        snprintf(piece, sizeof piece, "%s%d", starts_word ? "," : "", levels[v]);
        ssat_append_string(self->pool, text, piece);
    }
}

const char *ssat_state_caption(const ssat_drawing *self, const ssat_transitions *graph) {
    const ssat_model *named = self->origin ? self->origin->model : graph->model;
    ssat_text names = {0};
    ssat_append_string(self->pool, &names, "States are ");
    for (size_t v = 0; v < named->variables.count && !named->variables.at[v].is_readout; v++) {
        ssat_append_string(self->pool, &names, v ? ", " : "");
        ssat_append_string(self->pool, &names, named->variables.at[v].name);
    }
    ssat_append_string(self->pool, &names, graph->has_hidden ? " (some are left out)" : "");
    return names.at;
}

bool ssat_is_admissible(const ssat_drawing *self, const int *levels) {
    for (size_t v = 0; self->origin && v < self->origin->model->variables.count; v++) {
        const ssat_support *support = &self->origin->supports[v];
        bool word[SSAT_MOST_BITS];
        for (uint32_t k = 0; k < (uint32_t)support->coding->width; k++)
            word[k] = levels[support->first_bit + k];
        if (ssat_psi(support->coding, word) < 0)
            return false;
    }
    return true;
}

static void put_dot_state(ssat_sink *sink, const char *name, ssat_state_kind kind, bool is_inside) {
    ssat_shade stable = ssat_shade_at(SSAT_DEEPEST);
    ssat_print(sink, "  \"%s\"", name);
    if (kind == SSAT_STABLE)
        ssat_print(sink, " [class=stable, fillcolor=\"%s\", fontcolor=\"%s\", peripheries=2]",
                   stable.fill, stable.text);
    else if (kind == SSAT_CYCLIC)
        ssat_put(sink, " [class=cyclic, fillcolor=\"" SSAT_UNSETTLED_COLOUR "\"]");
    ssat_put(sink, is_inside
                       ? ";\n"
                       : " [color=gray60, fontcolor=gray50, style=\"rounded,filled,dashed\"];\n");
}

void ssat_draw_transitions(const ssat_drawing *self, const ssat_transitions *graph,
                           bool only_admissible) {
    int *levels = SSAT_NEW(self->pool, int, graph->model->variables.count);
    ssat_text from = {0}, to = {0};
    if (self->is_table) {
        ssat_put(self->sink, "from\tto\tto_is\n");
    } else {
        ssat_open_dot_graph(self, "transitions");
        ssat_put(self->sink, "  ");
        ssat_put_dot_label(self, ssat_state_caption(self, graph));
        ssat_put(self->sink, ";\n");
    }
    for (uint32_t state = 0; state < graph->steps.vertex_count; state++) {
        ssat_tick(self->pool);
        ssat_state_levels(graph, state, levels);
        bool is_inside = ssat_is_admissible(self, levels);
        if (graph->is_hidden[state] || (only_admissible && !is_inside))
            continue;
        ssat_spell_state(self, graph->model, levels, &from);
        if (!self->is_table)
            put_dot_state(self->sink, from.at, graph->kinds[state], is_inside);
        else if (graph->states && graph->kinds[state] == SSAT_STABLE)
            ssat_print(self->sink, "%s\t%s\tstable\n", from.at, from.at);
        for (uint32_t e = graph->steps.first[state]; e < graph->steps.first[state + 1]; e++) {
            uint32_t next = graph->steps.heads[e];
            if (graph->is_hidden[next])
                continue;
            ssat_state_levels(graph, next, levels);
            ssat_spell_state(self, graph->model, levels, &to);
            if (self->is_table)
                ssat_print(self->sink, "%s\t%s\t%s\n", from.at, to.at,
                           ssat_state_kind_text(graph->kinds[next]));
            else
                ssat_print(self->sink, "  \"%s\" -> \"%s\"%s;\n", from.at, to.at,
                           is_inside ? "" : " [color=gray70]");
        }
    }
    ssat_put(self->sink, self->is_table ? "" : "}\n");
}
