/* States that are too wide for the screen, with a line for each variable instead of a column. */
#ifndef SSAT_UPRIGHT_H
#define SSAT_UPRIGHT_H

#include "analyze/output/table.h"

/* Writes the cells that an aligned table holds. Variables that are the same in all its rows are
 * listed together. */
void ssat_put_upright(const ssat_table *table);

#endif
