/* State transition graphs as DOT and TSV. */
#include "analyze/output/drawing.h"

/* Levels with commas between them; for a Boolean network, words. */
static void put_state(const ssat_drawing *self, const ssat_model *model, uint32_t state,
                      int *levels) {
    ssat_state_levels(model, state, levels);
    ssat_put(self->sink, self->is_table ? "" : "\"");
    for (size_t v = 0; v < model->variables.count; v++) {
        bool starts_word =
            v && (!self->origin || self->origin->owner.at[v] != self->origin->owner.at[v - 1]);
        ssat_print(self->sink, "%s%d", starts_word ? "," : "", levels[v]);
    }
    ssat_put(self->sink, self->is_table ? "" : "\"");
}

static bool is_admissible(const ssat_drawing *self, const ssat_model *network, uint32_t state,
                          int *levels) {
    ssat_state_levels(network, state, levels);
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

static void put_transition_legend(const ssat_drawing *self, const ssat_model *model) {
    const ssat_model *named = self->origin ? self->origin->model : model;
    ssat_text names = {0};
    ssat_append_string(self->pool, &names, "States are ");
    for (size_t v = 0; v < named->variables.count; v++) {
        ssat_append_string(self->pool, &names, v ? ", " : "");
        ssat_append_string(self->pool, &names, named->variables.at[v].name);
    }
    ssat_put(self->sink, "  ");
    ssat_put_dot_label(self, names.at);
    ssat_put(self->sink, ";\n");
}

void ssat_draw_transitions(const ssat_drawing *self, const ssat_transitions *graph,
                           bool only_admissible) {
    static const char *const fates[] = {"transient", "stable", "cyclic"};
    static const char *const looks[] = {"", " [class=stable, fillcolor=\"#56B4E9\", peripheries=2]",
                                        " [class=cyclic, fillcolor=\"#F0E442\"]"};
    int *levels = SSAT_NEW(self->pool, int, graph->model->variables.count);
    if (self->is_table) {
        ssat_put(self->sink, "from\tto\tto_is\n");
    } else {
        ssat_open_dot_graph(self, "transitions");
        put_transition_legend(self, graph->model);
    }
    for (uint32_t state = 0; state < graph->state_count; state++) {
        bool is_inside = is_admissible(self, graph->model, state, levels);
        if (only_admissible && !is_inside)
            continue;
        if (!self->is_table) {
            ssat_put(self->sink, "  ");
            put_state(self, graph->model, state, levels);
            ssat_print(self->sink, "%s%s;\n", looks[graph->fates[state]],
                       is_inside
                           ? ""
                           : " [color=gray60, fontcolor=gray50, style=\"rounded,filled,dashed\"]");
        }
        for (uint32_t e = graph->first_successor[state]; e < graph->first_successor[state + 1];
             e++) {
            ssat_put(self->sink, self->is_table ? "" : "  ");
            put_state(self, graph->model, state, levels);
            ssat_put(self->sink, self->is_table ? "\t" : " -> ");
            put_state(self, graph->model, graph->successors.at[e], levels);
            if (self->is_table)
                ssat_print(self->sink, "\t%s\n", fates[graph->fates[graph->successors.at[e]]]);
            else
                ssat_put(self->sink, is_inside ? ";\n" : " [color=gray70];\n");
        }
    }
    ssat_put(self->sink, self->is_table ? "" : "}\n");
}
