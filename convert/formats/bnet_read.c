/* Reads .bnet, with BoolNet's counting operators. */
#include "convert/formats/expression.h"
#include "convert/formats/formats.h"

/* Marks a parser value as the offset of a number, which only its use tells from a name. */
#define NUMBER 0x80000000U

enum { OP_MAJORITY = SSAT_OP_OWN, OP_MORE, OP_FEWER, OP_EXACTLY };

static const ssat_operator operators[] = {
    SSAT_BASIC_OPERATORS,
    {"all", SSAT_CALL, 0, SSAT_OP_AND},
    {"any", SSAT_CALL, 0, SSAT_OP_OR},
    {"maj", SSAT_CALL, 0, OP_MAJORITY},
    {"sumgt", SSAT_CALL, 0, OP_MORE},
    {"sumlt", SSAT_CALL, 0, OP_FEWER},
    {"sumis", SSAT_CALL, 0, OP_EXACTLY},
    {0},
};

typedef struct reader {
    ssat_model *model;
    ssat_scanner scanner;
    uint32_t target;
} reader;

static ssat_formula formula_of_word(reader *self, ssat_slice word) {
    bool value;
    if (ssat_is_truth_word(word, &value))
        return value;
    uint32_t regulator = ssat_model_mention(self->model, word, self->scanner.line);
    ssat_model_name_regulation(self->model, regulator, self->target);
    return ssat_at_least(self->model->graph, regulator, 1);
}

static uint32_t read_operand(void *context, ssat_scanner *scanner) {
    ssat_slice word = ssat_expect_word(scanner, "a name, '!' or '('");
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
    return formula_of_word(context, word);
}

static ssat_slice number_text(const reader *self, uint32_t value) {
    ssat_scanner again = self->scanner;
    again.at = again.source->text + (value & ~NUMBER);
    return ssat_scan_word(&again);
}

static ssat_formula as_formula(reader *self, uint32_t value) {
    return value & NUMBER ? formula_of_word(self, number_text(self, value)) : value;
}

static uint32_t apply(void *context, ssat_application call) {
    reader *self = context;
    ssat_graph *graph = self->model->graph;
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

static bool is_header(ssat_scanner ahead) {
    ssat_accept(&ahead, "\"");
    if (!ssat_accept(&ahead, "targets") && !ssat_accept(&ahead, "target"))
        return false;
    ssat_accept(&ahead, "\"");
    if (!ssat_accept(&ahead, ","))
        return false;
    ssat_accept(&ahead, "\"");
    if (!ssat_accept(&ahead, "factors") && !ssat_accept(&ahead, "functions") &&
        !ssat_accept(&ahead, "factor") && !ssat_accept(&ahead, "function"))
        return false;
    ssat_accept(&ahead, "\"");
    return ssat_at_line_end(&ahead) || ssat_accept(&ahead, ",");
}

/* A spreadsheet may have put either cell in quotes. */
static void close_cell(ssat_scanner *scanner, bool is_quoted) {
    if (is_quoted)
        ssat_expect(scanner, "\"");
}

/* A third column is a probability, and only certainty makes a logical model. */
static void read_probability(ssat_scanner *scanner) {
    while (ssat_accept(scanner, ",")) {
        if (!ssat_is_digit(ssat_peek(scanner)) && *scanner->at != '.')
            continue;
        const char *at = scanner->at;
        int probability;
        if (!ssat_slice_to_int(ssat_scan_word(scanner), &probability) || probability != 1)
            ssat_scanner_fail(scanner, at, "probabilistic rules are not supported");
    }
}

void ssat_read_bnet(ssat_reading *reading) {
    reader self = {reading->model, ssat_scanner_open(reading->scratch, reading->source), 0};
    ssat_scanner *scanner = &self.scanner;
    ssat_parser parser = {
        .operators = operators, .operand = read_operand, .apply = apply, .reader = &self};
    ssat_ids defined = {0};
    while (ssat_next_line(scanner)) {
        if (is_header(*scanner)) {
            ssat_skip_line(scanner);
            continue;
        }
        if (ssat_accept(scanner, ",")) { /* An empty row of a spreadsheet. */
            read_probability(scanner);
            ssat_expect_line_end(scanner);
            continue;
        }
        bool is_quoted = ssat_accept(scanner, "\"");
        ssat_slice name = ssat_expect_word(scanner, "a name");
        close_cell(scanner, is_quoted);
        bool value;
        if (ssat_is_truth_word(name, &value))
            ssat_scanner_fail(scanner, name.at, "the constant '%.*s' cannot be a target",
                              SSAT_SHOWN(name));
        self.target = ssat_model_mention(self.model, name, scanner->line);
        ssat_expect(scanner, ",");
        is_quoted = ssat_accept(scanner, "\"");
        ssat_formula rule = as_formula(&self, ssat_parse(&parser, scanner));
        close_cell(scanner, is_quoted);
        read_probability(scanner);
        ssat_expect_line_end(scanner);
        ssat_define_boolean(self.model, self.target, rule,
                            (ssat_place){reading->source->name, scanner->line, 1});
        SSAT_PUSH(reading->scratch, defined, self.target);
    }
    ssat_model_reorder(self.model, &defined);
}
