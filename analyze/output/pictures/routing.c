/* The curves of arrows, and the places of their labels. */
#include "analyze/output/pictures/scene.h"

#include "convert/base/map.h"

#include <limits.h>

/* In pixels. */
enum {
    NEARLY_IN_LINE = 10, /* Shapes whose centres differ by less are joined squarely. */
    EASY_CLEARANCE = 10, /* From an arrow to a shape that it passes, with room for heads between. */
    LEAST_CLEARANCE = 2  /* Any nearer, and the arrow seems to touch the shape. */
};
/* In tests of an arrow against a shape or another arrow, for one scene. */
enum {
    MOST_COMPARISONS = 4000000, /* To choose among bows, and the places of loops and labels. */
    MOST_CROSSING_TESTS = 50000000,
    MOST_DETOUR_TESTS = 30000000
};

typedef struct router {
    ssat_scene *scene;
    ssat_map arrow_of;
    bool looks_around;  /* The scene is small enough to compare each arrow with each shape. */
    int64_t tests_left; /* For detours. */
} router;

static bool keeps_clear(const ssat_scene *scene, const ssat_arrow *arrow, double clearance) {
    ssat_poll(scene->pool);
    for (size_t i = 0; i < scene->shapes.count; i++)
        if (i != arrow->source && i != arrow->target &&
            ssat_curve_meets(&arrow->curve, scene->shapes.at[i].frame, clearance))
            return false;
    return true;
}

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
        /* The rounding cuts the corner by about 3 pixels, so a slight turn gets a long one. */
        double sine = ssat_distance(ssat_step_towards(corner, before, -1, 0),
                                    ssat_step_towards(corner, after, 1, 0)) /
                      2,
               radius = fmin(7 / fmax(sine, 0.1),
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

/* From within the source, through the bends, into the target. */
static ssat_points find_course(const ssat_scene *scene, const ssat_arrow *arrow) {
    ssat_frame source = scene->shapes.at[arrow->source].frame,
               target = scene->shapes.at[arrow->target].frame;
    ssat_points bends = arrow->bends, course = {0};
    ssat_point from = anchor(source, bends.count ? bends.at[0] : target.centre, bends.count),
               to = anchor(target, bends.count ? SSAT_LAST(bends) : source.centre, bends.count);
    /* Shapes that were lined up by eye are joined by an upright or level arrow. */
    if (!bends.count && fabs(from.x - to.x) < NEARLY_IN_LINE)
        from.x = to.x = (from.x + to.x) / 2;
    else if (!bends.count && fabs(from.y - to.y) < NEARLY_IN_LINE)
        from.y = to.y = (from.y + to.y) / 2;
    SSAT_PUSH(scene->pool, course, from);
    for (size_t i = 0; i < bends.count; i++)
        SSAT_PUSH(scene->pool, course, bends.at[i]);
    SSAT_PUSH(scene->pool, course, to);
    return course;
}

static void follow(ssat_pool *pool, ssat_arrow *arrow, ssat_points course, bool is_smooth) {
    arrow->curve.count = 0;
    SSAT_PUSH(pool, arrow->curve, course.at[0]);
    (is_smooth ? join_smoothly : join_with_corners)(pool, &arrow->curve, course);
}

/* The whole arrow goes `shift` to the right, and its middle `bow` more. */
static void bow_by(ssat_pool *pool, ssat_arrow *arrow, ssat_points course, double shift,
                   double bow) {
    ssat_point from = course.at[0], to = course.at[1];
    double length = ssat_distance(from, to);
    arrow->curve.count = 0;
    SSAT_PUSH(pool, arrow->curve, ssat_step_towards(from, to, 0, shift));
    ssat_bow_to(pool, &arrow->curve, ssat_step_towards(from, to, length / 2, shift + 2 * bow),
                ssat_step_towards(from, to, length, shift));
}

/* Straight if it can be. It bows away from the arrow that comes back, and around other shapes. */
static void go_directly(const router *self, ssat_arrow *arrow, ssat_points course) {
    static const double bows[] = {0, 14, -14, 26, -26, 40, -40, 58, -58, 80, -80};
    const ssat_scene *scene = self->scene;
    uint32_t back = ssat_map_get(&self->arrow_of, ssat_pair(arrow->target, arrow->source));
    bool is_paired = back != SSAT_NONE && !scene->arrows.at[back].bends.count;
    double length = ssat_distance(course.at[0], course.at[1]), shift = is_paired ? 5 : 0,
           least = is_paired ? fmin(3 + length / 30, 12) : 0;
    for (size_t i = 0; self->looks_around && i < SSAT_LENGTH(bows); i++) {
        if (fabs(bows[i]) > length / 2.5 || (is_paired && bows[i] < 0))
            continue;
        bow_by(scene->pool, arrow, course, shift, i ? bows[i] : least);
        if (keeps_clear(scene, arrow, EASY_CLEARANCE))
            return;
    }
    bow_by(scene->pool, arrow, course, shift, least);
}

static double length_of(ssat_points course) {
    double length = 0;
    for (size_t i = 1; i < course.count; i++)
        length += ssat_distance(course.at[i - 1], course.at[i]);
    return length;
}

/* Tries a roomy way, then a tight one. A way that is much longer is harder to follow than a
 * crossing. */
static void go_around(router *self, ssat_arrow *arrow, ssat_points course) {
    const ssat_scene *scene = self->scene;
    /* Arrows around the same corner keep different distances. */
    size_t lane = (size_t)(arrow - scene->arrows.at) % 4;
    ssat_detour tries[] = {{EASY_CLEARANCE, EASY_CLEARANCE + 4 + 2.5 * (double)lane},
                           {LEAST_CLEARANCE + 2, LEAST_CLEARANCE + 5 + (double)lane}};
    for (size_t i = 0; i < SSAT_LENGTH(tries) && self->tests_left > 0; i++) {
        if (keeps_clear(scene, arrow, tries[i].clearance))
            return;
        tries[i].tests_left = self->tests_left;
        ssat_points way = ssat_find_detour(scene, arrow, course, &tries[i]);
        self->tests_left = tries[i].tests_left;
        bool is_good = way.count && length_of(way) < (i ? 1.6 : 1.3) * length_of(course) + 60;
        if (is_good)
            follow(scene->pool, arrow, way, false);
        ssat_release(way.at);
        if (is_good)
            return;
    }
}

/* How much is in the way of a loop around `point`. */
static size_t count_crowd(const ssat_scene *scene, uint32_t shape, ssat_point point) {
    /* The pixels within which something is in the way, and what a shape counts for beside a point
     * of an arrow. */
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
    /* What covering a shape or a label counts for beside an arrow, and the most arrows that are
     * looked at. */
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

static void find_curve(router *self, ssat_arrow *arrow) {
    ssat_points course = find_course(self->scene, arrow);
    if (arrow->bends.count)
        follow(self->scene->pool, arrow, course, arrow->is_smooth);
    else
        go_directly(self, arrow, course);
    if (self->looks_around && arrow->source != arrow->target)
        go_around(self, arrow, course);
    ssat_release(course.at);
}

static void route(router *self, ssat_arrow *arrow) {
    const ssat_scene *scene = self->scene;
    ssat_tick(scene->pool);
    if (arrow->source == arrow->target && !arrow->bends.count)
        make_loop(self, arrow);
    else if (!arrow->curve.count)
        find_curve(self, arrow);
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
                   count * (scene->shapes.count + count / 4) <= MOST_COMPARISONS,
                   MOST_DETOUR_TESTS};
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
        scene->arrows.at[i].is_on_top = count * scene->shapes.count > MOST_CROSSING_TESTS ||
                                        !keeps_clear(scene, &scene->arrows.at[i], LEAST_CLEARANCE);
    for (size_t i = 0; i < count; i++)
        if (scene->arrows.at[i].label && !scene->arrows.at[i].has_label_place)
            place_label(&self, &scene->arrows.at[i]);
}
