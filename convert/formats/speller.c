#include "convert/formats/speller.h"

#include "convert/formats/printer.h"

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

static void put_guard(ssat_speller *speller, ssat_formula guard) {
    ssat_print_formula(speller, &ssat_mvn_syntax, ssat_lower(speller->copying, guard));
}

const char *ssat_spell_formula(ssat_speller *speller, ssat_formula formula, size_t most_bytes) {
    ssat_pool *scratch = start(speller, most_bytes);
    put_guard(speller, formula);
    return finish(speller, scratch);
}

const char *ssat_spell_rule(ssat_speller *speller, uint32_t variable, size_t most_bytes) {
    const ssat_variable *own = &speller->model->variables.at[variable];
    const ssat_rule *rule = &own->rule;
    if (ssat_is_boolean(own) && rule->cases.count == 1 && rule->cases.at[0].level > rule->otherwise)
        return ssat_spell_formula(speller, rule->cases.at[0].guard, most_bytes);
    ssat_pool *scratch = start(speller, most_bytes);
    for (size_t i = 0; i < rule->cases.count; i++) {
        ssat_print(speller->sink, "%d if ", rule->cases.at[i].level);
        put_guard(speller, rule->cases.at[i].guard);
        ssat_put(speller->sink, "; ");
    }
    ssat_print(speller->sink, "%d%s", rule->otherwise, rule->cases.count ? " otherwise" : "");
    return finish(speller, scratch);
}
