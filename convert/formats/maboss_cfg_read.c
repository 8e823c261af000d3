/* Reads MaBoSS's .cfg: its parameters, and the start levels that leave nothing to chance. */
#include "convert/base/portable.h"
#include "convert/formats/maboss.h"

#include <string.h>

typedef struct reader {
    ssat_scanner scanner;
    ssat_parser parser;
    ssat_values values;
    ssat_parameters *parameters;
    ssat_model *model;
    ssat_ids listed; /* The nodes of one istate; SSAT_NONE for any that the model lacks. */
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

enum { NO_ROW = -2, AT_RANDOM = -1 };

static void note_level(reader *self, size_t index, int level) {
    if (index >= self->listed.count || self->listed.at[index] == SSAT_NONE)
        return;
    int *initial = &self->model->variables.at[self->listed.at[index]].initial;
    *initial = *initial == NO_ROW || *initial == level ? level : AT_RANDOM;
}

/* "X.istate = 1", where a value below 0 means at random, or "[A, B].istate = 0.5 [0, 1], ...". */
static void read_start_levels(ssat_pool *pool, void *data) {
    reader *self = data;
    ssat_scanner *scanner = &self->scanner;
    bool is_list = ssat_accept(scanner, "[");
    do
        SSAT_PUSH(pool, self->listed,
                  ssat_names_find(&self->model->names, ssat_maboss_expect_name(scanner, "a node")));
    while (ssat_accept(scanner, ","));
    ssat_accept(scanner, "]");
    ssat_expect(scanner, ".istate");
    ssat_expect(scanner, "=");
    for (size_t i = 0; i < self->listed.count; i++)
        if (self->listed.at[i] != SSAT_NONE)
            self->model->variables.at[self->listed.at[i]].initial = NO_ROW;
    do {
        double number = read_number(self);
        if (!is_list)
            note_level(self, 0, number < 0 ? AT_RANDOM : number > 0);
        for (size_t i = 0; is_list && ssat_accept(scanner, i ? "," : "["); i++) {
            double level = read_number(self);
            if (number > 0)
                note_level(self, i, level != 0);
        }
    } while (ssat_accept(scanner, "]") && ssat_accept(scanner, ","));
}

/* No other statement bears on stable states, so a fault in one is no error. */
static void read_other_statement(reader *self) {
    ssat_scanner *scanner = &self->scanner;
    const char *start = scanner->at, *end = start + strcspn(start, ";");
    for (const char *at = start; (at = memchr(at, '$', (size_t)(end - at))); at++) {
        ssat_scanner ahead = *scanner;
        ahead.at = at + 1;
        if (ssat_scan_word(&ahead).length && ssat_peek(&ahead) == '=' && ahead.at[1] != '=')
            ssat_scanner_fail(scanner, at, "the statement before this parameter lacks its ';'");
    }
    ssat_error error;
    self->listed.count = 0;
    if (ssat_find_bytes(start, (size_t)(end - start), ".istate", 7) &&
        ssat_attempt(scanner->pool, read_start_levels, self, &error) != SSAT_OK) {
        if (error.status != SSAT_ERR_INPUT)
            ssat_fail_again(scanner->pool, &error);
    }
    scanner->at = end + (*end == ';');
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
    for (size_t v = 0; v < model->variables.count; v++)
        model->variables.at[v].initial = SSAT_MAX(model->variables.at[v].initial, AT_RANDOM);
}
