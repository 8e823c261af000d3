/* Writes MaBoSS's .bnd and .cfg. The .bnd has no parameters, so it means the same with any .cfg. */
#include "convert/formats/printer.h"
#include "convert/start.h"

#include <inttypes.h>
#include <math.h>

const char *const ssat_maboss_keywords[] = {"true", "false", "node",     "and",   "or",
                                            "xor",  "not",   "division", "death", NULL};

void ssat_write_maboss(ssat_printer *printer) {
    static const ssat_syntax syntax = {.truth = {"0", "1"}};
    ssat_printer_load(printer, SSAT_AS_THRESHOLDS);
    ssat_print_renamings(printer, "//");
    for (size_t v = 0; v < printer->model->variables.count; v++) {
        ssat_print(printer->sink, "%sNode %s {\n  logic = ", v ? "\n" : "", printer->names[v]);
        ssat_print_formula(printer, &syntax, printer->rules[v].cases.at[0].guard);
        ssat_put(printer->sink,
                 ";\n  rate_up = @logic ? 1 : 0;\n  rate_down = @logic ? 0 : 1;\n}\n");
    }
}

/* With up to 15 decimals, in any locale. */
static void put_probability(ssat_sink *sink, double probability) {
    int64_t digits = llround(probability * 1e15);
    int decimals = 15;
    for (; decimals && digits % 10 == 0; decimals--)
        digits /= 10;
    ssat_print(sink, "%s%0*" PRId64, decimals ? "0." : "", decimals, digits);
}

static void put_start_table(ssat_sink *sink, const char **names, const ssat_joint_start *table) {
    size_t width = table->variables.count, rows = table->probabilities.count;
    if (rows == 1) {
        for (size_t i = 0; i < width; i++)
            ssat_print(sink, "%s.istate = %d;\n", names[table->variables.at[i]],
                       table->levels.at[i] > 0);
        return;
    }
    if (width == 1 && table->probabilities.at[0] == table->probabilities.at[1])
        return;
    for (size_t i = 0; i < width; i++)
        ssat_print(sink, "%s%s", i ? ", " : "[", names[table->variables.at[i]]);
    ssat_put(sink, "].istate =");
    for (size_t row = 0; row < rows; row++) {
        ssat_put(sink, row ? ", " : " ");
        put_probability(sink, table->probabilities.at[row]);
        for (size_t i = 0; i < width; i++)
            ssat_print(sink, "%s%d", i ? ", " : " [", table->levels.at[row * width + i] > 0);
        ssat_put_char(sink, ']');
    }
    ssat_put(sink, ";\n");
}

void ssat_write_maboss_configuration(ssat_pool *pool, const ssat_model *model,
                                     const ssat_start *start, const bool *is_shown,
                                     ssat_sink *sink) {
    const char **names = ssat_plain_names_without(pool, model, ssat_maboss_keywords);
    ssat_put(sink, SSAT_CONFIGURATION_MARK "\n// A node without an istate starts at random.\n");
    for (size_t i = 0; i < start->tables.count; i++)
        put_start_table(sink, names, &start->tables.at[i]);
    for (size_t v = 0; is_shown && v < model->variables.count; v++)
        ssat_print(sink, "%s.is_internal = %d;\n", names[v], !is_shown[v]);
    ssat_put(sink, "max_time = 100;\ntime_tick = 1;\nsample_count = 1000;\n");
}
