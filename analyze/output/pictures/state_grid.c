/* An asynchronous attractor as a Karnaugh map. Some variables give the column of a state and the
 * others its row, so every step is level or upright. A step that passes other states runs in a lane
 * between the rows or the columns. */
#include "analyze/output/pictures/panel.h"

#include "convert/base/portable.h"

/* In pixels. */
enum {
    FIRST_LANE = 11, /* From the side of a shape. */
    LANE = 5,
    LANE_INSET = 19, /* From the centre of a shape, along the lane, to where an arrow joins it. */
    LEAST_PITCH = 64
};

typedef struct axis {
    const ssat_panel *panel;
    ssat_ids variables; /* The first changes most slowly. */
    uint32_t *place_of; /* By state. */
    ssat_ids examples;  /* A state for each place. */
    uint32_t lanes[2];  /* How many each line that runs along this axis needs, on each side. */
    double start, pitch;
} axis;

typedef struct step {
    uint32_t from, to;        /* Counted from the panel's first state. */
    uint32_t along, line;     /* The axis on which it moves, and its place on the other. */
    uint32_t low, high, lane; /* Lane 0 is the line itself, and the next alternate sides. */
    bool rises;
} step;
typedef SSAT_LIST(step) steps;

static uint32_t moved_variable(const ssat_panel *panel, step each) {
    const uint32_t *v = panel->varying.at;
    while (ssat_panel_level(panel, each.from, *v) == ssat_panel_level(panel, each.to, *v))
        v++;
    return *v;
}

static steps list_steps(const ssat_panel *panel) {
    ssat_digraph graph = panel->graph->steps;
    steps all = {0};
    for (uint32_t k = 0; k < panel->count; k++)
        for (uint32_t e = graph.first[panel->first + k]; e < graph.first[panel->first + k + 1]; e++)
            SSAT_PUSH(panel->scene->pool, all, (step){k, graph.heads[e] - panel->first});
    return all;
}

static int compare_by_moves(const void *first, const void *second, void *context) {
    const uint32_t *moves = context, a = *(const uint32_t *)first, b = *(const uint32_t *)second;
    return moves[a] != moves[b] ? (moves[a] > moves[b] ? 1 : -1) : (a > b) - (a < b);
}

/* The variables that move most come last on their axes, where their steps are the shortest. */
static void share_variables(const ssat_panel *panel, steps all, axis *axes) {
    ssat_pool *pool = panel->scene->pool;
    uint32_t *moves = SSAT_NEW(pool, uint32_t, panel->graph->model->variables.count);
    for (size_t i = 0; i < all.count; i++)
        moves[moved_variable(panel, all.at[i])]++;
    ssat_sort(panel->varying.at, panel->varying.count, sizeof(uint32_t), compare_by_moves, moves);
    for (size_t i = 0; i < panel->varying.count; i++)
        SSAT_PUSH(pool, axes[i % 2].variables, panel->varying.at[i]);
    ssat_release(moves);
}

/* The reflected Gray order, in which neighbours differ by one step. */
static int compare_on_axis(const void *first, const void *second, void *context) {
    const axis *self = context;
    int direction = 1;
    for (size_t i = 0; i < self->variables.count; i++) {
        int a = ssat_panel_level(self->panel, *(const uint32_t *)first, self->variables.at[i]),
            b = ssat_panel_level(self->panel, *(const uint32_t *)second, self->variables.at[i]);
        if (a != b)
            return direction * (a - b);
        direction = a % 2 ? -direction : direction;
    }
    return 0;
}

static void find_places(axis *self) {
    ssat_pool *pool = self->panel->scene->pool;
    uint32_t count = self->panel->count, *order = SSAT_NEW(pool, uint32_t, count);
    for (uint32_t k = 0; k < count; k++)
        order[k] = k;
    ssat_sort(order, count, sizeof *order, compare_on_axis, self);
    self->place_of = SSAT_NEW(pool, uint32_t, count);
    for (uint32_t k = 0; k < count; k++) {
        if (!k || compare_on_axis(&order[k - 1], &order[k], self))
            SSAT_PUSH(pool, self->examples, order[k]);
        self->place_of[order[k]] = (uint32_t)self->examples.count - 1;
    }
}

/* Line by line, and the short ones first, so that they get the inner lanes. */
static int compare_steps(const void *first, const void *second, void *context) {
    (void)context;
    const step *a = first, *b = second;
    uint32_t of_a[] = {a->along, a->line, a->high - a->low, a->low, a->from},
             of_b[] = {b->along, b->line, b->high - b->low, b->low, b->from};
    for (size_t i = 0; i < SSAT_LENGTH(of_a); i++)
        if (of_a[i] != of_b[i])
            return of_a[i] < of_b[i] ? -1 : 1;
    return 0;
}

/* Whether an earlier step of the same line uses a part of this one's lane. */
static bool is_lane_taken(steps all, size_t index) {
    step own = all.at[index];
    for (size_t i = index; i-- && all.at[i].along == own.along && all.at[i].line == own.line;)
        if (all.at[i].lane == own.lane && all.at[i].low < own.high && own.low < all.at[i].high)
            return true;
    return false;
}

