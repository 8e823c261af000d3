/* Ways for an arrow around the shapes that it does not join. Each is a shortest path in the
 * visibility graph of their corners (Lozano-Pérez and Wesley, 1979). The graph starts empty, and
 * takes in a shape only once a path has met it. */
#include "analyze/output/pictures/scene.h"

enum {
    MOST_OBSTACLES = 24, /* Shapes that one straight stretch of an arrow may have to go around. */
    MOST_POINTS = 2 + 4 * MOST_OBSTACLES
};

typedef struct search {
    const ssat_scene *scene;
    const ssat_arrow *arrow;
    ssat_detour *detour;
    ssat_frame obstacles[MOST_OBSTACLES];
    size_t obstacle_count, point_count;
    ssat_point points[MOST_POINTS]; /* The start, the goal, and corners. */
    size_t next[MOST_POINTS];       /* The point after each on its way to the goal. */
} search;

/* The first shape, other than the arrow's own, that the line comes too near. */
static const ssat_frame *find_obstacle(const search *self, ssat_point from, ssat_point to) {
    self->detour->tests_left -= (int64_t)self->scene->shapes.count;
    for (size_t i = 0; i < self->scene->shapes.count; i++) {
        const ssat_frame *frame = &self->scene->shapes.at[i].frame;
        if (i != self->arrow->source && i != self->arrow->target &&
            ssat_line_meets(from, to, *frame, self->detour->clearance))
            return frame;
    }
    return NULL;
}

static bool is_free(const search *self, ssat_point point) {
    const ssat_scene_shape *shapes = self->scene->shapes.at;
    return !ssat_frame_holds(shapes[self->arrow->source].frame, point, 4) &&
           !ssat_frame_holds(shapes[self->arrow->target].frame, point, 8) &&
           !find_obstacle(self, point, point);
}

static void add_obstacle(search *self, ssat_frame frame) {
    double reach_x = frame.width / 2 + self->detour->distance,
           reach_y = frame.height / 2 + self->detour->distance;
    self->obstacles[self->obstacle_count++] = frame;
    for (int i = 0; i < 4; i++) {
        ssat_point corner = {frame.centre.x + (i & 1 ? reach_x : -reach_x),
                             frame.centre.y + (i & 2 ? reach_y : -reach_y)};
        if (is_free(self, corner))
            self->points[self->point_count++] = corner;
    }
}

static bool sees(const search *self, ssat_point from, ssat_point to) {
    self->detour->tests_left -= (int64_t)self->obstacle_count;
    for (size_t i = 0; i < self->obstacle_count; i++)
        if (ssat_line_meets(from, to, self->obstacles[i], self->detour->clearance))
            return false;
    return true;
}

/* A* from the goal back to the start. False if the obstacles leave no way. */
static bool find_path(search *self) {
    enum { BEND_COST = 12 }; /* In pixels of length. */
    double cost[MOST_POINTS];
    bool is_done[MOST_POINTS] = {false};
    for (size_t i = 0; i < self->point_count; i++)
        cost[i] = i == 1 ? 0 : INFINITY;
    for (;;) {
        size_t best = 0;
        double least = INFINITY;
        for (size_t i = 0; i < self->point_count; i++) {
            double estimate = cost[i] + ssat_distance(self->points[i], self->points[0]);
            if (!is_done[i] && estimate < least) {
                least = estimate;
                best = i;
            }
        }
        if (!best)
            return least < INFINITY;
        is_done[best] = true;
        for (size_t i = 0; i < self->point_count; i++) {
            double via =
                cost[best] + ssat_distance(self->points[best], self->points[i]) + BEND_COST;
            if (!is_done[i] && via < cost[i] && sees(self, self->points[best], self->points[i])) {
                cost[i] = via;
                self->next[i] = best;
            }
        }
    }
}

/* Extends the way, which has its start, to the goal. */
static bool go_to(search *self, ssat_points *way, ssat_point goal) {
    self->obstacle_count = 0;
    self->point_count = 2;
    self->points[0] = SSAT_LAST(*way);
    self->points[1] = goal;
    while (self->detour->tests_left > 0 && find_path(self)) {
        const ssat_frame *met = NULL;
        for (size_t i = 0; i != 1 && !met; i = self->next[i])
            met = find_obstacle(self, self->points[i], self->points[self->next[i]]);
        if (!met) {
            for (size_t i = 0; i != 1; i = self->next[i])
                SSAT_PUSH(self->scene->pool, *way, self->points[self->next[i]]);
            return true;
        }
        if (self->obstacle_count == MOST_OBSTACLES)
            break;
        add_obstacle(self, *met);
    }
    return false;
}

/* Moves a bend that is too near a shape out through the nearest side. False if that is no better.
 */
static bool move_aside(const search *self, ssat_point *bend) {
    const ssat_frame *frame = find_obstacle(self, *bend, *bend);
    if (!frame)
        return true;
    double dx = bend->x - frame->centre.x, dy = bend->y - frame->centre.y,
           lack_x = frame->width / 2 + self->detour->distance - fabs(dx),
           lack_y = frame->height / 2 + self->detour->distance - fabs(dy);
    if (lack_x < lack_y)
        bend->x += copysign(lack_x, dx);
    else
        bend->y += copysign(lack_y, dy);
    return is_free(self, *bend);
}

ssat_points ssat_find_detour(const ssat_scene *scene, const ssat_arrow *arrow, ssat_points course,
                             ssat_detour *detour) {
    search self = {scene, arrow, detour};
    ssat_points way = {0};
    SSAT_PUSH(scene->pool, way, course.at[0]);
    for (size_t i = 1; i < course.count; i++) {
        ssat_point next = course.at[i];
        ssat_poll(scene->pool);
        if ((i + 1 == course.count || move_aside(&self, &next)) && !go_to(&self, &way, next)) {
            ssat_release(way.at);
            return (ssat_points){0};
        }
    }
    return way;
}
