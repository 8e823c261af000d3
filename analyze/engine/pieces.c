#include "analyze/engine/pieces.h"

#include "convert/base/portable.h"

#include <stdlib.h>

enum { FIRST_ALLOWANCE = 200000, ALLOWANCE_PER_NODE = 60 };

ssat_pieces *ssat_pieces_new(ssat_pool *pool, const ssat_circuit *circuit, size_t memory,
                             ssat_shard shard) {
    ssat_pieces *self = SSAT_NEW(pool, ssat_pieces, 1);
    self->search = ssat_search_new(pool, circuit, ssat_cache_new(pool, memory / 2, false));
    self->search->graph = ssat_decisions_new(pool, circuit->slots.count);
    self->search->graph_budget = ssat_decisions_bytes(self->search->graph) * 2 + memory / 3;
    self->planner = ssat_planner_new(pool, circuit);
    self->cubes = ssat_shard_cubes(pool, circuit, shard);
    self->allowance = FIRST_ALLOWANCE + (uint64_t)circuit->core_end * ALLOWANCE_PER_NODE;
    return self;
}

static bool is_graph_full(const ssat_search *search) {
    return ssat_decisions_bytes(search->graph) > search->graph_budget;
}

static bool run_within(ssat_pieces *self, uint64_t budget) {
    ssat_search *search = self->search;
    if (is_graph_full(search)) {
        ssat_decisions_clear(search->graph);
        ssat_cache_clear(search->cache);
        self->clearings++;
    }
    for (uint64_t start = search->assignment.work, spent = 0;
         spent < budget && !is_graph_full(search); spent = search->assignment.work - start) {
        uint64_t planned =
            ssat_plan(self->planner, search->assignment.work, &search->splitter.priority);
        if (ssat_search_run(search, SSAT_MIN(planned, budget - spent)))
            return true;
    }
    return false;
}

static int compare_ranks(const void *a, const void *b, void *context) {
    const ssat_search *search = context;
    const int64_t *priority = search->splitter.priority;
    const uint32_t *users = search->circuit->first_user;
    size_t nodes[2] = {*(const uint32_t *)a, *(const uint32_t *)b};
    int64_t scores[2];
    for (int i = 0; i < 2; i++)
        scores[i] =
            (priority ? priority[nodes[i]] : 0) + users[nodes[i] * 2 + 2] - users[nodes[i] * 2];
    if (scores[0] != scores[1])
        return scores[0] > scores[1] ? -1 : 1;
    return nodes[0] < nodes[1] ? -1 : 1;
}

/* Decides every open slot as the witness does. */
static void descend(ssat_pieces *self, const bool *witness) {
    ssat_search *search = self->search;
    const ssat_ids *slots = &search->circuit->slots;
    self->descent.count = 0;
    for (size_t i = 0; i < slots->count; i++)
        if (ssat_is_open(&search->assignment, slots->at[i]))
            SSAT_PUSH(search->pool, self->descent, slots->at[i]);
    if (self->descent.count)
        ssat_sort(self->descent.at, self->descent.count, sizeof(uint32_t), compare_ranks, search);
    for (size_t i = 0; i < self->descent.count; i++) {
        uint32_t node = self->descent.at[i];
        if (ssat_is_open(&search->assignment, node) &&
            ssat_search_assume(search, node * 2 + !witness[node]))
            SSAT_PUSH(search->pool, self->is_flipped, false);
    }
}

/* Moves the assumptions to the next unexplored part. False if there is none. */
static bool advance(ssat_pieces *self) {
    ssat_search *search = self->search;
    while (self->is_flipped.count) {
        bool was_flipped = SSAT_POP(self->is_flipped);
        ssat_literal last = SSAT_LAST(search->decisions);
        ssat_search_retract(search, search->decisions.count - 1);
        if (!was_flipped && ssat_search_assume(search, last ^ 1)) {
            SSAT_PUSH(search->pool, self->is_flipped, true);
            return true;
        }
    }
    while (self->next_cube < self->cubes.count)
        if (ssat_search_assume_only(search, &self->cubes.at[self->next_cube++]) &&
            ssat_search_witness(search))
            return true;
    return false;
}

static uint32_t root_branch(const ssat_search *search) {
    return search->result.count ? (uint32_t)search->result.at[0] - 1 : SSAT_NONE;
}

uint32_t ssat_next_piece(ssat_pieces *self) {
    ssat_search *search = self->search;
    while (advance(self)) {
        /* The wait for a piece is never much longer than all the waiting before it. */
        if (!run_within(self, self->allowance + search->assignment.work / 2)) {
            const bool *witness = ssat_search_witness(search);
            if (!witness)
                continue;
            descend(self, witness);
            while (!run_within(self, UINT64_MAX))
                continue;
        }
        if (root_branch(search) != SSAT_NONE)
            return root_branch(search);
    }
    return SSAT_NONE;
}

uint32_t ssat_whole_piece(ssat_pieces *self) {
    if (!advance(self))
        return SSAT_NONE;
    if (!run_within(self, UINT64_MAX))
        ssat_fail(self->search->pool, SSAT_ERR_MEMORY,
                  "the decision graph does not fit in the memory budget; raise --memory");
    return root_branch(self->search);
}
