/* Reads .mvn, the project's own format. docs/formats.md describes it. */
#include "convert/formats/expression.h"
#include "convert/formats/formats.h"
#include "convert/linear.h"

/* A parser value is a formula, or this mark for a term on the stack of terms. */
#define TERM SSAT_NONE

enum { OP_PLUS = SSAT_OP_OWN, OP_MINUS, OP_TIMES, OP_NEGATE, OP_COMPARE };

static const ssat_operator operators[] = {
    {"!=", SSAT_LEFT, 7, OP_COMPARE + SSAT_UNEQUAL},
    SSAT_BASIC_OPERATORS,
    {"==", SSAT_LEFT, 7, OP_COMPARE + SSAT_EQUAL},
    {"=", SSAT_LEFT, 7, OP_COMPARE + SSAT_EQUAL},
    {"<=", SSAT_LEFT, 7, OP_COMPARE + SSAT_LESS_EQUAL},
    {"<", SSAT_LEFT, 7, OP_COMPARE + SSAT_LESS},
    {">=", SSAT_LEFT, 7, OP_COMPARE + SSAT_GREATER_EQUAL},
    {">", SSAT_LEFT, 7, OP_COMPARE + SSAT_GREATER},
    {"+", SSAT_LEFT, 8, OP_PLUS},
    {"-", SSAT_LEFT, 8, OP_MINUS},
    {"*", SSAT_LEFT, 9, OP_TIMES},
    {"-", SSAT_PREFIX, 10, OP_NEGATE},
    {0},
};

typedef struct reader {
    ssat_model *model;
    ssat_scanner scanner;
    ssat_parser parser;
    ssat_terms terms;
    ssat_text unquoted;
    uint32_t target; /* SSAT_NONE for a filter. */
} reader;

/* A word, or any text in double quotes. Valid until the next call. */
static ssat_slice scan_name(reader *self, const char *what) {
    ssat_scanner *scanner = &self->scanner;
    return ssat_peek(scanner) == '"' ? ssat_expect_quoted(scanner, &self->unquoted)
                                     : ssat_expect_word(scanner, what);
}

static uint32_t declared(reader *self, ssat_slice name, const char *at) {
    ssat_pool *pool = self->scanner.pool;
    const ssat_names *names = &self->model->names;
    uint32_t variable = ssat_model_find(self->model, name);
    if (variable != SSAT_NONE)
        return variable;
    if (self->target == SSAT_NONE)
        return ssat_model_require(pool, self->model, name,
                                  ssat_source_place(self->scanner.source, at));
    ssat_scanner_fail(&self->scanner, at, "'%.*s' is not declared with 'NAME in LOW..HIGH'%s",
                      SSAT_SHOWN(name),
                      ssat_suggest(pool, name, names->list.at, names->list.count));
}

static void push_regulator(reader *self, uint32_t variable) {
    ssat_terms_push_variable(&self->terms, variable);
    if (self->target != SSAT_NONE)
        ssat_model_name_regulation(self->model, variable, self->target);
}

static uint32_t read_operand(void *context, ssat_scanner *scanner) {
    reader *self = context;
    bool is_quoted = ssat_peek(scanner) == '"';
    const char *at = scanner->at;
    ssat_slice word = scan_name(self, "a name, a number or '('");
    int number;
    if (!is_quoted && ssat_slice_to_int(word, &number))
        ssat_terms_push_number(&self->terms, number);
    else if (!is_quoted && (ssat_slice_is(word, "true") || ssat_slice_is(word, "false")))
        return *word.at == 't';
    else if (ssat_is_digit(*at) && ssat_model_find(self->model, word) == SSAT_NONE)
        ssat_scanner_fail(scanner, at,
                          "'%.*s' is neither a name nor a whole number up to 1000000000",
                          SSAT_SHOWN(word));
    else
        push_regulator(self, declared(self, word, at));
    return TERM;
}

static ssat_formula as_guard(reader *self, uint32_t value, const char *at) {
    if (value != TERM)
        return value;
    if (!ssat_terms_top_is_bare(&self->terms))
        ssat_scanner_fail(&self->scanner, at,
                          "a number or a sum is not a guard; compare it with something");
    ssat_terms_push_number(&self->terms, 1);
    return ssat_terms_compare(&self->terms, self->model->graph, SSAT_GREATER_EQUAL);
}

static uint32_t apply(void *context, ssat_application call) {
    reader *self = context;
    int meaning = call.op->meaning;
    for (size_t i = call.count; i-- > 0;)
        if (meaning < SSAT_OP_OWN)
            call.operands[i] = as_guard(self, call.operands[i], call.at);
        else if (call.operands[i] != TERM)
            ssat_scanner_fail(&self->scanner, call.at, "'%s' needs numbers or levels, not a guard",
                              call.op->spelling);
    if (meaning < SSAT_OP_OWN)
        return ssat_apply_logic(self->model->graph, meaning, call.operands, call.count);
    uint32_t result = TERM;
    const char *fault = NULL;
    if (meaning == OP_MINUS || meaning == OP_NEGATE)
        ssat_terms_negate(&self->terms);
    if (meaning == OP_PLUS || meaning == OP_MINUS)
        fault = ssat_terms_add(&self->terms);
    if (meaning == OP_TIMES)
        fault = ssat_terms_multiply(&self->terms);
    if (meaning >= OP_COMPARE) {
        result = ssat_terms_compare(&self->terms, self->model->graph,
                                    (ssat_relation)(meaning - OP_COMPARE));
        fault = result == SSAT_NONE ? SSAT_NUMBER_TOO_LARGE : NULL;
    }
    if (fault)
        ssat_scanner_fail(&self->scanner, call.at, "%s", fault);
    return result;
}

