/* Tables of results in the five output formats. docs/commands.md describes them. */
#ifndef SSAT_TABLE_H
#define SSAT_TABLE_H

#include "analyze/output/delimited.h"

typedef enum ssat_table_format {
    SSAT_ALIGNED,
    SSAT_TSV,
    SSAT_CSV,
    SSAT_JSON,
    SSAT_JSONL
} ssat_table_format;

#define SSAT_TABLE_FORMATS "table, tsv, csv, json, jsonl"

typedef struct ssat_table {
    ssat_pool *pool;
    ssat_sink *sink;
    ssat_table_format format;
    ssat_strings headers;
    bool holds_states; /* JSON then says "variables" and "states", not "columns" and "rows". */
    /* For aligned text: the least width of each column, and the width of the screen (0 if none). */
    size_t *widths, screen_width;
    uint64_t row_count;
    size_t column;
    bool has_header;
    ssat_strings held; /* Aligned cells that wait for the widths to be known. */
    const char **keys; /* The headers as JSON strings. */
} ssat_table;

ssat_table *ssat_table_new(ssat_pool *pool, ssat_sink *sink, ssat_table_format format,
                           ssat_strings headers);
/* Cells come row by row. */
void ssat_table_cell(ssat_table *table, ssat_cell_kind kind, const char *text);
void ssat_table_level(ssat_table *table, int level);
/* For writers that go around ssat_table_cell. */
void ssat_table_start(ssat_table *table);
/* `is_complete` is false when a limit cut the rows. */
void ssat_table_end(ssat_table *table, bool is_complete);

#endif
