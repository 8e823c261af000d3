/* Reads .bnet, with BoolNet's counting operators. */
#include "convert/formats/formats.h"
#include "convert/formats/rule_lines.h"

#include <string.h>

/* Marks a parser value as the offset of a number, which only its use tells from a name. */
#define NUMBER 0x80000000U

enum { OP_MAJORITY = SSAT_OP_OWN, OP_MORE, OP_FEWER, OP_EXACTLY };

static const ssat_operator operators[] = {
    SSAT_BASIC_OPERATORS,
    SSAT_WORD_OPERATORS,
    {"~", SSAT_PREFIX, 6, SSAT_OP_NOT},
    {"*", SSAT_LEFT, 4, SSAT_OP_AND},
    {"+", SSAT_LEFT, 3, SSAT_OP_OR},
    {"all", SSAT_CALL, 0, SSAT_OP_AND},
    {"any", SSAT_CALL, 0, SSAT_OP_OR},
    {"maj", SSAT_CALL, 0, OP_MAJORITY},
    {"sumgt", SSAT_CALL, 0, OP_MORE},
    {"sumlt", SSAT_CALL, 0, OP_FEWER},
    {"sumis", SSAT_CALL, 0, OP_EXACTLY},
    {0},
};

static uint32_t read_operand(void *context, ssat_scanner *scanner) {
    ssat_slice word = ssat_scan_rule_name(context);
    char next = ssat_peek(scanner);
    if (next == '[' ||
        (next == '(' && word.length == 6 && ssat_slice_is_nocase((ssat_slice){word.at, 4}, "time")))
        ssat_scanner_fail(scanner, word.at,
                          "'%.*s' is used as a time test, which has no meaning in a stable state",
                          SSAT_SHOWN(word));
    if (next == '(')
        ssat_scanner_fail(scanner, word.at, "unknown function '%.*s'", SSAT_SHOWN(word));
    int number;
    if (ssat_is_digit(*word.at) && ssat_slice_to_int(word, &number))
        return NUMBER | (uint32_t)(word.at - scanner->source->text);
    return ssat_rule_operand(context, word);
}

static ssat_slice number_text(const ssat_rule_reader *self, uint32_t value) {
    ssat_scanner again = self->scanner;
    again.at = again.source->text + (value & ~NUMBER);
    return ssat_scan_word(&again);
}

static ssat_formula as_formula(ssat_rule_reader *self, uint32_t value) {
    return value & NUMBER ? ssat_rule_operand(self, number_text(self, value)) : value;
}

static uint32_t apply(void *context, ssat_application call) {
    ssat_rule_reader *self = context;
    ssat_graph *graph = self->reading->model->graph;
    int meaning = call.op->meaning, bound = (int)(call.count / 2);
    if (meaning >= OP_MORE) {
        if (!call.count || !(call.operands[call.count - 1] & NUMBER))
            ssat_scanner_fail(&self->scanner, call.at, "the last argument of '%s' must be a number",
                              call.op->spelling);
        ssat_slice_to_int(number_text(self, call.operands[--call.count]), &bound);
    }
    for (size_t i = 0; i < call.count; i++)
        call.operands[i] = as_formula(self, call.operands[i]);
    if (meaning < SSAT_OP_OWN)
        return ssat_apply_logic(graph, meaning, call.operands, call.count);
    size_t number = SSAT_MIN((size_t)bound, call.count + 1);
    ssat_formula *at_least = SSAT_NEW(self->scanner.pool, ssat_formula, number + 2);
    ssat_tally(graph, call.operands, call.count, number + 1, at_least);
    ssat_formula reached = at_least[number], passed = at_least[number + 1];
    ssat_release(at_least);
    if (meaning == OP_EXACTLY)
        return ssat_and(graph, reached, ssat_not(passed));
    return meaning == OP_FEWER ? ssat_not(reached) : passed;
}

/* A spreadsheet may have put any cell in quotes. */
static ssat_slice scan_cell(ssat_scanner *scanner) {
    bool is_quoted = ssat_accept(scanner, "\"");
    ssat_slice word = ssat_scan_word(scanner);
    return !is_quoted || ssat_accept(scanner, "\"") ? word : (ssat_slice){word.at, 0};
}

