/* Reads MaBoSS's .cfg: its parameters and its start. */
#include "convert/formats/maboss.h"

#include <math.h>
#include <string.h>

typedef struct reader {
    ssat_scanner scanner;
    ssat_parser parser;
    ssat_value_table values;
    ssat_parameters *parameters;
    ssat_model *model;
    const char *end;                          /* Of the statement that is being read. */
    ssat_strings unknown, scheduled, unended; /* Nodes and lines to warn of. */
} reader;

static uint32_t read_operand(void *context, ssat_scanner *scanner) {
    reader *self = context;
    double number = ssat_accept(scanner, "true");
    if (number > 0 || ssat_accept(scanner, "false") || ssat_maboss_accept_number(scanner, &number))
        return ssat_value_of_number(&self->values, number);
    const char *at = scanner->at;
    if (!ssat_accept(scanner, "$"))
        ssat_expected(scanner, "a number, a $parameter or '('");
    ssat_slice name = ssat_expect_word(scanner, "the name of a parameter");
    uint32_t known = ssat_names_find(&self->parameters->names, name);
    if (known == SSAT_NONE)
        ssat_scanner_fail(scanner, at, "$%.*s has no value yet", SSAT_SHOWN(name));
    return ssat_value_of_number(&self->values, self->parameters->numbers.at[known]);
}

static uint32_t apply(void *context, ssat_application call) {
    reader *self = context;
    return ssat_value_apply(&self->values, &self->scanner, call);
}

static double read_number(reader *self) {
    uint32_t value = ssat_parse(&self->parser, &self->scanner);
    return self->values.list.at[value].pieces[0].number;
}

static void read_parameter(reader *self) {
    ssat_parameters *parameters = self->parameters;
    ssat_slice name = ssat_expect_word(&self->scanner, "the name of a parameter");
    ssat_expect(&self->scanner, "=");
    double number = read_number(self);
    uint32_t index = ssat_names_add(&parameters->names, name);
    if (index == parameters->numbers.count)
        SSAT_PUSH(parameters->names.pool, parameters->numbers, 0);
    parameters->numbers.at[index] = number;
    if (!ssat_at_line_end(&self->scanner))
        ssat_expect(&self->scanner, ";");
}

static void read_start_rows(reader *self, const ssat_ids *listed, ssat_joint_start *start) {
    ssat_scanner *scanner = &self->scanner;
    const char *at = scanner->at;
    double total = 0;
    do {
        double weight = read_number(self);
        total += weight >= 0 ? weight : NAN;
        SSAT_PUSH(scanner->pool, start->probabilities, weight);
        for (size_t i = 0; i < listed->count; i++) {
            ssat_expect(scanner, i ? "," : "[");
            int level = read_number(self) != 0;
            if (listed->at[i] != SSAT_NONE)
                SSAT_PUSH(scanner->pool, start->levels, level);
        }
        ssat_expect(scanner, "]");
    } while (ssat_accept(scanner, ","));
    if (!(total > 0) || isinf(total))
        ssat_scanner_fail(scanner, at, "the weights must be 0 or more, and not all 0");
}

/* A value below 0 means at random. */
static void read_start_level(reader *self, ssat_joint_start *start) {
    double value = read_number(self);
    for (int level = 0; level <= 1; level++) {
        SSAT_PUSH(self->scanner.pool, start->probabilities, value < 0 || level == (value > 0));
        SSAT_PUSH(self->scanner.pool, start->levels, level);
    }
}

/* "X.istate = 1" or "[A, B].istate = 0.5 [0, 1], 0.5 [1, 1]". It skips other statements. */
static void read_node_statement(ssat_pool *pool, void *data) {
    reader *self = data;
    ssat_scanner *scanner = &self->scanner;
    ssat_strings names = {0};
    bool is_list = ssat_accept(scanner, "[");
    do
        SSAT_PUSH(pool, names, ssat_copy(pool, ssat_maboss_expect_name(scanner, "a node")));
    while (is_list && ssat_accept(scanner, ","));
    if (is_list)
        ssat_expect(scanner, "]");
    ssat_expect(scanner, ".");
    if (ssat_accept(scanner, "schedule")) {
        SSAT_PUSH(pool, self->scheduled, names.at[0]);
        return;
    }
    ssat_expect(scanner, "istate");
    ssat_expect(scanner, "=");
    ssat_ids listed = {0}; /* SSAT_NONE for a node that the model lacks. */
    ssat_names seen = {.pool = pool};
    ssat_joint_start start = {0};
    for (size_t i = 0; i < names.count; i++) {
        uint32_t v = ssat_names_find(&self->model->names, ssat_slice_of(names.at[i]));
        if (ssat_names_add(&seen, ssat_slice_of(names.at[i])) < i)
            ssat_scanner_fail(scanner, scanner->at, "'%s' is listed twice", names.at[i]);
        SSAT_PUSH(pool, listed, v);
        if (v == SSAT_NONE)
            SSAT_PUSH(pool, self->unknown, names.at[i]);
        else
            SSAT_PUSH(pool, start.variables, v);
    }
    if (is_list)
        read_start_rows(self, &listed, &start);
    else
        read_start_level(self, &start);
    if (ssat_peek(scanner) && scanner->at < self->end)
        ssat_expected(scanner, "';'");
    ssat_model_set_start(self->model, &start);
}

