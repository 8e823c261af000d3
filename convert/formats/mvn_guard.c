#include "convert/formats/mvn_guard.h"

ssat_mvn_reader ssat_mvn_open(ssat_pool *scratch, ssat_model *model, const ssat_source *source) {
    return (ssat_mvn_reader){
        .model = model, .scanner = ssat_scanner_open(scratch, source), .terms.pool = scratch};
}

ssat_slice ssat_mvn_scan_name(ssat_mvn_reader *reader, const char *what) {
    ssat_scanner *scanner = &reader->scanner;
    return ssat_peek(scanner) == '"' ? ssat_expect_quoted(scanner, &reader->unquoted)
                                     : ssat_expect_word(scanner, what);
}

uint32_t ssat_mvn_operand(ssat_mvn_reader *reader, ssat_slice *name) {
    bool is_quoted = ssat_peek(&reader->scanner) == '"';
    const char *at = reader->scanner.at;
    ssat_slice word = ssat_mvn_scan_name(reader, "a name, a number or '('");
    int number;
    *name = (ssat_slice){0};
    if (!is_quoted && ssat_slice_to_int(word, &number))
        ssat_terms_push_number(&reader->terms, number);
    else if (!is_quoted && (ssat_slice_is(word, "true") || ssat_slice_is(word, "false")))
        return *word.at == 't';
    else if (ssat_is_digit(*at) && ssat_model_find(reader->model, word) == SSAT_NONE)
        ssat_scanner_fail(&reader->scanner, at,
                          "'%.*s' is neither a name nor a whole number up to 1000000000",
                          SSAT_SHOWN(word));
    else
        *name = word;
    return SSAT_TERM;
}

ssat_formula ssat_mvn_as_guard(ssat_mvn_reader *reader, uint32_t value, const char *at) {
    if (value != SSAT_TERM)
        return value;
    if (!ssat_terms_top_is_bare(&reader->terms))
        ssat_scanner_fail(&reader->scanner, at,
                          "a number or a sum is not a guard; compare it with something");
    ssat_terms_push_number(&reader->terms, 1);
    return ssat_terms_compare(&reader->terms, reader->model->graph, SSAT_GREATER_EQUAL);
}

uint32_t ssat_mvn_apply(ssat_mvn_reader *reader, ssat_application call) {
    int meaning = call.op->meaning;
    for (size_t i = call.count; i-- > 0;)
        if (meaning < SSAT_OP_OWN)
            call.operands[i] = ssat_mvn_as_guard(reader, call.operands[i], call.at);
        else if (call.operands[i] != SSAT_TERM)
            ssat_scanner_fail(&reader->scanner, call.at,
                              "'%s' needs numbers or levels, not a guard", call.op->spelling);
    if (meaning < SSAT_OP_OWN)
        return ssat_apply_logic(reader->model->graph, meaning, call.operands, call.count);
    uint32_t result = SSAT_TERM;
    const char *fault = NULL;
    if (meaning == SSAT_OP_MINUS || meaning == SSAT_OP_NEGATE)
        ssat_terms_negate(&reader->terms);
    if (meaning == SSAT_OP_PLUS || meaning == SSAT_OP_MINUS)
        fault = ssat_terms_add(&reader->terms);
    if (meaning == SSAT_OP_TIMES)
        fault = ssat_terms_multiply(&reader->terms);
    if (meaning >= SSAT_OP_COMPARE) {
        result = ssat_terms_compare(&reader->terms, reader->model->graph,
                                    (ssat_relation)(meaning - SSAT_OP_COMPARE));
        fault = result == SSAT_NONE ? SSAT_NUMBER_TOO_LARGE : NULL;
    }
    if (fault)
        ssat_scanner_fail(&reader->scanner, call.at, "%s", fault);
    return result;
}

int ssat_mvn_expect_level(ssat_mvn_reader *reader, uint32_t variable) {
    const ssat_variable *own = &reader->model->variables.at[variable];
    ssat_peek(&reader->scanner);
    const char *at = reader->scanner.at;
    int level = ssat_expect_number(&reader->scanner, "a level");
    if (level < own->lowest || level > own->highest)
        ssat_scanner_fail(&reader->scanner, at, "'%s' has no level %d; its levels are %d..%d",
                          own->name, level, own->lowest, own->highest);
    return level;
}
