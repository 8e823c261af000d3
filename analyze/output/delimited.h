/* Writes the cells of TSV and CSV. */
#ifndef SSAT_OUTPUT_DELIMITED_H
#define SSAT_OUTPUT_DELIMITED_H

#include "convert/base/sink.h"

typedef enum ssat_cell_kind {
    SSAT_CELL_LEVEL, /* A number in JSON. */
    SSAT_CELL_PLAIN, /* Written by us, such as a count or a range. A string in JSON. */
    SSAT_CELL_NAME   /* Text from a model, which a spreadsheet must not run. */
} ssat_cell_kind;

/* A cell of TSV or CSV, by its separator. */
void ssat_put_delimited(ssat_sink *sink, char separator, ssat_cell_kind kind, const char *text);

#endif
