/* Attractors as a scene, with a panel for each. A state is a small numbered shape, and tables
 * beside the shapes give the levels, so that the picture stays small however many variables there
 * are. */
#include "analyze/output/pictures/panel.h"

#include "convert/base/portable.h"

#include <inttypes.h>

/* In pixels. */
enum { LINE = 18, LINE_WIDTH = 760, PANEL_GAP = 34, RING_STEP = 78, LEAST_RADIUS = 44 };
enum {
    MOST_NAMES = 80,        /* Variables that a list or a table names. */
    MOST_LABELLED = 5,      /* Changes that an arrow of a ring names. */
    MOST_STATES_BESIDE = 16 /* The table of a longer ring goes below it. */
};

static const ssat_variable *variable_of(const ssat_panel *self, uint32_t v) {
    return &self->graph->model->variables.at[v];
}

static void add_line(ssat_panel *self, const char *text, ssat_tag_style style, double left) {
    ssat_add_tag(self->scene, text, style, (ssat_point){left, self->top + LINE / 2.0});
    self->top += LINE;
}

/* From the highest level down, and else in the order of the model. */
static int compare_by_level(const void *first, const void *second, void *panel) {
    uint32_t a = *(const uint32_t *)first, b = *(const uint32_t *)second;
    int order = ssat_panel_level(panel, 0, b) - ssat_panel_level(panel, 0, a);
    return order ? order : (a > b) - (a < b);
}

/* "Always at 1: A, B", broken into lines. The variables have the same level. */
static void list_level(ssat_panel *self, const uint32_t *variables, size_t count, double left) {
    ssat_pool *pool = self->scene->pool;
    const char *line = ssat_format(pool, "%s %d:", self->count > 1 ? "Always at" : "At",
                                   ssat_panel_level(self, 0, variables[0]));
    for (size_t i = 0; i < SSAT_MIN(count, MOST_NAMES + 1); i++) {
        const char *word = i == MOST_NAMES
                               ? ssat_format(pool, "and %zu more", count - i)
                               : ssat_format(pool, "%s%s", variable_of(self, variables[i])->name,
                                             i + 1 < count ? "," : ""),
                   *longer = ssat_format(pool, "%s %s", line, word);
        bool fits = !i || ssat_text_width(longer, SSAT_TAG_FONT) <= LINE_WIDTH;
        if (!fits)
            add_line(self, line, SSAT_TAG_LEFT, left);
        line = fits ? longer : word;
    }
    add_line(self, line, SSAT_TAG_LEFT, left);
}

/* Finds the variables that vary, and lists the others. */
static void sort_variables(ssat_panel *self, double left) {
    ssat_pool *pool = self->scene->pool;
    ssat_ids constant = {0};
    for (uint32_t v = 0; v < self->graph->model->variables.count; v++) {
        bool varies = false;
        for (uint32_t k = 1; k < self->count && !varies; k++)
            varies = ssat_panel_level(self, k, v) != ssat_panel_level(self, 0, v);
        if (varies)
            SSAT_PUSH(pool, self->varying, v);
        else if (!variable_of(self, v)->is_readout)
            SSAT_PUSH(pool, constant, v);
    }
    if (constant.count)
        ssat_sort(constant.at, constant.count, sizeof *constant.at, compare_by_level, self);
    for (size_t start = 0, end = 1; start < constant.count; end++)
        if (end == constant.count || ssat_panel_level(self, 0, constant.at[end]) !=
                                         ssat_panel_level(self, 0, constant.at[start])) {
            list_level(self, constant.at + start, end - start, left);
            start = end;
        }
    ssat_release(constant.at);
}

/* The states in the order of their steps, if each has one step. Else none. */
static ssat_ids find_ring(const ssat_panel *self) {
    ssat_digraph steps = self->graph->steps;
    ssat_ids ring = {0};
    if (steps.first[self->first + self->count] - steps.first[self->first] == self->count)
        for (uint32_t state = self->first; ring.count < self->count;
             state = steps.heads[steps.first[state]])
            SSAT_PUSH(self->scene->pool, ring, state);
    return ring;
}

/* As in "+A −B". NULL if too many variables change. */
static const char *spell_step(const ssat_panel *self, uint32_t from, uint32_t to) {
    const char *text = "";
    for (size_t i = 0, changes = 0; i < self->varying.count; i++) {
        uint32_t v = self->varying.at[i];
        int move =
            ssat_state_at(self->graph->states, to)[v] - ssat_state_at(self->graph->states, from)[v];
        if (move && ++changes > MOST_LABELLED)
            return NULL;
        if (move)
            text = ssat_format(self->scene->pool, "%s%s%s%s", text, *text ? " " : "",
                               move > 0 ? "+" : "\u2212", variable_of(self, v)->name);
    }
    return text;
}

