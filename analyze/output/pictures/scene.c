#include "analyze/output/pictures/scene.h"

#include <string.h>

/* In ems. A character beyond ASCII counts at its first byte. */
static double byte_width(unsigned char byte) {
    if (byte >= 0x80)
        return byte < 0xc0 ? 0 : byte < 0xe0 ? 0.68 : 1.05;
    if (strchr("ijl'|", byte))
        return 0.24;
    if (strchr("ftrI .,:;!/\\()[]{}-", byte))
        return 0.31;
    if (strchr("mMW@%", byte))
        return 0.9;
    if (strchr("wCDGHNOQRU", byte))
        return 0.74;
    return (byte >= 'A' && byte <= 'Z') || byte == '&' ? 0.66 : 0.56;
}

double ssat_text_width(const char *text, double font_size) {
    double ems = 0;
    for (; *text; text++)
        ems += byte_width((unsigned char)*text);
    return ems * font_size;
}

ssat_scene_shape *ssat_add_shape(ssat_scene *scene, const char *text) {
    /* In pixels. Text wider than EASY_WIDTH gets a smaller font. */
    enum { LEAST_WIDTH = 40, EASY_WIDTH = 130, LEAST_FONT = 10, PADDING = 18 };
    /* A long name gets smaller letters, so that it does not push the whole picture apart. */
    double ems = ssat_text_width(text, 1),
           font_size = ems * SSAT_NAME_FONT > EASY_WIDTH ? fmax(floor(EASY_WIDTH / ems), LEAST_FONT)
                                                         : SSAT_NAME_FONT;
    ssat_tick(scene->pool);
    SSAT_PUSH(
        scene->pool, scene->shapes,
        (ssat_scene_shape){.text = text,
                           .font_size = font_size,
                           .frame = {.width = fmax(ceil(ems * font_size) + PADDING, LEAST_WIDTH),
                                     .height = SSAT_SHAPE_HEIGHT}});
    return &SSAT_LAST(scene->shapes);
}

static void measure_label(ssat_arrow *arrow) {
    if (arrow->label)
        arrow->label_frame = (ssat_frame){
            .width = ceil(ssat_text_width(arrow->label, SSAT_SMALL_FONT)) + 5, .height = 13};
}

void ssat_add_arrow(ssat_scene *scene, ssat_arrow arrow) {
    ssat_tick(scene->pool);
    measure_label(&arrow);
    SSAT_PUSH(scene->pool, scene->arrows, arrow);
}

void ssat_add_tag(ssat_scene *scene, const char *text, ssat_tag_style style, ssat_point edge) {
    /* Bold letters are about a tenth wider. */
    double width =
        ssat_text_width(text, style == SSAT_TAG_HEADING ? 1.1 * SSAT_NAME_FONT : SSAT_TAG_FONT);
    ssat_point centre = {edge.x + (style == SSAT_TAG_RIGHT ? -width : width) / 2, edge.y};
    SSAT_PUSH(scene->pool, scene->tags, (ssat_tag){text, {centre, width, SSAT_NAME_FONT}, style});
}

void ssat_add_level_cell(ssat_scene *scene, const ssat_variable *variable, int level,
                         ssat_frame frame) {
    ssat_tick(scene->pool);
    SSAT_PUSH(scene->pool, scene->tags,
              (ssat_tag){ssat_format(scene->pool, "%d", level), frame, SSAT_TAG_CELL,
                         ssat_shade_of_levels(level, level, variable->lowest, variable->highest)});
}

void ssat_add_shape_key(ssat_scene *scene, const char *text, ssat_scene_shape sample,
                        ssat_look look) {
    ssat_scene_shape *kept = SSAT_NEW(scene->pool, ssat_scene_shape, 1);
    *kept = sample;
    SSAT_PUSH(scene->pool, kept->looks, look);
    SSAT_PUSH(scene->pool, scene->legend, (ssat_legend_key){.text = text, .shape = kept});
}

void ssat_add_arrow_key(ssat_scene *scene, const char *text, ssat_arrow sample) {
    ssat_arrow *kept = SSAT_NEW(scene->pool, ssat_arrow, 1);
    *kept = sample;
    measure_label(kept);
    SSAT_PUSH(scene->pool, scene->legend, (ssat_legend_key){.text = text, .arrow = kept});
}
