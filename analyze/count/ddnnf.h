/* The decision graph: a record of the search, from which solutions are read without searching.
 *
 * A branch sets some slots and needs one solution of each of its choices. A choice takes either of
 * its branches. Both are numbered in the order of completion, so parts come before the whole. */
#ifndef SSAT_COUNT_DDNNF_H
#define SSAT_COUNT_DDNNF_H

#include "convert/base/pool.h"

/* Settings again, a word of slots at a time. */
typedef struct ssat_patch {
    uint64_t values, is_set;
    uint32_t word;
} ssat_patch;

typedef struct ssat_and_node {
    uint32_t
        first; /* In `items`: the settings (twice the slot plus the value), then the choices. */
    uint32_t setting_count, choice_count;
    uint32_t first_patch, patch_count;
} ssat_and_node;

typedef struct ssat_or_node {
    uint32_t branches[2]; /* The second is SSAT_NONE if only one has solutions. */
} ssat_or_node;

typedef struct ssat_ddnnf {
    ssat_pool *pool;
    size_t slot_count; /* Choice s, for each slot s, lets that slot take either value. */
    ssat_ids items;
    SSAT_LIST(ssat_patch) patches;
    SSAT_LIST(ssat_and_node) branches;
    SSAT_LIST(ssat_or_node) choices;
    uint64_t clearings; /* Changes whenever the graph is emptied. */
} ssat_ddnnf;

ssat_ddnnf *ssat_ddnnf_new(ssat_pool *pool, size_t slot_count);
void ssat_ddnnf_clear(ssat_ddnnf *graph);
size_t ssat_ddnnf_bytes(const ssat_ddnnf *graph);
/* `items` holds the settings and then the choices. */
uint32_t ssat_add_and_node(ssat_ddnnf *graph, const uint32_t *items, size_t setting_count,
                           size_t choice_count);
/* One of the branches may be SSAT_NONE. */
uint32_t ssat_add_or_node(ssat_ddnnf *graph, uint32_t first, uint32_t second);

typedef struct ssat_agenda_cell {
    uint32_t choice, next;
} ssat_agenda_cell;

typedef struct ssat_choice_point {
    uint32_t branch, agenda, cell_count, trail_size;
} ssat_choice_point;

enum { SSAT_TAKE_BOTH = -1, SSAT_SKIP_CHOICE = 2 };

/* Visits the solutions below a branch. */
typedef struct ssat_cursor {
    const ssat_ddnnf *graph;
    /* The solution: `words` words of values, then as many that say which slots are set. */
    uint64_t *row;
    size_t words;
    /* Optional. Says which branch of a choice to take, 0 or 1; or to take both in turn; or to skip
     * the choice and list it in `skipped`. */
    int (*guide)(void *context, uint32_t choice);
    void *context;
    ssat_ids skipped;
    uint32_t *trail, trail_size; /* The patches in the row. */
    SSAT_LIST(ssat_agenda_cell) cells;
    SSAT_LIST(ssat_choice_point) points;
    ssat_ids skipped_counts;
} ssat_cursor;

ssat_cursor *ssat_cursor_new(const ssat_ddnnf *graph);
/* Moves to the first solution of a branch. */
void ssat_cursor_first(ssat_cursor *cursor, uint32_t branch);
/* False after the last. */
bool ssat_cursor_next(ssat_cursor *cursor);

#endif
