/* A table's life, its columns and its facts. */
#include "analyze/api/query.h"

#include <inttypes.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>

typedef struct opening {
    ssat_job request;
    void (*prepare)(ssat_table *table);
    ssat_table *table;
} opening;

static void prepare_step(ssat_pool *pool, void *data) {
    opening *self = data;
    ssat_table *table = self->table = SSAT_NEW(pool, ssat_table, 1);
    table->job = self->request;
    table->job.pool = pool;
    ssat_job_start(&table->job);
    self->prepare(table);
    if (table->job.shard.count && !table->shard_kind)
        ssat_fail(pool, SSAT_ERR_INPUT, "this job cannot be cut with --shard");
}

ssat_table *ssat_query(ssat_job request, void (*prepare)(ssat_table *table), ssat_error *error) {
    ssat_pool *pool = ssat_pool_open();
    if (!pool) {
        ssat_error_memory(error);
        return NULL;
    }
    opening self = {request, prepare, NULL};
    if (ssat_attempt(pool, prepare_step, &self, error) == SSAT_OK)
        return self.table;
    ssat_pool_free(pool);
    return NULL;
}

void ssat_table_add_column(ssat_table *table, const char *name, ssat_content content) {
    ssat_add_column(table->job.pool, &table->columns, name, content);
}

void ssat_table_add_own_column(ssat_table *table, const char *name, ssat_content content) {
    const ssat_job *job = &table->job;
    const ssat_ids *shown = ssat_shown_variables(job);
    ssat_names taken = {.pool = job->pool};
    for (size_t c = 0; c < shown->count; c++)
        ssat_names_add(&taken, ssat_slice_of(job->model->variables.at[shown->at[c]].name));
    ssat_table_add_column(table, ssat_names_add_unique(&taken, name), content);
}

void ssat_table_add_variables(ssat_table *table, const ssat_ids *variables, ssat_content content) {
    ssat_add_variable_columns(table->job.pool, &table->columns, table->job.model, variables,
                              content);
}

void ssat_rows_count(ssat_rows *rows, const ssat_number *count) {
    ssat_pool *scratch = ssat_pool_child(rows->pool);
    ssat_rows_text(rows, ssat_number_text(scratch, count));
    ssat_pool_free(scratch);
}

static ssat_fact *find_fact(const ssat_table *table, const char *name) {
    for (size_t i = 0; i < table->facts.count; i++)
        if (strcmp(table->facts.at[i].name, name) == 0)
            return &table->facts.at[i];
    return NULL;
}

void ssat_table_note(ssat_table *table, const char *name, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    int length = vsnprintf(NULL, 0, format, arguments);
    va_end(arguments);
    size_t size = (size_t)SSAT_MAX(length, 0) + 1;
    char *value = ssat_carve(table->job.pool, size);
    va_start(arguments, format);
    vsnprintf(value, size, format, arguments);
    va_end(arguments);
    ssat_fact *old = find_fact(table, name);
    if (old)
        old->value = value;
    else
        SSAT_PUSH(table->job.pool, table->facts, (ssat_fact){name, value});
}

ssat_status ssat_refuse_reuse(ssat_error *error) {
    if (error)
        *error = (ssat_error){.status = SSAT_ERR_INPUT,
                              .message = "the rows of a table can be taken only once"};
    return SSAT_ERR_INPUT;
}

ssat_status ssat_table_close(ssat_table *table, ssat_error *error) {
    table->has_ended = true;
    snprintf(table->row_count_text, sizeof table->row_count_text, "%" PRIu64, table->row_count);
    if (table->failure.status != SSAT_OK && error)
        *error = table->failure;
    return table->failure.status;
}

int ssat_table_is_complete(const ssat_table *table) {
    return table->has_ended && table->failure.status == SSAT_OK && !table->is_partial &&
           !table->has_timeouts;
}

const char *ssat_table_fact(const ssat_table *table, const char *name) {
    if (!table->has_ended)
        return NULL;
    if (strcmp(name, "rows") == 0)
        return table->row_count_text;
    const ssat_fact *fact = find_fact(table, name);
    return fact ? fact->value : NULL;
}

size_t ssat_table_width(const ssat_table *table) {
    return table->columns.count;
}

static ssat_column column_of(const ssat_table *table, size_t column) {
    return column < table->columns.count ? table->columns.at[column]
                                         : (ssat_column){NULL, SSAT_TEXTS, -1, -1};
}

const char *ssat_table_header(const ssat_table *table, size_t column) {
    return column_of(table, column).name;
}

ssat_column_type ssat_table_type(const ssat_table *table, size_t column) {
    static const ssat_column_type types[] = {
        [SSAT_LEVELS] = SSAT_COLUMN_LEVEL,   [SSAT_RANGES] = SSAT_COLUMN_RANGE,
        [SSAT_NUMBERS] = SSAT_COLUMN_NUMBER, [SSAT_COUNTS] = SSAT_COLUMN_COUNT,
        [SSAT_TEXTS] = SSAT_COLUMN_TEXT,     [SSAT_REALS] = SSAT_COLUMN_REAL};
    return types[column_of(table, column).content];
}

int ssat_table_lowest(const ssat_table *table, size_t column) {
    return column_of(table, column).lowest;
}

int ssat_table_highest(const ssat_table *table, size_t column) {
    return column_of(table, column).highest;
}