static bool is_assignment(const char *at, const char *start) {
    return *at == '=' && at[1] != '=' && (at == start || !strchr("=!<>", at[-1]));
}

static const char *back_over_blanks(const char *at, const char *start) {
    while (at > start && ssat_is_space(at[-1]))
        at--;
    return at;
}

/* Where "$name", "name", "X.name" or "[A, B].name" starts, given the "=" after it. */
static const char *head_before(const char *at, const char *start) {
    for (;;) {
        at = back_over_blanks(at, start);
        if (at > start && at[-1] == ']')
            while (at > start && *--at != '[') {
            }
        else
            while (at > start && (ssat_is_ascii_word(at[-1]) || at[-1] & 0x80))
                at--;
        const char *before = back_over_blanks(at, start);
        if (before == start || before[-1] != '.')
            return before > start && before[-1] == '$' ? before - 1 : at;
        at = before - 1;
    }
}

/* The ";" of the statement at `start`, or the start of the next one if that is missing. */
static const char *statement_end(const char *start) {
    const char *at = start, *value = start;
    for (; *at && *at != ';'; at++) {
        if (!is_assignment(at, start))
            continue;
        const char *head = head_before(at, value);
        if (value > start || (head > start && *head == '$'))
            return head;
        value = at + 1;
    }
    return at;
}

static bool has_word(const char *at, const char *end, const char *word) {
    for (size_t length = strlen(word); at + length <= end; at++)
        if (ssat_slice_is_nocase((ssat_slice){at, length}, word))
            return true;
    return false;
}

/* No such statement bears on stable states, so a fault in one is only a warning. */
static void read_other_statement(reader *self) {
    ssat_scanner *scanner = &self->scanner;
    const char *start = scanner->at, *end = self->end = statement_end(start);
    size_t line = scanner->line;
    if (*end == '$')
        ssat_scanner_fail(scanner, end, "the statement before this parameter lacks its ';'");
    if (*end && *end != ';')
        SSAT_PUSH(scanner->pool, self->unended, ssat_format(scanner->pool, "%zu", line));
    ssat_error error;
    if ((has_word(start, end, "istate") || has_word(start, end, "schedule")) &&
        ssat_attempt(scanner->pool, read_node_statement, self, &error) != SSAT_OK) {
        if (error.status != SSAT_ERR_INPUT)
            ssat_fail_again(scanner->pool, &error);
        ssat_model_warn(self->model,
                        ssat_format(scanner->pool, "%s:%zu: this statement is ignored: %s",
                                    scanner->source->name, line, error.message));
    }
    for (scanner->line = line; start < end; start++)
        scanner->line += *start == '\n';
    scanner->at = end + (*end == ';');
}

static void warn_of(const reader *self, const char *explanation, const ssat_strings *names) {
    const char *file = self->scanner.source->name;
    ssat_model_warn_of(self->model, ssat_format(self->scanner.pool, "%s %s", file, explanation),
                       names);
}

void ssat_read_maboss_configuration(ssat_pool *pool, const ssat_source *source,
                                    ssat_parameters *parameters, ssat_model *model) {
    reader self = {ssat_maboss_open(pool, source),
                   {ssat_maboss_operators, read_operand, apply, &self},
                   {.pool = pool, .graph = model->graph},
                   parameters,
                   model};
    while (ssat_next_line(&self.scanner))
        if (ssat_accept(&self.scanner, "$"))
            read_parameter(&self);
        else
            read_other_statement(&self);
    warn_of(&self, "is read as if each statement had its ';', which MaBoSS needs; see the lines",
            &self.unended);
    warn_of(&self, "gives a start to nodes that the model lacks", &self.unknown);
    warn_of(&self, "has a schedule, which is ignored, for", &self.scheduled);
}
