#include "analyze/traps/points.h"

#include "analyze/count/listing.h"

static bool has_many(ssat_pool *pool, const ssat_circuit *circuit, size_t memory) {
    ssat_counter *counter = ssat_counter_new(pool, circuit, (ssat_resources){1, memory});
    ssat_search *search = counter->search;
    for (uint64_t work; (work = search->assignment.work) < SSAT_WORK_PER_SECOND;) {
        uint64_t planned = ssat_plan(counter->planner, work, &search->splitter.priority);
        if (ssat_search_run(search, SSAT_MIN(planned, SSAT_WORK_PER_SECOND - work)))
            return ssat_number_clamped(&search->result) > SSAT_SORTED_TRAPS;
    }
    return false;
}

static bool add_point(void *context, const int *levels) {
    ssat_boxes *boxes = context;
    uint8_t *cells = ssat_boxes_add(boxes, 1);
    for (size_t c = 0; c < boxes->columns->count; c++) {
        uint32_t v = boxes->columns->at[c];
        cells[c * 2] = cells[c * 2 + 1] =
            (uint8_t)(levels[v] - boxes->bounds->model->variables.at[v].lowest);
    }
    return !boxes->is_cut;
}

bool ssat_add_many_points(ssat_boxes *boxes, ssat_resources resources) {
    ssat_pool *pool = ssat_pool_child(boxes->pool), *trial = ssat_pool_child(pool);
    const ssat_circuit *circuit = ssat_circuit_new(pool, boxes->bounds->model,
                                                   ssat_code_require(pool, NULL), (ssat_focus){0});
    bool is_worthwhile = has_many(trial, circuit, resources.memory);
    ssat_pool_free(trial);
    if (is_worthwhile) {
        ssat_listing listing = {.circuit = circuit, .resources = resources, .limit = UINT64_MAX};
        ssat_list_states(pool, &listing, add_point, boxes);
        ssat_boxes_flush(boxes, false);
    }
    ssat_pool_free(pool);
    return is_worthwhile;
}
