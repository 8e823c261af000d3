/* The start that a model's file gives it. */
#include "convert/model.h"

/* Takes the variable's column out of its table, and the table out of the model if it is empty. */
static void leave_joint_start(ssat_model *model, uint32_t variable) {
    uint32_t number = model->variables.at[variable].joint_start;
    if (!number)
        return;
    model->variables.at[variable].joint_start = 0;
    ssat_joint_start *table = &model->joint_starts.at[number - 1];
    size_t width = table->variables.count, kept = 0;
    for (size_t i = 0; i < table->levels.count; i++)
        if (table->variables.at[i % width] != variable)
            table->levels.at[kept++] = table->levels.at[i];
    table->levels.count = kept;
    table->variables.count = 0;
    for (size_t i = 0; i < width; i++)
        if (table->variables.at[i] != variable)
            table->variables.at[table->variables.count++] = table->variables.at[i];
    if (table->variables.count)
        return;
    *table = SSAT_POP(model->joint_starts);
    for (size_t i = 0; i < table->variables.count; i++)
        model->variables.at[table->variables.at[i]].joint_start = number;
}

/* The one level of a column in the rows that can be drawn, or -1. */
static int sure_level(const ssat_joint_start *start, size_t column) {
    int sure = -1;
    for (size_t row = 0; row < start->probabilities.count; row++) {
        int level = start->levels.at[row * start->variables.count + column];
        if (start->probabilities.at[row] <= 0)
            continue;
        if (sure >= 0 && level != sure)
            return -1;
        sure = level;
    }
    return sure;
}

void ssat_model_set_start(ssat_model *model, const ssat_joint_start *start) {
    size_t width = start->variables.count;
    ssat_joint_start table = {0};
    for (size_t column = 0; column < width; column++) {
        uint32_t v = start->variables.at[column];
        ssat_tick(model->pool);
        leave_joint_start(model, v);
        model->variables.at[v].initial = sure_level(start, column);
        if (model->variables.at[v].initial < 0)
            SSAT_PUSH(model->pool, table.variables, v);
    }
    if (!table.variables.count)
        return;
    double total = 0;
    for (size_t row = 0; row < start->probabilities.count; row++)
        total += start->probabilities.at[row];
    for (size_t row = 0; row < start->probabilities.count; row++) {
        double probability = start->probabilities.at[row] / total;
        if (probability <= 0)
            continue;
        SSAT_PUSH(model->pool, table.probabilities, probability);
        for (size_t column = 0; column < width; column++)
            if (model->variables.at[start->variables.at[column]].initial < 0)
                SSAT_PUSH(model->pool, table.levels, start->levels.at[row * width + column]);
    }
    SSAT_PUSH(model->pool, model->joint_starts, table);
    for (size_t i = 0; i < table.variables.count; i++)
        model->variables.at[table.variables.at[i]].joint_start =
            (uint32_t)model->joint_starts.count;
}
