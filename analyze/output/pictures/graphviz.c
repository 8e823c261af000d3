/* Positions from Graphviz. It sees only numbered boxes, never a model's text. */
#include "analyze/output/pictures/scene.h"

#include "convert/base/map.h"
#include "convert/base/program.h"

/* In pixels. */
enum { INCH = 72 };

/* dot's layers read best, but its time grows steeply with the arrows that close cycles. */
static bool suits_layers(const ssat_scene *scene) {
    enum { MOST_SHAPES = 160, MOST_EXTRA_ARROWS = 110 };
    return scene->shapes.count <= MOST_SHAPES &&
           scene->arrows.count <= scene->shapes.count + MOST_EXTRA_ARROWS;
}

static bool needs_label_room(const ssat_arrow *arrow) {
    return arrow->label && arrow->label_frame.width > 2 * SSAT_SMALL_FONT;
}

static void put_boxes(const ssat_scene *scene, ssat_sink *sink, bool is_layered) {
    ssat_print(sink,
               "digraph {\ngraph [%s];\nedge [arrowhead=none, fontsize=%d];\n"
               "node [shape=box, fixedsize=true, label=\"\", height=0.39];\n",
               is_layered ? "nodesep=0.28, ranksep=0.55, newrank=true, nslimit=4"
                          : "overlap=prism, overlap_scaling=-2.5, sep=\"+14\", splines=false",
               SSAT_SMALL_FONT);
    for (size_t i = 0; i < scene->shapes.count; i++) {
        long hundredths = lround(scene->shapes.at[i].frame.width * 100 / INCH);
        ssat_print(sink, "%zu [width=%ld.%02ld];\n", i, hundredths / 100, hundredths % 100);
    }
    for (size_t i = 0; is_layered && i < scene->clusters.count; i++) {
        ssat_print(sink, "subgraph cluster%zu {label=x; margin=12;", i);
        for (uint32_t k = 0; k < scene->clusters.at[i].count; k++)
            ssat_print(sink, " %u;", scene->clusters.at[i].first + k);
        ssat_put(sink, "}\n");
    }
    for (size_t i = 0; i < scene->arrows.count; i++) {
        const ssat_arrow *arrow = &scene->arrows.at[i];
        ssat_print(sink, "%u -> %u", arrow->source, arrow->target);
        if (is_layered && needs_label_room(arrow))
            ssat_print(sink, " [label=x%0*d]", (int)(arrow->label_frame.width / 5.5), 0);
        ssat_put(sink, ";\n");
    }
    ssat_put(sink, "}\n");
}

/* Reads the format "plain", a line at a time. */
typedef struct reader {
    ssat_scene *scene;
    const ssat_program *program;
    ssat_slice line;
    ssat_map arrow_of;
} reader;

_Noreturn static void refuse(const reader *self) {
    ssat_blame_program(self->scene->pool, self->program, "gave no usable layout");
}

static ssat_slice next_word(reader *self) {
    ssat_slice word;
    if (!ssat_split_word(&self->line, &word))
        refuse(self);
    return word;
}

static uint32_t next_count(reader *self, size_t bound) {
    int value;
    if (!ssat_slice_to_int(next_word(self), &value) || value < 0 || (size_t)value >= bound)
        refuse(self);
    return (uint32_t)value;
}

static double next_length(reader *self) {
    double inches;
    if (!ssat_slice_to_real(next_word(self), &inches) || !(fabs(inches) < 1e7))
        refuse(self);
    return inches * INCH;
}

static ssat_point next_point(reader *self) {
    double x = next_length(self);
    return (ssat_point){x, -next_length(self)};
}

static void read_curve(reader *self) {
    ssat_scene *scene = self->scene;
    uint32_t source = next_count(self, scene->shapes.count),
             target = next_count(self, scene->shapes.count),
             number = ssat_map_get(&self->arrow_of, ssat_pair(source, target)),
             count = next_count(self, self->line.length);
    if (number == SSAT_NONE || source == target || count < 4 || count % 3 != 1)
        return;
    ssat_arrow *arrow = &scene->arrows.at[number];
    ssat_curve curve = {0};
    while (curve.count < count)
        SSAT_PUSH(scene->pool, curve, next_point(self));
    if (needs_label_room(arrow)) {
        next_word(self);
        arrow->label_frame.centre = next_point(self);
        arrow->has_label_place = true;
    }
    arrow->curve = curve;
}

void ssat_place_by_graphviz(ssat_scene *scene) {
    bool is_layered = suits_layers(scene);
    ssat_pool *scratch = ssat_pool_child(scene->pool);
    const char *path = ssat_temporary_path(scratch, "graph.dot");
    ssat_sink *file = ssat_sink_open(scratch, path);
    put_boxes(scene, file, is_layered);
    ssat_sink_commit(file);
    ssat_program program = ssat_run_program(
        scratch, (const char *[]){"dot", is_layered ? "-Kdot" : "-Ksfdp", "-Tplain", path, NULL});
    /* A build that cannot remove overlaps says so in its status, but still gives the layout. */
    if (program.status != 0 && !program.output.length)
        ssat_blame_program(scratch, &program, "failed");
    reader self = {scene, &program, .arrow_of = {.pool = scratch}};
    for (uint32_t i = 0; i < scene->arrows.count; i++)
        ssat_map_put(&self.arrow_of,
                     ssat_pair(scene->arrows.at[i].source, scene->arrows.at[i].target), i);
    size_t placed = 0;
    ssat_slice rest = {program.output.text, program.output.length}, kind;
    while (ssat_split(&rest, '\n', &self.line)) {
        ssat_tick(scratch);
        if (!ssat_split_word(&self.line, &kind))
            continue;
        if (ssat_slice_is(kind, "node")) {
            ssat_scene_shape *shape = &scene->shapes.at[next_count(&self, scene->shapes.count)];
            shape->frame.centre = next_point(&self);
            placed++;
        } else if (is_layered && ssat_slice_is(kind, "edge")) {
            read_curve(&self);
        }
    }
    if (placed != scene->shapes.count)
        refuse(&self);
    ssat_pool_free(scratch);
    if (!is_layered) {
        scene->clusters.count = 0;
        ssat_make_room(scene, 1);
    }
}
