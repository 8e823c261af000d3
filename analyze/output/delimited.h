/* The cells of TSV and CSV, out and in. */
#ifndef SSAT_DELIMITED_H
#define SSAT_DELIMITED_H

#include "convert/base/sink.h"

typedef enum ssat_cell_kind {
    SSAT_CELL_LEVEL, /* A number in JSON. */
    SSAT_CELL_PLAIN, /* Written by us, such as a count or a range. A string in JSON. */
    SSAT_CELL_NAME   /* Text from a model, which a spreadsheet must not run. */
} ssat_cell_kind;

/* A cell of TSV or CSV, by its separator. */
void ssat_put_delimited(ssat_sink *sink, char separator, ssat_cell_kind kind, const char *text);
/* Undoes the apostrophe that ssat_put_delimited puts before a name. */
ssat_slice ssat_unguard_name(ssat_slice cell);

typedef SSAT_LIST(ssat_slice) ssat_cells;
/* Replaces `cells` by those of one line, unquoted and trimmed; at least one. The separator ' '
 * stands for any run of spaces. */
void ssat_split_cells(ssat_pool *pool, ssat_slice line, char separator, ssat_cells *cells);

#endif