static const double full_turn = 6.283185307179586;

/* Clockwise from the top. A whole turn is 1. */
static ssat_point on_circle(ssat_point centre, double radius, double turn) {
    double angle = full_turn * turn;
    return (ssat_point){centre.x + radius * sin(angle), centre.y - radius * cos(angle)};
}

/* Returns what the ring covers, with its labels. */
static ssat_frame draw_ring(const ssat_panel *self, ssat_ids ring) {
    ssat_scene *scene = self->scene;
    double count = (double)ring.count, radius = fmax(count * RING_STEP / full_turn, LEAST_RADIUS),
           margin = SSAT_SHAPE_HEIGHT;
    const char **labels = SSAT_NEW(scene->pool, const char *, ring.count);
    bool has_labels = true;
    for (size_t k = 0; has_labels && k < ring.count; k++) {
        labels[k] = spell_step(self, ring.at[k], ring.at[(k + 1) % ring.count]);
        has_labels = labels[k];
    }
    for (size_t k = ring.count / 2; has_labels && k < ring.count; k++)
        margin = fmax(margin, ssat_text_width(labels[k], SSAT_SMALL_FONT) + 16);
    ssat_point centre = {margin + radius, self->top + SSAT_SHAPE_HEIGHT + radius};
    ssat_frame bounds = {centre, 2 * (radius + SSAT_SHAPE_HEIGHT),
                         2 * (radius + SSAT_SHAPE_HEIGHT)};
    for (size_t k = 0; k < ring.count; k++) {
        ssat_scene_shape *shape = &scene->shapes.at[ring.at[k]];
        shape->text = ssat_format(scene->pool, "%zu", k + 1);
        shape->frame.centre = on_circle(centre, radius, (double)k / count);
        ssat_add_arrow(
            scene, (ssat_arrow){ring.at[k], ring.at[(k + 1) % ring.count], SSAT_ACTIVATES, SSAT_INK,
                                .label = has_labels ? labels[k] : NULL, .has_label_place = true});
        ssat_arrow *arrow = &SSAT_LAST(scene->arrows);
        double turn = ((double)k + 0.5) / count;
        ssat_point from = shape->frame.centre, to = on_circle(centre, radius, turn + 0.5 / count);
        /* The usual Bézier curve for an arc of a circle. */
        double lead = radius * 4 / 3 * tan(full_turn / count / 4);
        SSAT_PUSH(scene->pool, arrow->curve, from);
        ssat_curve_to(scene->pool, &arrow->curve, ssat_step_towards(from, centre, 0, -lead),
                      ssat_step_towards(to, centre, 0, lead), to);
        /* A label stands outside the ring, and turns its near end towards the arrow. */
        ssat_point outward = on_circle((ssat_point){0, 0}, 1, turn);
        arrow->label_frame.centre = on_circle(centre, radius + 14, turn);
        arrow->label_frame.centre.x +=
            fmin(fmax(8 * outward.x, -1), 1) * arrow->label_frame.width / 2;
        ssat_frame_include(&bounds, arrow->label_frame);
    }
    return bounds;
}

/* A row for each varying variable, and a column for each state. Returns the bottom. */
static double draw_table(const ssat_panel *self, ssat_ids ring, ssat_point corner) {
    ssat_scene *scene = self->scene;
    size_t rows = SSAT_MIN(self->varying.count, MOST_NAMES);
    double names = 0, width = ring.count < 100 ? SSAT_CELL + 4 : SSAT_CELL + 8;
    for (size_t i = 0; i < rows; i++)
        names = fmax(names,
                     ssat_text_width(variable_of(self, self->varying.at[i])->name, SSAT_TAG_FONT));
    double left = corner.x + names + 8, y = corner.y + SSAT_CELL / 2.0;
    for (size_t k = 0; k < ring.count; k++)
        SSAT_PUSH(scene->pool, scene->tags,
                  (ssat_tag){scene->shapes.at[ring.at[k]].text,
                             {{left + ((double)k + 0.5) * width, y}, width - 1, SSAT_CELL - 1},
                             SSAT_TAG_CELL,
                             {SSAT_UNSETTLED_COLOUR, SSAT_INK}});
    for (size_t i = 0; i < rows; i++) {
        uint32_t v = self->varying.at[i];
        y += SSAT_CELL;
        ssat_add_tag(scene, variable_of(self, v)->name, SSAT_TAG_RIGHT, (ssat_point){left - 8, y});
        for (size_t k = 0; k < ring.count; k++)
            ssat_add_level_cell(
                scene, variable_of(self, v), ssat_state_at(self->graph->states, ring.at[k])[v],
                (ssat_frame){{left + ((double)k + 0.5) * width, y}, width - 1, SSAT_CELL - 1});
    }
    if (rows < self->varying.count)
        ssat_add_tag(scene,
                     ssat_format(scene->pool, "and %zu more that vary", self->varying.count - rows),
                     SSAT_TAG_LEFT, (ssat_point){left, y += SSAT_CELL});
    return y + SSAT_CELL / 2.0;
}

