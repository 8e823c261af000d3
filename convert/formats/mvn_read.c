/* Reads .mvn, the project's own format. docs/formats.md describes it. */
#include "convert/formats/formats.h"
#include "convert/formats/layout.h"
#include "convert/formats/mvn_guard.h"

static const ssat_operator operators[] = {SSAT_MVN_OPERATORS, {0}};

typedef struct reader {
    ssat_mvn_reader mvn;
    ssat_parser parser;
    uint32_t target;
} reader;

static uint32_t declared(reader *self, ssat_slice name, const char *at) {
    const ssat_names *names = &self->mvn.model->names;
    uint32_t variable = ssat_names_find(names, name);
    if (variable == SSAT_NONE)
        ssat_scanner_fail(
            &self->mvn.scanner, at, "'%.*s' is not declared with 'NAME in LOW..HIGH'%s",
            SSAT_SHOWN(name),
            ssat_suggest(self->mvn.scanner.pool, name, names->list.at, names->list.count));
    return variable;
}

static uint32_t read_operand(void *context, ssat_scanner *scanner) {
    reader *self = context;
    const char *at = scanner->at;
    ssat_slice name;
    uint32_t value = ssat_mvn_operand(&self->mvn, &name);
    if (name.at) {
        uint32_t regulator = declared(self, name, at);
        ssat_terms_push_variable(&self->mvn.terms, regulator);
        ssat_model_name_regulation(self->mvn.model, regulator, self->target);
    }
    return value;
}

static uint32_t apply(void *context, ssat_application call) {
    return ssat_mvn_apply(&((reader *)context)->mvn, call);
}

static ssat_formula read_guard(reader *self) {
    ssat_peek(&self->mvn.scanner);
    const char *at = self->mvn.scanner.at;
    return ssat_mvn_as_guard(&self->mvn, ssat_parse(&self->parser, &self->mvn.scanner), at);
}

static void read_declaration(reader *self, ssat_slice name, const char *at) {
    ssat_scanner *scanner = &self->mvn.scanner;
    size_t known = self->mvn.model->variables.count;
    uint32_t v = ssat_model_mention(self->mvn.model, name, scanner->line);
    ssat_variable *variable = &self->mvn.model->variables.at[v];
    if (v < known)
        ssat_scanner_fail(scanner, at, "'%s' is declared twice, on lines %u and %zu",
                          variable->name, variable->line, scanner->line);
    ssat_peek(scanner);
    ssat_place place = {scanner->source->name, scanner->line, (size_t)(scanner->at - at) + 1};
    int lowest = ssat_expect_number(scanner, "a range such as 0..2");
    ssat_expect(scanner, "..");
    ssat_model_set_range(self->mvn.model, v, lowest,
                         ssat_expect_number(scanner, "the highest level"), place);
    variable->role = SSAT_INPUT;
    if (!ssat_at_line_end(scanner))
        ssat_expected(scanner, "the end of the line");
}

/* closed_on[v] is the line of the variable's unconditional rule, or 0. */
static void read_case(reader *self, uint32_t v, size_t *closed_on) {
    ssat_scanner *scanner = &self->mvn.scanner;
    ssat_variable *variable = &self->mvn.model->variables.at[v];
    ssat_peek(scanner);
    const char *at = scanner->at;
    int level = ssat_mvn_expect_level(&self->mvn, v);
    if (closed_on[v])
        ssat_scanner_fail(scanner, at,
                          "this line can never apply: line %zu gives '%s' a level in every state",
                          closed_on[v], variable->name);
    if (ssat_accept(scanner, "if")) {
        self->target = v;
        ssat_model_add_case(self->mvn.model, v,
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
    ssat_scanner *scanner = &self->mvn.scanner;
    *scanner = ssat_scanner_open(scanner->pool, scanner->source);
    for (; ssat_next_line(scanner); ssat_skip_line(scanner)) {
        const char *at = scanner->at;
        ssat_slice name = ssat_mvn_scan_name(&self->mvn, "a name");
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
    reader self = {
        .mvn = ssat_mvn_open(reading->scratch, reading->model, reading->source),
        .parser = {
            .operators = operators, .operand = read_operand, .apply = apply, .reader = &self}};
    read_lines(&self, NULL);
    read_lines(&self, SSAT_NEW(reading->scratch, size_t, reading->model->variables.count));
    ssat_read_comment_layout(reading, "#@");
}
