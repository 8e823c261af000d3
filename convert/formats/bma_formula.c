/* The arithmetic formulas of BioModelAnalyzer. */
#include "convert/formats/bma.h"
#include "convert/formats/bma_add.h"
#include "convert/formats/expression.h"

#include <string.h>

/* Meanings below OP_NEGATE are those of ssat_arithmetic. */
enum {
    OP_NEGATE = SSAT_FLOOR_OF_SUM + 1,
    OP_AVERAGE,
    OP_CEILING,
    OP_FLOOR,
    OP_ABSOLUTE,
    OP_CONSTANT
};

static const ssat_operator operators[] = {
    {"+", SSAT_LEFT, 1, SSAT_ADD},
    {"-", SSAT_LEFT, 1, SSAT_SUBTRACT},
    {"*", SSAT_LEFT, 2, SSAT_MULTIPLY},
    {"/", SSAT_LEFT, 2, SSAT_DIVIDE},
    {"-", SSAT_PREFIX, 3, OP_NEGATE},
    {"min", SSAT_CALL, 0, SSAT_MINIMUM},
    {"max", SSAT_CALL, 0, SSAT_MAXIMUM},
    {"avg", SSAT_CALL, 0, OP_AVERAGE},
    {"ceil", SSAT_CALL, 0, OP_CEILING},
    {"floor", SSAT_CALL, 0, OP_FLOOR},
    {"abs", SSAT_CALL, 0, OP_ABSOLUTE},
    {"const", SSAT_CALL, 0, OP_CONSTANT},
    {0},
};

typedef struct reader {
    const ssat_bma *bma;
    uint32_t target;
    ssat_diagrams *all;
    ssat_scanner scanner;
    ssat_names used_names;
    ssat_ids uses;             /* Of each used name. */
    ssat_diagram has_no_value; /* 1 where the formula divides by zero, and else 0. */
    ssat_text named;           /* The formula, with a name for each var(...). */
    const char *named_up_to;   /* How far it has been copied. */
} reader;

static ssat_diagram with_number(reader *self, ssat_diagram value, ssat_arithmetic operation,
                                int64_t numerator, int64_t denominator) {
    return ssat_diagram_apply(self->all, operation, value,
                              ssat_diagram_number(self->all, numerator, denominator));
}

/* A regulator's level, stretched onto the target's range. */
static ssat_diagram rescaled(reader *self, uint32_t regulator) {
    const ssat_variable *from = &self->bma->model->variables.at[regulator];
    const ssat_variable *to = &self->bma->model->variables.at[self->target];
    ssat_model_name_regulation(self->bma->model, regulator, self->target);
    if (!ssat_span(from))
        return ssat_diagram_number(self->all, from->lowest, 1);
    ssat_diagram value =
        with_number(self, ssat_diagram_level(self->all, regulator), SSAT_SUBTRACT, from->lowest, 1);
    value = with_number(self, value, SSAT_MULTIPLY, ssat_span(to), ssat_span(from));
    return with_number(self, value, SSAT_ADD, to->lowest, 1);
}

static bool is_called(const reader *self, uint32_t variable, ssat_slice name) {
    ssat_slice own = ssat_trim(ssat_slice_of(self->bma->variables.at[variable].name));
    return own.length == name.length && memcmp(own.at, name.at, name.length) == 0;
}

/* The k-th use of a name takes the k-th regulator so called, and then stays on the last. */
static uint32_t find_by_name(reader *self, ssat_slice name) {
    uint32_t number = ssat_names_add(&self->used_names, name), found = SSAT_NONE, matches = 0;
    if (number == self->uses.count)
        SSAT_PUSH(self->scanner.pool, self->uses, 0);
    uint32_t use = ++self->uses.at[number];
    const ssat_ids *regulators = &self->bma->variables.at[self->target].regulators;
    for (size_t i = 0; i < regulators->count && matches < use; i++)
        if (is_called(self, regulators->at[i], name)) {
            found = regulators->at[i];
            matches++;
        }
    for (uint32_t v = 0; v < self->bma->variables.count && found == SSAT_NONE; v++)
        if (is_called(self, v, name))
            found = v;
    return found;
}

