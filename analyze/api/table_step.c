/* A table's rows, block by block. */
#include "analyze/api/query.h"
#include "analyze/api/row_stream.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

/* The caller's side. It has no pool, since the table's belongs to the search meanwhile. */
typedef struct ssat_block {
    ssat_row_stream *stream;
    ssat_slice bytes; /* In the format SSAT_PACKED. */
    size_t row_count;
    size_t first_variable, variable_count, cell_size; /* Of the columns of variables. */
    const char **rows; /* Where each row starts, if they differ in length. */
    char storage[SSAT_RANGE_TEXT];
} ssat_block;

static void free_block(ssat_block *block) {
    if (!block)
        return;
    ssat_row_stream_free(block->stream);
    free(block->rows);
    free(block);
}

void ssat_table_free(ssat_table *table) {
    if (!table)
        return;
    free_block(table->block);
    ssat_pool_free(table->job.pool);
}

static void pack_rows(ssat_pool *pool, ssat_sink *sink, void *data) {
    ssat_table *table = data;
    table->fill(table, ssat_rows_new(pool, sink, SSAT_PACKED, table->columns));
    ssat_warn_of_unread(&table->job);
}

static bool start(ssat_table *table) {
    ssat_block *block = table->block = calloc(1, sizeof *block);
    if (!block)
        return false;
    block->variable_count = ssat_variable_column_count(table->columns);
    block->first_variable = ssat_first_variable_column(table->columns);
    block->cell_size = table->columns.at[block->first_variable].content == SSAT_RANGES ? 2 : 1;
    block->stream =
        ssat_row_stream_start(table->job.pool, ssat_job_watch(&table->job), pack_rows, table);
    return block->stream != NULL;
}

static const char *skip_to(const ssat_block *block, const char *row, size_t column) {
    size_t c = 0;
    for (; c < SSAT_MIN(column, block->first_variable); c++)
        row += strlen(row) + 1;
    row += SSAT_MIN(column - c, block->variable_count) * block->cell_size;
    for (c += block->variable_count; c < column; c++)
        row += strlen(row) + 1;
    return row;
}

static bool find_rows(ssat_block *block, size_t width) {
    if (block->variable_count == width) {
        block->row_count = block->bytes.length / (width * block->cell_size);
        return true;
    }
    /* Every cell takes a byte at least. */
    free(block->rows);
    block->rows = malloc(block->bytes.length / width * sizeof *block->rows);
    for (const char *row = block->bytes.at;
         block->rows && row < block->bytes.at + block->bytes.length;
         row = skip_to(block, row, width))
        block->rows[block->row_count++] = row;
    return block->rows != NULL;
}

/* False after the last block, and on failure. */
static bool take_block(ssat_table *table) {
    ssat_block *block = table->block;
    block->row_count = 0;
    ssat_row_stream_take(block->stream, &block->bytes, &table->failure);
    if (block->bytes.length && !find_rows(block, table->columns.count))
        ssat_error_memory(&table->failure);
    table->row_count += block->row_count;
    return block->row_count > 0;
}

ssat_status ssat_table_step(ssat_table *table, size_t *row_count, ssat_error *error) {
    *row_count = 0;
    if (table->use == SSAT_WRITTEN)
        return ssat_refuse_reuse(error);
    if (table->use == SSAT_UNREAD && !start(table))
        ssat_error_memory(&table->failure);
    table->use = SSAT_STEPPED;
    if (!table->has_ended && table->failure.status == SSAT_OK && take_block(table)) {
        *row_count = table->block->row_count;
        return SSAT_OK;
    }
    free_block(table->block);
    table->block = NULL;
    return ssat_table_close(table, error);
}

static const char *find_cell(const ssat_table *table, size_t row, size_t column) {
    const ssat_block *block = table->block;
    size_t width = table->columns.count;
    if (!block || row >= block->row_count || column >= width)
        return NULL;
    return skip_to(
        block, block->rows ? block->rows[row] : block->bytes.at + row * width * block->cell_size,
        column);
}

static int end_of(const ssat_table *table, size_t row, size_t column, bool is_high) {
    const char *cell = find_cell(table, row, column);
    if (!cell)
        return -1;
    const ssat_column *own = &table->columns.at[column];
    if (ssat_is_variable_column(own))
        return own->lowest + (unsigned char)cell[is_high && own->content == SSAT_RANGES];
    return own->content == SSAT_NUMBERS ? (int)strtol(cell, NULL, 10) : -1;
}

int ssat_table_low(const ssat_table *table, size_t row, size_t column) {
    return end_of(table, row, column, false);
}

int ssat_table_high(const ssat_table *table, size_t row, size_t column) {
    return end_of(table, row, column, true);
}

double ssat_table_real(const ssat_table *table, size_t row, size_t column) {
    const char *cell = find_cell(table, row, column);
    double value;
    bool is_real = cell && table->columns.at[column].content == SSAT_REALS;
    return is_real && ssat_slice_to_real(ssat_slice_of(cell), &value) ? value : NAN;
}

const char *ssat_table_text(ssat_table *table, size_t row, size_t column) {
    const char *cell = find_cell(table, row, column);
    if (!cell || !ssat_is_variable_column(&table->columns.at[column]))
        return cell;
    return ssat_cell_of_range(&table->columns.at[column], ssat_table_low(table, row, column),
                              ssat_table_high(table, row, column), table->block->storage);
}

const unsigned char *ssat_table_bytes(const ssat_table *table) {
    const ssat_block *block = table->block;
    return block && !block->rows ? (const unsigned char *)block->bytes.at : NULL;
}
