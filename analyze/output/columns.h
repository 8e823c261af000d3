/* The columns of a table. */
#ifndef SSAT_OUTPUT_COLUMNS_H
#define SSAT_OUTPUT_COLUMNS_H

#include "convert/model.h"

typedef enum ssat_content {
    SSAT_LEVELS, /* Of one variable, like the next. Such columns stand side by side. */
    SSAT_RANGES,
    SSAT_NUMBERS,
    SSAT_COUNTS,
    SSAT_TEXTS,
    SSAT_REALS
} ssat_content;

typedef struct ssat_column {
    const char *name;
    ssat_content content;
    int lowest, highest; /* Of its variable. */
} ssat_column;
typedef SSAT_LIST(ssat_column) ssat_columns;

static inline bool ssat_is_variable_column(const ssat_column *column) {
    return column->content <= SSAT_RANGES;
}
void ssat_add_column(ssat_pool *pool, ssat_columns *columns, const char *name,
                     ssat_content content);
void ssat_add_variable_columns(ssat_pool *pool, ssat_columns *columns, const ssat_model *model,
                               const ssat_ids *variables, ssat_content content);
/* 0 if there is none. */
size_t ssat_first_variable_column(ssat_columns columns);
size_t ssat_variable_column_count(ssat_columns columns);

/* "2", "1..2", or "*" for all the column's levels. May live in `storage`. */
enum { SSAT_RANGE_TEXT = 32 };
const char *ssat_cell_of_range(const ssat_column *column, int low, int high, char *storage);
/* A finite number with so many significant digits, and a point in any locale. Lives in `storage`.
 */
enum { SSAT_REAL_TEXT = 32 };
const char *ssat_cell_of_real(double value, int digits, char *storage);

#endif