static ssat_diagram read_reference(reader *self, ssat_scanner *scanner) {
    ssat_append(scanner->pool, &self->named, self->named_up_to,
                (size_t)(scanner->at - self->named_up_to) - strlen("var"));
    ssat_expect(scanner, "(");
    const char *start = scanner->at;
    for (size_t depth = 0; *scanner->at && (depth || *scanner->at != ')'); scanner->at++)
        depth = *scanner->at == '(' ? depth + 1 : *scanner->at == ')' ? depth - 1 : depth;
    ssat_slice name = ssat_trim((ssat_slice){start, (size_t)(scanner->at - start)});
    ssat_expect(scanner, ")");
    int id;
    uint32_t variable =
        ssat_slice_to_int(name, &id) ? ssat_map_get(&self->bma->by_id, (uint64_t)id) : SSAT_NONE;
    if (variable == SSAT_NONE && name.length)
        variable = find_by_name(self, name);
    if (variable == SSAT_NONE)
        ssat_scanner_fail(scanner, start, "var(%.*s) names no variable", SSAT_SHOWN(name));
    ssat_append_string(
        scanner->pool, &self->named,
        ssat_format(scanner->pool, "var(%s)", self->bma->model->variables.at[variable].name));
    self->named_up_to = scanner->at;
    return rescaled(self, variable);
}

static uint32_t read_operand(void *context, ssat_scanner *scanner) {
    reader *self = context;
    if (ssat_accept(scanner, "var"))
        return read_reference(self, scanner);
    return ssat_diagram_number(self->all,
                               ssat_expect_number(scanner, "a number, var(...) or a function"), 1);
}

static ssat_diagram fold(reader *self, ssat_arithmetic operation, const ssat_diagram *operands,
                         size_t count) {
    ssat_diagram result = operands[0];
    for (size_t i = 1; i < count; i++)
        result = ssat_diagram_apply(self->all, operation, result, operands[i]);
    return result;
}

static ssat_diagram average(reader *self, const ssat_diagram *operands, size_t count) {
    if (!count)
        return ssat_diagram_number(self->all, 0, 1);
    return with_number(self, fold(self, SSAT_ADD, operands, count), SSAT_DIVIDE, (int64_t)count, 1);
}

static ssat_diagram negated(reader *self, ssat_diagram value) {
    return with_number(self, value, SSAT_MULTIPLY, -1, 1);
}

/* Where the divisor is 0, it notes that and divides by 1. */
static ssat_diagram divide(reader *self, ssat_diagram dividend, ssat_diagram divisor) {
    ssat_diagram below =
        ssat_diagram_apply(self->all, SSAT_MINIMUM, divisor, negated(self, divisor));
    below =
        with_number(self, with_number(self, below, SSAT_FLOOR_OF_SUM, 0, 1), SSAT_MAXIMUM, -1, 1);
    ssat_diagram is_zero = with_number(self, below, SSAT_ADD, 1, 1);
    self->has_no_value = ssat_diagram_apply(self->all, SSAT_MAXIMUM, self->has_no_value, is_zero);
    return ssat_diagram_apply(self->all, SSAT_DIVIDE, dividend,
                              ssat_diagram_apply(self->all, SSAT_ADD, divisor, is_zero));
}

static uint32_t apply(void *context, ssat_application call) {
    reader *self = context;
    int meaning = call.op->meaning;
    if (meaning == OP_AVERAGE)
        return average(self, call.operands, call.count);
    if (!call.count || (meaning >= OP_NEGATE && call.count > 1))
        ssat_scanner_fail(&self->scanner, call.at, "'%s' cannot have %zu arguments",
                          call.op->spelling, call.count);
    ssat_diagram first = call.operands[0];
    switch (meaning) {
    case OP_NEGATE:
        return negated(self, first);
    case OP_FLOOR:
        return with_number(self, first, SSAT_FLOOR_OF_SUM, 0, 1);
    case OP_CEILING:
        return negated(self, with_number(self, negated(self, first), SSAT_FLOOR_OF_SUM, 0, 1));
    case OP_ABSOLUTE:
        return ssat_diagram_apply(self->all, SSAT_MAXIMUM, first, negated(self, first));
    case SSAT_DIVIDE:
        return divide(self, first, call.operands[1]);
    case OP_CONSTANT:
        return first;
    default:
        return fold(self, (ssat_arithmetic)meaning, call.operands, call.count);
    }
}

static ssat_diagram average_of_levels(reader *self, const ssat_ids *regulators) {
    ssat_ids values = {0};
    for (size_t i = 0; i < regulators->count; i++)
        SSAT_PUSH(self->scanner.pool, values, rescaled(self, regulators->at[i]));
    return average(self, values.at, values.count);
}

