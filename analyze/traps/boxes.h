/* Rows of boxes, gathered into blocks. A cell is two bytes: the steps from its variable's lowest
 * level to its low end, and to its high end. */
#ifndef SSAT_TRAPS_BOXES_H
#define SSAT_TRAPS_BOXES_H

#include "analyze/subspace/bounds.h"
#include "analyze/traps/question.h"
#include "convert/base/map.h"

/* Starts with the members up to `context` set, and the others zero. */
typedef struct ssat_boxes {
    ssat_pool *pool;
    const ssat_bounds *bounds;
    const ssat_ids *columns;
    uint64_t limit;
    ssat_box_block_sink *sink;
    void *context;
    SSAT_LIST(uint8_t) cells;
    size_t held;    /* Rows in `cells`. */
    uint64_t given; /* Rows that the sink has had. */
    bool is_cut;    /* There was a row past the limit, or the sink wants no more. */
    bool remembers; /* The caller may set it: keep a 128-bit fingerprint of each row given. */
    size_t most_remembered; /* After so many it stops. */
    ssat_map index;
    SSAT_LIST(uint64_t) fingerprint_rests;
} ssat_boxes;

/* Makes room for up to SSAT_SORTED_TRAPS more rows, which the caller fills. */
uint8_t *ssat_boxes_add(ssat_boxes *boxes, size_t row_count);
/* Passes on the rows that are held. If they are the last and also the first, it sorts them. */
void ssat_boxes_flush(ssat_boxes *boxes, bool is_last);

/* Adds a copy of a row, unless it is remembered. */
void ssat_boxes_add_new(ssat_boxes *boxes, const uint8_t *cells);

/* The numbers of some rows, in sorted order. */
uint32_t *ssat_sort_boxes(ssat_pool *pool, const uint8_t *cells, size_t row_count, size_t width);

/* Makes a row that has all levels of each column. */
void ssat_open_box(const ssat_bounds *bounds, const ssat_ids *columns, uint8_t *cells);
/* Sets a level for each column from the ends of its cell. */
void ssat_spell_box(const ssat_model *model, const ssat_ids *columns, const uint8_t *cells,
                    int *lows, int *highs);
/* Narrows the cell of a bound's variable to that bound. */
static inline void ssat_raise_bound(const ssat_bounds *bounds, uint32_t bound, uint8_t *cell) {
    uint8_t below = (uint8_t)((bound - bounds->first[bounds->owner[bound]]) / 2);
    if (bound & 1)
        cell[1] = SSAT_MIN(cell[1], below);
    else
        cell[0] = (uint8_t)SSAT_MAX(cell[0], below + 1);
}

#endif
