/* Reads the cells of TSV and CSV. */
#ifndef SSAT_BASE_CELLS_H
#define SSAT_BASE_CELLS_H

#include "convert/base/text.h"

/* Whether a spreadsheet would run this name, unless an apostrophe stands before it. */
bool ssat_needs_guard(ssat_slice name);
/* Takes that apostrophe off. */
ssat_slice ssat_unguard_name(ssat_slice cell);

/* Whether the cell is "#N/A" or its like, which is no comment. */
bool ssat_is_spreadsheet_error(ssat_slice cell);

/* The rows of a table. A row is a line, or several if a quoted cell holds line ends. */
typedef struct ssat_sheet {
    ssat_slice rest;
    size_t line, next_line; /* Where the last row started, and where the next does. */
    char separator;         /* That a first line such as "sep=;" names; else 0. */
} ssat_sheet;

ssat_sheet ssat_sheet_open(ssat_slice text);
/* False after the last. */
bool ssat_next_row(ssat_sheet *sheet, ssat_slice *row);

/* Those that tables have, the least likely to stand within a cell first. */
#define SSAT_SEPARATORS "\t;|,"
/* The first of them that the row has outside quotes; a comma if it has none. */
char ssat_guess_separator(ssat_slice row);

typedef SSAT_LIST(ssat_slice) ssat_cells;
/* Replaces `cells` by those of one row, unquoted and trimmed; at least one. The separator ' '
 * stands for any run of spaces. */
void ssat_split_cells(ssat_pool *pool, ssat_slice line, char separator, ssat_cells *cells);

#endif
