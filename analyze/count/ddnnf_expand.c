#include "analyze/count/ddnnf_expand.h"

#include <string.h>

enum {
    BLOCK_SIZE = 256,
    MOST_SKIPPED = 8, /* Each at least doubles the block. */
    MOST_TABLE_WORDS = 1 << 17
};

typedef struct choice_facts {
    uint32_t size;  /* Its solutions, up to SSAT_BATCH_SIZE. */
    uint32_t table; /* In `tables`; SSAT_NONE if it has none. */
} choice_facts;

/* Tables and the block hold the first word of all their rows, then the second, and so on. */
struct ssat_expansion {
    const ssat_ddnnf *graph;
    uint64_t clearings;
    SSAT_LIST(choice_facts) choices;
    SSAT_LIST(uint64_t) tables;
    ssat_ids tabled;
    ssat_cursor *cursor, *tabler;
    uint32_t products[MOST_SKIPPED + 1]; /* Of the sizes of the first so many skipped choices. */
    uint64_t *block;
    size_t row_words, count, next;
};

static int skip_small_choices(void *context, uint32_t choice) {
    ssat_expansion *self = context;
    size_t skipped = self->cursor->skipped.count;
    uint32_t size = self->choices.at[choice].size, product = self->products[skipped] * size;
    if (size == 1 || product > BLOCK_SIZE)
        return SSAT_TAKE_BOTH;
    self->products[skipped + 1] = product;
    return SSAT_SKIP_CHOICE;
}

ssat_expansion *ssat_expansion_new(const ssat_ddnnf *graph) {
    ssat_expansion *self = SSAT_NEW(graph->pool, ssat_expansion, 1);
    self->graph = graph;
    self->cursor = ssat_cursor_new(graph);
    self->cursor->guide = skip_small_choices;
    self->cursor->context = self;
    self->tabler = ssat_cursor_new(graph);
    self->products[0] = 1;
    self->row_words = self->cursor->words * 2;
    self->block = SSAT_NEW(graph->pool, uint64_t, self->row_words * BLOCK_SIZE);
    return self;
}

static uint32_t branch_size(const ssat_expansion *self, uint32_t number) {
    if (number == SSAT_NONE)
        return 0;
    ssat_and_node branch = self->graph->branches.at[number];
    const uint32_t *choices = self->graph->items.at + branch.first + branch.setting_count;
    uint32_t size = 1;
    for (uint32_t i = 0; i < branch.choice_count && size < SSAT_BATCH_SIZE; i++)
        size *= self->choices.at[choices[i]].size;
    return SSAT_MIN(size, SSAT_BATCH_SIZE);
}

static void measure_new_choices(ssat_expansion *self) {
    const ssat_ddnnf *graph = self->graph;
    if (self->clearings != graph->clearings)
        self->choices.count = self->tables.count = self->tabled.count = 0;
    self->clearings = graph->clearings;
    while (self->choices.count < graph->choices.count) {
        const uint32_t *branches = graph->choices.at[self->choices.count].branches;
        uint32_t size = branch_size(self, branches[0]) + branch_size(self, branches[1]);
        SSAT_PUSH(graph->pool, self->choices,
                  (choice_facts){SSAT_MIN(size, SSAT_BATCH_SIZE), SSAT_NONE});
    }
}

size_t ssat_expansion_measure(ssat_expansion *self, uint32_t branch) {
    measure_new_choices(self);
    return branch_size(self, branch);
}

static const uint64_t *table_of(ssat_expansion *self, uint32_t choice) {
    choice_facts *facts = &self->choices.at[choice];
    if (facts->table != SSAT_NONE)
        return self->tables.at + facts->table;
    if (self->tables.count > MOST_TABLE_WORDS) {
        while (self->tabled.count)
            self->choices.at[SSAT_POP(self->tabled)].table = SSAT_NONE;
        self->tables.count = 0;
    }
    ssat_pool *pool = self->graph->pool;
    SSAT_PUSH(pool, self->tabled, choice);
    SSAT_RESERVE(pool, self->tables, self->tables.count + facts->size * self->row_words);
    facts->table = (uint32_t)self->tables.count;
    self->tables.count += facts->size * self->row_words;
    uint64_t *table = self->tables.at + facts->table, *next = table;
    const uint32_t *branches = self->graph->choices.at[choice].branches;
    for (int side = 0; side < 2 && branches[side] != SSAT_NONE; side++) {
        ssat_cursor_first(self->tabler, branches[side]);
        do {
            for (size_t word = 0; word < self->row_words; word++)
                next[word * facts->size] = self->tabler->row[word];
            next++;
        } while (ssat_cursor_next(self->tabler));
    }
    return table;
}

static void combine(uint64_t *restrict to, const uint64_t *restrict from, size_t count,
                    uint64_t settings) {
    for (size_t i = 0; i < count; i++)
        to[i] = from[i] | settings;
}

/* Multiplies the cursor's row by the table of each choice that it skipped. */
static void make_block(ssat_expansion *self) {
    self->count = 1;
    self->next = 0;
    for (size_t word = 0; word < self->row_words; word++)
        self->block[word * BLOCK_SIZE] = self->cursor->row[word];
    for (size_t k = 0; k < self->cursor->skipped.count; k++) {
        uint32_t choice = self->cursor->skipped.at[k];
        const uint64_t *table = table_of(self, choice);
        size_t size = self->choices.at[choice].size, count = self->count;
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

void ssat_expansion_enter(ssat_expansion *self, uint32_t branch) {
    measure_new_choices(self);
    ssat_cursor_first(self->cursor, branch);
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
