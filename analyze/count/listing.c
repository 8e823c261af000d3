#include "analyze/count/listing.h"

#include "convert/base/thread_group.h"

enum { SUPPLY_QUEUE, OUTPUT_QUEUE };
enum {
    TEXT_PER_TURN = 1 << 19, /* The bytes that a thread renders before it waits for its turn. */
    MOST_BATCHES_PER_TURN = 8,
    LARGEST_BATCH_TEXT = 8 << 20, /* In bytes. Very long rows make batches smaller. */
    SOLO_TURNS = 4                /* The batches that are written before threads start. */
};

void ssat_list_states(ssat_pool *pool, ssat_listing *listing, ssat_state_sink *sink,
                      void *context) {
    ssat_pool *scratch = ssat_pool_child(pool);
    ssat_lister *source = ssat_lister_new(scratch, listing);
    ssat_batch *batch = ssat_batch_new(scratch, listing->circuit);
    int *levels = SSAT_NEW(scratch, int, listing->circuit->columns.count);
    for (bool is_wanted = true, has_more = true; is_wanted && has_more;) {
        has_more = ssat_lister_fill(source, batch, SSAT_BATCH_SIZE);
        ssat_batch_decode(batch);
        for (size_t i = 0; i < batch->count && is_wanted; i++) {
            ssat_batch_levels(batch, i, levels);
            listing->listed++;
            is_wanted = sink(context, levels);
        }
        if (is_wanted && !has_more)
            ssat_lister_end(source);
        listing->is_cut |= !is_wanted;
    }
    ssat_pool_free(scratch);
}

/* Threads take turns to draw from the lister and, in the same order, to write. Decoding and
 * rendering lie between the two, and run side by side. */
typedef struct pipeline {
    ssat_listing *listing;
    ssat_lister *source;
    uint64_t drawn;
    bool has_more;
    ssat_batch_renderer *render;
    const void *context;
    size_t batch_size, batches_per_turn;
    ssat_sink *sink;
} pipeline;

/* Returns how many batches it filled. */
static size_t draw_batches(ssat_pool *pool, pipeline *shared, ssat_batch **batches) {
    size_t filled = 0;
    while (filled < shared->batches_per_turn && shared->has_more &&
           (!filled || batches[filled - 1]->count == shared->batch_size)) {
        if (!batches[filled])
            batches[filled] = ssat_batch_new(pool, shared->listing->circuit);
        shared->has_more = ssat_lister_fill(shared->source, batches[filled], shared->batch_size);
        shared->drawn += batches[filled++]->count;
    }
    return filled;
}

/* Returns whether the lister may have more. */
static bool take_turn(ssat_pool *pool, ssat_thread_group *group, pipeline *shared,
                      ssat_batch **batches, ssat_text *text) {
    uint64_t ticket = group ? ssat_thread_group_ticket(group) : 0;
    if (group)
        ssat_thread_group_await_turn(pool, group, SUPPLY_QUEUE, ticket);
    uint64_t next = shared->drawn;
    size_t filled = draw_batches(pool, shared, batches);
    bool has_more = shared->has_more;
    if (group)
        ssat_thread_group_end_turn(group, SUPPLY_QUEUE);
    text->count = 0;
    for (size_t i = 0; i < filled; next += batches[i++]->count) {
        ssat_batch_decode(batches[i]);
        shared->render(shared->context, batches[i], next, text);
    }
    if (group)
        ssat_thread_group_await_turn(pool, group, OUTPUT_QUEUE, ticket);
    if (text->count)
        ssat_write_from(pool, shared->sink, text->at, text->count);
    shared->listing->listed = next;
    if (group)
        ssat_thread_group_end_turn(group, OUTPUT_QUEUE);
    return has_more;
}

static void run_writer(ssat_pool *pool, ssat_thread_group *group, unsigned member, void *data) {
    (void)member;
    ssat_batch *batches[MOST_BATCHES_PER_TURN] = {0};
    ssat_text text = {0};
    while (take_turn(pool, group, data, batches, &text))
        continue;
}

void ssat_write_states(ssat_pool *pool, ssat_listing *listing, ssat_batch_renderer *render,
                       const void *context, size_t row_size, ssat_sink *sink) {
    ssat_pool *scratch = ssat_pool_child(pool);
    pipeline shared = {.listing = listing,
                       .source = ssat_lister_new(scratch, listing),
                       .has_more = true,
                       .render = render,
                       .context = context,
                       .batch_size = SSAT_MIN(LARGEST_BATCH_TEXT / row_size + 1, SSAT_BATCH_SIZE),
                       .batches_per_turn = 1,
                       .sink = sink};
    /* Short listings end before threads would pay, and PicoSAT could not keep them busy. */
    ssat_batch *batch = NULL;
    ssat_text text = {0};
    for (uint64_t turn = 0;
         shared.has_more && (turn < SOLO_TURNS || listing->resources.threads <= 1 ||
                             !ssat_lister_is_from_ddnnf(shared.source));
         turn++)
        take_turn(scratch, NULL, &shared, &batch, &text);
    shared.batches_per_turn =
        SSAT_MIN(TEXT_PER_TURN / (row_size * shared.batch_size) + 1, MOST_BATCHES_PER_TURN);
    if (shared.has_more)
        ssat_thread_group_run(scratch, listing->resources.threads, run_writer, &shared);
    ssat_lister_end(shared.source);
    ssat_pool_free(scratch);
}
