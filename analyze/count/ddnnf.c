#include "analyze/count/ddnnf.h"

#include <string.h>

uint32_t ssat_add_and_node(ssat_ddnnf *graph, const uint32_t *items, size_t setting_count,
                           size_t choice_count) {
    size_t first = graph->items.count, count = setting_count + choice_count;
    if (first + count >= SSAT_NONE)
        ssat_fail_memory(graph->pool);
    SSAT_RESERVE(graph->pool, graph->items, first + count + 1);
    for (size_t i = 0; i < count; i++)
        graph->items.at[graph->items.count++] = items[i];
    size_t first_patch = graph->patches.count;
    for (size_t i = 0; i < setting_count; i++) {
        uint32_t slot = items[i] >> 1;
        if (graph->patches.count == first_patch || SSAT_LAST(graph->patches).word != slot / 64)
            SSAT_PUSH(graph->pool, graph->patches, (ssat_patch){.word = slot / 64});
        SSAT_LAST(graph->patches).values |= (uint64_t)(items[i] & 1) << slot % 64;
        SSAT_LAST(graph->patches).is_set |= (uint64_t)1 << slot % 64;
    }
    SSAT_PUSH(graph->pool, graph->branches,
              (ssat_and_node){(uint32_t)first, (uint32_t)setting_count, (uint32_t)choice_count,
                              (uint32_t)first_patch,
                              (uint32_t)(graph->patches.count - first_patch)});
    return (uint32_t)graph->branches.count - 1;
}

uint32_t ssat_add_or_node(ssat_ddnnf *graph, uint32_t first, uint32_t second) {
    SSAT_PUSH(graph->pool, graph->choices,
              first == SSAT_NONE ? (ssat_or_node){{second, first}}
                                 : (ssat_or_node){{first, second}});
    return (uint32_t)graph->choices.count - 1;
}

void ssat_ddnnf_clear(ssat_ddnnf *graph) {
    graph->items.count = graph->patches.count = graph->branches.count = graph->choices.count = 0;
    graph->clearings++;
    for (uint32_t slot = 0; slot < graph->slot_count; slot++) {
        uint32_t off = ssat_add_and_node(graph, &(uint32_t){slot * 2}, 1, 0);
        ssat_add_or_node(graph, off, ssat_add_and_node(graph, &(uint32_t){slot * 2 + 1}, 1, 0));
    }
}

ssat_ddnnf *ssat_ddnnf_new(ssat_pool *pool, size_t slot_count) {
    ssat_ddnnf *graph = SSAT_NEW(pool, ssat_ddnnf, 1);
    *graph = (ssat_ddnnf){.pool = pool, .slot_count = slot_count};
    ssat_ddnnf_clear(graph);
    return graph;
}

size_t ssat_ddnnf_bytes(const ssat_ddnnf *graph) {
    return graph->items.count * sizeof(uint32_t) + graph->patches.count * sizeof(ssat_patch) +
           graph->branches.count * sizeof(ssat_and_node) +
           graph->choices.count * sizeof(ssat_or_node);
}

ssat_cursor *ssat_cursor_new(const ssat_ddnnf *graph) {
    ssat_cursor *cursor = SSAT_NEW(graph->pool, ssat_cursor, 1);
    *cursor = (ssat_cursor){.graph = graph,
                            .words = graph->slot_count / 64 + 1,
                            .trail = SSAT_NEW(graph->pool, uint32_t, graph->slot_count)};
    cursor->row = SSAT_NEW(graph->pool, uint64_t, cursor->words * 2);
    return cursor;
}

static inline void undo(ssat_cursor *self, uint32_t trail_size) {
    uint64_t *values = self->row, *is_set = self->row + self->words;
    for (uint32_t i = trail_size, end = self->trail_size; i < end; i++) {
        const ssat_patch *patch = &self->graph->patches.at[self->trail[i]];
        values[patch->word] ^= patch->values;
        is_set[patch->word] ^= patch->is_set;
    }
    self->trail_size = trail_size;
}

/* Applies a branch, and returns the agenda with its choices in front. */
static inline uint32_t enter(ssat_cursor *self, uint32_t number, uint32_t agenda) {
    ssat_and_node branch = self->graph->branches.at[number];
    const uint32_t *items = self->graph->items.at + branch.first;
    uint64_t *values = self->row, *is_set = self->row + self->words;
    uint32_t *trail = self->trail + self->trail_size;
    for (uint32_t i = 0; i < branch.patch_count; i++) {
        const ssat_patch *patch = &self->graph->patches.at[trail[i] = branch.first_patch + i];
        values[patch->word] ^= patch->values;
        is_set[patch->word] ^= patch->is_set;
    }
    self->trail_size += branch.patch_count;
    /* The first choice is the smallest. It is taken last, so it is the one that changes most often.
     */
    for (uint32_t i = 0; i < branch.choice_count; i++) {
        SSAT_PUSH(self->graph->pool, self->cells,
                  (ssat_agenda_cell){items[branch.setting_count + i], agenda});
        agenda = (uint32_t)self->cells.count - 1;
    }
    return agenda;
}

static inline void descend(ssat_cursor *self, uint32_t agenda) {
    ssat_pool *pool = self->graph->pool;
    while (agenda != SSAT_NONE) {
        ssat_agenda_cell cell = self->cells.at[agenda];
        ssat_or_node choice = self->graph->choices.at[cell.choice];
        int side = self->guide ? self->guide(self->context, cell.choice) : SSAT_TAKE_BOTH;
        agenda = cell.next;
        if (side == SSAT_SKIP_CHOICE) {
            SSAT_PUSH(pool, self->skipped, cell.choice);
            continue;
        }
        if (side == SSAT_TAKE_BOTH && choice.branches[1] != SSAT_NONE) {
            SSAT_PUSH(pool, self->points,
                      (ssat_choice_point){choice.branches[1], agenda, (uint32_t)self->cells.count,
                                          self->trail_size});
            if (self->guide)
                SSAT_PUSH(pool, self->skipped_counts, (uint32_t)self->skipped.count);
        }
        agenda = enter(self, choice.branches[side > 0], agenda);
    }
}

void ssat_cursor_first(ssat_cursor *cursor, uint32_t branch) {
    /* The graph may have been cleared since the last solution, so its patches cannot be undone. */
    memset(cursor->row, 0, cursor->words * 2 * sizeof *cursor->row);
    cursor->trail_size = 0;
    cursor->cells.count = cursor->points.count = cursor->skipped.count =
        cursor->skipped_counts.count = 0;
    descend(cursor, enter(cursor, branch, SSAT_NONE));
}

bool ssat_cursor_next(ssat_cursor *cursor) {
    if (!cursor->points.count)
        return false;
    ssat_choice_point point = SSAT_POP(cursor->points);
    if (cursor->guide)
        cursor->skipped.count = SSAT_POP(cursor->skipped_counts);
    undo(cursor, point.trail_size);
    cursor->cells.count = point.cell_count;
    descend(cursor, enter(cursor, point.branch, point.agenda));
    return true;
}
