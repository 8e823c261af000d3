/* The ends of arrows on the outlines of shapes. Heads that would cover each other slide apart, so
 * that each arrow's sign can be read. */
#include "analyze/output/pictures/scene.h"

/* Rounds of pushing; the ports of a shape that are still pushed; and the pixels along an arrow that
 * give its direction. */
enum { ROUNDS = 12, MOST_PORTS = 48, FAR_ENOUGH = 24 };

typedef struct port {
    ssat_arrow *arrow;
    bool is_head;
    ssat_point place;
    ssat_point outside; /* A little way along the arrow. */
} port;
typedef SSAT_LIST(port) ports;

static ssat_point *point_from_end(const port *end, size_t steps) {
    ssat_curve curve = end->arrow->curve;
    return &curve.at[end->is_head ? curve.count - 1 - steps : steps];
}

/* Moves a port to the nearest point of the rounded outline, or for a head just outside it. */
static void settle(port *end, const ssat_scene_shape *shape) {
    double radius = fmax(ssat_corner_radius(shape), 3), gap = !end->is_head ? -1
                                                              : end->arrow->sign == SSAT_INHIBITS
                                                                  ? 4
                                                                  : 1.5;
    ssat_frame frame = shape->frame;
    double dx = end->place.x - frame.centre.x, dy = end->place.y - frame.centre.y,
           reach_x = frame.width / 2 - radius, reach_y = frame.height / 2 - radius;
    ssat_point core = {frame.centre.x + fmin(fmax(dx, -reach_x), reach_x),
                       frame.centre.y + fmin(fmax(dy, -reach_y), reach_y)};
    if (ssat_distance(core, end->place) > 0)
        end->place = ssat_step_towards(core, end->place, radius + gap, 0);
}

static double half_width(const port *end) {
    return !end->is_head ? 1.5 : end->arrow->sign & SSAT_INHIBITS ? 7 : 4.5;
}

static void push_apart(port *a, port *b) {
    double lack = half_width(a) + half_width(b) - ssat_distance(a->place, b->place);
    if (lack <= 0 || (!a->is_head && !b->is_head))
        return;
    /* Going by where they come from keeps them from crossing. */
    ssat_point from = ssat_blend(a->place, a->outside, 0.3),
               to = ssat_blend(b->place, b->outside, 0.3),
               pushed = ssat_step_towards(from, to, lack / 2, 0);
    a->place = (ssat_point){a->place.x - pushed.x + from.x, a->place.y - pushed.y + from.y};
    b->place = (ssat_point){b->place.x + pushed.x - from.x, b->place.y + pushed.y - from.y};
}

/* The last piece follows its end, and stays straight if it was. */
static void move_end(const port *end) {
    ssat_point old = *point_from_end(end, 0);
    for (size_t steps = 0; steps < 3; steps++) {
        ssat_point *point = point_from_end(end, steps);
        double share = 1 - (double)steps / 3;
        *point = (ssat_point){point->x + share * (end->place.x - old.x),
                              point->y + share * (end->place.y - old.y)};
    }
}

static void spread(const ssat_scene_shape *shape, ports ends) {
    for (size_t i = 0; i < ends.count; i++) {
        port *end = &ends.at[i];
        end->place = *point_from_end(end, 0);
        end->outside = ssat_step_towards(end->place, *point_from_end(end, 2), FAR_ENOUGH, 0);
        settle(end, shape);
    }
    for (int round = 0; ends.count <= MOST_PORTS && round < ROUNDS; round++)
        for (size_t i = 0; i < ends.count; i++)
            for (size_t j = 0; j < i; j++) {
                push_apart(&ends.at[i], &ends.at[j]);
                settle(&ends.at[i], shape);
                settle(&ends.at[j], shape);
            }
    for (size_t i = 0; i < ends.count; i++)
        move_end(&ends.at[i]);
}

void ssat_spread_ports(ssat_scene *scene) {
    ssat_pool *scratch = ssat_pool_child(scene->pool);
    ports *ends = SSAT_NEW(scratch, ports, scene->shapes.count);
    for (size_t i = 0; i < scene->arrows.count; i++) {
        ssat_arrow *arrow = &scene->arrows.at[i];
        if (!arrow->curve.count)
            continue;
        SSAT_PUSH(scratch, ends[arrow->source], (port){.arrow = arrow});
        SSAT_PUSH(scratch, ends[arrow->target], (port){.arrow = arrow, .is_head = true});
    }
    for (size_t i = 0; i < scene->shapes.count; i++) {
        ssat_poll(scratch);
        spread(&scene->shapes.at[i], ends[i]);
    }
    ssat_pool_free(scratch);
}
