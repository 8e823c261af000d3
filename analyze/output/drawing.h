/* Graphs as DOT and as tables, and the words that they share with pictures. */
#ifndef SSAT_OUTPUT_DRAWING_H
#define SSAT_OUTPUT_DRAWING_H

#include "analyze/output/graphs.h"
#include "convert/base/sink.h"
#include "convert/conversion.h"

/* It tells what a range of levels means. */
typedef enum ssat_view_kind {
    SSAT_STATE_VIEW,
    SSAT_PATTERN_VIEW, /* There is a stable state for each of its levels. */
    SSAT_TRAP_VIEW,    /* The variable does not settle. */
    SSAT_VIEW_KINDS
} ssat_view_kind;

/* Levels to show on a network, by variable. Where low > high, the level is not given. */
typedef struct ssat_view {
    ssat_view_kind kind;
    int *lows, *highs;
} ssat_view;

enum { SSAT_MOST_VIEWS = 64 };

typedef struct ssat_drawing {
    ssat_pool *pool;
    ssat_sink *sink;
    bool is_table; /* TSV, not DOT. */
    /* If the model drawn is a Boolean network: where it came from. Bits are grouped by it. */
    const ssat_conversion *origin;
    const ssat_view *views; /* DOT shows the first. */
    size_t view_count;
    const char *caption; /* For a picture; may be NULL. */
} ssat_drawing;

/* Leaves out arcs without effect. */
void ssat_draw_interactions(const ssat_drawing *drawing, const ssat_model *model, ssat_arcs arcs);
void ssat_draw_support_graph(const ssat_drawing *drawing, const ssat_model *model,
                             ssat_support_arcs arcs);
/* With `only_admissible`, leaves out the states outside the origin's region. A table of attractors
 * has a row from each stable state to itself, so that none is missing. */
void ssat_draw_transitions(const ssat_drawing *drawing, const ssat_transitions *graph,
                           bool only_admissible);

/* The start of a DOT file, and an attribute label="text". */
void ssat_open_dot_graph(const ssat_drawing *drawing, const char *name);
void ssat_put_dot_label(const ssat_drawing *drawing, const char *text);

/* An input only keeps its level, which is no regulation. */
static inline bool ssat_is_regulation(const ssat_model *model, const ssat_arc *arc) {
    return arc->sign && model->variables.at[arc->target].role == SSAT_REGULATED;
}
/* "+", "-", "+-" or "none". */
const char *ssat_sign_text(unsigned sign);
/* The levels of the source at which an arc acts, as in "2" or "1,3-5". NULL if the source is
 * Boolean or acts at every step. */
const char *ssat_threshold_text(ssat_pool *pool, const ssat_model *model, const ssat_arc *arc);

/* "transient", "stable" or "cyclic". */
const char *ssat_state_kind_text(ssat_state_kind kind);
/* Replaces `text` by the levels with commas between them; for a Boolean network, by words. */
void ssat_spell_state(const ssat_drawing *drawing, const ssat_model *model, const int *levels,
                      ssat_text *text);
/* Says whose levels those are. */
const char *ssat_state_caption(const ssat_drawing *drawing, const ssat_transitions *graph);
/* Whether a state lies in the origin's region, if there is an origin. */
bool ssat_is_admissible(const ssat_drawing *drawing, const int *levels);

#endif
