/* Points, boxes and curves in the plane of a picture. The unit is a CSS pixel, and y grows down. */
#ifndef SSAT_PICTURES_GEOMETRY_H
#define SSAT_PICTURES_GEOMETRY_H

#include "convert/base/pool.h"

#include <math.h>

typedef struct ssat_point {
    double x, y;
} ssat_point;
typedef SSAT_LIST(ssat_point) ssat_points;

typedef struct ssat_frame {
    ssat_point centre;
    double width, height;
} ssat_frame;

/* A start, then two control points and an end for each cubic Bézier piece. */
typedef ssat_points ssat_curve;

/* `a` at 0 and `b` at 1. */
static inline ssat_point ssat_blend(ssat_point a, ssat_point b, double share) {
    return (ssat_point){a.x + (b.x - a.x) * share, a.y + (b.y - a.y) * share};
}
static inline double ssat_distance(ssat_point a, ssat_point b) {
    return sqrt((a.x - b.x) * (a.x - b.x) + (a.y - b.y) * (a.y - b.y));
}
static inline bool ssat_frame_holds(ssat_frame frame, ssat_point point, double margin) {
    return fabs(point.x - frame.centre.x) <= frame.width / 2 + margin &&
           fabs(point.y - frame.centre.y) <= frame.height / 2 + margin;
}

/* Goes from `start` so far ahead towards `goal`, and so far to the right of that direction. */
ssat_point ssat_step_towards(ssat_point start, ssat_point goal, double ahead, double aside);
/* Grows `bounds` to hold `frame`. Bounds with a negative width hold nothing yet. */
void ssat_frame_include(ssat_frame *bounds, ssat_frame frame);

/* These append a piece to a curve that has its start. */
void ssat_curve_to(ssat_pool *pool, ssat_curve *curve, ssat_point first, ssat_point second,
                   ssat_point end);
void ssat_line_to(ssat_pool *pool, ssat_curve *curve, ssat_point end);
/* A parabola that `corner` pulls aside. */
void ssat_bow_to(ssat_pool *pool, ssat_curve *curve, ssat_point corner, ssat_point end);

static inline size_t ssat_curve_pieces(const ssat_curve *curve) {
    return curve->count / 3;
}
/* `time` runs from 0 to the number of pieces. */
ssat_point ssat_curve_at(const ssat_curve *curve, double time);
/* The point after that share of the curve's length. */
ssat_point ssat_curve_along(const ssat_curve *curve, double share);
/* Whether the curve comes about that near to a point. */
bool ssat_curve_passes(const ssat_curve *curve, ssat_point point, double radius);
/* Whether a straight line, or a curve, comes within `margin` of the frame. */
bool ssat_line_meets(ssat_point from, ssat_point to, ssat_frame frame, double margin);
bool ssat_curve_meets(const ssat_curve *curve, ssat_frame frame, double margin);
/* Cuts off the end that lies within `margin` of the frame, unless that is the whole curve. */
void ssat_curve_stop_at(ssat_curve *curve, ssat_frame frame, double margin);
/* Cuts off the end that lies within `length` of the last point. */
void ssat_curve_shorten(ssat_curve *curve, double length);
void ssat_curve_reverse(ssat_curve *curve);

#endif
