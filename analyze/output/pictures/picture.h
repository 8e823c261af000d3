/* Graphs as pictures. The SVG is our own; Graphviz only says where the nodes go. */
#ifndef SSAT_PICTURES_PICTURE_H
#define SSAT_PICTURES_PICTURE_H

#include "analyze/output/drawing.h"

typedef struct ssat_scene ssat_scene;

/* These are the graphs of drawing.h. They use the drawing's pool, origin and views. */
ssat_scene *ssat_interaction_scene(const ssat_drawing *drawing, const ssat_model *model,
                                   ssat_arcs arcs);
ssat_scene *ssat_support_scene(const ssat_drawing *drawing, const ssat_model *model,
                               ssat_support_arcs arcs);
ssat_scene *ssat_transition_scene(const ssat_drawing *drawing, const ssat_transitions *graph,
                                  bool only_admissible);
/* For a graph of attractors. It needs no placing: a cycle is a ring, and any other set a grid.
 * A heading is `noun` followed by the attractor's number. */
ssat_scene *ssat_attractor_scene(const ssat_drawing *drawing, const ssat_transitions *graph,
                                 const char *noun);

typedef enum ssat_placement {
    SSAT_PLACE_AUTO,     /* Where the model's file has the nodes, else by Graphviz. */
    SSAT_PLACE_ANYHOW,   /* The same, but plainly and with a warning if Graphviz fails. */
    SSAT_PLACE_GRAPHVIZ, /* Whatever the file says. */
    SSAT_PLACE_PLAIN     /* By distances in the graph, with no other program. */
} ssat_placement;
#define SSAT_PLACEMENTS "auto, any, graphviz, plain"

void ssat_arrange_scene(ssat_scene *scene, ssat_placement placement);

typedef struct ssat_svg {
    ssat_slice
        text; /* One <svg> element. It has no id and no style sheet, so pages may mix them. */
    double width, height;
} ssat_svg;

/* With several views, an element of the class "look" belongs to the views K for which it also has
 * the class vK, and an arrow of the class iK is idle in view K. K counts from 1. */
ssat_svg ssat_scene_svg(ssat_scene *scene);
/* Runs rsvg-convert. `format` is "png", "pdf" or "eps". */
ssat_slice ssat_convert_svg(ssat_pool *pool, ssat_svg svg, const char *format);

#endif
