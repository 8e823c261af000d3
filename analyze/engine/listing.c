#include "analyze/engine/listing.h"

#include "analyze/engine/pieces.h"
#include "analyze/engine/sampler.h"
#include "convert/base/team.h"

enum { SUPPLY_QUEUE, OUTPUT_QUEUE };
enum { TEXT_PER_TURN = 1 << 19, MOST_BATCHES_PER_TURN = 8, ALLOWANCE_PER_STATE = 4 };
#define LONGEST_WAIT 0.1 /* Seconds for which solutions are held back to fill a batch. */

/* The solutions, one batch at a time. */
typedef struct supply {
    ssat_pool *pool;
    ssat_listing *listing;
    ssat_pieces *pieces;
    ssat_cursor *cursor;
    uint32_t root;
    uint64_t supplied, credited;
    bool is_over;
    ssat_error error; /* Held back until the solutions before it are out. */
    /* The order being filled. */
    ssat_batch *batch;
    size_t wanted;
} supply;

static void start_supply(ssat_pool *pool, supply *self, ssat_listing *listing) {
    *self = (supply){.pool = pool,
                     .listing = listing,
                     .pieces = ssat_pieces_new(pool, listing->circuit, listing->resources.memory,
                                               listing->shard)};
    self->cursor = ssat_cursor_new(self->pieces->search->graph);
    if (!listing->is_sample)
        return;
    self->root = ssat_whole_piece(self->pieces);
    self->is_over = self->root == SSAT_NONE;
    ssat_randomise_cursor(self->cursor, listing->seed);
}

static bool enter_next_piece(supply *self) {
    self->pieces->allowance += (self->supplied - self->credited) * ALLOWANCE_PER_STATE;
    self->credited = self->supplied;
    self->root = ssat_next_piece(self->pieces);
    if (self->root != SSAT_NONE)
        ssat_cursor_first(self->cursor, self->root);
    return self->root != SSAT_NONE;
}

static bool may_be_sorted(const supply *self) {
    return self->listing->sorts_few && !self->listing->is_sample &&
           self->supplied == self->batch->count;
}

static void fill_step(ssat_pool *pool, void *data) {
    supply *self = data;
    ssat_listing *listing = self->listing;
    ssat_progress(pool, "states", self->supplied, 0);
    for (double since = 0; self->batch->count < self->wanted; self->supplied++) {
        if (listing->is_sample) {
            ssat_cursor_first(self->cursor, self->root);
        } else if (!ssat_cursor_next(self->cursor)) {
            if (since == 0)
                since = ssat_now();
            if (self->batch->count && !may_be_sorted(self) && ssat_now() > since + LONGEST_WAIT)
                return;
            self->is_over = !enter_next_piece(self);
        }
        if (self->is_over || self->supplied == listing->limit) {
            listing->is_cut = !self->is_over && !listing->is_sample;
            self->is_over = true;
            return;
        }
        ssat_batch_add(self->batch, self->cursor->row);
    }
}

/* Leaves the batch empty once the supply is over. */
static void fill(supply *self, ssat_batch *batch, size_t wanted) {
    self->batch = batch;
    self->wanted = wanted;
    batch->count = 0;
    if (!self->is_over && ssat_attempt(self->pool, fill_step, self, &self->error) != SSAT_OK)
        self->is_over = true;
    batch->wants_sorting = self->is_over && may_be_sorted(self);
}

static void end_supply(supply *self) {
    if (self->error.status != SSAT_OK)
        ssat_fail_again(self->pool, &self->error);
    ssat_pool_free(self->pool);
}

