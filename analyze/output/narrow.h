/* Tables that are too wide for the screen, with a line for each column instead. */
#ifndef SSAT_UPRIGHT_H
#define SSAT_UPRIGHT_H

#include "analyze/output/rows.h"

/* Writes the cells that an aligned table holds. Variables that are the same in all its rows are
 * listed together. */
void ssat_put_upright(const ssat_table *table);
/* The same for other tables: a paragraph for each row, with a list at ";" on several lines. */
void ssat_put_paragraphs(const ssat_table *table);

#endif
