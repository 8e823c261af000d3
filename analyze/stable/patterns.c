#include "analyze/stable/patterns.h"

#include "analyze/count/compile.h"
#include "convert/base/bitset.h"

#include <inttypes.h>
#include <string.h>

/* The owner of a slot or an OR node is the one column that it concerns, or one of these. An OR node
 * with one owner is not expanded. It becomes a set of levels instead. */
#define NOBODY SSAT_NONE
#define SEVERAL (SSAT_NONE - 1)
enum { UNSET = 2 }; /* A slot's value, beside false and true. */
/* Splitting the problem into cubes splits rows too, so each cube gets this much more work. */
enum { EXTRA_CUBE_WORK = 20000000 };

typedef struct range {
    int low, high;
} range;

typedef struct lister {
    ssat_pool *pool;
    const ssat_circuit *circuit;
    const ssat_ddnnf *graph;
    ssat_cursor *cursor;
    uint32_t *slot_owner;
    ssat_ids or_owner;
    uint8_t *trial;                         /* By slot: its value at the level being tried. */
    uint32_t *first_skipped, *next_skipped; /* The skipped OR nodes of each column, as lists. */
    SSAT_LIST(range) ranges;
    size_t *first_range, *taken;
    int *lows, *highs;
    ssat_compiler *compiler;
    ssat_recheck *recheck;
} lister;

static uint32_t merge_owners(uint32_t a, uint32_t b) {
    return a == NOBODY || a == b ? b : b == NOBODY ? a : SEVERAL;
}

static int span_of(const lister *self, size_t column) {
    return ssat_span(&self->circuit->model->variables.at[self->circuit->columns.at[column]]);
}

static ssat_literal threshold(const lister *self, size_t column, int steps) {
    return ssat_circuit_threshold(self->circuit, self->circuit->columns.at[column], steps);
}

static void find_slot_owners(lister *self) {
    for (uint32_t column = 0; column < self->circuit->columns.count; column++)
        for (int k = 1; k <= span_of(self, column); k++) {
            uint32_t slot = self->circuit->slot_of[threshold(self, column, k) >> 1];
            if (slot != SSAT_NONE)
                self->slot_owner[slot] = merge_owners(self->slot_owner[slot], column);
        }
}

static void find_or_owners(lister *self) {
    const ssat_ddnnf *graph = self->graph;
    SSAT_RESERVE(self->pool, self->or_owner, graph->ors.count);
    while (self->or_owner.count < graph->ors.count) {
        const uint32_t *children = graph->ors.at[self->or_owner.count].children;
        uint32_t owner = NOBODY;
        for (int side = 0; side < 2 && children[side] != SSAT_NONE; side++) {
            ssat_and_node node = graph->ands.at[children[side]];
            for (uint32_t i = 0; i < node.literal_count + node.or_count; i++) {
                uint32_t item = graph->items.at[node.first + i];
                owner = merge_owners(owner, i < node.literal_count ? self->slot_owner[item >> 1]
                                                                   : self->or_owner.at[item]);
            }
        }
        SSAT_PUSH(self->pool, self->or_owner, owner);
    }
}

static int skip_single_columns(void *context, uint32_t or_node) {
    return ((lister *)context)->or_owner.at[or_node] == SEVERAL ? SSAT_TAKE_BOTH : SSAT_SKIP_NODE;
}

/* Recursion goes at most one call deep for each level of the column. */
static bool accepts_trial(const lister *self, uint32_t or_node) {
    const uint32_t *children = self->graph->ors.at[or_node].children;
    for (int side = 0; side < 2 && children[side] != SSAT_NONE; side++) {
        ssat_and_node node = self->graph->ands.at[children[side]];
        const uint32_t *items = self->graph->items.at + node.first;
        bool agrees = true;
        for (uint32_t i = 0; i < node.literal_count + node.or_count && agrees; i++)
            agrees = i < node.literal_count ? self->trial[items[i] >> 1] == (items[i] & 1)
                                            : accepts_trial(self, items[i]);
        if (agrees)
            return true;
    }
    return false;
}

static uint8_t value_in_row(const ssat_cursor *cursor, uint32_t slot) {
    return ssat_bitset_has(cursor->row + cursor->words, slot) ? ssat_bitset_has(cursor->row, slot)
                                                              : UNSET;
}

static bool allows(lister *self, size_t column, int steps) {
    const uint32_t *slot_of = self->circuit->slot_of;
    for (int k = 1; k <= span_of(self, column); k++)
        if (threshold(self, column, k) > SSAT_TRUE)
            self->trial[slot_of[threshold(self, column, k) >> 1]] =
                value_in_row(self->cursor, slot_of[threshold(self, column, k) >> 1]);
    for (int k = 1; k <= span_of(self, column); k++) {
        ssat_literal holding = threshold(self, column, k) ^ (steps < k);
        if (holding == SSAT_FALSE ||
            (holding != SSAT_TRUE && self->trial[slot_of[holding >> 1]] == (holding & 1)))
            return false;
        if (holding != SSAT_TRUE)
            self->trial[slot_of[holding >> 1]] = !(holding & 1);
    }
    for (uint32_t i = self->first_skipped[column]; i != SSAT_NONE; i = self->next_skipped[i])
        if (!accepts_trial(self, self->cursor->skipped.at[i]))
            return false;
    return true;
}

