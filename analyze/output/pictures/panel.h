/* One attractor's part of a picture. attractors.c stacks the panels, and draws those that are a
 * point or a ring. state_grid.c draws the others. */
#ifndef SSAT_PICTURES_PANEL_H
#define SSAT_PICTURES_PANEL_H

#include "analyze/output/pictures/scene.h"

typedef struct ssat_panel {
    ssat_scene *scene; /* It has a shape for each state of the graph, with the same number. */
    const ssat_transitions *graph;
    uint32_t first, count; /* Its states. */
    ssat_ids varying;      /* The variables that have several levels in them. */
    double top;            /* Where it may start. Its left edge is at 0. */
} ssat_panel;

enum { SSAT_CELL = 20 }; /* The side of a cell that shows a level, in pixels. */

static inline int ssat_panel_level(const ssat_panel *panel, uint32_t place, uint32_t variable) {
    return ssat_state_at(panel->graph->states, panel->first + place)[variable];
}

/* Places the shapes and adds the arrows, for asynchronous steps. Returns the bottom. */
double ssat_draw_state_grid(const ssat_panel *panel);

#endif
