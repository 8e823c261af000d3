/* A model's variables and interactions as a scene, with states shown on them. */
#include "analyze/output/pictures/scene.h"

#include "convert/base/map.h"

#include <string.h>

/* What the picture holds, so that the legend explains nothing else. */
typedef struct inventory {
    bool signs[SSAT_DUAL + 1];
    bool has_input, has_held, has_levels, has_threshold, has_idle, has_difference;
    bool has_range[SSAT_VIEW_KINDS], has_unknown;
} inventory;

typedef struct builder {
    const ssat_drawing *drawing;
    const ssat_model *model;
    ssat_scene *scene;
    ssat_map route_of;
    inventory seen;
} builder;

static const ssat_look plain_look = {{SSAT_PAPER, SSAT_INK}},
                       input_look = {{SSAT_NEUTRAL_COLOUR, SSAT_INK}},
                       unknown_look = {{SSAT_PAPER, SSAT_SOFT_INK}, SSAT_FAINT_OUTLINE},
                       unsettled_look = {{SSAT_UNSETTLED_COLOUR, SSAT_INK}, SSAT_DASHED_OUTLINE};

static ssat_look look_in_view(builder *self, const ssat_view *view, uint32_t v) {
    const ssat_variable *variable = &self->model->variables.at[v];
    int low = view->lows[v], high = view->highs[v];
    self->seen.has_unknown |= low > high;
    if (low > high)
        return unknown_look;
    ssat_look look = {ssat_shade_of_levels(low, high, variable->lowest, variable->highest)};
    if (low < high) {
        self->seen.has_range[view->kind] = true;
        look = view->kind == SSAT_PATTERN_VIEW ? input_look : unsettled_look;
    }
    self->seen.has_levels |= !ssat_is_boolean(variable);
    if (!ssat_is_boolean(variable))
        look.badge = low < high ? ssat_format(self->scene->pool, "%d\u2013%d", low, high)
                                : ssat_format(self->scene->pool, "%d", low);
    return look;
}

static bool look_alike(const ssat_look *a, const ssat_look *b) {
    return strcmp(a->shade.fill, b->shade.fill) == 0 && a->outline == b->outline &&
           strcmp(a->badge ? a->badge : "", b->badge ? b->badge : "") == 0;
}

static void add_looks(builder *self, ssat_scene_shape *shape, uint32_t v) {
    ssat_pool *pool = self->scene->pool;
    for (size_t k = 0; k < self->drawing->view_count; k++) {
        ssat_look look = look_in_view(self, &self->drawing->views[k], v);
        size_t i = 0;
        while (i < shape->looks.count && !look_alike(&shape->looks.at[i], &look))
            i++;
        if (i == shape->looks.count)
            SSAT_PUSH(pool, shape->looks, look);
        shape->looks.at[i].views |= (uint64_t)1 << k;
    }
    if (!shape->looks.count)
        SSAT_PUSH(pool, shape->looks, shape->is_square ? input_look : plain_look);
}

static const char *describe(const builder *self, uint32_t v) {
    const ssat_variable *variable = &self->model->variables.at[v];
    const char *other = variable->former_name ? variable->former_name : variable->label;
    bool has_other = other && strcmp(other, variable->name) != 0;
    return ssat_format(self->scene->pool, "%s%s%s%s, levels %d..%d", variable->name,
                       has_other ? " (" : "", has_other ? other : "", has_other ? ")" : "",
                       variable->lowest, variable->highest);
}

static ssat_point point_at(ssat_location location) {
    return (ssat_point){location.x, location.y};
}

static void add_variable(builder *self, uint32_t v) {
    const ssat_variable *variable = &self->model->variables.at[v];
    ssat_scene_shape *shape = ssat_add_shape(self->scene, variable->name);
    shape->tooltip = describe(self, v);
    shape->is_placed = variable->spot.is_given;
    shape->frame.centre = point_at(variable->spot.centre);
    /* Bends were placed to meet the author's boxes. */
    shape->drawn_width = self->model->routes.count ? variable->spot.width : 0;
    shape->drawn_height = self->model->routes.count ? variable->spot.height : 0;
    shape->is_square =
        (variable->is_perturbed ? variable->written_role : variable->role) != SSAT_REGULATED;
    self->seen.has_input |= shape->is_square;
    add_looks(self, shape, v);
}

