/* Chooses who places the shapes of a scene. */
#include "analyze/output/pictures/scene.h"

#include "convert/base/map.h"

/* Some programs save a model that nobody laid out with all its nodes in one spot. */
static bool is_laid_out(const ssat_scene *scene) {
    ssat_map taken = {.pool = scene->pool};
    for (size_t i = 0; i < scene->shapes.count; i++) {
        const ssat_scene_shape *shape = &scene->shapes.at[i];
        if (shape->is_placed)
            ssat_map_put(&taken, ssat_hash(0, &shape->frame.centre, sizeof(ssat_point)), 0);
    }
    return 2 * taken.count > scene->shapes.count;
}

/* Those that the file does not place go in rows under the others. */
static void place_strays(ssat_scene *scene) {
    /* In pixels. */
    enum { GAP = 40, LEAST_ROW = 400 };
    ssat_frame bounds = {.width = -1};
    for (size_t i = 0; i < scene->shapes.count; i++)
        if (scene->shapes.at[i].is_placed)
            ssat_frame_include(&bounds, scene->shapes.at[i].frame);
    double used = 0, y = bounds.centre.y + bounds.height / 2 + 2 * GAP;
    for (size_t i = 0; i < scene->shapes.count; i++) {
        ssat_frame *frame = &scene->shapes.at[i].frame;
        if (scene->shapes.at[i].is_placed)
            continue;
        if (used > fmax(bounds.width, LEAST_ROW)) {
            used = 0;
            y += 2 * GAP;
        }
        frame->centre = (ssat_point){bounds.centre.x + (frame->width - bounds.width) / 2 + used, y};
        used += frame->width + GAP;
    }
}

/* The author's proportions stay. A large layout may shrink, so that its names are readable when it
 * is fitted to a page. */
static void keep_layout(ssat_scene *scene) {
    /* The side, in pixels, that a larger layout shrinks towards. */
    enum { PAGE = 1000 };
    place_strays(scene);
    ssat_frame bounds = {.width = -1};
    for (size_t i = 0; i < scene->shapes.count; i++)
        ssat_frame_include(&bounds, scene->shapes.at[i].frame);
    ssat_make_room(scene, fmin(1, PAGE / fmax(bounds.width, bounds.height)));
}

static void graphviz_step(ssat_pool *pool, void *scene) {
    (void)pool;
    ssat_place_by_graphviz(scene);
}

static void try_graphviz(ssat_scene *scene, bool may_do_without) {
    ssat_error error;
    ssat_status status = ssat_attempt(scene->pool, graphviz_step, scene, &error);
    if (status == SSAT_OK)
        return;
    if (status != SSAT_ERR_IO)
        ssat_fail_again(scene->pool, &error);
    if (!may_do_without)
        ssat_fail(scene->pool, status, "%s; --layout plain does without it", error.message);
    ssat_warning(scene->pool, "the picture has a plain layout, since %s", error.message);
    ssat_place_by_distances(scene);
}

static void place(ssat_scene *scene, ssat_placement placement) {
    if (placement <= SSAT_PLACE_ANYHOW && is_laid_out(scene)) {
        scene->clusters.count = 0;
        keep_layout(scene);
    } else {
        for (size_t i = 0; i < scene->arrows.count; i++)
            scene->arrows.at[i].bends.count = 0;
        if (placement == SSAT_PLACE_PLAIN)
            ssat_place_by_distances(scene);
        else
            try_graphviz(scene, placement == SSAT_PLACE_ANYHOW);
    }
}

void ssat_arrange_scene(ssat_scene *scene, ssat_placement placement) {
    if (scene->shapes.count && !scene->is_placed)
        place(scene, placement);
    ssat_route_arrows(scene);
}
