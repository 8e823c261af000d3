/* Graphs as DOT and as tables, and DOT as SVG. */
#ifndef SSAT_DRAWING_H
#define SSAT_DRAWING_H

#include "analyze/dynamics/interactions.h"
#include "analyze/dynamics/transitions.h"
#include "convert/base/sink.h"

typedef struct ssat_drawing {
    ssat_pool *pool;
    ssat_sink *sink;
    bool is_table;         /* TSV, not DOT. */
    bool avoids_red_green; /* Blue and orange for the signs. */
    /* If the model drawn is a Boolean network: where it came from. Bits are grouped by it. */
    const ssat_conversion *origin;
} ssat_drawing;

/* Leaves out arcs without effect. */
void ssat_draw_interactions(const ssat_drawing *drawing, const ssat_model *model, ssat_arcs arcs);
void ssat_draw_support_graph(const ssat_drawing *drawing, const ssat_model *model,
                             ssat_support_arcs arcs);
/* With `only_admissible`, leaves out the states outside the origin's region. */
void ssat_draw_transitions(const ssat_drawing *drawing, const ssat_transitions *graph,
                           bool only_admissible);

/* The start of a DOT file, and an attribute label="text". */
void ssat_open_dot_graph(const ssat_drawing *drawing, const char *name);
void ssat_put_dot_label(const ssat_drawing *drawing, const char *text);
/* "+", "-", "+-" or "none". */
const char *ssat_sign_text(unsigned sign);
/* Runs Graphviz. */
ssat_slice ssat_render_svg(ssat_pool *pool, ssat_slice dot);

#endif