void ssat_list_states(ssat_pool *pool, ssat_listing *listing, ssat_state_sink *sink,
                      void *context) {
    supply source;
    start_supply(ssat_pool_child(pool), &source, listing);
    ssat_batch *batch = ssat_batch_new(source.pool, listing->circuit);
    int *levels = SSAT_NEW(source.pool, int, listing->circuit->columns.count);
    while (!source.is_over) {
        /* A sink may want only the first few, and they should not wait for the others. */
        fill(&source, batch,
             listing->sorts_few ? SSAT_BATCH_SIZE : SSAT_MIN(source.supplied + 1, SSAT_BATCH_SIZE));
        ssat_batch_decode(batch);
        for (size_t i = 0; i < batch->count; i++) {
            ssat_batch_levels(batch, i, levels);
            listing->listed++;
            if (!sink(context, levels)) {
                ssat_pool_free(source.pool);
                return;
            }
        }
    }
    end_supply(&source);
}

/* Threads take turns to draw from the supply and, in the same order, to write. Decoding and
 * rendering lie between the two, and run side by side. */
typedef struct pipeline {
    supply source;
    ssat_batch_renderer *render;
    const void *context;
    size_t batch_size, batches_per_turn;
    ssat_sink *sink;
} pipeline;

/* Returns how many batches it filled. */
static size_t draw_batches(ssat_pool *pool, pipeline *shared, ssat_batch **batches) {
    size_t filled = 0;
    while (filled < shared->batches_per_turn && !shared->source.is_over &&
           (!filled || batches[filled - 1]->count == shared->batch_size)) {
        if (!batches[filled])
            batches[filled] = ssat_batch_new(pool, shared->source.listing->circuit);
        fill(&shared->source, batches[filled++], shared->batch_size);
    }
    return filled;
}

/* Returns whether the supply may have more. */
static bool take_turn(ssat_pool *pool, ssat_team *team, pipeline *shared, ssat_batch **batches,
                      ssat_text *text) {
    uint64_t ticket = team ? ssat_team_ticket(team) : 0;
    if (team)
        ssat_team_await_turn(pool, team, SUPPLY_QUEUE, ticket);
    uint64_t next = shared->source.supplied;
    size_t filled = draw_batches(pool, shared, batches);
    bool has_more = !shared->source.is_over;
    if (team)
        ssat_team_end_turn(team, SUPPLY_QUEUE);
    text->count = 0;
    for (size_t i = 0; i < filled; next += batches[i++]->count) {
        ssat_batch_decode(batches[i]);
        shared->render(shared->context, batches[i], next, text);
    }
    if (team)
        ssat_team_await_turn(pool, team, OUTPUT_QUEUE, ticket);
    if (text->count)
        ssat_write_from(pool, shared->sink, text->at, text->count);
    shared->source.listing->listed = next;
    if (team)
        ssat_team_end_turn(team, OUTPUT_QUEUE);
    return has_more;
}

static void run_writer(ssat_pool *pool, ssat_team *team, unsigned member, void *data) {
    (void)member;
    ssat_batch *batches[MOST_BATCHES_PER_TURN] = {0};
    ssat_text text = {0};
    while (take_turn(pool, team, data, batches, &text))
        continue;
}

void ssat_write_states(ssat_pool *pool, ssat_listing *listing, ssat_batch_renderer *render,
                       const void *context, size_t row_size, ssat_sink *sink) {
    enum { LARGEST_BATCH_TEXT = 8 << 20, SOLO_TURNS = 4 };
    pipeline shared = {.render = render, .context = context, .sink = sink, .batches_per_turn = 1};
    shared.batch_size = SSAT_MIN(LARGEST_BATCH_TEXT / row_size + 1, SSAT_BATCH_SIZE);
    start_supply(ssat_pool_child(pool), &shared.source, listing);
    /* Short listings end before threads would pay. */
    ssat_batch *batch = NULL;
    ssat_text text = {0};
    for (uint64_t turn = 0;
         !shared.source.is_over && (turn < SOLO_TURNS || listing->resources.threads <= 1); turn++)
        take_turn(shared.source.pool, NULL, &shared, &batch, &text);
    shared.batches_per_turn =
        SSAT_MIN(TEXT_PER_TURN / (row_size * shared.batch_size) + 1, MOST_BATCHES_PER_TURN);
    if (!shared.source.is_over)
        ssat_team_run(shared.source.pool, listing->resources.threads, run_writer, &shared);
    end_supply(&shared.source);
}
