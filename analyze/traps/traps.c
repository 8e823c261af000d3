#include "analyze/traps/traps.h"

#include "analyze/traps/shadows.h"
#include "analyze/traps/survey.h"
#include "analyze/traps/tour.h"

#include <inttypes.h>
#include <string.h>

/* In units of work. A listing's first piece may take the first. Rows wait for their block, or to be
 * sorted, no longer than the second. A listing at its limit looks for one more row as long. */
#define FIRST_ALLOWANCE (SSAT_WORK_PER_SECOND / 100)
#define PATIENCE (SSAT_WORK_PER_SECOND / 2)

struct ssat_traps {
    ssat_pool *pool;
    ssat_trap_question question;
    const ssat_ids *columns;
    bool is_projected;
    const ssat_mutant *mutant;
    ssat_percolation *net;
    ssat_survey *survey;
    ssat_pool *shadow_pool;
    ssat_shadows *shadows;
};

ssat_traps *ssat_traps_new(ssat_pool *pool, const ssat_model *model, ssat_trap_question question) {
    ssat_traps *self = SSAT_NEW(pool, ssat_traps, 1);
    if (!question.resources.memory)
        question.resources.memory = SSAT_DEFAULT_MEMORY;
    *self = (ssat_traps){pool, question,
                         question.shown ? question.shown : ssat_all_variables(pool, model)};
    self->is_projected = self->columns->count < model->variables.count || question.counts_behind;
    self->net = ssat_percolation_new(pool, ssat_walls_new(pool, model), question.escapes_filter);
    self->survey = ssat_survey_new(pool, self->net, question.resources.memory);
    for (size_t c = 0; self->is_projected && c < self->columns->count; c++)
        self->survey->parts->is_shown[self->columns->at[c]] = true;
    self->survey->parts->ignores_hidden_loops =
        self->is_projected && !question.counts_behind && !question.is_oscillating;
    return self;
}

void ssat_traps_mutate(ssat_traps *traps, const ssat_mutant *mutant) {
    traps->mutant = mutant;
}

static void start(ssat_traps *self) {
    ssat_survey_start(self->survey, self->mutant);
    if (!self->is_projected ||
        (self->shadows && ssat_shadows_bytes(self->shadows) < self->question.resources.memory / 2))
        return;
    ssat_pool_free(self->shadow_pool);
    self->shadow_pool = ssat_pool_child(self->pool);
    self->shadows =
        ssat_shadows_new(self->shadow_pool, self->net, self->columns, self->question.counts_behind);
    self->survey->atlas.shadowed = 0;
}

void ssat_trap_statistics(const ssat_traps *traps) {
    ssat_statistic(traps->pool, "closure", "%" PRIu32 " walls, %" PRIu32 " gates",
                   traps->net->walls->count, traps->net->node_count - traps->net->walls->count);
    ssat_statistic(traps->pool, "search",
                   "%" PRIu64 " parts, %" PRIu64 " guesses, %" PRIu64 " calls of PicoSAT",
                   traps->survey->fork_count, traps->net->guesses, traps->net->oracle_calls);
}

static bool next_piece(ssat_traps *self, ssat_way *piece) {
    return ssat_survey_next(self->survey, UINT64_MAX, UINT64_MAX, piece) == SSAT_SATISFIABLE;
}

static ssat_shadow shadow_of(ssat_traps *self, ssat_way piece) {
    return ssat_shadow_of(self->shadows, &self->survey->atlas, piece,
                          self->question.is_oscillating);
}

static ssat_shadow whole_shadow(ssat_traps *self) {
    ssat_shadow whole = SSAT_NO_SHADOW;
    start(self);
    for (ssat_way piece; next_piece(self, &piece);)
        whole = ssat_shadow_union(self->shadows, whole, shadow_of(self, piece));
    return whole;
}

void ssat_count_behind(ssat_pool *pool, ssat_traps *traps, ssat_number *count) {
    count->count = 0;
    start(traps);
    for (ssat_way piece; next_piece(traps, &piece);)
        ssat_atlas_tally(pool, &traps->survey->atlas, piece, traps->question.is_oscillating, count);
}

void ssat_count_traps(ssat_pool *pool, ssat_traps *traps, ssat_number *count) {
    if (!traps->is_projected) {
        ssat_count_behind(pool, traps, count);
        return;
    }
    ssat_shadow whole = whole_shadow(traps);
    ssat_shadow_size(pool, traps->shadows, whole, count);
}

/* Turns pieces into rows. */
typedef struct lister {
    ssat_traps *traps;
    ssat_boxes boxes;
    ssat_tour *tour;   /* Without a projection. */
    ssat_shadow shown; /* With one: the rows so far. */
} lister;

static bool add_row(void *context, const uint8_t *cells, const ssat_number *weight) {
    ssat_boxes *boxes = context;
    (void)weight;
    memcpy(ssat_boxes_add(boxes, 1), cells, boxes->columns->count * 2);
    return !boxes->is_cut;
}

static void list_piece(lister *self, ssat_way piece, uint64_t most) {
    ssat_traps *traps = self->traps;
    if (self->tour) {
        ssat_tour_piece(self->tour, &traps->survey->atlas, piece, traps->question.is_oscillating,
                        most);
        return;
    }
    ssat_shadow news = ssat_shadow_minus(traps->shadows, shadow_of(traps, piece), self->shown);
    self->shown = ssat_shadow_union(traps->shadows, self->shown, news);
    ssat_shadow_visit(traps->shadows, news, add_row, &self->boxes);
}

