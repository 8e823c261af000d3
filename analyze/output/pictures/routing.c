/* The curves of arrows, and the places of their labels. */
#include "analyze/output/pictures/scene.h"

#include "convert/base/map.h"

#include <limits.h>

enum { CORNER_RADIUS = 10, NEARLY_IN_LINE = 10, MOST_COMPARISONS = 4000000 };

typedef struct router {
    ssat_scene *scene;
    ssat_map arrow_of;
    bool looks_around; /* The scene is small enough to compare each arrow with each shape. */
} router;

/* Where in a shape an arrow to or from `other` aims. Sliding along a wide shape keeps the heads
 * apart, and a bend straight above or beside the shape gives a straight line, as its author saw. */
static ssat_point anchor(ssat_frame frame, ssat_point other, bool is_bend) {
    double dx = other.x - frame.centre.x, dy = other.y - frame.centre.y;
    if (is_bend && fabs(dx) <= frame.width / 2 - 4)
        return (ssat_point){other.x, frame.centre.y};
    if (is_bend && fabs(dy) <= frame.height / 2 - 2)
        return (ssat_point){frame.centre.x, other.y};
    double slide = (frame.width - frame.height) / 2 * dx / (fabs(dx) + fabs(dy) + 1);
    return (ssat_point){frame.centre.x + slide, frame.centre.y};
}

static void join_smoothly(ssat_pool *pool, ssat_curve *curve, ssat_points points) {
    for (size_t i = 0; i + 1 < points.count; i++) {
        ssat_point before = points.at[i ? i - 1 : 0], from = points.at[i], to = points.at[i + 1],
                   after = points.at[SSAT_MIN(i + 2, points.count - 1)];
        double length = ssat_distance(from, to);
        /* The tangent at a bend is parallel to the line between its neighbours. */
        ssat_point out = {from.x + to.x - before.x, from.y + to.y - before.y},
                   in = {to.x + from.x - after.x, to.y + from.y - after.y};
        double lead = i ? fmin(length, 2 * ssat_distance(before, from)) : length,
               trail = i + 2 < points.count ? fmin(length, 2 * ssat_distance(to, after)) : length;
        ssat_curve_to(pool, curve, ssat_step_towards(from, out, lead / 3.5, 0),
                      ssat_step_towards(to, in, trail / 3.5, 0), to);
    }
}

static void join_with_corners(ssat_pool *pool, ssat_curve *curve, ssat_points points) {
    for (size_t i = 1; i + 1 < points.count; i++) {
        ssat_point before = points.at[i - 1], corner = points.at[i], after = points.at[i + 1];
        double radius = fmin(CORNER_RADIUS,
                             fmin(ssat_distance(before, corner), ssat_distance(corner, after)) / 2);
        ssat_line_to(pool, curve, ssat_step_towards(corner, before, radius, 0));
        ssat_bow_to(pool, curve, corner, ssat_step_towards(corner, after, radius, 0));
    }
    ssat_line_to(pool, curve, SSAT_LAST(points));
}

/* Drops the bends that the two shapes cover. */
static ssat_points open_bends(const ssat_scene *scene, const ssat_arrow *arrow) {
    ssat_points bends = arrow->bends;
    while (bends.count &&
           ssat_frame_holds(scene->shapes.at[arrow->target].frame, SSAT_LAST(bends), 6))
        bends.count--;
    for (; bends.count && ssat_frame_holds(scene->shapes.at[arrow->source].frame, *bends.at, 2);
         bends.count--)
        bends.at++;
    return bends;
}

static void follow_bends(const ssat_scene *scene, ssat_arrow *arrow) {
    ssat_points points = {0};
    SSAT_PUSH(scene->pool, points,
              anchor(scene->shapes.at[arrow->source].frame, arrow->bends.at[0], true));
    for (size_t i = 0; i < arrow->bends.count; i++)
        SSAT_PUSH(scene->pool, points, arrow->bends.at[i]);
    SSAT_PUSH(scene->pool, points,
              anchor(scene->shapes.at[arrow->target].frame, SSAT_LAST(arrow->bends), true));
    SSAT_PUSH(scene->pool, arrow->curve, points.at[0]);
    (arrow->is_smooth ? join_smoothly : join_with_corners)(scene->pool, &arrow->curve, points);
    ssat_release(points.at);
}

