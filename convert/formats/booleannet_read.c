/* Reads BooleanNet rules ("A* = B and not C") and Cell Collective expressions ("A = B AND NOT C").
 */
#include "convert/formats/expression.h"
#include "convert/formats/formats.h"

#include <string.h>

static const ssat_operator operators[] = {
    SSAT_BASIC_OPERATORS,
    {"not", SSAT_PREFIX, 6, SSAT_OP_NOT},
    {"and", SSAT_LEFT, 4, SSAT_OP_AND},
    {"or", SSAT_LEFT, 3, SSAT_OP_OR},
    {0},
};

/* Names such as "IL-2" and "Ca2+" are usual here, and no operator has these characters. */
static ssat_slice scan_name(ssat_scanner *scanner, const char *what) {
    ssat_slice name = ssat_expect_word(scanner, what);
    while (*scanner->at && (strchr("-+/.'", *scanner->at) || ssat_letter_length(scanner->at)))
        scanner->at += SSAT_MAX(ssat_letter_length(scanner->at), 1);
    name.length = (size_t)(scanner->at - name.at);
    return name;
}

static uint32_t read_operand(void *context, ssat_scanner *scanner) {
    ssat_model *model = context;
    ssat_slice name = scan_name(scanner, "a name, 'not' or '('");
    bool value;
    if (ssat_is_truth_word(name, &value))
        return value;
    if (ssat_slice_is(name, "Random"))
        ssat_scanner_fail(scanner, name.at,
                          "a rule with 'Random' is probabilistic, which is not supported");
    if (ssat_slice_is_nocase(name, "and") || ssat_slice_is_nocase(name, "or"))
        ssat_scanner_fail(scanner, name.at, "expected a name, 'not' or '(', found '%.*s'",
                          SSAT_SHOWN(name));
    return ssat_at_least(model->graph, ssat_model_mention(model, name, scanner->line), 1);
}

/* Reads the rest of "A = B = True" and returns true, or reads nothing. */
static bool read_start_values(ssat_model *model, ssat_scanner *scanner, uint32_t first,
                              bool takes_digits) {
    ssat_scanner ahead = *scanner;
    const char *last = scanner->at;
    for (const char *at = last; !strchr("\n#", *at); at++)
        if (*at == '=')
            last = at + 1;
    ahead.at = last;
    int level = ssat_accept(&ahead, "true") || (takes_digits && ssat_accept(&ahead, "1"))    ? 1
                : ssat_accept(&ahead, "false") || (takes_digits && ssat_accept(&ahead, "0")) ? 0
                                                                                             : -1;
    if ((level < 0 && !ssat_accept(&ahead, "random")) || !ssat_at_line_end(&ahead))
        return false;
    model->variables.at[first].initial = level;
    while (scanner->at < last) {
        uint32_t next = ssat_model_mention(model, scan_name(scanner, "a name"), scanner->line);
        model->variables.at[next].initial = level;
        ssat_expect(scanner, "=");
    }
    *scanner = ahead;
    return true;
}

static void skip_rank(ssat_scanner *scanner) {
    ssat_scanner ahead = *scanner;
    int rank;
    if (ssat_slice_to_int(ssat_scan_word(&ahead), &rank) && ssat_accept(&ahead, ":"))
        *scanner = ahead;
}

static bool has_starred_rule(ssat_scanner ahead) {
    for (; ssat_next_line(&ahead); ssat_skip_line(&ahead))
        if (ahead.at[strcspn(ahead.at, "*#\n")] == '*')
            return true;
    return false;
}

void ssat_read_booleannet(ssat_reading *reading) {
    ssat_model *model = reading->model;
    ssat_scanner scanner = ssat_scanner_open(reading->scratch, reading->source);
    ssat_parser parser = {
        .operators = operators, .operand = read_operand, .reader = model, .graph = model->graph};
    ssat_ids defined = {0};
    bool has_any_star = has_starred_rule(scanner);
    while (ssat_next_line(&scanner)) {
        skip_rank(&scanner);
        uint32_t target = ssat_model_mention(model, scan_name(&scanner, "a name"), scanner.line);
        bool has_star = ssat_accept(&scanner, "*");
        ssat_expect(&scanner, "=");
        if (!has_star && read_start_values(model, &scanner, target, has_any_star))
            continue;
        ssat_formula rule = ssat_parse(&parser, &scanner);
        ssat_expect_line_end(&scanner);
        ssat_define_boolean(model, target, rule,
                            (ssat_place){reading->source->name, scanner.line, 1});
        SSAT_PUSH(reading->scratch, defined, target);
    }
    ssat_model_reorder(model, &defined);
}
