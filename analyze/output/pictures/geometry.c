#include "analyze/output/pictures/geometry.h"

enum { SAMPLES = 16 }; /* For each piece of a curve. */

ssat_point ssat_step_towards(ssat_point start, ssat_point goal, double ahead, double aside) {
    double length = ssat_distance(start, goal);
    ssat_point unit = length > 0
                          ? (ssat_point){(goal.x - start.x) / length, (goal.y - start.y) / length}
                          : (ssat_point){1, 0};
    return (ssat_point){start.x + unit.x * ahead - unit.y * aside,
                        start.y + unit.y * ahead + unit.x * aside};
}

static void include_interval(double *centre, double *size, double other, double other_size) {
    double low = fmin(*centre - *size / 2, other - other_size / 2),
           high = fmax(*centre + *size / 2, other + other_size / 2);
    *centre = (low + high) / 2;
    *size = high - low;
}

void ssat_frame_include(ssat_frame *bounds, ssat_frame frame) {
    if (bounds->width < 0)
        *bounds = frame;
    include_interval(&bounds->centre.x, &bounds->width, frame.centre.x, frame.width);
    include_interval(&bounds->centre.y, &bounds->height, frame.centre.y, frame.height);
}

void ssat_curve_to(ssat_pool *pool, ssat_curve *curve, ssat_point first, ssat_point second,
                   ssat_point end) {
    SSAT_PUSH(pool, *curve, first);
    SSAT_PUSH(pool, *curve, second);
    SSAT_PUSH(pool, *curve, end);
}

void ssat_line_to(ssat_pool *pool, ssat_curve *curve, ssat_point end) {
    ssat_bow_to(pool, curve, ssat_blend(SSAT_LAST(*curve), end, 0.5), end);
}

void ssat_bow_to(ssat_pool *pool, ssat_curve *curve, ssat_point corner, ssat_point end) {
    ssat_curve_to(pool, curve, ssat_blend(SSAT_LAST(*curve), corner, 2.0 / 3),
                  ssat_blend(end, corner, 2.0 / 3), end);
}

/* De Casteljau's construction. Gives the four points of the piece up to `time`, and its number. */
static size_t split(const ssat_curve *curve, double time, ssat_point *head) {
    size_t piece = SSAT_MIN((size_t)time, ssat_curve_pieces(curve) - 1);
    const ssat_point *at = curve->at + 3 * piece;
    ssat_point row[] = {at[0], at[1], at[2], at[3]};
    for (int depth = 0; depth < 4; depth++) {
        head[depth] = row[0];
        for (int i = 0; i < 3 - depth; i++)
            row[i] = ssat_blend(row[i], row[i + 1], time - (double)piece);
    }
    return piece;
}

ssat_point ssat_curve_at(const ssat_curve *curve, double time) {
    ssat_point head[4];
    split(curve, time, head);
    return head[3];
}

/* Walks until `*length` is used up or the curve ends, and subtracts what it walked. */
static ssat_point walk(const ssat_curve *curve, double *length) {
    ssat_point here = curve->at[0];
    for (size_t i = 1; i <= ssat_curve_pieces(curve) * SAMPLES; i++) {
        ssat_point next = ssat_curve_at(curve, (double)i / SAMPLES);
        double step = ssat_distance(here, next);
        if (*length >= 0 && *length < step)
            return ssat_blend(here, next, *length / step);
        *length -= step;
        here = next;
    }
    return here;
}

ssat_point ssat_curve_along(const ssat_curve *curve, double share) {
    double shortfall = -1;
    walk(curve, &shortfall);
    double length = (-1 - shortfall) * share;
    return walk(curve, &length);
}

static double distance_to_line(ssat_point point, ssat_point a, ssat_point b) {
    double square = (b.x - a.x) * (b.x - a.x) + (b.y - a.y) * (b.y - a.y),
           product = (point.x - a.x) * (b.x - a.x) + (point.y - a.y) * (b.y - a.y);
    return ssat_distance(point, product <= 0        ? a
                                : product >= square ? b
                                                    : ssat_blend(a, b, product / square));
}

