/* The columns of a screen's table, and the cells of its rows. docs/screens.md describes them. */
#ifndef SSAT_SCREEN_TABLE_H
#define SSAT_SCREEN_TABLE_H

#include "analyze/output/rows.h"
#include "analyze/screen/task.h"

typedef struct ssat_screen_table {
    const ssat_screen *screen;
    bool is_tidy;            /* A row for each mutant and phenotype. */
    const char *environment; /* For the column "inputs"; NULL if there is none. */
    ssat_rows *rows;
    ssat_text texts[3];
} ssat_screen_table;

void ssat_add_screen_columns(ssat_pool *pool, const ssat_screen_table *table,
                             ssat_columns *columns);
/* An ssat_screen_sink whose context is a table. */
void ssat_put_screen_row(void *table, const ssat_screen_row *row);

#endif
