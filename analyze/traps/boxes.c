#include "analyze/traps/boxes.h"

#include "convert/base/portable.h"

#include <string.h>

typedef struct rows {
    const uint8_t *cells;
    size_t row_size;
} rows;

static int compare_rows(const void *a, const void *b, void *context) {
    const rows *all = context;
    return memcmp(all->cells + *(const uint32_t *)a * all->row_size,
                  all->cells + *(const uint32_t *)b * all->row_size, all->row_size);
}

uint32_t *ssat_sort_boxes(ssat_pool *pool, const uint8_t *cells, size_t row_count, size_t width) {
    uint32_t *order = SSAT_NEW(pool, uint32_t, row_count);
    for (uint32_t i = 0; i < row_count; i++)
        order[i] = i;
    ssat_sort(order, row_count, sizeof *order, compare_rows, &(rows){cells, width * 2});
    return order;
}

static void sort_held(ssat_boxes *boxes) {
    size_t row_size = boxes->columns->count * 2;
    uint32_t *order = ssat_sort_boxes(boxes->pool, boxes->cells.at, boxes->held, row_size / 2);
    uint8_t *sorted = SSAT_NEW(boxes->pool, uint8_t, boxes->cells.capacity);
    for (size_t i = 0; i < boxes->held; i++)
        memcpy(sorted + i * row_size, boxes->cells.at + order[i] * row_size, row_size);
    ssat_release(order);
    ssat_release(boxes->cells.at);
    boxes->cells.at = sorted;
}

/* The key at which a row is, or would be. A collision moves on to the next key. */
static uint64_t key_of(const ssat_boxes *boxes, const uint8_t *cells, uint64_t *rest) {
    uint64_t key = ssat_hash(0, cells, boxes->columns->count * 2);
    *rest = ssat_hash(ssat_mix(1), cells, boxes->columns->count * 2);
    for (uint32_t found; (found = ssat_map_get(&boxes->index, key)) != SSAT_NONE &&
                         boxes->fingerprint_rests.at[found] != *rest;)
        key++;
    return key;
}

static void remember(ssat_boxes *boxes, const uint8_t *cells) {
    uint64_t rest, key = key_of(boxes, cells, &rest);
    boxes->index.pool = boxes->pool;
    ssat_map_put(&boxes->index, key, (uint32_t)boxes->fingerprint_rests.count);
    SSAT_PUSH(boxes->pool, boxes->fingerprint_rests, rest);
}

void ssat_boxes_flush(ssat_boxes *boxes, bool is_last) {
    if (is_last && !boxes->given && boxes->held > 1 && !boxes->is_cut)
        sort_held(boxes);
    size_t count = boxes->is_cut ? 0 : (size_t)SSAT_MIN(boxes->held, boxes->limit - boxes->given);
    boxes->is_cut |= count < boxes->held;
    boxes->given += count;
    boxes->held = 0;
    boxes->remembers &= boxes->given <= boxes->most_remembered;
    for (size_t row = 0; row < count && boxes->remembers; row++)
        remember(boxes, boxes->cells.at + row * boxes->columns->count * 2);
    if (count && !boxes->sink(boxes->context, boxes->cells.at, count))
        boxes->is_cut = true;
    ssat_progress(boxes->pool, "trap spaces", boxes->given, 0);
}

uint8_t *ssat_boxes_add(ssat_boxes *boxes, size_t row_count) {
    size_t row_size = boxes->columns->count * 2;
    if (boxes->held + row_count > SSAT_SORTED_TRAPS)
        ssat_boxes_flush(boxes, false);
    boxes->held += row_count;
    SSAT_RESERVE(boxes->pool, boxes->cells, boxes->held * row_size + 1);
    return boxes->cells.at + (boxes->held - row_count) * row_size;
}

void ssat_boxes_add_new(ssat_boxes *boxes, const uint8_t *cells) {
    uint64_t rest;
    if (!boxes->index.count ||
        ssat_map_get(&boxes->index, key_of(boxes, cells, &rest)) == SSAT_NONE)
        memcpy(ssat_boxes_add(boxes, 1), cells, boxes->columns->count * 2);
}

void ssat_open_box(const ssat_bounds *bounds, const ssat_ids *columns, uint8_t *cells) {
    for (size_t c = 0; c < columns->count; c++) {
        cells[c * 2] = 0;
        cells[c * 2 + 1] = (uint8_t)ssat_span(&bounds->model->variables.at[columns->at[c]]);
    }
}

void ssat_spell_box(const ssat_model *model, const ssat_ids *columns, const uint8_t *cells,
                    int *lows, int *highs) {
    for (size_t c = 0; c < columns->count; c++) {
        lows[c] = model->variables.at[columns->at[c]].lowest + cells[c * 2];
        highs[c] = model->variables.at[columns->at[c]].lowest + cells[c * 2 + 1];
    }
}
