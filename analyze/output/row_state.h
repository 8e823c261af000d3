/* A table while it is being written, for rows.h and the layouts that it calls on. */
#ifndef SSAT_OUTPUT_ROW_STATE_H
#define SSAT_OUTPUT_ROW_STATE_H

#include "analyze/output/columns.h"
#include "convert/base/sink.h"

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

#endif
