#include "analyze/output/columns.h"

#include <stdio.h>
#include <string.h>

void ssat_add_column(ssat_pool *pool, ssat_columns *columns, const char *name,
                     ssat_content content) {
    SSAT_PUSH(pool, *columns, (ssat_column){name, content, -1, -1});
}

void ssat_add_variable_columns(ssat_pool *pool, ssat_columns *columns, const ssat_model *model,
                               const ssat_ids *variables, ssat_content content) {
    for (size_t i = 0; i < variables->count; i++) {
        const ssat_variable *variable = &model->variables.at[variables->at[i]];
        SSAT_PUSH(pool, *columns,
                  (ssat_column){variable->name, content, variable->lowest, variable->highest});
    }
}

size_t ssat_first_variable_column(ssat_columns columns) {
    for (size_t c = 0; c < columns.count; c++)
        if (ssat_is_variable_column(&columns.at[c]))
            return c;
    return 0;
}

size_t ssat_variable_column_count(ssat_columns columns) {
    size_t count = 0;
    for (size_t c = 0; c < columns.count; c++)
        count += ssat_is_variable_column(&columns.at[c]);
    return count;
}

const char *ssat_cell_of_range(const ssat_column *column, int low, int high, char *storage) {
    if (low < high && low == column->lowest && high == column->highest)
        return "*";
    snprintf(storage, SSAT_RANGE_TEXT, low == high ? "%d" : "%d..%d", low, high);
    return storage;
}

const char *ssat_cell_of_real(double value, int digits, char *storage) {
    /* Adding 0 turns -0 into 0. */
    snprintf(storage, SSAT_REAL_TEXT, "%.*g", digits, value + 0.0);
    char *point = storage + strspn(storage, "-0123456789");
    if (*point && *point != 'e') {
        const char *fraction = point + strcspn(point, "0123456789");
        memmove(point + 1, fraction, strlen(fraction) + 1);
        *point = '.';
    }
    return storage;
}