static void mark_held(builder *self) {
    const ssat_conversion *origin = self->drawing->origin;
    const ssat_model *changed = origin ? origin->model : self->model;
    for (size_t i = 0; i < changed->applied.count; i++) {
        ssat_change change = changed->applied.at[i];
        if (!ssat_is_plain_clamp(change))
            continue;
        uint32_t first = origin ? origin->supports[change.variable].first_bit : change.variable;
        uint32_t end = first + (origin ? origin->supports[change.variable].coding->width : 1);
        for (size_t shape = first; shape < end && shape < self->scene->shapes.count; shape++)
            self->seen.has_held = self->scene->shapes.at[shape].is_held = true;
    }
}

static builder start(const ssat_drawing *drawing, const ssat_model *model, const char *title) {
    ssat_pool *pool = drawing->pool;
    builder self = {drawing, model, SSAT_NEW(pool, ssat_scene, 1), {.pool = pool}};
    *self.scene = (ssat_scene){.pool = pool, .title = title, .view_count = drawing->view_count};
    for (uint32_t v = 0; v < model->variables.count; v++)
        add_variable(&self, v);
    mark_held(&self);
    for (uint32_t i = 0; i < model->routes.count; i++)
        ssat_map_put(&self.route_of,
                     ssat_pair(model->routes.at[i].source, model->routes.at[i].target), i);
    const ssat_conversion *origin = drawing->origin;
    for (size_t v = 0; origin && v < origin->model->variables.count; v++)
        if (origin->supports[v].coding->width > 1)
            SSAT_PUSH(pool, self.scene->clusters,
                      (ssat_cluster){origin->model->variables.at[v].name,
                                     origin->supports[v].first_bit,
                                     (uint32_t)origin->supports[v].coding->width});
    return self;
}

static ssat_arrow signed_arrow(unsigned sign) {
    return (ssat_arrow){.sign = sign, .colour = ssat_sign_colour(sign)};
}

static ssat_arrow arrow_between(builder *self, uint32_t source, uint32_t target, unsigned sign) {
    ssat_arrow arrow = signed_arrow(sign);
    arrow.source = source;
    arrow.target = target;
    self->seen.signs[sign] = true;
    uint32_t number = ssat_map_get(&self->route_of, ssat_pair(source, target));
    if (number == SSAT_NONE)
        return arrow;
    ssat_route route = self->model->routes.at[number];
    arrow.is_smooth = route.is_curved;
    for (uint32_t k = 0; k < route.bend_count; k++)
        SSAT_PUSH(self->scene->pool, arrow.bends,
                  point_at(self->model->bends.at[route.first_bend + k]));
    return arrow;
}

static void add_arc(builder *self, const ssat_arc *arc) {
    const ssat_variable *source = &self->model->variables.at[arc->source];
    ssat_arrow arrow = arrow_between(self, arc->source, arc->target, arc->sign);
    arrow.label = ssat_threshold_text(self->scene->pool, self->model, arc);
    self->seen.has_threshold |= arrow.label != NULL;
    int steps = 1;
    while (steps < ssat_span(source) && !ssat_arc_acts_at(arc, steps))
        steps++;
    for (size_t k = 0; k < self->drawing->view_count; k++) {
        const ssat_view *view = &self->drawing->views[k];
        int high = view->highs[arc->source];
        if (view->lows[arc->source] <= high && high < source->lowest + steps)
            arrow.idle_views |= (uint64_t)1 << k;
    }
    self->seen.has_idle |= arrow.idle_views != 0;
    ssat_add_arrow(self->scene, arrow);
}