static double draw_cycle(const ssat_panel *self, ssat_ids ring) {
    ssat_frame bounds = draw_ring(self, ring);
    double bottom = bounds.centre.y + bounds.height / 2,
           table_height = SSAT_CELL * (double)(self->varying.count + 1);
    ssat_point beside = {bounds.centre.x + bounds.width / 2 + PANEL_GAP,
                         fmax(self->top, bounds.centre.y - table_height / 2)};
    return fmax(bottom,
                draw_table(self, ring,
                           ring.count <= MOST_STATES_BESIDE ? beside : (ssat_point){0, bottom}));
}

/* Returns the bottom. */
static double draw_panel(ssat_panel *self, const char *name) {
    ssat_pool *pool = self->scene->pool;
    if (self->count == 1) {
        ssat_frame *frame = &self->scene->shapes.at[self->first].frame;
        frame->centre = (ssat_point){frame->width / 2, self->top + frame->height / 2};
        add_line(self, ssat_format(pool, "%s: a stable state", name), SSAT_TAG_HEADING,
                 frame->width + 12);
        sort_variables(self, frame->width + 12);
        return self->top;
    }
    ssat_ids ring = find_ring(self);
    add_line(
        self,
        ssat_format(pool, "%s: %s%u states", name, ring.count ? "a cycle of " : "", self->count),
        SSAT_TAG_HEADING, 0);
    sort_variables(self, 0);
    self->top += LINE / 2.0;
    return ring.count ? draw_cycle(self, ring) : ssat_draw_state_grid(self);
}

static void add_states(const ssat_drawing *drawing, const ssat_panel *self) {
    ssat_pool *pool = drawing->pool;
    ssat_text name = {0};
    for (uint32_t k = 0; k < self->count; k++) {
        ssat_state_kind kind = self->graph->kinds[self->first + k];
        ssat_scene_shape *shape =
            ssat_add_shape(self->scene, self->count > 1 ? ssat_format(pool, "%u", k + 1) : "");
        ssat_spell_state(drawing, self->graph->model,
                         ssat_state_at(self->graph->states, self->first + k), &name);
        shape->tooltip = ssat_copy(pool, ssat_slice_of(name.at));
        shape->class_name = ssat_state_kind_text(kind);
        shape->is_numbered = true;
        shape->font_size = SSAT_TAG_FONT;
        shape->frame.width = self->count < 1000 ? SSAT_SHAPE_HEIGHT + 2 : SSAT_SHAPE_HEIGHT + 12;
        ssat_look look = ssat_state_look(kind, true);
        look.outline = kind == SSAT_CYCLIC ? SSAT_THIN_OUTLINE : look.outline;
        SSAT_PUSH(pool, shape->looks, look);
    }
    ssat_release(name.at);
}

ssat_scene *ssat_attractor_scene(const ssat_drawing *drawing, const ssat_transitions *graph,
                                 const char *noun) {
    ssat_scene *scene = SSAT_NEW(drawing->pool, ssat_scene, 1);
    *scene = (ssat_scene){.pool = drawing->pool, .title = "Attractors", .is_placed = true};
    double top = drawing->caption ? 2 * LINE : 0;
    if (drawing->caption)
        ssat_add_tag(scene, drawing->caption, SSAT_TAG_HEADING, (ssat_point){0, LINE / 2.0});
    for (uint32_t k = 0, first = 0; k < graph->attractor_ends.count;
         first = graph->attractor_ends.at[k++]) {
        ssat_panel panel = {scene, graph, first, graph->attractor_ends.at[k] - first, .top = top};
        add_states(drawing, &panel);
        top = draw_panel(&panel, ssat_format(scene->pool, "%s%" PRIu64, noun,
                                             graph->attractor_numbers[k])) +
              (panel.count > 1 ? PANEL_GAP : LINE);
    }
    return scene;
}
