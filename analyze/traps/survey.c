#include "analyze/traps/survey.h"

/* A part that is being surveyed, and the way of its source that it is at. */
typedef struct ssat_survey_frame {
    ssat_trap_part part;
    ssat_trap_source source;
    uint32_t trail_size;
    size_t first_way, first_item, first_part; /* The lengths of the stacks before it. */
    bool has_way, is_point;
    size_t bound_count, next_part;
} frame;

ssat_survey *ssat_survey_new(ssat_pool *pool, ssat_percolation *net, size_t memory) {
    ssat_survey *survey = SSAT_NEW(pool, ssat_survey, 1);
    ssat_pool *atlas_pool = ssat_pool_child(pool);
    /* The atlas counts in 32 bits. */
    *survey = (ssat_survey){pool, net, ssat_parts_new(pool, net),
                            .atlas = {.pool = atlas_pool, .index.pool = atlas_pool},
                            .memory = (size_t)SSAT_MIN((uint64_t)memory, UINT64_C(8) << 30)};
    SSAT_RESERVE(pool, survey->items, 1);
    SSAT_RESERVE(pool, survey->ways, 1);
    return survey;
}

static void empty_atlas(ssat_survey *self) {
    ssat_pool *pool = ssat_pool_child(self->pool);
    ssat_pool_free(self->atlas.pool);
    self->atlas = (ssat_atlas){.pool = pool, .index.pool = pool};
}

static bool is_atlas_full(const ssat_survey *self) {
    return ssat_atlas_bytes(&self->atlas) > self->memory;
}

static frame *push_frame(ssat_survey *self, ssat_trap_part part) {
    if (self->depth == self->frames.count)
        SSAT_PUSH(self->pool, self->frames, (frame){.source.pool = self->pool});
    frame *top = &self->frames.at[self->depth++];
    top->part = part;
    top->trail_size = self->net->trail_size;
    top->first_way = self->ways.count;
    top->first_item = self->items.count;
    top->first_part = self->parts->found.count;
    top->has_way = false;
    if (part.source_count)
        ssat_source_open(&top->source, self->parts, part);
    return top;
}

/* Starts a way with the bounds that stand on the trail from `first` on: all of them up to `chosen`,
 * and after that the shown ones. */
static void begin_way(ssat_survey *self, frame *top, uint32_t first, uint32_t chosen) {
    const ssat_percolation *net = self->net;
    for (uint32_t i = first; i < net->trail_size; i++) {
        uint32_t node = net->trail[i];
        if (node < net->bounds->count && net->values[node] == SSAT_STANDS &&
            (i < chosen || self->parts->is_shown[net->bounds->owner[node]]))
            SSAT_PUSH(self->pool, self->items, node);
    }
    top->bound_count = self->items.count - top->first_item;
    top->next_part = top->first_part;
    top->has_way = true;
    ssat_split_parts(self->parts, top->part.first, top->part.count);
}

static ssat_way finish_way(ssat_survey *self, const frame *top) {
    return ssat_atlas_way(&self->atlas, self->items.at + top->first_item, top->bound_count,
                          self->items.count - top->first_item - top->bound_count, top->is_point);
}

static void leave_way(ssat_survey *self, frame *top) {
    ssat_unsettle(self->net, top->trail_size);
    self->items.count = top->first_item;
    self->parts->found.count = top->first_part;
    top->has_way = false;
}

/* Settles and percolates the next solution of the frame's source that the filter lets pass. */
static ssat_reply settle_source(ssat_survey *self, frame *top, uint64_t work_limit) {
    for (;;) {
        ssat_tick(self->pool);
        leave_way(self, top);
        ssat_reply reply = ssat_source_next(&top->source, work_limit);
        if (reply != SSAT_SATISFIABLE)
            return reply;
        top->is_point = ssat_source_is_point(&top->source);
        if (ssat_percolate(self->net))
            return reply;
    }
}

/* Takes the way's parts from the atlas as far as it has them, and starts a frame for the next. */
static void follow_way(ssat_survey *self, frame *top) {
    for (; top->next_part < self->parts->found.count; top->next_part++) {
        ssat_trap_part part = self->parts->found.at[top->next_part];
        uint32_t fork = ssat_atlas_find(&self->atlas, part.key);
        if (fork == SSAT_NONE) {
            push_frame(self, part);
            return;
        }
        if (!self->atlas.forks.at[fork].way_count) {
            top->has_way = false;
            return;
        }
        SSAT_PUSH(self->pool, self->items, fork);
    }
    SSAT_PUSH(self->pool, self->ways, finish_way(self, top));
    top->has_way = false;
}

