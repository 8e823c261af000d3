/* Writes .bnet. */
#include "convert/formats/printer.h"

void ssat_write_bnet(ssat_printer *printer) {
    static const ssat_syntax syntax = {.truth = {"0", "1"}};
    ssat_printer_load(printer, SSAT_AS_THRESHOLDS);
    ssat_put(printer->sink, "targets, factors\n");
    ssat_print_renamings(printer, "#");
    for (size_t v = 0; v < printer->model->variables.count; v++) {
        ssat_print(printer->sink, "%s, ", printer->names[v]);
        ssat_print_formula(printer, &syntax, printer->rules[v].cases.at[0].guard);
        ssat_put_char(printer->sink, '\n');
    }
}
