#include "convert/start.h"

#include "convert/base/state_set.h"

/* Appends the table of some columns of another, in which equal rows are one. */
static void add_marginal(ssat_pool *pool, ssat_start *start, const ssat_joint_start *table,
                         const ssat_ids *columns, const ssat_ids *new_variables) {
    ssat_pool *scratch = ssat_pool_child(pool);
    ssat_joint_start marginal = {*new_variables};
    ssat_state_set rows = ssat_state_set_new(scratch, columns->count);
    int *row = SSAT_NEW(scratch, int, columns->count);
    for (size_t r = 0; r < table->probabilities.count; r++) {
        for (size_t c = 0; c < columns->count; c++)
            row[c] = table->levels.at[r * table->variables.count + columns->at[c]];
        uint32_t known = ssat_state_set_find(&rows, row);
        if (known < marginal.probabilities.count) {
            marginal.probabilities.at[known] += table->probabilities.at[r];
            continue;
        }
        ssat_state_set_add(&rows, row);
        SSAT_PUSH(pool, marginal.probabilities, table->probabilities.at[r]);
        for (size_t c = 0; c < columns->count; c++)
            SSAT_PUSH(pool, marginal.levels, row[c]);
    }
    SSAT_PUSH(pool, start->tables, marginal);
    ssat_pool_free(scratch);
}

const uint32_t *ssat_start_index(ssat_pool *pool, const ssat_start *start) {
    uint32_t *tables = SSAT_NEW(pool, uint32_t, start->variable_count);
    for (uint32_t t = 0; t < start->tables.count; t++)
        for (size_t c = 0; c < start->tables.at[t].variables.count; c++)
            tables[start->tables.at[t].variables.at[c]] = t;
    return tables;
}

ssat_start *ssat_start_of_some(ssat_pool *pool, const ssat_start *start, const uint32_t *tables,
                               const ssat_ids *variables) {
    ssat_start *some = SSAT_NEW(pool, ssat_start, 1);
    some->variable_count = variables->count;
    ssat_pool *scratch = ssat_pool_child(pool);
    ssat_map place_of = {.pool = scratch};
    ssat_ids needed = {0}, columns = {0};
    for (uint32_t i = 0; i < variables->count; i++) {
        ssat_map_put(&place_of, variables->at[i], i);
        SSAT_PUSH(scratch, needed, tables[variables->at[i]]);
    }
    ssat_sort_unique(&needed);
    for (size_t i = 0; i < needed.count; i++) {
        const ssat_joint_start *table = &start->tables.at[needed.at[i]];
        ssat_ids places = {0};
        columns.count = 0;
        for (uint32_t c = 0; c < table->variables.count; c++) {
            uint32_t place = ssat_map_get(&place_of, table->variables.at[c]);
            if (place != SSAT_NONE) {
                SSAT_PUSH(scratch, columns, c);
                SSAT_PUSH(pool, places, place);
            }
        }
        add_marginal(pool, some, table, &columns, &places);
    }
    ssat_pool_free(scratch);
    return some;
}

const ssat_start *ssat_start_at(ssat_pool *pool, const int *levels, size_t variable_count) {
    ssat_joint_start table = {0};
    for (uint32_t v = 0; v < variable_count; v++) {
        SSAT_PUSH(pool, table.variables, v);
        SSAT_PUSH(pool, table.levels, levels[v]);
    }
    SSAT_PUSH(pool, table.probabilities, 1);
    ssat_start *start = SSAT_NEW(pool, ssat_start, 1);
    start->variable_count = variable_count;
    SSAT_PUSH(pool, start->tables, table);
    return start;
}

uint64_t ssat_start_size(const ssat_start *start) {
    uint64_t size = 1;
    for (size_t t = 0; t < start->tables.count; t++)
        if (__builtin_mul_overflow(size, start->tables.at[t].probabilities.count, &size))
            return UINT64_MAX;
    return size;
}

static void take_row(const ssat_joint_start *table, size_t row, int *levels) {
    for (size_t c = 0; c < table->variables.count; c++)
        levels[table->variables.at[c]] = table->levels.at[row * table->variables.count + c];
}

double ssat_start_state(const ssat_start *start, uint64_t number, int *levels) {
    double probability = 1;
    for (size_t t = start->tables.count; t--;) {
        const ssat_joint_start *table = &start->tables.at[t];
        size_t row = 0;
        if (table->probabilities.count > 1) {
            row = number % table->probabilities.count;
            number /= table->probabilities.count;
            probability *= table->probabilities.at[row];
        }
        take_row(table, row, levels);
    }
    return probability;
}

void ssat_start_draw(const ssat_start *start, uint64_t *seed, int *levels) {
    for (size_t t = 0; t < start->tables.count; t++) {
        const ssat_joint_start *table = &start->tables.at[t];
        size_t row = 0, last = table->probabilities.count - 1;
        if (last == 1)
            row = ssat_random_fraction(seed) >= table->probabilities.at[0];
        else if (last)
            for (double left = ssat_random_fraction(seed);
                 row < last && left >= table->probabilities.at[row]; row++)
                left -= table->probabilities.at[row];
        take_row(table, row, levels);
    }
}

ssat_subspace ssat_start_hull(ssat_pool *pool, const ssat_start *start) {
    ssat_subspace hull = {SSAT_NEW(pool, int, start->variable_count),
                          SSAT_NEW(pool, int, start->variable_count)};
    for (size_t t = 0; t < start->tables.count; t++) {
        const ssat_joint_start *table = &start->tables.at[t];
        take_row(table, 0, hull.lows);
        take_row(table, 0, hull.highs);
        for (size_t i = 0; i < table->levels.count; i++)
            ssat_subspace_widen(hull, table->variables.at[i % table->variables.count],
                                table->levels.at[i]);
    }
    return hull;
}

ssat_formula ssat_start_guard(const ssat_start *start, ssat_graph *graph) {
    ssat_formula all = SSAT_TRUE;
    for (size_t t = 0; t < start->tables.count; t++) {
        const ssat_joint_start *table = &start->tables.at[t];
        const int *level = table->levels.at;
        ssat_formula some_row = SSAT_FALSE;
        for (size_t r = 0; r < table->probabilities.count; r++) {
            ssat_formula row = SSAT_TRUE;
            for (size_t c = 0; c < table->variables.count; c++, level++)
                row = ssat_and(graph, row,
                               ssat_between(graph, table->variables.at[c], *level, *level));
            some_row = ssat_or(graph, some_row, row);
        }
        all = ssat_and(graph, all, some_row);
    }
    return all;
}
