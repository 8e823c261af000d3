#include "analyze/sat/allsat.h"

#include <string.h>

enum {
    /* The solutions that waiting halves may keep. Beyond that, each further half keeps one. */
    MOST_WAITING_ROWS = 1024,
    /* The activation variables, beyond the CNF's size, after which its solver is reloaded. */
    MOST_ACTIVATIONS = 256
};

typedef struct ssat_waiting_half {
    size_t depth, first_row;
} waiting_half;

static size_t row_count(const ssat_allsat *self) {
    return self->rows.count / self->words;
}

static uint64_t *row_at(const ssat_allsat *self, size_t row) {
    return self->rows.at + row * self->words;
}

static bool value_at(const ssat_allsat *self, size_t row, size_t column) {
    return ssat_bit_at(row_at(self, row), column);
}

void ssat_allsat_rest(ssat_allsat *self) {
    if (self->activation != SSAT_FALSE)
        SSAT_CLAUSE(self->solver, self->activation ^ 1);
    self->activation = SSAT_FALSE;
}

static void renew_solver(ssat_allsat *self) {
    ssat_pool_free(self->solver_pool);
    self->solver_pool = ssat_pool_child(self->pool);
    self->solver = ssat_solver_load(self->solver_pool, self->cnf);
    self->activation = SSAT_FALSE;
    self->activation_count = 0;
}

static void take_cube(ssat_allsat *self) {
    self->assumptions.count = self->rows.count = self->first_row = self->blocked_end = 0;
    self->depth = 0;
    self->is_over = !self->cubes_left;
    if (self->is_over)
        return;
    for (size_t i = 0; i < self->cubes->count; i++)
        SSAT_PUSH(self->pool, self->assumptions, self->cubes->at[i]);
    self->cubes++;
    self->cubes_left--;
}

void ssat_allsat_start(ssat_allsat *self, const ssat_ids *cubes, size_t cube_count) {
    ssat_allsat_rest(self);
    if (!self->solver)
        renew_solver(self);
    self->words = self->variables.count / 64 + 1;
    self->halves.count = self->keys.count = 0;
    for (uint32_t column = 0; column < self->variables.count; column++)
        if (!self->is_implied || !self->is_implied[column])
            SSAT_PUSH(self->pool, self->keys, column);
    self->cubes = cubes;
    self->cubes_left = cube_count;
    take_cube(self);
}

static void block(ssat_allsat *self, size_t row) {
    self->clause.count = 0;
    SSAT_PUSH(self->pool, self->clause, self->activation ^ 1);
    for (size_t key = self->depth; key < self->keys.count; key++) {
        uint32_t column = self->keys.at[key];
        SSAT_PUSH(self->pool, self->clause,
                  self->variables.at[column] * 2 + value_at(self, row, column));
    }
    ssat_solver_clause(self->solver, self->clause.at, self->clause.count);
}

static void keep_witness(ssat_allsat *self) {
    const bool *witness = ssat_solver_values(self->solver);
    SSAT_RESERVE(self->pool, self->rows, self->rows.count + self->words);
    uint64_t *row = memset(self->rows.at + self->rows.count, 0, self->words * sizeof *row);
    self->rows.count += self->words;
    self->solution = row;
    for (size_t column = 0; column < self->variables.count; column++)
        row[column / 64] |= (uint64_t)witness[self->variables.at[column]] << column % 64;
}

/* The key that divides the present solutions most evenly. They are distinct, so one does. */
static size_t dividing_key(const ssat_allsat *self) {
    size_t end = row_count(self), best = 0, best_minority = 0;
    for (size_t key = self->depth; key < self->keys.count; key++) {
        size_t ones = 0;
        for (size_t row = self->first_row; row < end; row++)
            ones += value_at(self, row, self->keys.at[key]);
        size_t minority = SSAT_MIN(ones, end - self->first_row - ones);
        if (minority > best_minority)
            best = key, best_minority = minority;
    }
    return best;
}

/* Goes on in the half that has the last solution, near which PicoSAT finds the next soonest. */
static void split(ssat_allsat *self) {
    size_t key = dividing_key(self), end = row_count(self);
    uint32_t column = self->keys.at[key];
    self->keys.at[key] = self->keys.at[self->depth];
    self->keys.at[self->depth++] = column;
    bool value = value_at(self, end - 1, column);
    SSAT_PUSH(self->pool, self->assumptions, self->variables.at[column] * 2 + !value);
    SSAT_PUSH(self->pool, self->halves, (waiting_half){self->depth, self->first_row});
    for (size_t row = self->first_row; row < end; row++) {
        if (value_at(self, row, column) == value)
            continue;
        uint64_t *waiting = row_at(self, self->first_row++), *moved = row_at(self, row);
        for (size_t word = 0; word < self->words; word++) {
            uint64_t displaced = waiting[word];
            waiting[word] = moved[word];
            moved[word] = displaced;
        }
    }
    ssat_allsat_rest(self);
}

static void take_waiting_half(ssat_allsat *self) {
    ssat_allsat_rest(self);
    if (!self->halves.count) {
        take_cube(self);
        return;
    }
    waiting_half half = SSAT_POP(self->halves);
    self->rows.count = self->first_row * self->words;
    self->first_row = half.first_row;
    self->assumptions.count -= self->depth - half.depth;
    self->depth = half.depth;
    SSAT_LAST(self->assumptions) ^= 1;
}

/* Makes the clauses, and the assumptions, those of a half that has room for one more solution. */
static void prepare_half(ssat_allsat *self) {
    size_t end = row_count(self);
    if (end - self->first_row > (self->first_row < MOST_WAITING_ROWS ? self->room : 1))
        split(self);
    if (self->cnf && self->activation_count > MOST_ACTIVATIONS + self->cnf->gates.count)
        renew_solver(self);
    if (self->activation == SSAT_FALSE && self->first_row < end) {
        self->activation = ssat_solver_add_variable(self->solver);
        self->activation_count++;
        self->blocked_end = self->first_row;
    }
    while (self->blocked_end < end)
        block(self, self->blocked_end++);
}

static ssat_reply search_half(ssat_allsat *self, uint64_t budget) {
    prepare_half(self);
    uint64_t before = ssat_solver_work(self->solver);
    SSAT_PUSH(self->pool, self->assumptions, SSAT_MAX(self->activation, SSAT_TRUE));
    ssat_reply reply =
        ssat_solver_try(self->solver, self->assumptions.at, self->assumptions.count, budget);
    self->assumptions.count--;
    self->work += ssat_solver_work(self->solver) - before;
    self->calls++;
    return reply;
}

ssat_reply ssat_allsat_next(ssat_allsat *self, uint64_t budget) {
    for (uint64_t start = self->work; !self->is_over; take_waiting_half(self)) {
        if (self->work - start > budget)
            return SSAT_OVER_BUDGET;
        ssat_reply reply = search_half(self, budget - (self->work - start));
        if (reply == SSAT_SATISFIABLE)
            keep_witness(self);
        if (reply != SSAT_UNSATISFIABLE)
            return reply;
    }
    return SSAT_UNSATISFIABLE;
}
