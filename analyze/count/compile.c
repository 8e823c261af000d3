#include "analyze/count/compile.h"

#include "convert/base/bitset.h"
#include "convert/base/portable.h"

#include <string.h>

/* The work that a cube may take at first, and more for each node of the core. */
enum { FIRST_CUBE_WORK = 200000, CUBE_WORK_PER_NODE = 60 };

ssat_compiler *ssat_compiler_new(ssat_pool *pool, const ssat_circuit *circuit, size_t memory,
                                 ssat_shard shard) {
    ssat_compiler *self = SSAT_NEW(pool, ssat_compiler, 1);
    self->search = ssat_search_new(pool, circuit, ssat_cache_new(pool, memory / 2, false));
    self->search->graph = ssat_ddnnf_new(pool, circuit->slots.count, memory / 3);
    self->shard_cubes = ssat_shard_cubes(pool, circuit, shard);
    self->cube_budget = FIRST_CUBE_WORK + (uint64_t)circuit->core_end * CUBE_WORK_PER_NODE;
    self->cut_cnf = (ssat_cut_cnf){.pool = pool, .circuit = circuit};
    self->words = circuit->slots.count / 64 + 1;
    self->witness = SSAT_NEW(pool, uint64_t, self->words);
    return self;
}

void ssat_compiler_restart(ssat_compiler *self, const uint64_t *excluded, size_t count) {
    ssat_search_retract(self->search, 0);
    self->next_shard_cube = self->is_flipped.count = self->excluded.count = 0;
    self->is_cube_open = false;
    for (size_t i = 0; i < count * self->words; i++)
        SSAT_PUSH(self->search->pool, self->excluded, excluded[i]);
}

uint64_t ssat_compiler_work(const ssat_compiler *self) {
    return self->search->assignment.work +
           (self->cut_cnf.solver ? ssat_solver_work(self->cut_cnf.solver) : 0);
}

uint64_t ssat_compiler_calls(const ssat_compiler *self) {
    return (self->search->solver ? ssat_solver_calls(self->search->solver) : 0) +
           (self->cut_cnf.solver ? ssat_solver_calls(self->cut_cnf.solver) : 0);
}

static bool run_within(ssat_compiler *self, uint64_t budget) {
    if (ssat_ddnnf_is_full(self->search->graph))
        ssat_search_clear(self->search);
    return ssat_search_run(self->search, budget);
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
        bool value = ssat_bitset_has(self->witness, search->circuit->slot_of[node]);
        if (ssat_is_open(&search->assignment, node) &&
            ssat_search_assume(search, node * 2 + !value))
            SSAT_PUSH(search->pool, self->is_flipped, false);
    }
}

/* Moves the assumptions to the next cube. False if there is none. */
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
    while (self->next_shard_cube < self->shard_cubes.count)
        if (ssat_search_assume_only(search, &self->shard_cubes.at[self->next_shard_cube++]))
            return true;
    return false;
}

/* If an excluded solution lies under the assumptions, strikes it off and makes it the witness. */
static bool meets_excluded(ssat_compiler *self) {
    const ssat_ids *decisions = &self->search->decisions;
    const uint32_t *slot_of = self->search->circuit->slot_of;
    for (size_t at = 0; at < self->excluded.count; at += self->words) {
        uint64_t *row = self->excluded.at + at;
        size_t left = decisions->count;
        while (left && ssat_bitset_has(row, slot_of[decisions->at[left - 1] >> 1]) !=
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
    ssat_cut_cnf_literals(&self->cut_cnf, &self->search->decisions, &self->scratch);
    return ssat_solver_try(self->cut_cnf.solver, self->scratch.at, self->scratch.count, budget);
}

/* PicoSAT's solution is a cube of its own, and splits the present one. */
static void follow_picosat(ssat_compiler *self) {
    ssat_search *search = self->search;
    const bool *values = ssat_solver_values(self->cut_cnf.solver) + 1;
    memset(self->witness, 0, self->words * sizeof *self->witness);
    self->scratch.count = 0;
    for (uint32_t slot = 0; slot < search->circuit->slots.count; slot++) {
        self->witness[slot / 64] |= (uint64_t)values[slot] << slot % 64;
        SSAT_PUSH(search->pool, self->scratch, slot * 2 + values[slot]);
    }
    descend(self);
    self->root = ssat_add_and_node(search->graph, self->scratch.at, self->scratch.count, 0);
}

/* Spends the budget on the present cube, unless that is compiled or split sooner. */
static void work_on_cube(ssat_compiler *self, uint64_t budget) {
    if (self->work_left) {
        uint64_t share = SSAT_MIN(budget, self->work_left);
        self->work_left -= share;
        self->is_cube_open = !run_within(self, share);
        self->root = self->is_cube_open ? SSAT_NONE : ssat_search_root(self->search);
        return;
    }
    ssat_reply reply = ask_picosat(self, budget);
    self->is_cube_open = reply == SSAT_OVER_BUDGET;
    if (reply == SSAT_SATISFIABLE)
        follow_picosat(self);
}

ssat_reply ssat_compile_next_cube(ssat_compiler *self, uint64_t budget) {
    uint64_t start = ssat_compiler_work(self);
    for (self->root = SSAT_NONE; self->root == SSAT_NONE;) {
        ssat_tick(self->search->pool);
        uint64_t spent = ssat_compiler_work(self) - start;
        if (self->is_cube_open && spent >= budget)
            return SSAT_OVER_BUDGET;
        if (self->is_cube_open) {
            work_on_cube(self, budget - spent);
        } else if (!advance(self)) {
            return SSAT_UNSATISFIABLE;
        } else if (meets_excluded(self)) {
            descend(self);
        } else {
            self->is_cube_open = true;
            /* The wait for a cube is never much longer than all the waiting before it. */
            self->work_left = self->cube_budget + self->search->assignment.work / 2;
        }
    }
    return SSAT_SATISFIABLE;
}

uint32_t ssat_compile_whole(ssat_compiler *self) {
    if (!advance(self))
        return SSAT_NONE;
    if (run_within(self, self->cube_budget))
        return ssat_search_root(self->search);
    if (ask_picosat(self, UINT64_MAX) == SSAT_UNSATISFIABLE)
        return SSAT_NONE;
    if (!run_within(self, UINT64_MAX))
        ssat_fail(self->search->pool, SSAT_ERR_MEMORY,
                  "the compiled solutions do not fit in the memory budget; raise --memory");
    return ssat_search_root(self->search);
}
