/* Room between shapes. A file's positions were chosen for another program's boxes, and a force
 * layout knows only points. */
#include "analyze/output/pictures/scene.h"

#include "convert/base/portable.h"

/* In pixels: the gap between two shapes, and between two that an arrow joins, and the largest box
 * that a file may ask for. MOST_ROUNDS limits the rounds of pushing. */
enum { GAP = 10, ARROW_GAP = 26, MOST_ROUNDS = 400, WIDEST_DRAWN = 170, TALLEST_DRAWN = 44 };

typedef struct spacer {
    ssat_scene *scene;
    uint32_t *order; /* The shapes from top to bottom. */
    double *needs;   /* For each shape, the least scale at which it is clear of the others. */
} spacer;

static int compare_numbers(const void *a, const void *b, void *context) {
    (void)context;
    return (*(const double *)a > *(const double *)b) - (*(const double *)a < *(const double *)b);
}

static int compare_heights(const void *a, const void *b, void *context) {
    const ssat_scene_shape *shapes = context;
    uint32_t i = *(const uint32_t *)a, j = *(const uint32_t *)b;
    int order = compare_numbers(&shapes[i].frame.centre.y, &shapes[j].frame.centre.y, NULL);
    return order ? order : (i > j) - (i < j);
}

static void sort_shapes(const spacer *self) {
    ssat_sort(self->order, self->scene->shapes.count, sizeof *self->order, compare_heights,
              self->scene->shapes.at);
}

static void note_need(const spacer *self, uint32_t i, uint32_t j, double gap) {
    ssat_frame a = self->scene->shapes.at[i].frame, b = self->scene->shapes.at[j].frame;
    double ease = fmax(fabs(a.centre.x - b.centre.x) / ((a.width + b.width) / 2 + gap),
                       fabs(a.centre.y - b.centre.y) / (SSAT_SHAPE_HEIGHT + gap));
    /* No scale parts two shapes in one spot. */
    if (ease > 1e-6) {
        self->needs[i] = fmax(self->needs[i], 1 / ease);
        self->needs[j] = fmax(self->needs[j], 1 / ease);
    }
}

/* The least scale that suits all shapes but for a few that are far more cramped than the rest. */
static double choose_scale(const spacer *self, double least_scale) {
    const ssat_scene *scene = self->scene;
    size_t count = scene->shapes.count;
    sort_shapes(self);
    for (size_t i = 0; i < count; i++)
        for (size_t j = i + 1; j < count; j++) {
            double rise = scene->shapes.at[self->order[j]].frame.centre.y -
                          scene->shapes.at[self->order[i]].frame.centre.y;
            if (rise * fmax(least_scale, self->needs[self->order[i]] / 4) > SSAT_SHAPE_HEIGHT + GAP)
                break;
            ssat_tick(scene->pool);
            note_need(self, self->order[i], self->order[j], GAP);
        }
    for (size_t i = 0; i < scene->arrows.count; i++)
        note_need(self, scene->arrows.at[i].source, scene->arrows.at[i].target,
                  ARROW_GAP + (scene->arrows.at[i].label ? GAP : 0));
    ssat_sort(self->needs, count, sizeof *self->needs, compare_numbers, NULL);
    double scale = fmin(self->needs[count - 1], 1.35 * self->needs[(count - 1) * 2 / 3]);
    return fmax(scale, least_scale);
}

/* Moves both by the shortest way that leaves the gap. False if they had it. */
static bool part(ssat_frame *a, ssat_frame *b, double gap) {
    double dx = b->centre.x - a->centre.x, dy = b->centre.y - a->centre.y;
    double lack_x = (a->width + b->width) / 2 + gap - fabs(dx),
           lack_y = (a->height + b->height) / 2 + gap - fabs(dy);
    if (lack_x < 1 || lack_y < 1)
        return false;
    ssat_point push = lack_x < lack_y ? (ssat_point){copysign(lack_x / 2 + 0.5, dx), 0}
                                      : (ssat_point){0, copysign(lack_y / 2 + 0.5, dy)};
    a->centre = (ssat_point){a->centre.x - push.x, a->centre.y - push.y};
    b->centre = (ssat_point){b->centre.x + push.x, b->centre.y + push.y};
    return true;
}

static bool part_all(const spacer *self, bool minds_arrows) {
    const ssat_scene *scene = self->scene;
    ssat_scene_shape *shapes = scene->shapes.at;
    bool has_moved = false;
    for (size_t i = 0; minds_arrows && i < scene->arrows.count; i++) {
        const ssat_arrow *arrow = &scene->arrows.at[i];
        if (arrow->source != arrow->target)
            has_moved |=
                part(&shapes[arrow->source].frame, &shapes[arrow->target].frame, ARROW_GAP - 6);
    }
    sort_shapes(self);
    for (size_t i = 0; i < scene->shapes.count; i++)
        for (size_t j = i + 1; j < scene->shapes.count; j++) {
            ssat_frame *a = &shapes[self->order[i]].frame, *b = &shapes[self->order[j]].frame;
            if (b->centre.y - a->centre.y > (a->height + TALLEST_DRAWN) / 2 + GAP)
                break;
            ssat_tick(scene->pool);
            has_moved |= part(a, b, GAP - 4);
        }
    return has_moved;
}

static void scale_scene(ssat_scene *scene, double scale) {
    const ssat_point origin = {0, 0};
    for (size_t i = 0; i < scene->shapes.count; i++) {
        ssat_point *centre = &scene->shapes.at[i].frame.centre;
        *centre = ssat_blend(origin, *centre, scale);
    }
    for (size_t i = 0; i < scene->arrows.count; i++) {
        ssat_points bends = scene->arrows.at[i].bends;
        for (size_t k = 0; k < bends.count; k++)
            bends.at[k] = ssat_blend(origin, bends.at[k], scale);
    }
}

static void fill_drawn_box(ssat_scene_shape *shape, double scale) {
    ssat_frame *frame = &shape->frame;
    frame->width = fmax(frame->width, fmin(shape->drawn_width * scale, WIDEST_DRAWN));
    frame->height = fmax(frame->height, fmin(shape->drawn_height * scale, TALLEST_DRAWN));
}

void ssat_make_room(ssat_scene *scene, double least_scale) {
    enum { GENTLE_ROUNDS = 20 }; /* Later rounds ignore the arrows, and may grow the scene. */
    spacer self = {scene, SSAT_NEW(scene->pool, uint32_t, scene->shapes.count),
                   SSAT_NEW(scene->pool, double, scene->shapes.count)};
    for (uint32_t i = 0; i < scene->shapes.count; i++)
        self.order[i] = i;
    double scale = choose_scale(&self, least_scale);
    scale_scene(scene, scale);
    for (size_t i = 0; i < scene->shapes.count; i++)
        fill_drawn_box(&scene->shapes.at[i], scale);
    /* In a crowd, pushing only passes the overlap on, so the whole grows now and then. */
    for (int round = 1; round <= MOST_ROUNDS && part_all(&self, round <= GENTLE_ROUNDS); round++)
        if (round > GENTLE_ROUNDS && round % 10 == 0)
            scale_scene(scene, 1.06);
}
