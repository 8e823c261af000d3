/* A decision-DNNF: the trace of a component search, from which solutions are read without searching
 * (Huang and Darwiche, "The Language of Search", 2007).
 *
 * Its variables are the slots of a circuit. An AND node holds literals and OR nodes, which share no
 * slot. An OR node has an AND node for each value of a decision. Nodes of either kind are numbered
 * from 0, and are added after their children. A slot that a solution leaves unset follows from the
 * others by evaluating the circuit. */
#ifndef SSAT_COUNT_DDNNF_H
#define SSAT_COUNT_DDNNF_H

#include "convert/base/pool.h"

/* Each node knows its number of solutions up to this. */
enum { SSAT_COUNT_CAP = 512 };

/* Those literals of an AND node that lie in one word of a cursor's row. */
typedef struct ssat_literal_word {
    uint64_t values, is_set;
    uint32_t word;
} ssat_literal_word;

typedef struct ssat_and_node {
    uint32_t first; /* In `items`: its literals (twice the slot plus the value), then its ORs. */
    uint32_t literal_count, or_count;
    uint32_t first_word, word_count; /* In `literal_words`. */
    uint32_t capped_count;
} ssat_and_node;

typedef struct ssat_or_node {
    uint32_t children[2]; /* The second is SSAT_NONE if only one value has solutions. */
    uint32_t capped_count;
} ssat_or_node;

typedef struct ssat_ddnnf {
    ssat_pool *pool;
    size_t slot_count; /* OR node s, for each slot s, lets that slot take either value. */
    ssat_ids items;
    SSAT_LIST(ssat_literal_word) literal_words;
    SSAT_LIST(ssat_and_node) ands;
    SSAT_LIST(ssat_or_node) ors;
    size_t most_bytes;
    uint64_t generation; /* Changes whenever the graph is emptied. */
} ssat_ddnnf;

/* It counts as full once its nodes take about `memory` bytes, but can always grow further. */
ssat_ddnnf *ssat_ddnnf_new(ssat_pool *pool, size_t slot_count, size_t memory);
bool ssat_ddnnf_is_full(const ssat_ddnnf *graph);
void ssat_ddnnf_clear(ssat_ddnnf *graph);
/* `items` holds the literals and then the OR nodes. */
uint32_t ssat_add_and_node(ssat_ddnnf *graph, const uint32_t *items, size_t literal_count,
                           size_t or_count);
/* One of the children may be SSAT_NONE. */
uint32_t ssat_add_or_node(ssat_ddnnf *graph, uint32_t first, uint32_t second);

static inline const uint32_t *ssat_ors_of(const ssat_ddnnf *graph, ssat_and_node node) {
    return graph->items.at + node.first + node.literal_count;
}

enum { SSAT_TAKE_BOTH = -1, SSAT_SKIP_NODE = 2 };

/* Visits the solutions of an AND node, by backtracking over the OR nodes below it. */
typedef struct ssat_cursor {
    const ssat_ddnnf *graph;
    /* The solution: `words` words of values, then as many that say which slots are set. */
    uint64_t *row;
    size_t words;
    /* Optional. Says which child of an OR node to take, 0 or 1; or to take both in turn; or to skip
     * the node and list it in `skipped`. */
    int (*guide)(void *context, uint32_t or_node);
    void *context;
    ssat_ids skipped;
    uint32_t *trail, trail_size; /* The literal words that the row holds. */
    SSAT_LIST(struct ssat_pending_or) pending;
    SSAT_LIST(struct ssat_backtrack_point) points;
} ssat_cursor;

ssat_cursor *ssat_cursor_new(const ssat_ddnnf *graph);
/* Moves to the first solution of an AND node. */
void ssat_cursor_first(ssat_cursor *cursor, uint32_t and_node);
/* False after the last. */
bool ssat_cursor_next(ssat_cursor *cursor);

#endif