bool ssat_is_bnet_header(ssat_scanner ahead, char separator) {
    if (!ssat_is_one_of(scan_cell(&ahead), (const char *[]){"targets", "target", NULL}))
        return false;
    ahead.at += strspn(ahead.at, separator == '\t' ? " " : " \t");
    if (*ahead.at++ != separator)
        return false;
    return ssat_is_one_of(scan_cell(&ahead),
                          (const char *[]){"factors", "functions", "factor", "function", NULL}) &&
           (ssat_at_line_end(&ahead) || *ahead.at == separator);
}

/* A third column is a probability, and only certainty makes a logical model. */
static void read_probability(ssat_scanner *scanner, const char *separator) {
    while (ssat_accept(scanner, separator)) {
        if (!ssat_is_digit(ssat_peek(scanner)) && *scanner->at != '.')
            continue;
        const char *at = scanner->at;
        int probability;
        if (!ssat_slice_to_int(ssat_scan_word(scanner), &probability) || probability != 1)
            ssat_scanner_fail(scanner, at, "probabilistic rules are not supported");
    }
}

static ssat_slice read_head_until(ssat_scanner *scanner, const char *separator) {
    if (ssat_is_bnet_header(*scanner, *separator))
        return (ssat_slice){0};
    if (*scanner->at == *separator) { /* An empty row of a spreadsheet. */
        read_probability(scanner, separator);
        ssat_expect_line_end(scanner);
        return (ssat_slice){0};
    }
    bool is_quoted = ssat_accept(scanner, "\"");
    const char *end = ssat_find_on_line(scanner->at, (char)(is_quoted ? '"' : *separator));
    if (*end != '"' && *end != *separator) {
        ssat_expect_word(scanner, "a name");
        ssat_expect(scanner, is_quoted ? "\"" : separator);
    }
    ssat_slice name = ssat_scan_target(scanner, end);
    scanner->at += is_quoted;
    ssat_expect(scanner, separator);
    return name;
}

static ssat_slice read_head(ssat_scanner *scanner) {
    return read_head_until(scanner, ",");
}

static ssat_slice read_head_until_semicolon(ssat_scanner *scanner) {
    return read_head_until(scanner, ";");
}

static ssat_formula read_body(ssat_rule_reader *self) {
    bool is_quoted = ssat_accept(&self->scanner, "\"");
    ssat_formula rule = as_formula(self, ssat_parse(&self->parser, &self->scanner));
    if (is_quoted)
        ssat_expect(&self->scanner, "\"");
    read_probability(&self->scanner, self->dialect->read_head == read_head ? "," : ";");
    return rule;
}

/* A first line of two names, such as "gene,value", and then only numbers. */
static void warn_of_data(ssat_model *model) {
    const ssat_regulations *named = &model->named_regulations;
    if (!named->count || named->at[0].target != 0 || model->variables.at[1].role == SSAT_UNDEFINED)
        return;
    const ssat_variable *heading = &model->variables.at[named->at[0].source];
    for (size_t i = 1; i < named->count; i++) {
        double number;
        if (!ssat_slice_to_real(ssat_slice_of(model->variables.at[named->at[i].source].name),
                                &number))
            return;
    }
    if (heading->role == SSAT_UNDEFINED)
        ssat_model_warn(model,
                        ssat_format(model->pool,
                                    "this looks like a table of data, not a model: '%s' and "
                                    "'%s' head a column of numbers, yet are read as variables",
                                    model->variables.at[0].name, heading->name));
}

void ssat_read_bnet(ssat_reading *reading) {
    ssat_dialect dialect = {operators, "-+*/:.;'", read_head, read_body, NULL, read_operand, apply};
    ssat_scanner first = ssat_scanner_open(reading->scratch, reading->source);
    ssat_next_line(&first);
    if (ssat_is_bnet_header(first, ';')) {
        dialect.read_head = read_head_until_semicolon;
        dialect.name_marks = "-+*/:.'";
    }
    ssat_read_rule_lines(reading, &dialect);
    if (reading->model->variables.count > 2 && !ssat_is_bnet_header(first, ',') &&
        !ssat_is_bnet_header(first, ';'))
        warn_of_data(reading->model);
}