static void find_ranges(lister *self) {
    const ssat_circuit *circuit = self->circuit;
    memset(self->first_skipped, 0xff, circuit->columns.count * sizeof *self->first_skipped);
    for (uint32_t i = 0; i < self->cursor->skipped.count; i++) {
        uint32_t column = self->or_owner.at[self->cursor->skipped.at[i]];
        self->next_skipped[i] = self->first_skipped[column];
        self->first_skipped[column] = i;
    }
    self->ranges.count = 0;
    for (size_t column = 0; column < circuit->columns.count; column++) {
        int lowest = circuit->model->variables.at[circuit->columns.at[column]].lowest;
        self->taken[column] = self->first_range[column] = self->ranges.count;
        for (int level = lowest; level <= lowest + span_of(self, column); level++) {
            if (!allows(self, column, level - lowest))
                continue;
            if (self->ranges.count > self->first_range[column] &&
                SSAT_LAST(self->ranges).high == level - 1)
                SSAT_LAST(self->ranges).high = level;
            else
                SSAT_PUSH(self->pool, self->ranges, (range){level, level});
        }
    }
    self->first_range[circuit->columns.count] = self->ranges.count;
}

/* Checks the two corners of the present row, if the listing is short so far or it is sampled. */
static void recheck_row(const lister *self, uint64_t number) {
    if (number >= SSAT_MANY && ssat_next_sampled_row(number) != number)
        return;
    uint64_t work = ssat_compiler_work(self->compiler);
    ssat_recheck_row(self->recheck, self->lows, work);
    if (memcmp(self->lows, self->highs, self->circuit->columns.count * sizeof *self->lows) != 0)
        ssat_recheck_row(self->recheck, self->highs, work);
}

/* One row for each way to take a range from every column. False to stop. */
static bool emit_rows(lister *self, ssat_listing *listing, ssat_pattern_sink *sink, void *context) {
    size_t count = self->circuit->columns.count, column;
    do {
        listing->is_cut = listing->listed == listing->limit;
        if (listing->is_cut)
            return false;
        for (column = 0; column < count; column++) {
            self->lows[column] = self->ranges.at[self->taken[column]].low;
            self->highs[column] = self->ranges.at[self->taken[column]].high;
        }
        recheck_row(self, listing->listed);
        ssat_progress(self->pool, "patterns", listing->listed++, 0);
        if (!sink(context, self->lows, self->highs))
            return false;
        for (; column && ++self->taken[column - 1] == self->first_range[column]; column--)
            self->taken[column - 1] = self->first_range[column - 1];
    } while (column);
    return true;
}

static bool enter_next_cube(lister *self, ssat_compiler *compiler, ssat_listing *listing) {
    uint64_t generation = self->graph->generation;
    bool is_full = listing->listed == listing->limit;
    ssat_reply reply = ssat_compile_next_cube(
        compiler, is_full ? ssat_proof_budget(self->circuit->core_end) : UINT64_MAX);
    listing->is_cut = listing->is_unsure = reply == SSAT_OVER_BUDGET;
    if (reply != SSAT_SATISFIABLE)
        return false;
    if (generation != self->graph->generation)
        self->or_owner.count = 0;
    find_or_owners(self);
    ssat_cursor_first(self->cursor, compiler->root);
    return true;
}

void ssat_list_patterns(ssat_pool *outer, ssat_listing *listing, ssat_pattern_sink *sink,
                        void *context) {
    ssat_pool *pool = ssat_pool_child(outer);
    const ssat_circuit *circuit = listing->circuit;
    size_t slots = circuit->slots.count, columns = circuit->columns.count;
    ssat_compiler *compiler =
        ssat_compiler_new(pool, circuit, listing->resources.memory, listing->shard);
    compiler->cube_budget += EXTRA_CUBE_WORK;
    lister self = {.pool = pool,
                   .circuit = circuit,
                   .graph = compiler->search->graph,
                   .cursor = ssat_cursor_new(compiler->search->graph),
                   .slot_owner = ssat_alloc_none(pool, slots),
                   .trial = SSAT_NEW(pool, uint8_t, slots),
                   .first_skipped = SSAT_NEW(pool, uint32_t, columns),
                   .next_skipped = SSAT_NEW(pool, uint32_t, slots),
                   .first_range = SSAT_NEW(pool, size_t, columns + 1),
                   .taken = SSAT_NEW(pool, size_t, columns),
                   .lows = SSAT_NEW(pool, int, columns),
                   .highs = SSAT_NEW(pool, int, columns),
                   .compiler = compiler,
                   .recheck = ssat_recheck_new(pool, circuit)};
    self.cursor->guide = skip_single_columns;
    self.cursor->context = &self;
    find_slot_owners(&self);
    for (bool goes_on = true; goes_on && enter_next_cube(&self, compiler, listing);)
        do {
            find_ranges(&self);
            goes_on = emit_rows(&self, listing, sink, context);
        } while (goes_on && ssat_cursor_next(self.cursor));
    ssat_statistic(pool, "patterns from the component search", "%" PRIu64, listing->listed);
    ssat_statistic(pool, "PicoSAT calls", "%" PRIu64,
                   ssat_compiler_calls(compiler) + ssat_recheck_calls(self.recheck));
    ssat_pool_free(pool);
}