static void choose_lanes(const ssat_panel *panel, steps all, axis *axes) {
    for (step *each = all.at; each < all.at + all.count; each++) {
        uint32_t v = moved_variable(panel, *each);
        each->rises = ssat_panel_level(panel, each->to, v) > ssat_panel_level(panel, each->from, v);
        each->along = axes[0].place_of[each->from] == axes[0].place_of[each->to];
        each->line = axes[!each->along].place_of[each->from];
        const uint32_t *place_of = axes[each->along].place_of;
        each->low = SSAT_MIN(place_of[each->from], place_of[each->to]);
        each->high = SSAT_MAX(place_of[each->from], place_of[each->to]);
    }
    ssat_sort(all.at, all.count, sizeof *all.at, compare_steps, NULL);
    for (size_t i = 0; i < all.count; i++) {
        step *each = &all.at[i];
        if (each->high == each->low + 1)
            continue;
        for (each->lane = 1; is_lane_taken(all, i); each->lane++)
            ssat_tick(panel->scene->pool);
        uint32_t *needed = &axes[each->along].lanes[each->lane % 2];
        *needed = SSAT_MAX(*needed, (each->lane + 1) / 2);
    }
}

static double position(const axis *self, uint32_t place) {
    return self->start + self->pitch * (place + 0.5);
}

/* The levels of the columns stand above them, and those of the rows on their left. */
static void add_headers(const ssat_panel *panel, axis *axes) {
    ssat_scene *scene = panel->scene;
    const ssat_variable *variables = panel->graph->model->variables.at;
    double left = 0, names = 0;
    for (size_t i = 0; i < axes[1].variables.count; i++)
        left += fmax(ssat_text_width(variables[axes[1].variables.at[i]].name, SSAT_TAG_FONT) + 8,
                     SSAT_CELL);
    for (size_t i = 0; i < axes[0].variables.count; i++)
        names = fmax(names,
                     ssat_text_width(variables[axes[0].variables.at[i]].name, SSAT_TAG_FONT) + 8);
    axes[0].start = fmax(left, names) + LANE;
    axes[1].start = panel->top + SSAT_CELL * (double)(axes[0].variables.count + 1);
    double y = panel->top + SSAT_CELL / 2.0;
    for (size_t i = 0; i < axes[0].variables.count; i++) {
        uint32_t v = axes[0].variables.at[i];
        ssat_add_tag(scene, variables[v].name, SSAT_TAG_RIGHT, (ssat_point){axes[0].start - 8, y});
        for (uint32_t k = 0; k < axes[0].examples.count; k++)
            ssat_add_level_cell(
                scene, &variables[v], ssat_panel_level(panel, axes[0].examples.at[k], v),
                (ssat_frame){{position(&axes[0], k), y}, axes[0].pitch - 1, SSAT_CELL - 1});
        y += SSAT_CELL;
    }
    double x = axes[0].start - LANE - left;
    for (size_t i = 0; i < axes[1].variables.count; i++) {
        uint32_t v = axes[1].variables.at[i];
        double width = fmax(ssat_text_width(variables[v].name, SSAT_TAG_FONT) + 8, SSAT_CELL);
        ssat_add_tag(scene, variables[v].name, SSAT_TAG_LEFT, (ssat_point){x + 4, y});
        for (uint32_t k = 0; k < axes[1].examples.count; k++)
            ssat_add_level_cell(
                scene, &variables[v], ssat_panel_level(panel, axes[1].examples.at[k], v),
                (ssat_frame){{x + width / 2, position(&axes[1], k)}, width - 1, axes[1].pitch - 1});
        x += width;
    }
}

static ssat_arrow step_arrow(bool rises) {
    return (ssat_arrow){.sign = SSAT_ACTIVATES,
                        .colour = rises ? SSAT_ACTIVATION_COLOUR : SSAT_INHIBITION_COLOUR};
}

static void add_step(const ssat_panel *panel, step each) {
    ssat_scene *scene = panel->scene;
    ssat_arrow arrow = step_arrow(each.rises);
    arrow.source = panel->first + each.from;
    arrow.target = panel->first + each.to;
    ssat_frame ends[] = {scene->shapes.at[arrow.source].frame,
                         scene->shapes.at[arrow.target].frame};
    for (int i = 0; each.lane && i < 2; i++) {
        uint32_t depth = (each.lane - 1) / 2;
        ssat_point bend = ssat_step_towards(ends[i].centre, ends[!i].centre, LANE_INSET, 0);
        double aside =
            (each.along ? ends[i].width : ends[i].height) / 2 + FIRST_LANE + LANE * depth;
        *(each.along ? &bend.x : &bend.y) += each.lane % 2 ? -aside : aside;
        SSAT_PUSH(scene->pool, arrow.bends, bend);
    }
    ssat_add_arrow(scene, arrow);
}

double ssat_draw_state_grid(const ssat_panel *panel) {
    ssat_scene *scene = panel->scene;
    axis axes[2] = {{panel}, {panel}};
    steps all = list_steps(panel);
    share_variables(panel, all, axes);
    for (int i = 0; i < 2; i++)
        find_places(&axes[i]);
    choose_lanes(panel, all, axes);
    for (int i = 0; i < 2; i++)
        axes[i].pitch = fmax(scene->shapes.at[panel->first].frame.width + 2 * FIRST_LANE +
                                 2 * LANE * SSAT_MAX(axes[!i].lanes[0], axes[!i].lanes[1]),
                             LEAST_PITCH);
    add_headers(panel, axes);
    for (uint32_t k = 0; k < panel->count; k++)
        scene->shapes.at[panel->first + k].frame.centre = (ssat_point){
            position(&axes[0], axes[0].place_of[k]), position(&axes[1], axes[1].place_of[k])};
    for (size_t i = 0; i < all.count; i++)
        add_step(panel, all.at[i]);
    if (!scene->legend.count) {
        ssat_add_arrow_key(scene, "one level rises", step_arrow(true));
        ssat_add_arrow_key(scene, "one level falls", step_arrow(false));
    }
    return axes[1].start + axes[1].pitch * (double)axes[1].examples.count;
}
