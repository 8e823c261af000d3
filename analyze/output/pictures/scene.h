/* What a picture shows: named boxes, arrows between them, and a legend. Every kind of graph becomes
 * a scene, which is then placed (placement.c), routed (routing.c) and written (svg.c).
 *
 * A scene may have up to 64 views, such as one for each stable state, among which a page switches.
 * Sets of views are bit masks. */
#ifndef SSAT_PICTURES_SCENE_H
#define SSAT_PICTURES_SCENE_H

#include "analyze/output/palette.h"
#include "analyze/output/pictures/geometry.h"
#include "analyze/output/pictures/picture.h"

typedef enum ssat_outline {
    SSAT_THIN_OUTLINE,
    SSAT_DASHED_OUTLINE,
    SSAT_DOUBLE_OUTLINE,
    SSAT_FAINT_OUTLINE
} ssat_outline;

typedef struct ssat_look {
    ssat_shade shade;
    ssat_outline outline;
    const char *badge; /* A short text on the corner; may be NULL. */
    uint64_t views;    /* Unused if it is the shape's only look. */
} ssat_look;

typedef struct ssat_scene_shape {
    const char *text;
    const char *tooltip, *class_name; /* May be NULL. */
    bool is_square, is_held;
    bool is_numbered; /* The text is only a number, and the tooltip is its name. */
    SSAT_LIST(ssat_look) looks;
    double font_size;
    ssat_frame frame;
    bool is_placed;
    double drawn_width, drawn_height; /* In the file; 0 if it does not say. */
} ssat_scene_shape;

typedef struct ssat_arrow {
    uint32_t source, target;
    unsigned sign; /* Chooses the head. */
    const char *colour;
    bool is_dashed;
    const char *label; /* May be NULL. */
    uint64_t idle_views;
    ssat_points bends;
    bool is_smooth; /* It curves through its bends. */
    ssat_curve curve;
    ssat_frame label_frame;
    bool has_label_place;
    bool
        is_on_top; /* It may cross a shape that it does not join, so it is drawn over the shapes. */
} ssat_arrow;

/* Consecutive shapes with a caption around them. */
typedef struct ssat_cluster {
    const char *text;
    uint32_t first, count;
} ssat_cluster;

typedef enum ssat_tag_style {
    SSAT_TAG_CELL,
    SSAT_TAG_HEADING,
    SSAT_TAG_LEFT,
    SSAT_TAG_RIGHT
} ssat_tag_style;

/* Text that is no node: a heading, a name, or a shaded cell of a table. */
typedef struct ssat_tag {
    const char *text;
    ssat_frame frame;
    ssat_tag_style style;
    ssat_shade shade; /* Of a cell. */
} ssat_tag;

/* An entry of the legend, with a sample of a shape, of an arrow, or of nothing. */
typedef struct ssat_legend_key {
    const char *text;
    const ssat_scene_shape *shape;
    const ssat_arrow *arrow;
} ssat_legend_key;

struct ssat_scene {
    ssat_pool *pool;
    const char *title;
    size_t view_count;
    SSAT_LIST(ssat_scene_shape) shapes;
    SSAT_LIST(ssat_arrow) arrows; /* At most one for each source and target. */
    SSAT_LIST(ssat_cluster) clusters;
    SSAT_LIST(ssat_tag) tags;
    SSAT_LIST(ssat_legend_key) legend;
    bool is_placed; /* Its builder has placed everything. */
};

/* In pixels. */
enum {
    SSAT_NAME_FONT = 14,
    SSAT_TAG_FONT = 12,
    SSAT_SMALL_FONT = 11,
    SSAT_SHAPE_HEIGHT = 28,
    SSAT_LOOP_REACH = 26
};

static inline double ssat_corner_radius(const ssat_scene_shape *shape) {
    return shape->is_square ? 0 : fmin(shape->frame.height / 2.8, 10);
}

/* About the width of the text in Helvetica, Arial or Liberation Sans, which share their metrics. */
double ssat_text_width(const char *text, double font_size);
/* Appends a shape of the right size for its text. The pointer is valid until the next one. */
ssat_scene_shape *ssat_add_shape(ssat_scene *scene, const char *text);
void ssat_add_arrow(ssat_scene *scene, ssat_arrow arrow);
/* `edge` is the middle of the text's right end for SSAT_TAG_RIGHT, and else of its left end. */
void ssat_add_tag(ssat_scene *scene, const char *text, ssat_tag_style style, ssat_point edge);
/* A cell with the number and the shade of a level. */
void ssat_add_level_cell(ssat_scene *scene, const ssat_variable *variable, int level,
                         ssat_frame frame);
void ssat_add_shape_key(ssat_scene *scene, const char *text, ssat_scene_shape sample,
                        ssat_look look);
void ssat_add_arrow_key(ssat_scene *scene, const char *text, ssat_arrow sample);

ssat_look ssat_state_look(ssat_state_kind kind, bool is_admissible);

/* These three give every shape a centre. Graphviz may also give the arrows their curves. */
void ssat_place_by_graphviz(ssat_scene *scene);
void ssat_place_by_distances(ssat_scene *scene);
/* Scales the centres and bends until the shapes have room, and parts those that still touch.
 * Shrinks them only as far as `least_scale`. */
void ssat_make_room(ssat_scene *scene, double least_scale);
/* Gives each arrow a curve from outline to outline, and a place for its label. */
void ssat_route_arrows(ssat_scene *scene);

typedef struct ssat_detour {
    double clearance;   /* The least distance from a shape, in pixels. */
    double distance;    /* From a shape to a bend around it. More than the clearance. */
    int64_t tests_left; /* How many more lines may be tested against a shape. */
} ssat_detour;
/* The course of an arrow, from within its source through any bends into its target, changed so that
 * it keeps clear of the other shapes. Empty if no such way was found. */
ssat_points ssat_find_detour(const ssat_scene *scene, const ssat_arrow *arrow, ssat_points course,
                             ssat_detour *detour);
/* Moves apart the ends of the curves that there are so far. */
void ssat_spread_ports(ssat_scene *scene);

/* Parts of an SVG file. Numbers have one decimal, whatever the locale. */
void ssat_put_svg_text(ssat_sink *sink, const char *text, ssat_point centre, double font_size,
                       const char *colour);
void ssat_put_svg_box(ssat_sink *sink, ssat_frame frame, double radius, const char *fill,
                      const char *attributes);
void ssat_put_svg_shape(ssat_sink *sink, const ssat_scene_shape *shape);
/* `title` may be NULL. */
void ssat_put_svg_arrow(ssat_pool *pool, ssat_sink *sink, const ssat_arrow *arrow,
                        const char *title, size_t view_count);

#endif
