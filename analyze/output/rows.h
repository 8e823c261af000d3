/* Writes the rows of a table, in any format. docs/commands.md describes the formats. */
#ifndef SSAT_OUTPUT_ROWS_H
#define SSAT_OUTPUT_ROWS_H

#include "analyze/output/row_state.h"

ssat_rows *ssat_rows_new(ssat_pool *pool, ssat_sink *sink, ssat_row_format format,
                         ssat_columns columns);

/* Cells come row by row. The first two fill all the columns of variables. */
void ssat_rows_levels(ssat_rows *rows, const int *levels);
void ssat_rows_ranges(ssat_rows *rows, const int *lows, const int *highs);
void ssat_rows_number(ssat_rows *rows, int number);
/* NaN gives an empty cell. */
void ssat_rows_real(ssat_rows *rows, double value);
void ssat_rows_text(ssat_rows *rows, const char *text);

/* For rows that come slowly: hands over those so far, unless that happens too often to be cheap. */
void ssat_rows_hurry(ssat_rows *rows);
/* Writes the header and what is held, for writers that go around the functions above. */
void ssat_rows_start(ssat_rows *rows);
/* `is_complete` is false when the rows are only a part of the answer. */
void ssat_rows_end(ssat_rows *rows, bool is_complete);
/* Instead, after a failure: hands over the rows so far, if any, and leaves JSON unclosed. */
void ssat_rows_break_off(ssat_rows *rows);

#endif