static ssat_formula read_guard(reader *self) {
    ssat_peek(&self->scanner);
    const char *at = self->scanner.at;
    return as_guard(self, ssat_parse(&self->parser, &self->scanner), at);
}

static void start(reader *self, ssat_pool *scratch, ssat_model *model, const ssat_source *source) {
    *self = (reader){
        .model = model, .scanner = ssat_scanner_open(scratch, source), .terms.pool = scratch};
    self->parser = (ssat_parser){
        .operators = operators, .operand = read_operand, .apply = apply, .reader = self};
}

static void read_declaration(reader *self, ssat_slice name, const char *at) {
    ssat_scanner *scanner = &self->scanner;
    size_t known = self->model->variables.count;
    uint32_t v = ssat_model_mention(self->model, name, scanner->line);
    ssat_variable *variable = &self->model->variables.at[v];
    if (v < known)
        ssat_scanner_fail(scanner, at, "'%s' is declared twice, on lines %u and %zu",
                          variable->name, variable->line, scanner->line);
    ssat_peek(scanner);
    ssat_place place = {scanner->source->name, scanner->line, (size_t)(scanner->at - at) + 1};
    int lowest = ssat_expect_number(scanner, "a range such as 0..2");
    ssat_expect(scanner, "..");
    ssat_model_set_range(self->model, v, lowest, ssat_expect_number(scanner, "the highest level"),
                         place);
    variable->role = SSAT_INPUT;
    if (!ssat_at_line_end(scanner))
        ssat_expected(scanner, "the end of the line");
}

/* closed_on[v] is the line of the variable's unconditional rule, or 0. */
static void read_case(reader *self, uint32_t v, size_t *closed_on) {
    ssat_scanner *scanner = &self->scanner;
    ssat_variable *variable = &self->model->variables.at[v];
    ssat_peek(scanner);
    const char *at = scanner->at;
    int level = ssat_expect_number(scanner, "a level");
    if (level < variable->lowest || level > variable->highest)
        ssat_scanner_fail(scanner, at, "'%s' has no level %d; its levels are %d..%d",
                          variable->name, level, variable->lowest, variable->highest);
    if (closed_on[v])
        ssat_scanner_fail(scanner, at,
                          "this line can never apply: line %zu gives '%s' a level in every state",
                          closed_on[v], variable->name);
    if (ssat_accept(scanner, "if")) {
        self->target = v;
        ssat_model_add_case(self->model, v,
                            (ssat_case){level, read_guard(self), (uint32_t)scanner->line});
        ssat_expect_line_end(scanner);
        return;
    }
    ssat_accept(scanner, "otherwise");
    if (!ssat_at_line_end(scanner))
        ssat_expected(scanner, "'if', 'otherwise' or the end of the line");
    variable->role = SSAT_REGULATED;
    variable->rule.otherwise = level;
    closed_on[v] = scanner->line;
}

/* Declarations may stand anywhere, so one pass reads them and a second, with `closed_on`, the
 * rules. */
static void read_lines(reader *self, size_t *closed_on) {
    ssat_scanner *scanner = &self->scanner;
    *scanner = ssat_scanner_open(scanner->pool, scanner->source);
    for (; ssat_next_line(scanner); ssat_skip_line(scanner)) {
        const char *at = scanner->at;
        ssat_slice name = scan_name(self, "a name");
        if (ssat_accept(scanner, "in")) {
            if (!closed_on)
                read_declaration(self, name, at);
        } else if (!ssat_accept(scanner, "<-")) {
            ssat_expected(scanner, "'in' or '<-'");
        } else if (closed_on) {
            read_case(self, declared(self, name, at), closed_on);
        }
    }
}

void ssat_read_mvn(ssat_reading *reading) {
    reader self;
    start(&self, reading->scratch, reading->model, reading->source);
    read_lines(&self, NULL);
    read_lines(&self, SSAT_NEW(reading->scratch, size_t, reading->model->variables.count));
}

void ssat_add_filter(ssat_model *model, const char *guard, const char *origin) {
    ssat_pool *scratch = ssat_pool_child(model->pool);
    ssat_source source = {origin, (char *)guard, ssat_slice_of(guard).length};
    reader self;
    start(&self, scratch, model, &source);
    self.target = SSAT_NONE;
    ssat_formula added = read_guard(&self);
    if (ssat_next_line(&self.scanner))
        ssat_expected(&self.scanner, "an operator");
    model->filter = ssat_and(model->graph, model->filter, added);
    ssat_pool_free(scratch);
}
