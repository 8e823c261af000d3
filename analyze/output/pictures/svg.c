/* A whole scene as SVG, with its legend below, and that as other formats. */
#include "analyze/output/pictures/scene.h"

#include "convert/base/program.h"

#include <string.h>

/* In pixels, like all lengths here. */
enum { MARGIN = 16, LEAST_WIDTH = 300, KEY_FONT = 12, KEY_ROW = 26, KEY_GAP = 18 };

static ssat_frame cluster_frame(const ssat_scene *scene, ssat_cluster cluster) {
    enum { PADDING = 9, CAPTION = 16 };
    ssat_frame frame = {.width = -1};
    for (uint32_t k = 0; k < cluster.count; k++)
        ssat_frame_include(&frame, scene->shapes.at[cluster.first + k].frame);
    return (ssat_frame){{frame.centre.x, frame.centre.y - CAPTION / 2.0},
                        frame.width + 2 * PADDING,
                        frame.height + 2 * PADDING + CAPTION};
}

static ssat_frame measure(const ssat_scene *scene) {
    ssat_frame bounds = {.width = scene->shapes.count ? -1 : 0};
    for (size_t i = 0; i < scene->shapes.count; i++)
        ssat_frame_include(&bounds, scene->shapes.at[i].frame);
    for (size_t i = 0; i < scene->clusters.count; i++)
        ssat_frame_include(&bounds, cluster_frame(scene, scene->clusters.at[i]));
    for (size_t i = 0; i < scene->tags.count; i++)
        ssat_frame_include(&bounds, scene->tags.at[i].frame);
    for (size_t i = 0; i < scene->arrows.count; i++) {
        const ssat_arrow *arrow = &scene->arrows.at[i];
        ssat_tick(scene->pool);
        for (size_t k = 0; k <= 8 * ssat_curve_pieces(&arrow->curve); k++)
            ssat_frame_include(&bounds,
                               (ssat_frame){.centre = ssat_curve_at(&arrow->curve, (double)k / 8)});
        if (arrow->label)
            ssat_frame_include(&bounds, arrow->label_frame);
    }
    return bounds;
}

static ssat_point moved(ssat_point point, ssat_point shift) {
    return (ssat_point){point.x + shift.x, point.y + shift.y};
}

/* The coordinates in the file are the final ones, with no transform for a reader to undo. */
static void move_scene(ssat_scene *scene, ssat_point shift) {
    for (size_t i = 0; i < scene->shapes.count; i++)
        scene->shapes.at[i].frame.centre = moved(scene->shapes.at[i].frame.centre, shift);
    for (size_t i = 0; i < scene->tags.count; i++)
        scene->tags.at[i].frame.centre = moved(scene->tags.at[i].frame.centre, shift);
    for (size_t i = 0; i < scene->arrows.count; i++) {
        ssat_arrow *arrow = &scene->arrows.at[i];
        arrow->label_frame.centre = moved(arrow->label_frame.centre, shift);
        for (size_t k = 0; k < arrow->curve.count; k++)
            arrow->curve.at[k] = moved(arrow->curve.at[k], shift);
    }
}

static const char *name_of(const ssat_scene *scene, uint32_t shape) {
    const ssat_scene_shape *named = &scene->shapes.at[shape];
    return named->is_numbered ? named->tooltip : named->text;
}

static void put_arrows(const ssat_scene *scene, ssat_sink *sink, bool is_on_top) {
    for (size_t i = 0; i < scene->arrows.count; i++) {
        const ssat_arrow *arrow = &scene->arrows.at[i];
        ssat_tick(scene->pool);
        if (arrow->is_on_top == is_on_top)
            ssat_put_svg_arrow(scene->pool, sink, arrow,
                               ssat_format(scene->pool, "%s to %s", name_of(scene, arrow->source),
                                           name_of(scene, arrow->target)),
                               scene->view_count);
    }
}

static void put_tag(ssat_sink *sink, const ssat_tag *tag) {
    if (tag->style == SSAT_TAG_CELL) {
        ssat_put_svg_box(sink, tag->frame, 0, tag->shade.fill, "");
        ssat_put_svg_text(sink, tag->text, tag->frame.centre, SSAT_SMALL_FONT, tag->shade.text);
        return;
    }
    bool is_right = tag->style == SSAT_TAG_RIGHT, is_heading = tag->style == SSAT_TAG_HEADING;
    ssat_print(sink, "<g text-anchor=\"%s\"%s>", is_right ? "end" : "start",
               is_heading ? " font-weight=\"bold\"" : "");
    ssat_put_svg_text(
        sink, tag->text,
        moved(tag->frame.centre, (ssat_point){tag->frame.width / (is_right ? 2 : -2), 0}),
        is_heading ? SSAT_NAME_FONT : SSAT_TAG_FONT, SSAT_INK);
    ssat_put(sink, "</g>\n");
}

static void put_graph(const ssat_scene *scene, ssat_sink *sink) {
    for (size_t i = 0; i < scene->clusters.count; i++) {
        ssat_frame frame = cluster_frame(scene, scene->clusters.at[i]);
        ssat_put_svg_box(sink, frame, 12, "#f0f1f3", "");
        ssat_put_svg_text(sink, scene->clusters.at[i].text,
                          (ssat_point){frame.centre.x, frame.centre.y - frame.height / 2 + 12},
                          KEY_FONT, SSAT_SOFT_INK);
    }
    for (size_t i = 0; i < scene->tags.count; i++)
        put_tag(sink, &scene->tags.at[i]);
    put_arrows(scene, sink, false);
    for (size_t i = 0; i < scene->shapes.count; i++) {
        ssat_tick(scene->pool);
        ssat_put_svg_shape(sink, &scene->shapes.at[i]);
    }
    put_arrows(scene, sink, true);
}