static void flush(lister *self, bool is_last) {
    if (self->tour)
        ssat_tour_flush(self->tour);
    ssat_boxes_flush(&self->boxes, is_last);
}

static void start_listing(lister *self, uint64_t limit, ssat_box_block_sink *sink, void *context) {
    ssat_traps *traps = self->traps;
    self->boxes = (ssat_boxes){
        ssat_pool_child(traps->pool), traps->net->walls, traps->columns, limit, sink, context};
    start(traps);
    if (!traps->is_projected)
        self->tour = ssat_tour_new(self->boxes.pool, traps->net, &self->boxes);
}

ssat_reply ssat_list_trap_blocks(ssat_traps *traps, uint64_t limit, ssat_box_block_sink *sink,
                                 void *context) {
    lister self = {.traps = traps};
    start_listing(&self, limit, sink, context);
    uint64_t first_work = traps->net->work, next_flush = first_work + PATIENCE;
    ssat_reply reply;
    do {
        /* Pieces grow with the work done, so that cutting them never takes most of it. */
        uint64_t allowance =
            SSAT_MIN(FIRST_ALLOWANCE + (traps->net->work - first_work) / 16, PATIENCE / 2);
        bool was_at_limit = self.boxes.given == limit;
        ssat_way piece;
        reply = ssat_survey_next(traps->survey, allowance, next_flush, &piece);
        if (reply == SSAT_SATISFIABLE) {
            list_piece(&self, piece, UINT64_MAX);
            continue;
        }
        flush(&self, reply == SSAT_UNSATISFIABLE);
        next_flush = traps->net->work + PATIENCE;
        if (was_at_limit)
            break;
    } while (reply != SSAT_UNSATISFIABLE && !self.boxes.is_cut);
    ssat_pool_free(self.boxes.pool);
    return self.boxes.is_cut ? SSAT_SATISFIABLE : reply;
}

/* Spells rows of bytes as levels. */
typedef struct speller {
    const ssat_traps *traps;
    int *lows, *highs;
    ssat_box_sink *sink; /* NULL to stop at the first row. */
    void *context;
} speller;

static speller new_speller(ssat_pool *pool, const ssat_traps *traps) {
    return (speller){traps, SSAT_NEW(pool, int, traps->columns->count),
                     SSAT_NEW(pool, int, traps->columns->count), NULL, NULL};
}

static void spell(const speller *self, const uint8_t *cells) {
    const ssat_ids *columns = self->traps->columns;
    for (size_t c = 0; c < columns->count; c++) {
        int lowest = self->traps->net->walls->model->variables.at[columns->at[c]].lowest;
        self->lows[c] = lowest + cells[c * 2];
        self->highs[c] = lowest + cells[c * 2 + 1];
    }
}

static bool spell_block(void *context, const uint8_t *cells, size_t row_count) {
    const speller *self = context;
    for (size_t row = 0; row < row_count; row++) {
        spell(self, cells + row * self->traps->columns->count * 2);
        if (!self->sink || !self->sink(self->context, self->lows, self->highs))
            return false;
    }
    return true;
}

bool ssat_list_traps(ssat_traps *traps, uint64_t limit, ssat_box_sink *sink, void *context) {
    ssat_pool *scratch = ssat_pool_child(traps->pool);
    speller levels = new_speller(scratch, traps);
    levels.sink = sink;
    levels.context = context;
    ssat_reply has_more = ssat_list_trap_blocks(traps, limit, spell_block, &levels);
    ssat_pool_free(scratch);
    return has_more != SSAT_UNSATISFIABLE;
}

bool ssat_find_trap(ssat_traps *traps, int *lows, int *highs) {
    lister self = {.traps = traps};
    speller levels = {.traps = traps};
    levels.lows = lows;
    levels.highs = highs;
    start_listing(&self, 1, spell_block, &levels);
    for (ssat_way piece;
         !self.boxes.given && ssat_survey_next(traps->survey, FIRST_ALLOWANCE / 16, UINT64_MAX,
                                               &piece) == SSAT_SATISFIABLE;) {
        list_piece(&self, piece, 1);
        flush(&self, false);
    }
    ssat_pool_free(self.boxes.pool);
    return self.boxes.given;
}

typedef struct phenotypes {
    ssat_pool *pool;
    size_t row_size;
    SSAT_LIST(uint8_t) cells;
    SSAT_LIST(ssat_number) counts; /* Their limbs belong to the diagrams. */
} phenotypes;

static bool keep_phenotype(void *context, const uint8_t *cells, const ssat_number *weight) {
    phenotypes *all = context;
    for (size_t i = 0; i < all->row_size; i++)
        SSAT_PUSH(all->pool, all->cells, cells[i]);
    SSAT_PUSH(all->pool, all->counts, *weight);
    return true;
}

void ssat_trap_phenotypes(ssat_traps *traps, ssat_trap_phenotype_sink *sink, void *context) {
    ssat_shadow whole = whole_shadow(traps);
    phenotypes all = {.pool = ssat_pool_child(traps->pool), .row_size = traps->columns->count * 2};
    SSAT_RESERVE(all.pool, all.cells, 1);
    ssat_shadow_visit(traps->shadows, whole, keep_phenotype, &all);
    const uint32_t *order =
        ssat_sort_boxes(all.pool, all.cells.at, all.counts.count, traps->columns->count);
    speller levels = new_speller(all.pool, traps);
    for (size_t i = 0; i < all.counts.count; i++) {
        spell(&levels, all.cells.at + order[i] * all.row_size);
        if (!sink(context, levels.lows, levels.highs, &all.counts.at[order[i]]))
            break;
    }
    ssat_pool_free(all.pool);
}
