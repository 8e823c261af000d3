/* Writes BooleanNet rules. */
#include "convert/formats/printer.h"

void ssat_write_booleannet(ssat_printer *printer) {
    static const ssat_syntax syntax = {.truth = {"False", "True"}, .has_words = true};
    const ssat_model *model = printer->model;
    ssat_printer_load(printer, SSAT_AS_THRESHOLDS);
    ssat_print_renamings(printer, "#");
    /* BooleanNet refuses a node without a start value. */
    for (size_t v = 0; v < model->variables.count; v++) {
        int initial = model->variables.at[v].initial;
        ssat_print(printer->sink, "%s = %s\n", printer->names[v],
                   initial < 0 ? "Random" : syntax.truth[initial > 0]);
    }
    ssat_put_char(printer->sink, '\n');
    for (size_t v = 0; v < model->variables.count; v++) {
        ssat_print(printer->sink, "%s* = ", printer->names[v]);
        ssat_print_formula(printer, &syntax, printer->rules[v].cases.at[0].guard);
        ssat_put_char(printer->sink, '\n');
    }
}