/* How many other shapes lie on the way, if the middle of the arrow goes `bow` to the right. */
static size_t count_obstacles(const ssat_scene *scene, const ssat_arrow *arrow, ssat_point from,
                              ssat_point to, double bow) {
    double length = ssat_distance(from, to);
    size_t obstacles = 0;
    for (size_t i = 0; length > 0 && i < scene->shapes.count; i++) {
        ssat_frame frame = scene->shapes.at[i].frame;
        ssat_point unit = {(to.x - from.x) / length, (to.y - from.y) / length},
                   offset = {frame.centre.x - from.x, frame.centre.y - from.y};
        double share = (offset.x * unit.x + offset.y * unit.y) / length,
               aside = offset.y * unit.x - offset.x * unit.y,
               reach = (frame.width * fabs(unit.y) + frame.height * fabs(unit.x)) / 2 + 4;
        obstacles += i != arrow->source && i != arrow->target && share > 0 && share < 1 &&
                     fabs(aside - 4 * bow * share * (1 - share)) < reach;
    }
    return obstacles;
}

/* Straight if it can be. It bows away from the arrow that comes back, and around other shapes,
 * which it would seem to touch. */
static void go_directly(const router *self, ssat_arrow *arrow) {
    static const double detours[] = {14, -14, 26, -26, 40, -40, 58, -58};
    const ssat_scene *scene = self->scene;
    ssat_frame source = scene->shapes.at[arrow->source].frame,
               target = scene->shapes.at[arrow->target].frame;
    ssat_point from = anchor(source, target.centre, false),
               to = anchor(target, source.centre, false);
    /* Shapes that were lined up by eye are joined by an upright or level arrow. */
    if (fabs(from.x - to.x) < NEARLY_IN_LINE)
        from.x = to.x = (from.x + to.x) / 2;
    else if (fabs(from.y - to.y) < NEARLY_IN_LINE)
        from.y = to.y = (from.y + to.y) / 2;
    uint32_t back = ssat_map_get(&self->arrow_of, ssat_pair(arrow->target, arrow->source));
    bool is_paired = back != SSAT_NONE && !scene->arrows.at[back].bends.count;
    double length = ssat_distance(from, to), bow = is_paired ? fmin(3 + length / 30, 12) : 0;
    size_t fewest = self->looks_around ? count_obstacles(scene, arrow, from, to, bow) : 0;
    for (size_t i = 0; fewest && i < SSAT_LENGTH(detours) && fabs(detours[i]) < length / 2.5; i++) {
        if (is_paired && detours[i] < 0)
            continue;
        size_t obstacles = count_obstacles(scene, arrow, from, to, detours[i]);
        if (obstacles < fewest) {
            fewest = obstacles;
            bow = detours[i];
        }
    }
    double shift = is_paired ? 5 : 0;
    SSAT_PUSH(scene->pool, arrow->curve, ssat_step_towards(from, to, 0, shift));
    ssat_bow_to(scene->pool, &arrow->curve,
                ssat_step_towards(from, to, length / 2, shift + 2 * bow),
                ssat_step_towards(from, to, length, shift));
}

/* How much is in the way of a loop around `point`. */
static size_t count_crowd(const ssat_scene *scene, uint32_t shape, ssat_point point) {
    enum { NEAR = 22, SHAPE_WEIGHT = 40 };
    size_t crowd = 0;
    for (size_t i = 0; i < scene->shapes.count; i++)
        if (i != shape && ssat_frame_holds(scene->shapes.at[i].frame, point, NEAR - 6))
            crowd += SHAPE_WEIGHT;
    for (size_t i = 0; i < scene->arrows.count; i++) {
        const ssat_arrow *other = &scene->arrows.at[i];
        if (!other->curve.count || (other->source != shape && other->target != shape))
            continue;
        ssat_point end = other->source == shape ? other->curve.at[0] : SSAT_LAST(other->curve),
                   next = other->curve.at[other->source == shape ? 2 : other->curve.count - 3];
        for (int ahead = 0; ahead <= SSAT_LOOP_REACH; ahead += 6)
            crowd += ssat_distance(ssat_step_towards(end, next, ahead, 0), point) < NEAR;
    }
    return crowd;
}

/* On the side of the shape that has the most room. */
static void make_loop(const router *self, ssat_arrow *arrow) {
    static const ssat_point sides[] = {{1, 0}, {-1, 0}, {0, -1}, {0, 1}};
    const ssat_scene *scene = self->scene;
    ssat_frame frame = scene->shapes.at[arrow->source].frame;
    ssat_point foot = {0}, tip = {0};
    size_t least = SIZE_MAX;
    for (size_t i = 0; i < (self->looks_around ? SSAT_LENGTH(sides) : 1); i++) {
        ssat_point side = {frame.centre.x + sides[i].x * frame.width / 2,
                           frame.centre.y + sides[i].y * frame.height / 2},
                   far = {side.x + sides[i].x * SSAT_LOOP_REACH,
                          side.y + sides[i].y * SSAT_LOOP_REACH};
        size_t crowd =
            self->looks_around ? count_crowd(scene, arrow->source, ssat_blend(side, far, 0.5)) : 0;
        if (crowd < least) {
            least = crowd;
            foot = side;
            tip = far;
        }
    }
    SSAT_PUSH(scene->pool, arrow->curve, ssat_step_towards(foot, tip, 0, -5));
    ssat_curve_to(scene->pool, &arrow->curve, ssat_step_towards(foot, tip, 34, -19),
                  ssat_step_towards(foot, tip, 34, 20), ssat_step_towards(foot, tip, 0, 6));
}

