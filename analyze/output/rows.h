/* Writes the rows of a table, in any format. docs/commands.md describes the formats. */
#ifndef SSAT_ROWS_H
#define SSAT_ROWS_H

#include "convert/base/sink.h"
#include "convert/model.h"

typedef enum ssat_row_format {
    SSAT_ALIGNED,
    SSAT_TSV,
    SSAT_CSV,
    SSAT_JSON,
    SSAT_JSONL,
    /* For programs, with no header, and whole rows in each write. A level is a byte that counts
     * from the variable's lowest, a range is two, and any other cell is text that ends in NUL. */
    SSAT_PACKED
} ssat_row_format;

#define SSAT_ROW_FORMATS "table, tsv, csv, json, jsonl"

typedef enum ssat_content {
    SSAT_LEVELS, /* Of one variable, like the next. Such columns come first. */
    SSAT_RANGES,
    SSAT_NUMBERS,
    SSAT_COUNTS,
    SSAT_TEXTS
} ssat_content;

typedef struct ssat_column {
    const char *name;
    ssat_content content;
    int lowest, highest; /* Of its variable. */
} ssat_column;
typedef SSAT_LIST(ssat_column) ssat_columns;

static inline bool ssat_is_variable_column(const ssat_column *column) {
    return column->content <= SSAT_RANGES;
}
void ssat_add_column(ssat_pool *pool, ssat_columns *columns, const char *name,
                     ssat_content content);
void ssat_add_variable_columns(ssat_pool *pool, ssat_columns *columns, const ssat_model *model,
                               const ssat_ids *variables, ssat_content content);
size_t ssat_variable_column_count(ssat_columns columns);

enum { SSAT_GAP = 2 }; /* Between aligned columns. */

/* The room that aligned text has. 0 stands for any. */
typedef struct ssat_window {
    size_t width, height;
} ssat_window;

typedef struct ssat_rows {
    ssat_pool *pool;
    ssat_sink *sink;
    ssat_row_format format;
    ssat_columns columns;
    size_t variable_count; /* If it is all the columns, JSON says "variables" and "states". */
    ssat_window window;    /* The caller may set it, and raise the widths. */
    size_t *widths;
    uint64_t count;
    size_t column;
    bool has_header;
    ssat_strings held; /* Aligned cells that wait for the widths to be known. */
    const char **keys; /* The headers as JSON strings. */
    ssat_text line;
    double hurried_until;
} ssat_rows;

ssat_rows *ssat_rows_new(ssat_pool *pool, ssat_sink *sink, ssat_row_format format,
                         ssat_columns columns);

/* Cells come row by row. The first two fill all the columns of variables. */
void ssat_rows_levels(ssat_rows *rows, const int *levels);
void ssat_rows_ranges(ssat_rows *rows, const int *lows, const int *highs);
void ssat_rows_number(ssat_rows *rows, int number);
void ssat_rows_text(ssat_rows *rows, const char *text);

/* For rows that come slowly: hands over those so far, unless that happens too often to be cheap. */
void ssat_rows_hurry(ssat_rows *rows);
/* Writes the header and what is held, for writers that go around the functions above. */
void ssat_rows_start(ssat_rows *rows);
/* `is_complete` is false when the rows are only a part of the answer. */
void ssat_rows_end(ssat_rows *rows, bool is_complete);
/* Instead, after a failure: hands over the rows so far, if any, and leaves JSON unclosed. */
void ssat_rows_break_off(ssat_rows *rows);

/* "2", "1..2", or "*" for all the column's levels. May live in `storage`. */
enum { SSAT_RANGE_TEXT = 32 };
const char *ssat_cell_of_range(const ssat_column *column, int low, int high, char *storage);

#endif
