/* One shape or arrow as SVG. Heads are plain paths, since markers would need ids. */
#include "analyze/output/pictures/scene.h"

#include <string.h>

/* In pixels. */
enum { HEAD_LENGTH = 9 };

static void put_number(ssat_sink *sink, double value) {
    long long tenths = llround(fabs(value) * 10);
    ssat_put(sink, value < 0 && tenths ? "-" : "");
    ssat_put_int(sink, tenths / 10);
    if (tenths % 10)
        ssat_print(sink, ".%lld", tenths % 10);
}

static void put_length(ssat_sink *sink, const char *attribute, double value) {
    ssat_print(sink, " %s=\"", attribute);
    put_number(sink, value);
    ssat_put_char(sink, '"');
}

static void put_point(ssat_sink *sink, char command, ssat_point point) {
    ssat_put_char(sink, command);
    put_number(sink, point.x);
    ssat_put_char(sink, ',');
    put_number(sink, point.y);
}

void ssat_put_svg_text(ssat_sink *sink, const char *text, ssat_point centre, double font_size,
                       const char *colour) {
    ssat_put(sink, "<text");
    put_length(sink, "x", centre.x);
    put_length(sink, "y", centre.y + 0.35 * font_size);
    if (font_size != SSAT_NAME_FONT)
        put_length(sink, "font-size", font_size);
    ssat_print(sink, " fill=\"%s\">", colour);
    ssat_put_markup(sink, text);
    ssat_put(sink, "</text>");
}

void ssat_put_svg_box(ssat_sink *sink, ssat_frame frame, double radius, const char *fill,
                      const char *attributes) {
    ssat_put(sink, "<rect");
    put_length(sink, "x", frame.centre.x - frame.width / 2);
    put_length(sink, "y", frame.centre.y - frame.height / 2);
    put_length(sink, "width", frame.width);
    put_length(sink, "height", frame.height);
    if (radius > 0)
        put_length(sink, "rx", radius);
    ssat_print(sink, " fill=\"%s\"%s/>", fill, attributes);
}

static void put_title(ssat_sink *sink, const char *title) {
    if (!title)
        return;
    ssat_put(sink, "<title>");
    ssat_put_markup(sink, title);
    ssat_put(sink, "</title>");
}

static void put_view_classes(ssat_sink *sink, char prefix, uint64_t views) {
    for (int view = 1; views; view++, views >>= 1)
        if (views & 1)
            ssat_print(sink, " %c%d", prefix, view);
}

static void put_look(ssat_sink *sink, const ssat_scene_shape *shape, const ssat_look *look) {
    static const char *const outlines[] = {
        [SSAT_THIN_OUTLINE] = " stroke=\"" SSAT_SOFT_INK "\"",
        [SSAT_DASHED_OUTLINE] = " stroke=\"" SSAT_INK "\" stroke-width=\"1.4\" "
                                "stroke-dasharray=\"4 2.5\"",
        [SSAT_DOUBLE_OUTLINE] = " stroke=\"" SSAT_INK "\"",
        [SSAT_FAINT_OUTLINE] = " stroke=\"" SSAT_FAINT_INK "\" stroke-dasharray=\"1.5 2\""};
    ssat_frame frame = shape->frame;
    double radius = ssat_corner_radius(shape);
    ssat_put_svg_box(sink, frame, radius, look->shade.fill,
                     shape->is_held && look->outline != SSAT_DASHED_OUTLINE
                         ? " stroke=\"" SSAT_INK "\" stroke-width=\"2.6\""
                         : outlines[look->outline]);
    if (look->outline == SSAT_DOUBLE_OUTLINE)
        ssat_put_svg_box(sink, (ssat_frame){frame.centre, frame.width - 5, frame.height - 5},
                         radius - 2, "none", " stroke=\"" SSAT_PAPER "\" stroke-width=\"1.2\"");
    if (shape->text)
        ssat_put_svg_text(sink, shape->text, frame.centre, shape->font_size, look->shade.text);
    if (!look->badge)
        return;
    double width = fmax(ssat_text_width(look->badge, SSAT_SMALL_FONT) + 7, 15);
    ssat_frame badge = {
        {frame.centre.x + (frame.width - width) / 2 + 5, frame.centre.y - frame.height / 2 - 1},
        width,
        15};
    ssat_put_svg_box(sink, badge, 7.5, SSAT_PAPER, " stroke=\"" SSAT_SOFT_INK "\"");
    ssat_put_svg_text(sink, look->badge, badge.centre, SSAT_SMALL_FONT, SSAT_INK);
}

static void put_padlock(ssat_sink *sink, ssat_frame frame) {
    ssat_point corner = {frame.centre.x - frame.width / 2 + 1, frame.centre.y - frame.height / 2};
    ssat_put_svg_box(sink, (ssat_frame){corner, 17, 17}, 8.5, SSAT_INK, "");
    ssat_put(sink, "<path d=\"");
    put_point(sink, 'M', corner);
    ssat_put(sink,
             "m-4,-1h1v-1.5a3,3 0 0 1 6,0v1.5h1v5.5h-8zm2.4,0h3.2v-1.5a1.6,1.6 0 0 0 -3.2,0z\" "
             "fill=\"" SSAT_PAPER "\" fill-rule=\"evenodd\"/>");
}

