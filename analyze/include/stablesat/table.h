/* The answer to a query: named and typed columns, and rows that are found as they are asked for.
 *
 * Take the rows once, with either ssat_table_step or ssat_table_write. The model must stay alive
 * and unchanged until the table is freed. One thread at a time may use a table. */
#ifndef STABLESAT_TABLE_H
#define STABLESAT_TABLE_H

#include <stablesat/model.h>

#ifdef __cplusplus
extern "C" {
#endif

typedef struct ssat_table ssat_table;

typedef enum ssat_column_type {
    SSAT_COLUMN_LEVEL,  /* A level of the variable that the column is named after. */
    SSAT_COLUMN_RANGE,  /* An interval of its levels. */
    SSAT_COLUMN_NUMBER, /* A small whole number. */
    SSAT_COLUMN_COUNT,  /* A whole number of any size, in decimal; in a screen also "timeout". */
    SSAT_COLUMN_TEXT,
    SSAT_COLUMN_REAL /* A real number, such as a probability; empty if there is none. */
} ssat_column_type;

/* Stops any work that is left. Accepts NULL. */
SSAT_PUBLIC void ssat_table_free(ssat_table *table);

/* The number of columns. They are known before any row. Those of variables stand side by side, and
 * come first unless the query's contract names columns before them. */
SSAT_PUBLIC size_t ssat_table_width(const ssat_table *table);
/* Lives as long as the table. NULL for a column that does not exist. */
SSAT_PUBLIC const char *ssat_table_header(const ssat_table *table, size_t column);
SSAT_PUBLIC ssat_column_type ssat_table_type(const ssat_table *table, size_t column);
/* The range of a column's variable; -1 for any other column. */
SSAT_PUBLIC int ssat_table_lowest(const ssat_table *table, size_t column);
SSAT_PUBLIC int ssat_table_highest(const ssat_table *table, size_t column);

/* Waits for the next block of rows, and sets `row_count` to its size: 0 after the last one, and on
 * failure. Rows that came before a failure are right, but not all. Memory does not grow with the
 * rows. The search runs at most one block ahead, on a thread of its own. */
SSAT_PUBLIC ssat_status ssat_table_step(ssat_table *table, size_t *row_count, ssat_error *error);

/* A cell of the present block, as TSV has it but without quotes. Valid until the next call on the
 * table. NULL for a cell that does not exist. */
SSAT_PUBLIC const char *ssat_table_text(ssat_table *table, size_t row, size_t column);
/* The ends of a range, or a level or small number itself; -1 for any other cell. */
SSAT_PUBLIC int ssat_table_low(const ssat_table *table, size_t row, size_t column);
SSAT_PUBLIC int ssat_table_high(const ssat_table *table, size_t row, size_t column);
/* A real number; NaN for an empty cell, and for any other. */
SSAT_PUBLIC double ssat_table_real(const ssat_table *table, size_t row, size_t column);
/* The whole present block, row after row, if all columns are variables; else NULL. A level is one
 * byte: its distance from the variable's lowest. A range is two: those of its low and its high end.
 * Valid until the next step. */
SSAT_PUBLIC const unsigned char *ssat_table_bytes(const ssat_table *table);

/* Writes all rows. The setting "format" is "tsv", "csv", "json", "jsonl" or "table"; without it the
 * extension decides, and else it is TSV. With the setting "shard" it adds a shard's last line. See
 * <stablesat/jobs.h> for `path`. */
SSAT_PUBLIC ssat_status ssat_table_write(ssat_table *table, const char *path, ssat_error *error);

/* After the last row: 1 if the rows are the whole answer, and 0 after a failure, a cut by "limit",
 * a sample, or a mutant that ran out of time. */
SSAT_PUBLIC int ssat_table_is_complete(const ssat_table *table);
/* After the last row or a failure: something that the query found besides, by a name that its
 * contract gives. "rows" is their number. Lives as long as the table. NULL if there is none. */
SSAT_PUBLIC const char *ssat_table_fact(const ssat_table *table, const char *name);

/* The colours that pictures give to the levels low..high of a variable in lowest..highest: a
 * background, and text that is readable on it. Both are "#rrggbb", with a NUL. */
SSAT_PUBLIC void ssat_level_colours(int low, int high, int lowest, int highest, char fill[8],
                                    char text[8]);

#ifdef __cplusplus
}
#endif

#endif
