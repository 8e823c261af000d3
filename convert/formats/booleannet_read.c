/* Reads BooleanNet rules ("A* = B and not C") and Cell Collective expressions ("A = B AND NOT C").
 */
#include "convert/formats/formats.h"
#include "convert/formats/rule_lines.h"

#include <string.h>

static const ssat_operator operators[] = {SSAT_BASIC_OPERATORS, SSAT_WORD_OPERATORS, {0}};

/* A start value that is not known, being random or resting on one that is. */
enum { UNKNOWN = 2 };

static void skip_rank(ssat_scanner *scanner) {
    ssat_scanner ahead = *scanner;
    int rank;
    if (ssat_slice_to_int(ssat_scan_word(&ahead), &rank) && ssat_accept(&ahead, ":"))
        *scanner = ahead;
}

static ssat_slice scan_assigned_name(ssat_scanner *scanner) {
    const char *end = scanner->at + strcspn(scanner->at, "*=#\n");
    if (*end != '*' && *end != '=') {
        ssat_expect_word(scanner, "a name");
        ssat_expect(scanner, "=");
    }
    return ssat_scan_target(scanner, end);
}

/* What follows the last "=" of a line. */
static ssat_scanner at_last_value(ssat_scanner ahead) {
    for (const char *at = ahead.at; !strchr("\n#", *at); at++)
        if (*at == '=')
            ahead.at = at + 1;
    return ahead;
}

static ssat_slice read_starred_head(ssat_scanner *scanner) {
    skip_rank(scanner);
    ssat_slice name = scan_assigned_name(scanner);
    bool has_star = ssat_accept(scanner, "*");
    ssat_expect(scanner, "=");
    return has_star ? name : (ssat_slice){0};
}

/* Without any star, only "A = True" and the like are start values. */
static ssat_slice read_plain_head(ssat_scanner *scanner) {
    skip_rank(scanner);
    ssat_slice name = scan_assigned_name(scanner);
    ssat_expect(scanner, "=");
    ssat_scanner value = at_last_value(*scanner);
    bool is_start =
        ssat_is_one_of(ssat_scan_word(&value), (const char *[]){"true", "false", "random", NULL});
    return is_start && ssat_at_line_end(&value) ? (ssat_slice){0} : name;
}

/* The piecewise-linear mode starts from "(concentration, decay, threshold)". */
static bool read_triple(ssat_scanner *scanner, uint32_t *value) {
    ssat_scanner ahead = *scanner;
    double numbers[3];
    for (size_t i = 0; i < SSAT_LENGTH(numbers); i++) {
        if (!ssat_accept(&ahead, i ? "," : "("))
            return false;
        ssat_slice number = {ahead.at, strcspn(ahead.at, ",)\n")};
        ahead.at += number.length;
        if (!ssat_slice_to_real(number, &numbers[i]))
            return false;
    }
    ssat_expect(&ahead, ")");
    *scanner = ahead;
    *value = numbers[1] > 0 ? numbers[0] > numbers[2] / numbers[1] : UNKNOWN;
    return true;
}

static uint32_t read_start_operand(void *context, ssat_scanner *scanner) {
    (void)scanner;
    ssat_rule_reader *reader = context;
    const ssat_model *model = reader->reading->model;
    ssat_slice name = ssat_scan_rule_name(reader);
    bool value;
    if (ssat_is_truth_word(name, &value))
        return value;
    uint32_t v = ssat_names_find(&model->names, name);
    return v == SSAT_NONE || model->variables.at[v].initial < 0
               ? UNKNOWN
               : (uint32_t)model->variables.at[v].initial;
}

static uint32_t apply_to_start_values(void *context, ssat_application call) {
    (void)context;
    uint32_t first = call.operands[0], deciding = call.op->meaning == SSAT_OP_OR;
    if (call.op->meaning == SSAT_OP_NOT)
        return first == UNKNOWN ? UNKNOWN : !first;
    return first == deciding || call.operands[1] == (deciding ^ 1) ? first : call.operands[1];
}

/* "A = B = value". */
static void read_start_values(ssat_rule_reader *reader) {
    ssat_model *model = reader->reading->model;
    ssat_scanner *scanner = &reader->scanner;
    skip_rank(scanner);
    ssat_scanner names = *scanner, ahead = *scanner = at_last_value(*scanner);
    const char *value_at = scanner->at;
    ssat_slice word = ssat_scan_word(&ahead);
    bool truth, is_literal = ssat_at_line_end(&ahead) && (ssat_is_truth_word(word, &truth) ||
                                                          ssat_slice_is_nocase(word, "random"));
    uint32_t value;
    if (read_triple(scanner, &value)) {
        is_literal = true;
    } else {
        ssat_parser parser = {operators, read_start_operand, apply_to_start_values, reader, NULL};
        value = ssat_parse(&parser, scanner);
        ssat_release(parser.pending.at);
        ssat_release(parser.values.at);
    }
    ssat_expect_line_end(scanner);
    while (names.at < value_at) {
        uint32_t v = ssat_model_mention(model, scan_assigned_name(&names), names.line);
        model->variables.at[v].initial = value == UNKNOWN ? -1 : (int)value;
        if (!is_literal)
            SSAT_PUSH(scanner->pool, *(ssat_strings *)reader->dialect->notes,
                      model->variables.at[v].name);
        ssat_expect(&names, "=");
    }
}

static bool has_starred_rule(ssat_scanner ahead) {
    for (; ssat_next_line(&ahead); ssat_skip_line(&ahead))
        if (ahead.at[strcspn(ahead.at, "*=#\n")] == '*')
            return true;
    return false;
}

void ssat_read_booleannet(ssat_reading *reading) {
    ssat_model *model = reading->model;
    bool has_stars = has_starred_rule(ssat_scanner_open(reading->scratch, reading->source));
    ssat_strings computed = {0}, starless = {0};
    ssat_read_rule_lines(reading,
                         &(ssat_dialect){operators, "-+/:.;,'[]",
                                         has_stars ? read_starred_head : read_plain_head,
                                         .read_other_line = read_start_values, .notes = &computed});
    for (size_t i = 0; i < computed.count; i++)
        if (model->variables.at[ssat_names_find(&model->names, ssat_slice_of(computed.at[i]))]
                .role == SSAT_UNDEFINED)
            SSAT_PUSH(reading->scratch, starless, computed.at[i]);
    ssat_model_warn_of(
        model, "a line without a star gives a start value and no rule, so these are free inputs",
        &starless);
}
