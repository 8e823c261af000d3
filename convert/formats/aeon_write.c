/* Writes .aeon. */
#include "convert/formats/layout.h"
#include "convert/formats/printer.h"

void ssat_write_aeon(ssat_printer *printer) {
    static const ssat_syntax syntax = {.truth = {"false", "true"}};
    /* AEON rejects a rule that contradicts its regulations, so the last of these claims nothing. */
    static const char *const arrows[] = {[SSAT_SIGN_POSITIVE] = "->",
                                         [SSAT_SIGN_NEGATIVE] = "-|",
                                         [SSAT_SIGN_DUAL] = "-?",
                                         [SSAT_SIGN_UNKNOWN] = "-?\?"};
    ssat_printer_load(printer, SSAT_AS_THRESHOLDS);
    ssat_print_renamings(printer, "#");
    ssat_ids regulators = {0};
    for (uint32_t v = 0; v < printer->model->variables.count; v++) {
        const ssat_spot *spot = &printer->model->variables.at[v].spot;
        if (spot->is_given) {
            ssat_print(printer->sink, "#position:%s:", printer->names[v]);
            ssat_put_location(printer->sink, spot->centre, ",", "\n");
        }
        ssat_rule_mentions(&printer->rules[v], &printer->walk, &regulators);
        for (size_t i = 0; i < regulators.count; i++)
            ssat_print(printer->sink, "%s %s %s\n", printer->names[regulators.at[i]],
                       arrows[ssat_printer_sign(printer, regulators.at[i], v)], printer->names[v]);
        ssat_print(printer->sink, "$%s: ", printer->names[v]);
        ssat_print_formula(printer, &syntax, printer->rules[v].cases.at[0].guard);
        ssat_put_char(printer->sink, '\n');
    }
}
