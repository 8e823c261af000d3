/* Reads the cells of TSV and CSV. */
#ifndef SSAT_CELLS_H
#define SSAT_CELLS_H

#include "convert/base/text.h"

/* Whether a spreadsheet would run this name, unless an apostrophe stands before it. */
bool ssat_needs_guard(ssat_slice name);
/* Takes that apostrophe off. */
ssat_slice ssat_unguard_name(ssat_slice cell);

typedef SSAT_LIST(ssat_slice) ssat_cells;
/* Replaces `cells` by those of one line, unquoted and trimmed; at least one. The separator ' '
 * stands for any run of spaces. */
void ssat_split_cells(ssat_pool *pool, ssat_slice line, char separator, ssat_cells *cells);

#endif