void ssat_put_svg_shape(ssat_sink *sink, const ssat_scene_shape *shape) {
    if (shape->text)
        ssat_print(sink, "<g class=\"node%s%s%s\">", shape->class_name ? " " : "",
                   shape->class_name ? shape->class_name : "", shape->is_held ? " held" : "");
    put_title(sink, shape->tooltip);
    for (size_t i = 0; i < shape->looks.count; i++) {
        if (shape->looks.count > 1) {
            ssat_put(sink, "<g class=\"look");
            put_view_classes(sink, 'v', shape->looks.at[i].views);
            ssat_put(sink, "\">");
        }
        put_look(sink, shape, &shape->looks.at[i]);
        ssat_put(sink, shape->looks.count > 1 ? "</g>" : "");
    }
    if (shape->is_held)
        put_padlock(sink, shape->frame);
    ssat_put(sink, shape->text ? "</g>\n" : "");
}

/* A triangle activates, a bar inhibits, both do either, and a ring does nothing. */
static void put_head(ssat_sink *sink, const ssat_arrow *arrow, ssat_point tip, ssat_point back) {
    if (arrow->sign == SSAT_NO_EFFECT) {
        ssat_put_svg_box(sink, (ssat_frame){ssat_step_towards(tip, back, 4.5, 0), 8, 8}, 4,
                         SSAT_PAPER, " stroke=\"" SSAT_SOFT_INK "\" stroke-width=\"1.3\"");
        return;
    }
    ssat_put(sink, "<path d=\"");
    double start = arrow->sign == SSAT_DUAL ? 2 : 0;
    if (arrow->sign & SSAT_ACTIVATES) {
        put_point(sink, 'M', ssat_step_towards(tip, back, start, 0));
        put_point(sink, 'L', ssat_step_towards(tip, back, start + HEAD_LENGTH + 0.5, 4));
        put_point(sink, 'L', ssat_step_towards(tip, back, start + HEAD_LENGTH + 0.5, -4));
        ssat_put_char(sink, 'z');
    }
    if (arrow->sign & SSAT_INHIBITS) {
        put_point(sink, 'M', ssat_step_towards(tip, back, -0.3, 6));
        put_point(sink, 'L', ssat_step_towards(tip, back, 2.3, 6));
        put_point(sink, 'L', ssat_step_towards(tip, back, 2.3, -6));
        put_point(sink, 'L', ssat_step_towards(tip, back, -0.3, -6));
        ssat_put_char(sink, 'z');
    }
    ssat_print(sink, "\" fill=\"%s\"/>", arrow->colour);
}

static bool is_straight(const ssat_point *piece) {
    return ssat_distance(piece[0], piece[1]) + ssat_distance(piece[1], piece[2]) +
               ssat_distance(piece[2], piece[3]) <
           ssat_distance(piece[0], piece[3]) + 0.002;
}

static void start_line(ssat_sink *sink, ssat_curve line) {
    ssat_put(sink, "<path d=\"");
    put_point(sink, 'M', line.at[0]);
    for (size_t i = 0; i + 3 < line.count; i += 3)
        if (is_straight(line.at + i))
            put_point(sink, 'L', line.at[i + 3]);
        else
            for (size_t k = 1; k <= 3; k++)
                put_point(sink, k == 1 ? 'C' : ' ', line.at[i + k]);
}

void ssat_put_svg_arrow(ssat_pool *pool, ssat_sink *sink, const ssat_arrow *arrow,
                        const char *title, size_t view_count) {
    ssat_curve line = {SSAT_NEW(pool, ssat_point, arrow->curve.count), arrow->curve.count, 0};
    memcpy(line.at, arrow->curve.at, line.count * sizeof *line.at);
    ssat_point tip = SSAT_LAST(line);
    ssat_curve_shorten(&line, arrow->sign == SSAT_INHIBITS ? 2 : HEAD_LENGTH);
    ssat_point back = ssat_distance(tip, SSAT_LAST(line)) > 0 ? SSAT_LAST(line) : line.at[0];
    /* A pale border shows it as a bridge, also over a shape of its own colour. */
    if (arrow->is_on_top) {
        start_line(sink, line);
        ssat_put(sink, "\" fill=\"none\" stroke=\"" SSAT_PAPER "\" stroke-width=\"3.6\" "
                       "opacity=\"0.7\"/>");
    }
    ssat_put(sink, title ? "<g class=\"edge" : "<g class=\"sample");
    if (view_count > 1)
        put_view_classes(sink, 'i', arrow->idle_views);
    ssat_put(sink, view_count == 1 && arrow->idle_views ? "\" opacity=\"" SSAT_IDLE_OPACITY "\">"
                                                        : "\">");
    put_title(sink, title);
    start_line(sink, line);
    ssat_print(sink, "\" fill=\"none\" stroke=\"%s\" stroke-width=\"1.4\"%s/>", arrow->colour,
               arrow->is_dashed ? " stroke-dasharray=\"5 3\"" : "");
    put_head(sink, arrow, tip, back);
    if (arrow->label) {
        ssat_put_svg_box(sink, arrow->label_frame, 5, SSAT_PAPER, "");
        ssat_put_svg_text(sink, arrow->label, arrow->label_frame.centre, SSAT_SMALL_FONT, SSAT_INK);
    }
    ssat_put(sink, "</g>\n");
    ssat_release(line.at);
}
