/* Answers as rows. */
#include "analyze/traps/solver.h"
#include "analyze/traps/tour.h"
#include "analyze/traps/traps.h"

#include <string.h>

/* Rows wait for their block, or to be sorted, no longer than this much work of the survey. A
 * listing at its limit looks for one more row as long. */
#define PATIENCE (SSAT_WORK_PER_SECOND / 4)
/* A survey that gives a row for this much work needs no detour. */
enum { WORK_PER_ROW = 400 };
/* The detour must skip the rows that were given, and is dropped when these are too many. */
enum { BYTES_PER_REMEMBERED_ROW = 80 };

typedef struct lister {
    ssat_traps *traps;
    ssat_boxes boxes;
    bool wants_any;    /* One row will do, whichever it is. */
    ssat_tour *tour;   /* Without a projection. */
    ssat_shadow shown; /* With one: the rows so far. */
    ssat_detour detour;
    uint64_t first_work, detour_work;
} lister;

static bool add_row(void *context, const uint8_t *cells, const ssat_number *weight) {
    lister *self = context;
    (void)weight;
    memcpy(ssat_boxes_add(&self->boxes, 1), cells, self->boxes.columns->count * 2);
    return !self->boxes.is_cut && !self->wants_any;
}

static void list_piece(lister *self, ssat_way piece) {
    ssat_traps *traps = self->traps;
    if (self->tour) {
        ssat_tour_piece(self->tour, &traps->survey->atlas, piece, traps->question.is_oscillating,
                        self->wants_any ? 1 : UINT64_MAX);
        return;
    }
    ssat_shadow news =
        ssat_shadow_minus(traps->shadows, ssat_traps_shadow(traps, piece), self->shown);
    self->shown = ssat_shadow_union(traps->shadows, self->shown, news);
    ssat_shadow_visit(traps->shadows, news, add_row, self);
}

static void flush(lister *self, bool is_last) {
    if (self->tour)
        ssat_tour_flush(self->tour);
    ssat_boxes_flush(&self->boxes, is_last);
}

/* Gives the detour a turn if the survey has fallen behind. True once the engine is ready. */
static bool try_detour(lister *self) {
    const ssat_traps *traps = self->traps;
    uint64_t work = traps->net->work - self->first_work,
             earned = SSAT_SURVEY_HEAD_START + self->boxes.given * WORK_PER_ROW;
    if (!self->boxes.remembers || work < earned + self->detour_work + self->detour_work / 2)
        return false;
    uint64_t budget = SSAT_MAX(work - earned - self->detour_work, SSAT_SURVEY_HEAD_START);
    self->detour_work += budget;
    return ssat_detour_prepare(&self->detour, budget * 2);
}

static ssat_reply finish_by_engine(lister *self) {
    if (self->tour)
        ssat_tour_flush(self->tour);
    self->boxes.held = 0;
    self->boxes.remembers = false;
    uint64_t enough = self->wants_any ? 1 : SSAT_MAX(self->boxes.limit, SSAT_SORTED_TRAPS);
    ssat_reply has_more = ssat_detour_list(&self->detour, &self->boxes, enough);
    ssat_boxes_flush(&self->boxes, has_more == SSAT_UNSATISFIABLE);
    return has_more;
}

static ssat_reply list_pieces(lister *self) {
    ssat_traps *traps = self->traps;
    const ssat_percolation *net = traps->net;
    for (uint64_t next_flush = net->work + PATIENCE; !self->boxes.is_cut;) {
        /* Pieces grow with the work done, so that cutting them never takes most of it. */
        uint64_t work = net->work - self->first_work,
                 allowance = SSAT_MIN(
                     SSAT_SURVEY_HEAD_START / (self->wants_any ? 32 : 2) + work / 32, PATIENCE / 2);
        ssat_way piece;
        ssat_reply reply = ssat_survey_next(traps->survey, allowance,
                                            net->work + SSAT_MAX(allowance * 2, work / 8), &piece);
        if (reply == SSAT_UNSATISFIABLE) {
            flush(self, true);
            return reply;
        }
        /* Nothing follows a piece that no cut has made. */
        self->boxes.remembers &= reply != SSAT_SATISFIABLE || traps->survey->cut_count;
        if (reply == SSAT_SATISFIABLE)
            list_piece(self, piece);
        if (self->wants_any || net->work > next_flush) {
            bool was_at_limit = self->boxes.given == self->boxes.limit;
            flush(self, false);
            if (was_at_limit)
                return SSAT_OVER_BUDGET;
            next_flush = net->work + PATIENCE;
        }
        if (!self->boxes.is_cut && try_detour(self))
            return finish_by_engine(self);
    }
    return SSAT_SATISFIABLE;
}

static ssat_reply list(ssat_traps *traps, uint64_t limit, bool wants_any, ssat_box_block_sink *sink,
                       void *context) {
    ssat_pool *pool = ssat_pool_child(traps->pool);
    ssat_traps_restart(traps);
    lister self = {traps,
                   {pool, traps->net->walls, traps->columns, limit, sink, context,
                    .remembers = true,
                    .most_remembered = traps->question.resources.memory / BYTES_PER_REMEMBERED_ROW},
                   wants_any,
                   .detour = {traps, pool},
                   .first_work = traps->net->work};
    if (!traps->is_projected)
        self.tour = ssat_tour_new(pool, traps->net, &self.boxes);
    ssat_reply has_more = list_pieces(&self);
    ssat_pool_free(pool);
    return self.boxes.is_cut ? SSAT_SATISFIABLE : has_more;
}

ssat_reply ssat_list_trap_blocks(ssat_traps *traps, uint64_t limit, ssat_box_block_sink *sink,
                                 void *context) {
    return list(traps, limit, false, sink, context);
}

/* Spells rows of bytes as levels. */
typedef struct speller {
    const ssat_traps *traps;
    int *lows, *highs;
    ssat_box_sink *sink; /* NULL to stop at the first row. */
    void *context;
} speller;

static bool spell_block(void *context, const uint8_t *cells, size_t row_count) {
    const speller *self = context;
    const ssat_ids *columns = self->traps->columns;
    for (size_t row = 0; row < row_count; row++) {
        ssat_spell_box(self->traps->net->walls->model, columns, cells + row * columns->count * 2,
                       self->lows, self->highs);
        if (!self->sink || !self->sink(self->context, self->lows, self->highs))
            return false;
    }
    return true;
}

bool ssat_list_traps(ssat_traps *traps, uint64_t limit, ssat_box_sink *sink, void *context) {
    size_t width = traps->columns->count;
    int *ends = SSAT_NEW(traps->pool, int, width * 2);
    ssat_reply has_more = list(traps, limit, false, spell_block,
                               &(speller){traps, ends, ends + width, sink, context});
    ssat_release(ends);
    return has_more != SSAT_UNSATISFIABLE;
}

bool ssat_find_trap(ssat_traps *traps, int *lows, int *highs) {
    return list(traps, 1, true, spell_block, &(speller){traps, lows, highs}) == SSAT_SATISFIABLE;
}
