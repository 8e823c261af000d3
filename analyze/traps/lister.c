/* Answers as rows. */
#include "analyze/traps/points.h"
#include "analyze/traps/solver.h"
#include "analyze/traps/tour.h"
#include "analyze/traps/traps.h"

#include <inttypes.h>
#include <string.h>

/* Rows wait for their block, or to be sorted, no longer than this much work of the survey. A
 * listing at its limit looks for one more row as long. */
#define PATIENCE (SSAT_WORK_PER_SECOND / 4)
/* A survey that gives a row for this much work needs no detour. */
enum { WORK_PER_ROW = 400 };
/* About what it costs to set up the detour. */
enum { WORK_PER_GATE = 500 };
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
    bool points_may_lead;
    uint64_t point_count; /* If the stable states came first, all by themselves. */
} lister;

static bool add_row(void *context, const uint8_t *cells, const ssat_number *weight) {
    lister *self = context;
    (void)weight;
    memcpy(ssat_boxes_add(&self->boxes, 1), cells, self->boxes.columns->count * 2);
    return !self->boxes.is_cut && !self->wants_any;
}

static void list_piece(lister *self, ssat_way piece) {
    ssat_traps *traps = self->traps;
    self->points_may_lead = false;
    if (self->tour) {
        ssat_tour_piece(self->tour, &traps->survey->atlas, piece,
                        traps->question.is_oscillating || self->point_count,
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
             earned =
                 SSAT_SURVEY_HEAD_START + (self->boxes.given - self->point_count) * WORK_PER_ROW;
    if (!self->boxes.remembers || work < earned + self->detour_work + self->detour_work / 2)
        return false;
    uint64_t budget = SSAT_MAX(work - earned - self->detour_work, SSAT_SURVEY_HEAD_START);
    self->detour_work += budget;
    return ssat_detour_prepare(&self->detour, budget * 2);
}

/* The stable states need not wait for a survey that has had no piece for long. A huge closure
 * counts as time, because any turn of the detour will take it. */
static void try_points(lister *self) {
    ssat_traps *traps = self->traps;
    ssat_boxes *boxes = &self->boxes;
    uint64_t wait =
        traps->net->work - self->first_work + (uint64_t)traps->net->node_count * WORK_PER_GATE;
    if (!self->points_may_lead || wait < PATIENCE)
        return;
    self->points_may_lead = false;
    bool remembered = boxes->remembers;
    boxes->remembers = false;
    if (ssat_add_many_points(boxes, traps->question.resources)) {
        self->point_count = boxes->given;
        boxes->most_remembered += boxes->given;
        self->detour = (ssat_detour){traps, self->detour.pool, .leaves_out_points = true};
        ssat_statistic(traps->pool, "stable states listed first", "%" PRIu64, boxes->given);
    }
    boxes->remembers = remembered;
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
        try_points(self);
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
                   {pool, traps->net->bounds, traps->columns, limit, sink, context,
                    .remembers = true,
                    .most_remembered = traps->question.resources.memory / BYTES_PER_REMEMBERED_ROW},
                   wants_any,
                   .detour = {traps, pool},
                   .first_work = traps->net->work};
    if (!traps->is_projected)
        self.tour = ssat_tour_new(pool, traps->net, &self.boxes);
    self.points_may_lead = self.tour && !wants_any && !traps->mutant &&
                           !traps->question.is_oscillating && !traps->question.escapes_filter;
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
        ssat_spell_box(self->traps->net->bounds->model, columns, cells + row * columns->count * 2,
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