static void finish_fork(ssat_survey *self, const frame *top) {
    enum { FORKS_BETWEEN_REPORTS = 1024 };
    ssat_atlas_fork(&self->atlas, top->part.key, self->ways.at + top->first_way,
                    self->ways.count - top->first_way);
    self->ways.count = top->first_way;
    self->depth--;
    if (++self->fork_count % FORKS_BETWEEN_REPORTS == 0)
        ssat_progress(self->pool, NULL, 0, 0);
}

/* Surveys all that the cuts leave. If it gives up, the frame after the cuts' is the whole, and the
 * next is that of the part that it could not finish. */
static ssat_reply survey_rest(ssat_survey *self, uint64_t work_limit, ssat_way *piece) {
    frame *whole = push_frame(self, (ssat_trap_part){.count = self->parts->unit_count});
    whole->is_point = true;
    for (size_t i = 0; i < self->cut_count; i++)
        whole->is_point &= self->frames.at[i].is_point;
    begin_way(self, whole, 0, self->net->trail_size);
    for (;;) {
        frame *top = &self->frames.at[self->depth - 1];
        if (top->has_way) {
            follow_way(self, top);
            continue;
        }
        if (self->depth == self->cut_count + 1)
            break;
        if (self->net->work > work_limit || is_atlas_full(self))
            return SSAT_OVER_BUDGET;
        ssat_reply reply = settle_source(self, top, work_limit);
        if (reply == SSAT_OVER_BUDGET)
            return reply;
        if (reply == SSAT_UNSATISFIABLE)
            finish_fork(self, top);
        else
            begin_way(self, top, top->trail_size,
                      top->trail_size + (uint32_t)top->source.bound_count);
    }
    if (!self->ways.count)
        return SSAT_UNSATISFIABLE;
    *piece = self->ways.at[0];
    return SSAT_SATISFIABLE;
}

static void return_to_cuts(ssat_survey *self) {
    self->depth = self->cut_count;
    self->ways.count = self->items.count = self->parts->found.count = 0;
}

/* After the survey of the rest gave up: cuts at the source of the part that it was busy with. */
static void add_cut(ssat_survey *self) {
    const frame *hard = &self->frames.at[self->cut_count + 1];
    ssat_trap_part part = hard->part;
    ssat_unsettle(self->net, hard->trail_size);
    return_to_cuts(self);
    /* The survey has reordered the part's units. */
    ssat_split_parts(self->parts, part.first, part.count);
    push_frame(self, SSAT_POP(self->parts->found));
    self->cut_count++;
}

void ssat_survey_start(ssat_survey *survey, const ssat_mutant *mutant) {
    survey->cut_count = survey->fruitless_cuts = 0;
    survey->has_rest = ssat_percolate_mutant(survey->net, mutant);
}

/* Moves to the next way of the last cut that has one. */
static ssat_reply advance_cuts(ssat_survey *self, uint64_t work_limit) {
    for (; self->cut_count; self->cut_count--) {
        ssat_reply reply = settle_source(self, &self->frames.at[self->cut_count - 1], work_limit);
        if (reply != SSAT_UNSATISFIABLE)
            return reply;
    }
    return SSAT_UNSATISFIABLE;
}

/* Down a long chain of sources, one cut after another fails to make the rest easy. */
static bool deserves_a_try(const ssat_survey *self) {
    enum { ALWAYS_TRIED = 16 };
    size_t cuts = self->fruitless_cuts;
    return cuts < ALWAYS_TRIED || !(cuts & (cuts - 1));
}

ssat_reply ssat_survey_next(ssat_survey *survey, uint64_t allowance, uint64_t work_limit,
                            ssat_way *piece) {
    for (;;) {
        ssat_reply reply = survey->has_rest ? SSAT_SATISFIABLE : advance_cuts(survey, work_limit);
        if (reply != SSAT_SATISFIABLE)
            return reply;
        if (is_atlas_full(survey))
            empty_atlas(survey);
        return_to_cuts(survey);
        uint64_t work = survey->net->work, left = work_limit > work ? work_limit - work : 0;
        uint64_t granted = deserves_a_try(survey) || allowance == UINT64_MAX ? allowance : 0;
        reply = survey_rest(survey, granted < left ? work + granted : work_limit, piece);
        survey->has_rest = reply == SSAT_OVER_BUDGET && granted >= left && !is_atlas_full(survey);
        if (!survey->has_rest)
            survey->fruitless_cuts = reply == SSAT_OVER_BUDGET ? survey->fruitless_cuts + 1 : 0;
        if (survey->has_rest)
            ssat_unsettle(survey->net, survey->frames.at[survey->cut_count].trail_size);
        if (survey->has_rest || reply == SSAT_SATISFIABLE)
            return reply;
        if (reply == SSAT_OVER_BUDGET)
            add_cut(survey);
    }
}
