#include "convert/formats/speller.h"

#include "convert/formats/short_rule.h"

#include <string.h>

ssat_speller *ssat_speller_new(ssat_pool *pool, const ssat_model *model) {
    return ssat_printer_new(pool, model, NULL, NULL);
}

static ssat_pool *start(ssat_speller *speller, size_t most_bytes) {
    ssat_pool *scratch = ssat_pool_child(speller->pool);
    speller->sink = ssat_sink_memory(scratch);
    speller->most_bytes = SSAT_MAX(most_bytes, 1);
    return scratch;
}

static const char *finish(ssat_speller *speller, ssat_pool *scratch) {
    ssat_slice text = ssat_sink_content(speller->sink);
    bool is_cut = text.length > speller->most_bytes;
    if (is_cut)
        text.length = speller->most_bytes;
    while (is_cut && text.length && (text.at[text.length] & 0xc0) == 0x80)
        text.length--;
    const char *spelling = is_cut ? ssat_format(speller->pool, "%s...", ssat_copy(scratch, text))
                                  : ssat_copy(speller->pool, text);
    ssat_pool_free(scratch);
    return spelling;
}

const char *ssat_spell_formula(ssat_speller *speller, ssat_formula formula, size_t most_bytes) {
    ssat_pool *scratch = start(speller, most_bytes);
    ssat_print_formula(speller, &ssat_mvn_syntax, ssat_lower(speller->copying, formula));
    return finish(speller, scratch);
}

const char *ssat_spell_rule(ssat_speller *speller, uint32_t variable, size_t most_bytes) {
    ssat_pool *scratch = start(speller, most_bytes);
    ssat_rule rule = ssat_short_rule(scratch, speller, variable);
    if (ssat_is_boolean(&speller->model->variables.at[variable]) && rule.cases.count == 1 &&
        rule.cases.at[0].level > rule.otherwise) {
        ssat_print_formula(speller, &ssat_mvn_syntax, rule.cases.at[0].guard);
        return finish(speller, scratch);
    }
    for (size_t i = 0; i < rule.cases.count; i++) {
        ssat_print(speller->sink, "%d if ", rule.cases.at[i].level);
        ssat_print_formula(speller, &ssat_mvn_syntax, rule.cases.at[i].guard);
        ssat_put(speller->sink, "; ");
    }
    ssat_print(speller->sink, "%d%s", rule.otherwise, rule.cases.count ? " otherwise" : "");
    return finish(speller, scratch);
}

const char *ssat_describe_rule(ssat_speller *speller, uint32_t variable, size_t most_bytes) {
    const ssat_variable *own = &speller->model->variables.at[variable];
    const char *spelled = ssat_spell_rule(speller, variable, most_bytes);
    if (!own->expression || own->is_perturbed || strlen(own->expression) > most_bytes)
        return spelled;
    bool is_arithmetic = strcmp(speller->model->format, "bma") == 0 && own->rule.cases.count;
    return is_arithmetic || strstr(own->expression, "[-") ||
                   strlen(own->expression) * 2 < strlen(spelled)
               ? own->expression
               : spelled;
}
