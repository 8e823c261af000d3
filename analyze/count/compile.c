#include "analyze/count/compile.h"

#include "analyze/sat/allsat.h"
#include "convert/base/portable.h"

#include <string.h>

enum { FIRST_ALLOWANCE = 200000, ALLOWANCE_PER_NODE = 60 };

ssat_compiler *ssat_compiler_new(ssat_pool *pool, const ssat_circuit *circuit, size_t memory,
                                 ssat_shard shard) {
    ssat_compiler *self = SSAT_NEW(pool, ssat_compiler, 1);
    self->search = ssat_search_new(pool, circuit, ssat_cache_new(pool, memory / 2, false));
    self->search->graph = ssat_ddnnf_new(pool, circuit->slots.count);
    self->search->graph_budget = ssat_ddnnf_bytes(self->search->graph) * 2 + memory / 3;
    self->planner = ssat_order_schedule_new(pool, circuit);
    self->cubes = ssat_shard_cubes(pool, circuit, shard);
    self->allowance = FIRST_ALLOWANCE + (uint64_t)circuit->core_end * ALLOWANCE_PER_NODE;
    self->core = (ssat_cut_cnf){.pool = pool, .circuit = circuit};
    self->words = circuit->slots.count / 64 + 1;
    self->witness = SSAT_NEW(pool, uint64_t, self->words);
    return self;
}

void ssat_compiler_restart(ssat_compiler *self, const uint64_t *excluded, size_t count) {
    ssat_search_retract(self->search, 0);
    self->next_cube = self->is_flipped.count = self->excluded.count = 0;
    self->is_in_part = false;
    for (size_t i = 0; i < count * self->words; i++)
        SSAT_PUSH(self->search->pool, self->excluded, excluded[i]);
}

uint64_t ssat_compiler_work(const ssat_compiler *self) {
    return self->search->assignment.work +
           (self->core.solver ? ssat_solver_work(self->core.solver) : 0);
}

uint64_t ssat_compiler_calls(const ssat_compiler *self) {
    return (self->search->solver ? ssat_solver_calls(self->search->solver) : 0) +
           (self->core.solver ? ssat_solver_calls(self->core.solver) : 0);
}

static bool is_graph_full(const ssat_search *search) {
    return ssat_ddnnf_bytes(search->graph) > search->graph_budget;
}

static bool run_within(ssat_compiler *self, uint64_t budget) {
    ssat_search *search = self->search;
    if (is_graph_full(search)) {
        ssat_ddnnf_clear(search->graph);
        ssat_cache_clear(search->cache);
    }
    for (uint64_t start = ssat_compiler_work(self), spent = 0;
         spent < budget && !is_graph_full(search); spent = ssat_compiler_work(self) - start) {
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
static void descend(ssat_compiler *self) {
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
        bool value = ssat_bit_at(self->witness, search->circuit->slot_of[node]);
        if (ssat_is_open(&search->assignment, node) &&
            ssat_search_assume(search, node * 2 + !value))
            SSAT_PUSH(search->pool, self->is_flipped, false);
    }
}

/* Moves the assumptions to the next unexplored part. False if there is none. */
static bool advance(ssat_compiler *self) {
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
        if (ssat_search_assume_only(search, &self->cubes.at[self->next_cube++]))
            return true;
    return false;
}

static uint32_t root_branch(const ssat_search *search) {
    return search->result.count ? (uint32_t)search->result.at[0] - 1 : SSAT_NONE;
}

/* If an excluded solution lies under the assumptions, strikes it off and makes it the witness. */
static bool meets_excluded(ssat_compiler *self) {
    const ssat_ids *decisions = &self->search->decisions;
    const uint32_t *slot_of = self->search->circuit->slot_of;
    for (size_t at = 0; at < self->excluded.count; at += self->words) {
        uint64_t *row = self->excluded.at + at;
        size_t left = decisions->count;
        while (left && ssat_bit_at(row, slot_of[decisions->at[left - 1] >> 1]) !=
                           (decisions->at[left - 1] & 1))
            left--;
        if (left)
            continue;
        memcpy(self->witness, row, self->words * sizeof *row);
        self->excluded.count -= self->words;
        memmove(row, self->excluded.at + self->excluded.count, self->words * sizeof *row);
        return true;
    }
    return false;
}

static ssat_reply ask_picosat(ssat_compiler *self, uint64_t budget) {
    ssat_cut_cnf_literals(&self->core, &self->search->decisions, &self->scratch);
    return ssat_solver_try(self->core.solver, self->scratch.at, self->scratch.count, budget);
}

/* PicoSAT's solution is a piece of its own. */
static void follow_picosat(ssat_compiler *self) {
    ssat_search *search = self->search;
    const bool *values = ssat_solver_values(self->core.solver) + 1;
    memset(self->witness, 0, self->words * sizeof *self->witness);
    self->scratch.count = 0;
    for (uint32_t slot = 0; slot < search->circuit->slots.count; slot++) {
        self->witness[slot / 64] |= (uint64_t)values[slot] << slot % 64;
        SSAT_PUSH(search->pool, self->scratch, slot * 2 + values[slot]);
    }
    descend(self);
    self->root = ssat_add_and_node(search->graph, self->scratch.at, self->scratch.count, 0);
}

/* Spends the budget on the present part, unless that is settled sooner. */
static void work_on_part(ssat_compiler *self, uint64_t budget) {
    if (self->patience) {
        uint64_t share = SSAT_MIN(budget, self->patience);
        self->patience -= share;
        self->is_in_part = !run_within(self, share);
        self->root = self->is_in_part ? SSAT_NONE : root_branch(self->search);
        return;
    }
    ssat_reply reply = ask_picosat(self, budget);
    self->is_in_part = reply == SSAT_OVER_BUDGET;
    if (reply == SSAT_SATISFIABLE)
        follow_picosat(self);
}

ssat_reply ssat_compile_next_cube(ssat_compiler *self, uint64_t budget) {
    uint64_t start = ssat_compiler_work(self);
    for (self->root = SSAT_NONE; self->root == SSAT_NONE;) {
        ssat_tick(self->search->pool);
        uint64_t spent = ssat_compiler_work(self) - start;
        if (self->is_in_part && spent >= budget)
            return SSAT_OVER_BUDGET;
        if (self->is_in_part) {
            work_on_part(self, budget - spent);
        } else if (!advance(self)) {
            return SSAT_UNSATISFIABLE;
        } else if (meets_excluded(self)) {
            descend(self);
        } else {
            self->is_in_part = true;
            /* The wait for a piece is never much longer than all the waiting before it. */
            self->patience = self->allowance + self->search->assignment.work / 2;
        }
    }
    return SSAT_SATISFIABLE;
}

uint32_t ssat_next_piece(ssat_compiler *self) {
    ssat_compile_next_cube(self, UINT64_MAX);
    return self->root;
}

uint32_t ssat_compile_whole(ssat_compiler *self) {
    if (!advance(self))
        return SSAT_NONE;
    if (run_within(self, self->allowance))
        return root_branch(self->search);
    if (ask_picosat(self, UINT64_MAX) == SSAT_UNSATISFIABLE)
        return SSAT_NONE;
    if (!run_within(self, UINT64_MAX))
        ssat_fail(self->search->pool, SSAT_ERR_MEMORY,
                  "the decision graph does not fit in the memory budget; raise --memory");
    return root_branch(self->search);
}
