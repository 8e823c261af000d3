#include "analyze/sat/allsat.h"

#include "convert/base/bitset.h"

#include <string.h>

/* The solutions that waiting halves may keep. Beyond that, each further half keeps one. */
enum { MOST_WAITING_ROWS = 1024 };

typedef struct ssat_waiting_half {
    size_t depth, first_row;
    uint64_t found; /* The solutions found outside its sibling, until it began to wait. */
} waiting_half;

static size_t row_count(const ssat_allsat *self) {
    return self->rows.count / self->words;
}

static uint64_t *row_at(const ssat_allsat *self, size_t row) {
    return self->rows.at + row * self->words;
}

static bool value_at(const ssat_allsat *self, size_t row, size_t column) {
    return ssat_bitset_has(row_at(self, row), column);
}

void ssat_allsat_rest(ssat_allsat *self) {
    if (self->activation != SSAT_FALSE)
        SSAT_CLAUSE(self->solver, self->activation ^ 1);
    self->activation = SSAT_FALSE;
}

/* The column's variable, as the present solver knows it. */
static ssat_literal column_literal(const ssat_allsat *self, size_t column) {
    ssat_literal literal = self->variables.at[column] * 2;
    return self->own ? ssat_cube_solver_literal(self->own, literal) : literal;
}

static void push_units(ssat_allsat *self) {
    while (self->own->depth < self->assumptions.count)
        ssat_cube_solver_push(self->own, self->assumptions.at[self->own->depth]);
}

/* Gives the present half its own solver. The first `kept` assumptions are those of the last. */
static void load_half(ssat_allsat *self, size_t kept) {
    bool are_many = self->found > self->room;
    self->own->probes = self->probes && are_many;
    self->work += ssat_cube_solver_backtrack(self->own, kept);
    self->solver = self->own->solver;
    self->blocked_end = self->first_row;
    push_units(self);
    /* The keys imply the rest, which PicoSAT then need not take off its heap and put back. A search
     * for few solutions is better left to choose freely. */
    for (size_t key = self->depth; key < self->keys.count && are_many; key++)
        ssat_solver_decide_first(self->solver, column_literal(self, self->keys.at[key]));
}

static void take_cube(ssat_allsat *self) {
    self->assumptions.count = self->rows.count = self->first_row = self->blocked_end = 0;
    self->depth = self->expected = 0;
    self->is_over = !self->cubes_left;
    if (self->is_over)
        return;
    for (size_t i = 0; i < self->cubes->count; i++)
        SSAT_PUSH(self->pool, self->assumptions, self->cubes->at[i]);
    self->cubes++;
    self->cubes_left--;
    if (self->own)
        load_half(self, 0);
}

void ssat_allsat_start(ssat_allsat *self, const ssat_ids *cubes, size_t cube_count) {
    ssat_allsat_rest(self);
    if (self->cnf && !self->own)
        self->own = ssat_cube_solver_new(self->pool, self->cnf);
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
    if (!self->own)
        SSAT_PUSH(self->pool, self->clause, self->activation ^ 1);
    for (size_t key = self->depth; key < self->keys.count; key++) {
        uint32_t column = self->keys.at[key];
        SSAT_PUSH(self->pool, self->clause,
                  column_literal(self, column) ^ value_at(self, row, column));
    }
    ssat_solver_clause(self->solver, self->clause.at, self->clause.count);
}

static void keep_witness(ssat_allsat *self) {
    const bool *witness = ssat_solver_values(self->solver);
    SSAT_RESERVE(self->pool, self->rows, self->rows.count + self->words);
    uint64_t *row = memset(self->rows.at + self->rows.count, 0, self->words * sizeof *row);
    self->rows.count += self->words;
    self->solution = row;
    self->found++;
    for (size_t column = 0; column < self->variables.count; column++) {
        ssat_literal literal = column_literal(self, column);
        row[column / 64] |= (uint64_t)(witness[literal >> 1] ^ (literal & 1)) << column % 64;
    }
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

/* Whether the present half may have solutions with either value in this column. */
static bool is_open(const ssat_allsat *self, uint32_t column) {
    for (size_t row = self->first_row + 1; row < row_count(self); row++)
        if (value_at(self, row, column) != value_at(self, self->first_row, column))
            return true;
    return ssat_solver_simplified(self->solver, column_literal(self, column)) > SSAT_TRUE;
}

/* The open key that shrinks the residual formula most, or keys.count if none is open. */
static size_t influential_key(const ssat_allsat *self) {
    size_t best = self->keys.count;
    uint64_t most = 0;
    for (size_t key = self->depth; key < self->keys.count; key++) {
        uint32_t column = self->keys.at[key];
        /* A key that got its value from blocking clauses has no influence of its own left. */
        uint64_t influence = column_literal(self, column) > SSAT_TRUE
                                 ? self->own->influence[self->variables.at[column]] + 2
                                 : 1;
        if (influence > most && is_open(self, column))
            best = key, most = influence;
    }
    return best;
}

/* Goes on in the half that has the last solution, near which PicoSAT finds the next soonest. */
static void split(ssat_allsat *self, size_t key) {
    size_t end = row_count(self);
    uint32_t column = self->keys.at[key];
    self->keys.at[key] = self->keys.at[self->depth];
    self->keys.at[self->depth++] = column;
    bool value = value_at(self, end - 1, column);
    SSAT_PUSH(self->pool, self->assumptions, self->variables.at[column] * 2 + !value);
    SSAT_PUSH(self->pool, self->halves, (waiting_half){self->depth, self->first_row, 0});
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
    SSAT_LAST(self->halves).found = self->found - (end - self->first_row);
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
    self->expected = self->found - half.found;
    if (self->own)
        load_half(self, self->assumptions.count - 1);
}

static bool is_full(const ssat_allsat *self) {
    size_t room = self->first_row < MOST_WAITING_ROWS ? self->room : 1;
    return row_count(self) - self->first_row > room;
}

static void block_new_rows(ssat_allsat *self) {
    while (self->blocked_end < row_count(self))
        block(self, self->blocked_end++);
}

/* This and prepare_own leave a half that has room for one more solution. */
static void prepare_borrowed(ssat_allsat *self) {
    if (is_full(self))
        split(self, dividing_key(self));
    if (self->activation == SSAT_FALSE && self->first_row < row_count(self)) {
        self->activation = ssat_solver_add_variable(self->solver);
        self->blocked_end = self->first_row;
    }
    block_new_rows(self);
}

/* A half is expected to have as many solutions as its sibling had. If those are many, it is split
 * at its first solution, because the others are cheaper to find in the smaller formulas. */
static void prepare_own(ssat_allsat *self) {
    block_new_rows(self);
    while (is_full(self) || (self->expected > self->room && self->first_row < row_count(self))) {
        size_t key = influential_key(self);
        self->expected /= 2;
        if (key == self->keys.count)
            return;
        split(self, key);
        push_units(self);
    }
}

static ssat_reply search_half(ssat_allsat *self, uint64_t budget) {
    if (self->own)
        prepare_own(self);
    else
        prepare_borrowed(self);
    uint64_t before = ssat_solver_work(self->solver);
    SSAT_PUSH(self->pool, self->assumptions, SSAT_MAX(self->activation, SSAT_TRUE));
    ssat_reply reply = ssat_solver_try(self->solver, self->assumptions.at,
                                       self->own ? 0 : self->assumptions.count, budget);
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
