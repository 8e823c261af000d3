/* Writes bioLQM's .mnet. */
#include "convert/formats/printer.h"

static void put_test(ssat_printer *printer, ssat_node test, bool negated) {
    ssat_print(printer->sink, "%s%s", negated ? "!" : "", printer->names[test.left]);
    if (test.right > 1)
        ssat_print(printer->sink, ":%u", test.right);
}

static void warn_of_high_levels(const ssat_printer *printer) {
    for (size_t v = 0; v < printer->model->variables.count; v++)
        if (printer->model->variables.at[v].highest > 9) {
            ssat_warning(printer->pool, "bioLQM cannot read a level above 9 in .mnet, as '%s' has",
                         printer->model->variables.at[v].name);
            return;
        }
}

/* The last line that holds wins, so thresholds go in rising order. */
void ssat_write_mnet(ssat_printer *printer) {
    static const ssat_syntax syntax = {.truth = {"0", "1"}, .put_leaf = put_test};
    ssat_printer_load(printer, SSAT_AS_THRESHOLDS);
    ssat_print_renamings(printer, "#");
    warn_of_high_levels(printer);
    for (uint32_t v = 0; v < printer->model->variables.count; v++) {
        const ssat_rule *rule = &printer->rules[v];
        ssat_case top = SSAT_LAST(rule->cases);
        /* Only a left side gives the range, so a top level that is never reached keeps a line. */
        if (top.guard == SSAT_FALSE) {
            put_test(printer, (ssat_node){SSAT_TEST, v, (uint32_t)top.level}, false);
            ssat_put(printer->sink, " <- 0\n");
        }
        for (size_t i = 0; i < rule->cases.count; i++) {
            ssat_case each = rule->cases.at[i];
            if (each.guard == SSAT_FALSE ||
                (i + 1 < rule->cases.count && each.guard == rule->cases.at[i + 1].guard))
                continue;
            put_test(printer, (ssat_node){SSAT_TEST, v, (uint32_t)each.level}, false);
            ssat_put(printer->sink, " <- ");
            ssat_print_formula(printer, &syntax, each.guard);
            ssat_put_char(printer->sink, '\n');
        }
    }
}