static double sample_width(ssat_legend_key key) {
    return key.arrow ? (key.arrow->label ? 42 : 30) : key.shape ? 26 : 0;
}

static void put_key(const ssat_scene *scene, ssat_sink *sink, ssat_legend_key key,
                    ssat_point left) {
    double width = sample_width(key);
    if (key.shape) {
        ssat_scene_shape sample = *key.shape;
        sample.frame = (ssat_frame){{left.x + width / 2, left.y}, width, 15};
        ssat_put_svg_shape(sink, &sample);
    } else if (key.arrow) {
        ssat_arrow sample = *key.arrow;
        SSAT_PUSH(scene->pool, sample.curve, left);
        ssat_line_to(scene->pool, &sample.curve, (ssat_point){left.x + width, left.y});
        sample.label_frame.centre = (ssat_point){left.x + 16, left.y};
        ssat_put_svg_arrow(scene->pool, sink, &sample, NULL, 1);
    }
    ssat_print(sink, "<g text-anchor=\"start\"%s>", width > 0 ? "" : " font-weight=\"bold\"");
    ssat_put_svg_text(sink, key.text, (ssat_point){left.x + width + (width > 0 ? 8 : 0), left.y},
                      KEY_FONT, width > 0 ? SSAT_SOFT_INK : SSAT_INK);
    ssat_put(sink, "</g>\n");
}

/* Fills rows of the given width from the origin down, and returns the room that it took. */
static ssat_point put_legend(const ssat_scene *scene, ssat_sink *sink, double row_width) {
    ssat_point next = {0, 0}, room = {0, 0};
    for (size_t i = 0; i < scene->legend.count; i++) {
        ssat_legend_key key = scene->legend.at[i];
        double width = sample_width(key) + 8 + ssat_text_width(key.text, KEY_FONT);
        bool follows_caption = i && sample_width(scene->legend.at[i - 1]) == 0;
        if (i && (follows_caption || next.x + width > row_width))
            next = (ssat_point){0, next.y + KEY_ROW};
        put_key(scene, sink, key, (ssat_point){next.x, next.y + KEY_ROW / 2.0});
        room = (ssat_point){fmax(room.x, next.x + width), next.y + KEY_ROW};
        next.x += width + KEY_GAP;
    }
    return room;
}

ssat_svg ssat_scene_svg(ssat_scene *scene) {
    /* The width up to which the legend keeps its size. */
    enum { PAGE = 1400 };
    ssat_frame bounds = measure(scene);
    /* The legend of a large picture grows with it, to stay readable when the whole is in view. */
    double zoom = round(10 * fmax(1, fmax(bounds.width, bounds.height / 2) / PAGE)) / 10;
    ssat_sink *legend = ssat_sink_memory(scene->pool), *sink = ssat_sink_memory(scene->pool);
    ssat_point room = put_legend(scene, legend, fmax(bounds.width / zoom, LEAST_WIDTH));
    double legend_top = MARGIN + bounds.height + (room.y > 0 ? MARGIN * zoom : 0);
    ssat_svg svg = {.width = ceil(fmax(bounds.width, room.x * zoom) + 2 * MARGIN),
                    .height = ceil(legend_top + room.y * zoom + MARGIN)};
    move_scene(scene, (ssat_point){svg.width / 2 - bounds.centre.x,
                                   MARGIN + bounds.height / 2 - bounds.centre.y});
    ssat_print(sink,
               "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"%.0f\" height=\"%.0f\" "
               "viewBox=\"0 0 %.0f %.0f\" font-family=\"Helvetica, Arial, 'Liberation Sans', "
               "sans-serif\" font-size=\"%d\" text-anchor=\"middle\" role=\"img\" aria-label=\"",
               svg.width, svg.height, svg.width, svg.height, SSAT_NAME_FONT);
    ssat_put_markup(sink, scene->title);
    ssat_put(sink, "\">\n<rect width=\"100%\" height=\"100%\" fill=\"" SSAT_PAPER "\"/>\n");
    put_graph(scene, sink);
    long tenths = lround(10 * zoom);
    ssat_print(sink, "<g class=\"legend\" transform=\"translate(%d %.0f) scale(%ld.%ld)\">\n",
               MARGIN, legend_top, tenths / 10, tenths % 10);
    ssat_put(sink, ssat_sink_content(legend).at);
    ssat_put(sink, "</g>\n</svg>\n");
    svg.text = ssat_sink_content(sink);
    return svg;
}

ssat_slice ssat_convert_svg(ssat_pool *pool, ssat_svg svg, const char *format) {
    /* Pixels of a PNG for each of the SVG, and on its longest side. */
    enum { SHARPNESS = 3, LONGEST_SIDE = 6000 };
    ssat_pool *scratch = ssat_pool_child(pool);
    const char *path = ssat_temporary_path(scratch, "graph.svg");
    ssat_sink *file = ssat_sink_open(scratch, path);
    ssat_write(file, svg.text.at, svg.text.length);
    ssat_sink_commit(file);
    const char *arguments[] = {"rsvg-convert", "--unlimited", "--format", format, path, NULL, NULL};
    if (strcmp(format, "png") == 0) {
        double zoom = fmin(SHARPNESS, LONGEST_SIDE / fmax(svg.width, svg.height));
        arguments[5] = ssat_format(scratch, "--width=%.0f", ceil(svg.width * zoom));
    }
    ssat_program program = ssat_run_program(pool, arguments);
    ssat_pool_free(scratch);
    if (program.status != 0 || !program.output.length)
        ssat_blame_program(pool, &program, "failed");
    return (ssat_slice){program.output.text, program.output.length};
}
