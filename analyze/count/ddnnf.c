#include "analyze/count/ddnnf.h"

#include <string.h>

uint32_t ssat_add_and_node(ssat_ddnnf *graph, const uint32_t *items, size_t literal_count,
                           size_t or_count) {
    size_t first = graph->items.count, count = literal_count + or_count;
    if (first + count >= SSAT_NONE)
        ssat_fail_memory(graph->pool);
    SSAT_RESERVE(graph->pool, graph->items, first + count + 1);
    for (size_t i = 0; i < count; i++)
        graph->items.at[graph->items.count++] = items[i];
    ssat_and_node node = {(uint32_t)first, (uint32_t)literal_count, (uint32_t)or_count,
                          (uint32_t)graph->literal_words.count, .capped_count = 1};
    for (size_t i = 0; i < literal_count; i++) {
        uint32_t slot = items[i] >> 1;
        if (!node.word_count || SSAT_LAST(graph->literal_words).word != slot / 64) {
            SSAT_PUSH(graph->pool, graph->literal_words, (ssat_literal_word){.word = slot / 64});
            node.word_count++;
        }
        SSAT_LAST(graph->literal_words).values |= (uint64_t)(items[i] & 1) << slot % 64;
        SSAT_LAST(graph->literal_words).is_set |= (uint64_t)1 << slot % 64;
    }
    for (size_t i = literal_count; i < count; i++)
        node.capped_count =
            SSAT_MIN(node.capped_count * graph->ors.at[items[i]].capped_count, SSAT_COUNT_CAP);
    SSAT_PUSH(graph->pool, graph->ands, node);
    return (uint32_t)graph->ands.count - 1;
}

uint32_t ssat_add_or_node(ssat_ddnnf *graph, uint32_t first, uint32_t second) {
    ssat_or_node node = {
        {first == SSAT_NONE ? second : first, first == SSAT_NONE ? first : second}};
    for (int side = 0; side < 2 && node.children[side] != SSAT_NONE; side++)
        node.capped_count += graph->ands.at[node.children[side]].capped_count;
    node.capped_count = SSAT_MIN(node.capped_count, SSAT_COUNT_CAP);
    SSAT_PUSH(graph->pool, graph->ors, node);
    return (uint32_t)graph->ors.count - 1;
}

void ssat_ddnnf_clear(ssat_ddnnf *graph) {
    graph->items.count = graph->literal_words.count = graph->ands.count = graph->ors.count = 0;
    graph->generation++;
    for (uint32_t slot = 0; slot < graph->slot_count; slot++) {
        uint32_t off = ssat_add_and_node(graph, &(uint32_t){slot * 2}, 1, 0);
        ssat_add_or_node(graph, off, ssat_add_and_node(graph, &(uint32_t){slot * 2 + 1}, 1, 0));
    }
}

static size_t bytes_of(const ssat_ddnnf *graph) {
    return graph->items.count * sizeof(uint32_t) +
           graph->literal_words.count * sizeof(ssat_literal_word) +
           graph->ands.count * sizeof(ssat_and_node) + graph->ors.count * sizeof(ssat_or_node);
}

ssat_ddnnf *ssat_ddnnf_new(ssat_pool *pool, size_t slot_count, size_t memory) {
    ssat_ddnnf *graph = SSAT_NEW(pool, ssat_ddnnf, 1);
    *graph = (ssat_ddnnf){.pool = pool, .slot_count = slot_count};
    ssat_ddnnf_clear(graph);
    /* However small the budget, there is room for one solution beside the slots' own nodes. */
    graph->most_bytes = bytes_of(graph) * 2 + memory;
    return graph;
}

bool ssat_ddnnf_is_full(const ssat_ddnnf *graph) {
    return bytes_of(graph) > graph->most_bytes;
}

/* The OR nodes that are still to be taken form linked lists, which share their tails. */
typedef struct ssat_pending_or {
    uint32_t or_node, next;
} pending_or;

/* The second child of an OR node, and the state of the cursor in which to take it. */
typedef struct ssat_backtrack_point {
    uint32_t and_node, list, pending_count, trail_size, skipped_count;
} backtrack_point;

ssat_cursor *ssat_cursor_new(const ssat_ddnnf *graph) {
    ssat_cursor *cursor = SSAT_NEW(graph->pool, ssat_cursor, 1);
    *cursor = (ssat_cursor){.graph = graph,
                            .words = graph->slot_count / 64 + 1,
                            .trail = SSAT_NEW(graph->pool, uint32_t, graph->slot_count)};
    cursor->row = SSAT_NEW(graph->pool, uint64_t, cursor->words * 2);
    return cursor;
}

/* Puts the literals into the row, or takes them out again. */
static inline void toggle(const ssat_cursor *self, uint32_t number) {
    ssat_literal_word literals = self->graph->literal_words.at[number];
    uint64_t *values = self->row + literals.word, *is_set = values + self->words;
    *values ^= literals.values;
    *is_set ^= literals.is_set;
}

/* Sets the literals of an AND node, and returns the list with its OR nodes in front. */
static inline uint32_t enter(ssat_cursor *self, uint32_t number, uint32_t list) {
    ssat_and_node node = self->graph->ands.at[number];
    for (uint32_t i = 0; i < node.word_count; i++)
        toggle(self, self->trail[self->trail_size++] = node.first_word + i);
    /* The first OR node is the smallest. It is taken last, so it changes most often. */
    const uint32_t *ors = ssat_ors_of(self->graph, node);
    for (uint32_t i = 0; i < node.or_count; i++) {
        SSAT_PUSH(self->graph->pool, self->pending, (pending_or){ors[i], list});
        list = (uint32_t)self->pending.count - 1;
    }
    return list;
}

static inline void descend(ssat_cursor *self, uint32_t list) {
    ssat_pool *pool = self->graph->pool;
    while (list != SSAT_NONE) {
        uint32_t number = self->pending.at[list].or_node;
        ssat_or_node node = self->graph->ors.at[number];
        int side = self->guide ? self->guide(self->context, number) : SSAT_TAKE_BOTH;
        list = self->pending.at[list].next;
        if (side == SSAT_SKIP_NODE) {
            SSAT_PUSH(pool, self->skipped, number);
            continue;
        }
        if (side == SSAT_TAKE_BOTH && node.children[1] != SSAT_NONE)
            SSAT_PUSH(pool, self->points,
                      (backtrack_point){node.children[1], list, (uint32_t)self->pending.count,
                                        self->trail_size, (uint32_t)self->skipped.count});
        list = enter(self, node.children[side > 0], list);
    }
}

void ssat_cursor_first(ssat_cursor *cursor, uint32_t and_node) {
    /* The graph may have been cleared since the last solution, so the trail cannot be undone. */
    memset(cursor->row, 0, cursor->words * 2 * sizeof *cursor->row);
    cursor->trail_size = 0;
    cursor->pending.count = cursor->points.count = cursor->skipped.count = 0;
    descend(cursor, enter(cursor, and_node, SSAT_NONE));
}

bool ssat_cursor_next(ssat_cursor *cursor) {
    if (!cursor->points.count)
        return false;
    backtrack_point point = SSAT_POP(cursor->points);
    while (cursor->trail_size > point.trail_size)
        toggle(cursor, cursor->trail[--cursor->trail_size]);
    cursor->skipped.count = point.skipped_count;
    cursor->pending.count = point.pending_count;
    descend(cursor, enter(cursor, point.and_node, point.list));
    return true;
}
