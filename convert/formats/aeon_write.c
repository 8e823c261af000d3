/* Writes .aeon. */
#include "convert/formats/printer.h"

void ssat_write_aeon(ssat_printer *printer) {
    static const ssat_syntax syntax = {.truth = {"false", "true"}};
    ssat_printer_load(printer, false, true);
    ssat_print_renamings(printer);
    ssat_ids regulators = {0};
    for (size_t v = 0; v < printer->model->variables.count; v++) {
        /* AEON rejects a rule that contradicts its regulations, so these claim nothing. */
        ssat_rule_mentions(&printer->rules[v], &printer->walk, &regulators);
        for (size_t i = 0; i < regulators.count; i++)
            ssat_print(printer->sink, "%s -?\? %s\n", printer->names[regulators.at[i]],
                       printer->names[v]);
        ssat_print(printer->sink, "$%s: ", printer->names[v]);
        ssat_print_formula(printer, &syntax, printer->rules[v].cases.at[0].guard);
        ssat_put_char(printer->sink, '\n');
    }
}
