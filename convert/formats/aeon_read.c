/* Reads AEON's .aeon, as far as every update function is known. */
#include "convert/base/portable.h"
#include "convert/formats/expression.h"
#include "convert/formats/layout.h"

#include <stdlib.h>
#include <string.h>

static const ssat_operator operators[] = {
    SSAT_BASIC_OPERATORS,
    {"^", SSAT_LEFT, 5, SSAT_OP_XOR},
    {"=>", SSAT_RIGHT, 2, SSAT_OP_IMPLIES},
    {"<=>", SSAT_RIGHT, 1, SSAT_OP_IFF},
    {0},
};

typedef struct regulation {
    uint32_t target;
    const char *at;
} regulation;

static uint32_t read_operand(void *context, ssat_scanner *scanner) {
    ssat_slice name = ssat_expect_word(scanner, "a name, '!' or '('");
    if (ssat_peek(scanner) == '(')
        ssat_scanner_fail(
            scanner, name.at,
            "'%.*s' is an unknown function; stable states need every rule spelled out",
            SSAT_SHOWN(name));
    bool value;
    if (ssat_is_truth_word(name, &value))
        return value;
    return ssat_read_regulator(context, name, scanner->line);
}

static uint32_t read_variable(ssat_model *model, ssat_scanner *scanner) {
    return ssat_model_mention(model, ssat_expect_word(scanner, "a name"), scanner->line);
}

static regulation read_regulation(ssat_model *model, ssat_scanner *scanner) {
    uint32_t source = read_variable(model, scanner);
    unsigned sign = ssat_accept(scanner, "->")   ? SSAT_SIGN_POSITIVE
                    : ssat_accept(scanner, "-|") ? SSAT_SIGN_NEGATIVE
                                                 : SSAT_SIGN_UNKNOWN;
    if (sign == SSAT_SIGN_UNKNOWN && !ssat_accept(scanner, "-?"))
        ssat_expected(scanner, "'->', '-|' or '-?'");
    bool is_optional = ssat_accept(scanner, "?");
    ssat_peek(scanner);
    const char *at = scanner->at;
    uint32_t target = read_variable(model, scanner);
    SSAT_PUSH(model->pool, model->named_regulations,
              (ssat_regulation){source, target, sign, 0, is_optional, (uint32_t)scanner->line});
    return (regulation){target, at};
}

static int compare_names(const void *a, const void *b, void *unused) {
    (void)unused;
    return strcmp(*(const char *const *)a, *(const char *const *)b);
}

static void sort_by_name(ssat_pool *scratch, ssat_model *model) {
    size_t count = model->variables.count;
    const char **names = SSAT_NEW(scratch, const char *, count);
    for (size_t v = 0; v < count; v++)
        names[v] = model->variables.at[v].name;
    ssat_sort(names, count, sizeof *names, compare_names, NULL);
    ssat_ids order = {0};
    for (size_t v = 0; v < count; v++)
        SSAT_PUSH(scratch, order, ssat_names_find(&model->names, ssat_slice_of(names[v])));
    ssat_model_reorder(model, &order);
}

void ssat_read_aeon(ssat_reading *reading) {
    ssat_model *model = reading->model;
    ssat_scanner scanner = ssat_scanner_open(reading->scratch, reading->source);
    ssat_parser parser = {
        .operators = operators, .operand = read_operand, .reader = reading, .graph = model->graph};
    SSAT_LIST(regulation) regulations = {0};
    while (ssat_next_line(&scanner)) {
        if (ssat_accept(&scanner, "$")) {
            reading->target = read_variable(model, &scanner);
            ssat_expect(&scanner, ":");
            ssat_slice text = {scanner.at, strcspn(scanner.at, "#\n")};
            ssat_define_boolean(model, reading->target, ssat_parse(&parser, &scanner),
                                (ssat_place){model->file, scanner.line, 1});
            ssat_model_set_expression(model, reading->target, text);
        } else {
            SSAT_PUSH(reading->scratch, regulations, read_regulation(model, &scanner));
        }
        ssat_expect_line_end(&scanner);
    }
    for (size_t i = 0; i < regulations.count; i++) {
        const ssat_variable *target = &model->variables.at[regulations.at[i].target];
        if (target->role != SSAT_REGULATED)
            ssat_scanner_fail(&scanner, regulations.at[i].at,
                              "'%s' has regulators but no rule, so its function is unknown",
                              target->name);
    }
    sort_by_name(reading->scratch, model);
    ssat_read_comment_layout(reading, "#position:");
}