static void append_average(reader *self, const char *joint, const ssat_ids *regulators) {
    ssat_pool *pool = self->scanner.pool;
    ssat_append_string(pool, &self->named, joint);
    for (size_t i = 0; i < regulators->count; i++)
        ssat_append_string(pool, &self->named,
                           ssat_format(pool, "%svar(%s)", i ? ", " : "avg(",
                                       self->bma->model->variables.at[regulators->at[i]].name));
    ssat_append_string(pool, &self->named, regulators->count ? ")" : "0");
}

bool ssat_bma_has_default_rule(const ssat_bma *bma, uint32_t target) {
    ssat_source storage;
    const ssat_bma_variable *own = &bma->variables.at[target];
    ssat_scanner scanner =
        ssat_scanner_embed(bma->pool, &storage, own->formula, own->name, own->place);
    static const char *const spelled_out[] = {"avg", "(", "pos", ")", "-", "avg", "(", "neg", ")"};
    if (ssat_at_line_end(&scanner))
        return true;
    for (size_t i = 0; i < SSAT_LENGTH(spelled_out); i++)
        if (!ssat_accept(&scanner, spelled_out[i]))
            return false;
    return ssat_at_line_end(&scanner);
}

/* Marks the states without a value, and returns `value` with the target's own level in those. */
static ssat_diagram keep_level_without_value(reader *self, ssat_diagram value, ssat_place place) {
    ssat_diagrams *all = self->all;
    ssat_variable *variable = &self->bma->model->variables.at[self->target];
    if (self->has_no_value == ssat_diagram_number(all, 1, 1))
        ssat_fail_at(self->scanner.pool, place, "the rule of '%s' divides by zero", variable->name);
    if (self->has_no_value == ssat_diagram_number(all, 0, 1) || !ssat_span(variable))
        return value;
    ssat_diagram_to_rule(all, with_number(self, self->has_no_value, SSAT_ADD, variable->lowest, 1));
    variable->divides_by_zero = SSAT_POP(variable->rule.cases).guard;
    variable->line = (uint32_t)place.line;
    ssat_diagram gap =
        ssat_diagram_apply(all, SSAT_SUBTRACT, ssat_diagram_level(all, self->target), value);
    return ssat_diagram_apply(all, SSAT_ADD, value,
                              ssat_diagram_apply(all, SSAT_MULTIPLY, self->has_no_value, gap));
}

void ssat_bma_build_rule(const ssat_bma *bma, uint32_t target) {
    ssat_pool *pool = ssat_pool_child(bma->pool);
    const ssat_bma_variable *own = &bma->variables.at[target];
    const ssat_variable *variable = &bma->model->variables.at[target];
    ssat_source storage;
    reader self = {bma,
                   target,
                   ssat_diagrams_new(pool, bma->model, target, own->place),
                   ssat_scanner_embed(pool, &storage, own->formula, variable->name, own->place),
                   .used_names.pool = pool,
                   .named_up_to = own->formula};
    self.has_no_value = ssat_diagram_number(self.all, 0, 1);
    ssat_diagram value;
    if (ssat_bma_has_default_rule(bma, target)) {
        value = average_of_levels(&self, &own->activators);
        value = ssat_diagram_apply(self.all, SSAT_SUBTRACT, value,
                                   average_of_levels(&self, &own->inhibitors));
        append_average(&self, "", &own->activators);
        if (own->inhibitors.count)
            append_average(&self, " - ", &own->inhibitors);
    } else {
        ssat_parser parser = {
            .operators = operators, .operand = read_operand, .apply = apply, .reader = &self};
        value = ssat_parse(&parser, &self.scanner);
        ssat_expect_line_end(&self.scanner);
        ssat_append_string(pool, &self.named, self.named_up_to);
    }
    ssat_model_set_expression(bma->model, target, (ssat_slice){self.named.at, self.named.count});
    value = with_number(&self, value, SSAT_FLOOR_OF_SUM, 1, 2);
    value = with_number(&self, value, SSAT_MAXIMUM, variable->lowest, 1);
    value = with_number(&self, value, SSAT_MINIMUM, variable->highest, 1);
    ssat_diagram_to_rule(self.all, keep_level_without_value(&self, value, own->place));
    ssat_pool_free(pool);
}