/* How bad a place is for a label. On another arrow it could be taken for that one's. */
static int count_clashes(const ssat_scene *scene, const ssat_arrow *arrow, ssat_point point) {
    enum { COVERED = 100, MOST_ARROWS = 500 };
    double margin = fmax(arrow->label_frame.width, arrow->label_frame.height) / 2;
    int clashes = ssat_distance(point, SSAT_LAST(arrow->curve)) < margin + 8;
    for (size_t i = 0; i < scene->shapes.count; i++)
        clashes += COVERED * ssat_frame_holds(scene->shapes.at[i].frame, point, margin);
    for (size_t i = 0; i < scene->arrows.count; i++) {
        const ssat_arrow *other = &scene->arrows.at[i];
        clashes += COVERED * (other->has_label_place && other->label &&
                              ssat_frame_holds(other->label_frame, point, margin));
        clashes += other != arrow && scene->arrows.count <= MOST_ARROWS &&
                   ssat_curve_passes(&other->curve, point, margin + 1);
    }
    return clashes;
}

static void place_label(const router *self, ssat_arrow *arrow) {
    static const double shares[] = {0.45, 0.33, 0.57, 0.22, 0.68, 0.12, 0.8};
    int fewest = INT_MAX;
    ssat_poll(self->scene->pool);
    for (size_t i = 0; fewest && i < SSAT_LENGTH(shares); i++) {
        ssat_point point = ssat_curve_along(&arrow->curve, shares[i]);
        int clashes = self->looks_around ? count_clashes(self->scene, arrow, point) : 0;
        if (clashes < fewest) {
            fewest = clashes;
            arrow->label_frame.centre = point;
        }
    }
    /* A loop is too short to carry it. */
    ssat_point centre = self->scene->shapes.at[arrow->source].frame.centre,
               top = ssat_curve_along(&arrow->curve, 0.5);
    if (arrow->source == arrow->target)
        arrow->label_frame.centre =
            ssat_step_towards(top, centre, -3 - arrow->label_frame.width / 2, 0);
    arrow->has_label_place = true;
}

static void route(const router *self, ssat_arrow *arrow) {
    const ssat_scene *scene = self->scene;
    ssat_tick(scene->pool);
    if (!arrow->curve.count && arrow->bends.count)
        follow_bends(scene, arrow);
    else if (arrow->source == arrow->target)
        make_loop(self, arrow);
    else if (!arrow->curve.count)
        go_directly(self, arrow);
    ssat_curve_reverse(&arrow->curve);
    ssat_curve_stop_at(&arrow->curve, scene->shapes.at[arrow->source].frame, -1);
    ssat_curve_reverse(&arrow->curve);
    ssat_curve_stop_at(&arrow->curve, scene->shapes.at[arrow->target].frame,
                       arrow->sign == SSAT_INHIBITS ? 4 : 1.5);
}

/* Most loops in files are an editor's default, which is too tight for our shapes. */
static bool is_roomy_loop(const ssat_scene *scene, const ssat_arrow *loop) {
    for (size_t i = 0; loop->bends.count > 1 && i < loop->bends.count; i++)
        if (!ssat_frame_holds(scene->shapes.at[loop->source].frame, loop->bends.at[i],
                              SSAT_LOOP_REACH))
            return true;
    return false;
}

void ssat_route_arrows(ssat_scene *scene) {
    size_t count = scene->arrows.count;
    router self = {scene,
                   {.pool = scene->pool},
                   count * (scene->shapes.count + count / 4) <= MOST_COMPARISONS};
    for (uint32_t i = 0; i < count; i++) {
        ssat_arrow *arrow = &scene->arrows.at[i];
        ssat_map_put(&self.arrow_of, ssat_pair(arrow->source, arrow->target), i);
        arrow->bends = open_bends(scene, arrow);
        if (arrow->source == arrow->target && !is_roomy_loop(scene, arrow))
            arrow->bends.count = 0;
    }
    for (size_t i = 0; i < count; i++)
        if (scene->arrows.at[i].source != scene->arrows.at[i].target)
            route(&self, &scene->arrows.at[i]);
    ssat_spread_ports(scene);
    /* Loops come last, to take the room that the others leave. */
    for (size_t i = 0; i < count; i++)
        if (scene->arrows.at[i].source == scene->arrows.at[i].target)
            route(&self, &scene->arrows.at[i]);
    for (size_t i = 0; i < count; i++)
        if (scene->arrows.at[i].label && !scene->arrows.at[i].has_label_place)
            place_label(&self, &scene->arrows.at[i]);
}