bool ssat_curve_passes(const ssat_curve *curve, ssat_point point, double radius) {
    /* Straight lines that stand for each piece. */
    enum { CHORDS = 6 };
    ssat_point here = curve->at[0];
    for (size_t i = 1; i <= ssat_curve_pieces(curve) * CHORDS; i++) {
        ssat_point next = ssat_curve_at(curve, (double)i / CHORDS);
        if (distance_to_line(point, here, next) < radius)
            return true;
        here = next;
    }
    return false;
}

/* By separating axes: the frame's two, and the normal of the line. */
bool ssat_line_meets(ssat_point from, ssat_point to, ssat_frame frame, double margin) {
    ssat_point half = {(to.x - from.x) / 2, (to.y - from.y) / 2},
               offset = {from.x + half.x - frame.centre.x, from.y + half.y - frame.centre.y},
               reach = {frame.width / 2 + margin, frame.height / 2 + margin};
    return fabs(offset.x) <= reach.x + fabs(half.x) && fabs(offset.y) <= reach.y + fabs(half.y) &&
           fabs(offset.x * half.y - offset.y * half.x) <=
               reach.x * fabs(half.y) + reach.y * fabs(half.x);
}

/* A piece lies within the bounds of its four points, which rules out most frames at once. */
static bool may_meet(const ssat_point *piece, ssat_frame frame, double margin) {
    unsigned sides = 15;
    for (int i = 0; i < 4; i++) {
        double x = piece[i].x - frame.centre.x, reach_x = frame.width / 2 + margin,
               y = piece[i].y - frame.centre.y, reach_y = frame.height / 2 + margin;
        sides &= (x < -reach_x) | (x > reach_x) << 1 | (y < -reach_y) << 2 | (y > reach_y) << 3;
    }
    return !sides;
}

bool ssat_curve_meets(const ssat_curve *curve, ssat_frame frame, double margin) {
    for (size_t piece = 0; piece < ssat_curve_pieces(curve); piece++) {
        ssat_point here = curve->at[3 * piece];
        if (!may_meet(curve->at + 3 * piece, frame, margin))
            continue;
        for (int i = 1; i <= SAMPLES; i++) {
            ssat_point next = ssat_curve_at(curve, (double)piece + (double)i / SAMPLES);
            if (ssat_line_meets(here, next, frame, margin))
                return true;
            here = next;
        }
    }
    return false;
}

typedef bool point_test(ssat_frame frame, ssat_point point, double margin);

static void cut_end(ssat_curve *curve, point_test *is_cut, ssat_frame frame, double margin) {
    size_t last = ssat_curve_pieces(curve) * SAMPLES, kept = last;
    while (is_cut(frame, ssat_curve_at(curve, (double)kept / SAMPLES), margin))
        if (kept-- == 0)
            return;
    if (kept == last)
        return;
    double outside = (double)kept / SAMPLES, inside = (double)(kept + 1) / SAMPLES;
    for (int round = 0; round < 12; round++) {
        double middle = (outside + inside) / 2;
        *(is_cut(frame, ssat_curve_at(curve, middle), margin) ? &inside : &outside) = middle;
    }
    ssat_point head[4];
    size_t piece = split(curve, outside, head);
    for (size_t i = 0; i < 4; i++)
        curve->at[3 * piece + i] = head[i];
    curve->count = 3 * piece + 4;
}

void ssat_curve_stop_at(ssat_curve *curve, ssat_frame frame, double margin) {
    cut_end(curve, ssat_frame_holds, frame, margin);
}

static bool is_near_centre(ssat_frame frame, ssat_point point, double radius) {
    return ssat_distance(frame.centre, point) <= radius;
}

void ssat_curve_shorten(ssat_curve *curve, double length) {
    cut_end(curve, is_near_centre, (ssat_frame){.centre = SSAT_LAST(*curve)}, length);
}

void ssat_curve_reverse(ssat_curve *curve) {
    for (size_t i = 0, j = curve->count - 1; i < j; i++, j--) {
        ssat_point kept = curve->at[i];
        curve->at[i] = curve->at[j];
        curve->at[j] = kept;
    }
}
