#include "convert/formats/reading.h"

ssat_formula ssat_read_regulator(ssat_reading *reading, ssat_slice name, size_t line) {
    uint32_t regulator = ssat_model_mention(reading->model, name, line);
    ssat_model_name_regulation(reading->model, regulator, reading->target);
    return ssat_at_least(reading->model->graph, regulator, 1);
}

unsigned ssat_sign_named(ssat_slice word) {
    return ssat_slice_is_nocase(word, "positive")   ? SSAT_SIGN_POSITIVE
           : ssat_slice_is_nocase(word, "negative") ? SSAT_SIGN_NEGATIVE
           : ssat_slice_is_nocase(word, "dual")     ? SSAT_SIGN_DUAL
                                                    : SSAT_SIGN_UNKNOWN;
}

void ssat_define_boolean(ssat_model *model, uint32_t variable, ssat_formula rule,
                         ssat_place place) {
    ssat_variable *own = &model->variables.at[variable];
    if (own->role == SSAT_REGULATED)
        ssat_fail_at(model->pool, place, "'%s' is defined twice, on lines %u and %zu", own->name,
                     own->line, place.line);
    own->line = (uint32_t)place.line;
    ssat_model_add_case(model, variable, (ssat_case){1, rule, own->line});
}