static void add_look_key(const builder *self, bool is_needed, const char *text, ssat_look look) {
    if (is_needed)
        ssat_add_shape_key(self->scene, text, (ssat_scene_shape){0}, look);
}

static void explain_shapes(const builder *self) {
    const inventory *seen = &self->seen;
    bool has_views = self->drawing->view_count;
    add_look_key(self, has_views, seen->has_levels ? "lowest level" : "off",
                 (ssat_look){ssat_shade_at(0)});
    add_look_key(self, seen->has_levels, "between", (ssat_look){ssat_shade_at(SSAT_DEEPEST / 2)});
    add_look_key(self, has_views, seen->has_levels ? "highest level" : "on",
                 (ssat_look){ssat_shade_at(SSAT_DEEPEST)});
    add_look_key(self, seen->has_range[SSAT_TRAP_VIEW], "oscillates", unsettled_look);
    add_look_key(self, seen->has_range[SSAT_STATE_VIEW], "several levels", unsettled_look);
    add_look_key(self, seen->has_range[SSAT_PATTERN_VIEW], "any of several levels", input_look);
    add_look_key(self, seen->has_unknown, "not given", unknown_look);
    if (seen->has_input)
        ssat_add_shape_key(self->scene, "input", (ssat_scene_shape){.is_square = true},
                           has_views ? plain_look : input_look);
    if (seen->has_held)
        ssat_add_shape_key(self->scene, "held", (ssat_scene_shape){.is_held = true}, plain_look);
}

static void explain_arrows(const builder *self) {
    static const char *const effects[] = {"no sign", "activates", "inhibits", "does either"};
    const inventory *seen = &self->seen;
    ssat_arrow sample = {.sign = SSAT_ACTIVATES, .colour = SSAT_SOFT_INK};
    for (unsigned sign = 0; sign <= SSAT_DUAL; sign++)
        if (seen->signs[sign])
            ssat_add_arrow_key(self->scene, effects[sign], signed_arrow(sign));
    if (seen->has_threshold) {
        ssat_arrow labelled = sample;
        labelled.label = "n";
        ssat_add_arrow_key(self->scene, "acts at level n", labelled);
    }
    sample.idle_views = seen->has_idle;
    if (seen->has_idle)
        ssat_add_arrow_key(self->scene, "source too low to act", sample);
    sample.is_dashed = true;
    if (seen->has_difference)
        ssat_add_arrow_key(self->scene, "the markers' sign is not the true one", sample);
}

static ssat_scene *finish(const builder *self) {
    if (self->drawing->caption)
        SSAT_PUSH(self->scene->pool, self->scene->legend,
                  (ssat_legend_key){.text = self->drawing->caption});
    explain_shapes(self);
    explain_arrows(self);
    return self->scene;
}

ssat_scene *ssat_interaction_scene(const ssat_drawing *drawing, const ssat_model *model,
                                   ssat_arcs arcs) {
    builder self = start(drawing, model, "Interaction graph");
    for (size_t i = 0; i < arcs.count; i++)
        if (ssat_is_regulation(model, &arcs.at[i]))
            add_arc(&self, &arcs.at[i]);
    return finish(&self);
}

ssat_scene *ssat_support_scene(const ssat_drawing *drawing, const ssat_model *model,
                               ssat_support_arcs arcs) {
    builder self = start(drawing, model, "Interactions recovered from the Boolean network");
    for (size_t i = 0; i < arcs.count; i++) {
        ssat_support_arc arc = arcs.at[i];
        ssat_arrow arrow = arrow_between(&self, arc.source, arc.target, arc.marker_sign);
        arrow.is_dashed = arc.marker_sign != arc.true_sign;
        self.seen.has_difference |= arrow.is_dashed;
        if (arrow.is_dashed)
            arrow.label = ssat_format(drawing->pool, "true: %s", ssat_sign_text(arc.true_sign));
        ssat_add_arrow(self.scene, arrow);
    }
    return finish(&self);
}
