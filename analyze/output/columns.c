#include "analyze/output/columns.h"

#include <stdio.h>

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

size_t ssat_variable_column_count(ssat_columns columns) {
    size_t count = 0;
    while (count < columns.count && ssat_is_variable_column(&columns.at[count]))
        count++;
    return count;
}

const char *ssat_cell_of_range(const ssat_column *column, int low, int high, char *storage) {
    if (low < high && low == column->lowest && high == column->highest)
        return "*";
    snprintf(storage, SSAT_RANGE_TEXT, low == high ? "%d" : "%d..%d", low, high);
    return storage;
}
