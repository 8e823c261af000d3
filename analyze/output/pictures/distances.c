/* A plain layout that needs no other program: shapes lie about as far apart as the graph has them.
 * It lowers the stress of one pair after another, with a falling step. */
#include "analyze/output/pictures/scene.h"

#include "convert/base/map.h"

/* The most shapes that it places by distance, its rounds over all pairs, and the pixels for one
 * arrow. */
enum { MOST_SHAPES = 1200, ROUNDS = 24, STEP = 90 };

typedef struct pair {
    uint16_t first, second, steps;
} pair;
typedef SSAT_LIST(pair) pairs;

/* Shapes that no path joins count as a little further apart than any others. */
static pairs measure_pairs(ssat_pool *pool, const ssat_scene *scene, uint16_t *longest) {
    size_t count = scene->shapes.count;
    ssat_ids *neighbours = SSAT_NEW(pool, ssat_ids, count), queue = {0};
    for (size_t i = 0; i < scene->arrows.count; i++) {
        SSAT_PUSH(pool, neighbours[scene->arrows.at[i].source], scene->arrows.at[i].target);
        SSAT_PUSH(pool, neighbours[scene->arrows.at[i].target], scene->arrows.at[i].source);
    }
    pairs all = {0};
    for (uint32_t start = 0; start < count; start++) {
        uint16_t *steps = SSAT_NEW(pool, uint16_t, count);
        ssat_poll(pool);
        queue.count = 0;
        SSAT_PUSH(pool, queue, start);
        for (size_t next = 0; next < queue.count; next++) {
            uint32_t here = queue.at[next];
            for (size_t k = 0; k < neighbours[here].count; k++) {
                uint32_t there = neighbours[here].at[k];
                if (there == start || steps[there])
                    continue;
                steps[there] = (uint16_t)(steps[here] + 1);
                *longest = SSAT_MAX(*longest, steps[there]);
                SSAT_PUSH(pool, queue, there);
            }
        }
        for (uint32_t other = 0; other < start; other++)
            SSAT_PUSH(pool, all, (pair){(uint16_t)start, (uint16_t)other, steps[other]});
        ssat_release(steps);
    }
    uint16_t apart = (uint16_t)(floor(*longest / 2.0) + 1 + sqrt((double)count) / 4);
    for (size_t i = 0; i < all.count; i++)
        all.at[i].steps = all.at[i].steps ? all.at[i].steps : apart;
    *longest = SSAT_MAX(*longest, apart);
    return all;
}

static void relax(ssat_scene *scene) {
    ssat_pool *scratch = ssat_pool_child(scene->pool);
    uint16_t longest = 1;
    pairs all = measure_pairs(scratch, scene, &longest);
    uint64_t seed = 0;
    for (size_t i = all.count; i > 1; i--) {
        pair *other = &all.at[ssat_random(&seed) % i], kept = *other;
        *other = all.at[i - 1];
        all.at[i - 1] = kept;
    }
    double pull = (double)longest * longest, decay = pow(0.05 / pull, 1.0 / (ROUNDS - 1));
    for (int round = 0; round < ROUNDS; round++) {
        ssat_poll(scratch);
        for (size_t i = 0; i < all.count; i++) {
            ssat_point *a = &scene->shapes.at[all.at[i].first].frame.centre,
                       *b = &scene->shapes.at[all.at[i].second].frame.centre, old = *a;
            double steps = all.at[i].steps,
                   move = fmin(pull / (steps * steps), 1) * (ssat_distance(*a, *b) - steps * STEP);
            *a = ssat_step_towards(*a, *b, move / 2, 0);
            *b = (ssat_point){b->x - (a->x - old.x), b->y - (a->y - old.y)};
        }
        pull *= decay;
    }
    ssat_pool_free(scratch);
}

void ssat_place_by_distances(ssat_scene *scene) {
    size_t count = scene->shapes.count, columns = (size_t)ceil(sqrt((double)count));
    scene->clusters.count = 0;
    for (size_t i = 0; i < scene->arrows.count; i++) {
        scene->arrows.at[i].curve.count = 0;
        scene->arrows.at[i].has_label_place = false;
    }
    for (size_t i = 0; i < count; i++) {
        size_t row = i / columns;
        scene->shapes.at[i].frame.centre =
            (ssat_point){(double)(i % columns) * STEP, (double)row * STEP};
    }
    /* All pairs would take too long for a large graph, which stays a grid. */
    if (count <= MOST_SHAPES && scene->arrows.count)
        relax(scene);
    ssat_make_room(scene, 1);
}
