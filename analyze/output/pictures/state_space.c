/* A state transition graph as a scene. */
#include "analyze/output/pictures/scene.h"

enum { CROWD = 48 }; /* Past so many states, the arrows of transient ones are faint. */

ssat_look ssat_state_look(ssat_state_kind kind, bool is_admissible) {
    if (kind == SSAT_STABLE)
        return (ssat_look){ssat_shade_at(SSAT_DEEPEST), SSAT_DOUBLE_OUTLINE};
    if (kind == SSAT_CYCLIC)
        return (ssat_look){{SSAT_UNSETTLED_COLOUR, SSAT_INK}, SSAT_DASHED_OUTLINE};
    return is_admissible ? (ssat_look){{SSAT_PAPER, SSAT_INK}}
                         : (ssat_look){{SSAT_PAPER, SSAT_SOFT_INK}, SSAT_FAINT_OUTLINE};
}

ssat_scene *ssat_transition_scene(const ssat_drawing *drawing, const ssat_transitions *graph,
                                  bool only_admissible) {
    static const char *const meanings[] = {"transient", "stable", "in a cyclic attractor"};
    ssat_pool *pool = drawing->pool;
    ssat_scene *scene = SSAT_NEW(pool, ssat_scene, 1);
    *scene = (ssat_scene){.pool = pool, .title = "State transition graph"};
    uint32_t *shape_of = ssat_alloc_none(pool, graph->steps.vertex_count);
    int *levels = SSAT_NEW(pool, int, graph->model->variables.count);
    bool has_kind[SSAT_CYCLIC + 1] = {false}, has_outsider = false;
    bool *is_outside = SSAT_NEW(pool, bool, graph->steps.vertex_count);
    ssat_text name = {0};
    for (uint32_t state = 0; state < graph->steps.vertex_count; state++) {
        ssat_state_levels(graph, state, levels);
        bool is_inside = ssat_is_admissible(drawing, levels);
        if (graph->is_hidden[state] || (only_admissible && !is_inside))
            continue;
        shape_of[state] = (uint32_t)scene->shapes.count;
        ssat_spell_state(drawing, graph->model, levels, &name);
        ssat_scene_shape *shape = ssat_add_shape(scene, ssat_copy(pool, ssat_slice_of(name.at)));
        shape->class_name = ssat_state_kind_text(graph->kinds[state]);
        SSAT_PUSH(pool, shape->looks, ssat_state_look(graph->kinds[state], is_inside));
        has_kind[graph->kinds[state]] |= is_inside;
        has_outsider |= is_outside[state] = !is_inside;
    }
    for (uint32_t state = 0; state < graph->steps.vertex_count; state++)
        for (uint32_t e = graph->steps.first[state]; e < graph->steps.first[state + 1]; e++) {
            uint32_t source = shape_of[state], target = shape_of[graph->steps.heads[e]];
            if (source == SSAT_NONE || target == SSAT_NONE)
                continue;
            /* In a crowd, the arrows of attractors stand out. */
            bool is_faint = is_outside[state] || scene->shapes.count > CROWD;
            ssat_add_arrow(scene, (ssat_arrow){source, target, SSAT_ACTIVATES,
                                               graph->kinds[state] == SSAT_CYCLIC ? SSAT_INK
                                               : is_faint                         ? SSAT_FAINT_INK
                                                                                  : SSAT_SOFT_INK});
        }
    SSAT_PUSH(pool, scene->legend, (ssat_legend_key){.text = ssat_state_caption(drawing, graph)});
    for (ssat_state_kind kind = SSAT_TRANSIENT; kind <= SSAT_CYCLIC; kind++)
        if (has_kind[kind])
            ssat_add_shape_key(scene, meanings[kind], (ssat_scene_shape){0},
                               ssat_state_look(kind, true));
    if (has_outsider)
        ssat_add_shape_key(scene, "inadmissible", (ssat_scene_shape){0},
                           ssat_state_look(SSAT_TRANSIENT, false));
    return scene;
}
