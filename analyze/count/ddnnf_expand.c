#include "analyze/count/ddnnf_expand.h"

#include <string.h>

enum {
    BLOCK_SIZE = 256,          /* The most solutions in a block; less than SSAT_COUNT_CAP. */
    MOST_SKIPPED = 8,          /* OR nodes in a block, each of which at least doubles it. */
    MOST_TABLE_WORDS = 1 << 17 /* Past this, all tables are dropped. */
};

/* Tables and the block hold the first word of all their rows, then the second, and so on. */
struct ssat_expansion {
    const ssat_ddnnf *graph;
    uint64_t generation;
    ssat_ids table_at; /* By OR node: its place in `tables`, or SSAT_NONE. */
    SSAT_LIST(uint64_t) tables;
    ssat_ids tabled;
    ssat_cursor *cursor, *table_cursor;
    uint32_t products[MOST_SKIPPED + 1]; /* Of the counts of the first so many skipped nodes. */
    uint64_t *block;
    size_t row_words, count, next;
};

static int skip_small_nodes(void *context, uint32_t or_node) {
    ssat_expansion *self = context;
    size_t skipped = self->cursor->skipped.count;
    uint32_t size = self->graph->ors.at[or_node].capped_count,
             product = self->products[skipped] * size;
    if (size == 1 || product > BLOCK_SIZE)
        return SSAT_TAKE_BOTH;
    self->products[skipped + 1] = product;
    return SSAT_SKIP_NODE;
}

ssat_expansion *ssat_expansion_new(const ssat_ddnnf *graph) {
    ssat_expansion *self = SSAT_NEW(graph->pool, ssat_expansion, 1);
    self->graph = graph;
    self->cursor = ssat_cursor_new(graph);
    self->cursor->guide = skip_small_nodes;
    self->cursor->context = self;
    self->table_cursor = ssat_cursor_new(graph);
    self->products[0] = 1;
    self->row_words = self->cursor->words * 2;
    self->block = SSAT_NEW(graph->pool, uint64_t, self->row_words * BLOCK_SIZE);
    return self;
}

static void drop_tables(ssat_expansion *self) {
    while (self->tabled.count)
        self->table_at.at[SSAT_POP(self->tabled)] = SSAT_NONE;
    self->tables.count = 0;
}

static const uint64_t *table_of(ssat_expansion *self, uint32_t number) {
    if (self->table_at.at[number] != SSAT_NONE)
        return self->tables.at + self->table_at.at[number];
    if (self->tables.count > MOST_TABLE_WORDS)
        drop_tables(self);
    ssat_pool *pool = self->graph->pool;
    ssat_or_node node = self->graph->ors.at[number];
    SSAT_PUSH(pool, self->tabled, number);
    self->table_at.at[number] = (uint32_t)self->tables.count;
    SSAT_RESERVE(pool, self->tables, self->tables.count + node.capped_count * self->row_words);
    uint64_t *table = self->tables.at + self->tables.count, *next = table;
    self->tables.count += node.capped_count * self->row_words;
    for (int side = 0; side < 2 && node.children[side] != SSAT_NONE; side++) {
        ssat_cursor_first(self->table_cursor, node.children[side]);
        do {
            for (size_t word = 0; word < self->row_words; word++)
                next[word * node.capped_count] = self->table_cursor->row[word];
            next++;
        } while (ssat_cursor_next(self->table_cursor));
    }
    return table;
}

static void combine(uint64_t *restrict to, const uint64_t *restrict from, size_t count,
                    uint64_t literals) {
    for (size_t i = 0; i < count; i++)
        to[i] = from[i] | literals;
}

/* Multiplies the cursor's row by the table of each OR node that it skipped. */
static void make_block(ssat_expansion *self) {
    self->count = 1;
    self->next = 0;
    for (size_t word = 0; word < self->row_words; word++)
        self->block[word * BLOCK_SIZE] = self->cursor->row[word];
    for (size_t k = 0; k < self->cursor->skipped.count; k++) {
        uint32_t or_node = self->cursor->skipped.at[k];
        const uint64_t *table = table_of(self, or_node);
        size_t size = self->graph->ors.at[or_node].capped_count, count = self->count;
        for (size_t word = 0; word < self->row_words; word++, table += size) {
            uint64_t *rows = self->block + word * BLOCK_SIZE;
            if (count == 1) {
                combine(rows, table, size, rows[0]);
                continue;
            }
            for (size_t j = 1; j < size; j++)
                combine(rows + j * count, rows, count, table[j]);
            for (size_t i = 0; table[0] && i < count; i++)
                rows[i] |= table[0];
        }
        self->count *= size;
    }
}

void ssat_expansion_enter(ssat_expansion *self, uint32_t and_node) {
    if (self->generation != self->graph->generation)
        drop_tables(self);
    self->generation = self->graph->generation;
    while (self->table_at.count < self->graph->ors.count)
        SSAT_PUSH(self->graph->pool, self->table_at, SSAT_NONE);
    ssat_cursor_first(self->cursor, and_node);
    make_block(self);
}

bool ssat_expansion_remain(ssat_expansion *self) {
    if (self->next == self->count && ssat_cursor_next(self->cursor))
        make_block(self);
    return self->next < self->count;
}

void ssat_expansion_fill(ssat_expansion *self, ssat_batch *batch, size_t wanted) {
    while (batch->count < wanted && ssat_expansion_remain(self)) {
        size_t count = SSAT_MIN(self->count - self->next, wanted - batch->count);
        for (size_t word = 0; word < self->row_words; word++)
            memcpy(ssat_batch_words(batch->rows, word) + batch->count,
                   self->block + word * BLOCK_SIZE + self->next, count * sizeof(uint64_t));
        batch->count += count;
        self->next += count;
    }
}
