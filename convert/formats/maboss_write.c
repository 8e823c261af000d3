/* Writes MaBoSS's .bnd and .cfg. The .bnd has no parameters, so it means the same with any .cfg. */
#include "convert/formats/printer.h"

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

void ssat_write_maboss_configuration(ssat_pool *pool, const ssat_model *model, ssat_sink *sink) {
    const char **names = ssat_plain_names_without(pool, model, ssat_maboss_keywords);
    ssat_put(sink, SSAT_CONFIGURATION_MARK "\n// A node without an istate starts at random.\n");
    for (size_t v = 0; v < model->variables.count; v++)
        if (model->variables.at[v].initial >= 0)
            ssat_print(sink, "%s.istate = %d;\n", names[v], model->variables.at[v].initial > 0);
    ssat_put(sink, "max_time = 100;\ntime_tick = 1;\nsample_count = 1000;\n");
}
