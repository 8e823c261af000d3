/* Reads .mvn, the project's own format. docs/formats.md describes it. */
#include "convert/formats/formats.h"
#include "convert/formats/guard.h"
#include "convert/formats/layout.h"
#include "convert/formats/mvn_guard.h"
#include "convert/named_guards.h"

#include <string.h>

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

/* "NAME: A=1,B=0..1" */
static void read_stored_state(reader *self, ssat_stored_states *list) {
    ssat_scanner *scanner = &self->mvn.scanner;
    ssat_model *model = self->mvn.model;
    const char *at = scanner->at;
    ssat_slice name = ssat_mvn_scan_name(&self->mvn, "a name");
    if (!name.length || ssat_find_stored(list, name))
        ssat_scanner_fail(scanner, at, "the name '%.*s' is empty or taken", SSAT_SHOWN(name));
    ssat_stored_state state = {ssat_copy_printable(model->pool, ssat_copy(scanner->pool, name))};
    ssat_expect(scanner, ":");
    while (!ssat_at_line_end(scanner)) {
        at = scanner->at;
        uint32_t v = declared(self, ssat_mvn_scan_name(&self->mvn, "a name"), at);
        ssat_expect(scanner, "=");
        int low = ssat_mvn_expect_level(&self->mvn, v),
            high = ssat_accept(scanner, "..") ? ssat_mvn_expect_level(&self->mvn, v) : low;
        if (low > high)
            ssat_scanner_fail(scanner, at, "the range %d..%d is empty", low, high);
        for (int level = low; level <= high; level++)
            SSAT_PUSH(model->pool, state.levels, (ssat_allowed_level){v, level});
        if (!ssat_at_line_end(scanner))
            ssat_expect(scanner, ",");
    }
    ssat_sort_levels(&state);
    SSAT_PUSH(model->pool, *list, state);
}

static void read_named_guard(ssat_pool *pool, void *data) {
    reader *self = data;
    ssat_scanner *scanner = &self->mvn.scanner;
    ssat_model *model = self->mvn.model;
    if (ssat_accept(scanner, "state"))
        read_stored_state(self, &model->states);
    else if (ssat_accept(scanner, "inputs"))
        read_stored_state(self, &model->input_sets);
    else if (ssat_accept(scanner, "define"))
        ssat_read_definition(
            model, ssat_copy(pool, (ssat_slice){scanner->at, strcspn(scanner->at, "\n")}), "");
}

/* They stand in comments, so a fault in one is only a warning. */
static void read_named_guards(reader *self) {
    ssat_scanner *scanner = &self->mvn.scanner;
    size_t line = 1;
    for (const char *at = scanner->source->text; *at; at += *at == '\n', line++) {
        at += strspn(at, " \t");
        scanner->at = at + (*at == '#' && at[1] == ':' ? 2 : 0);
        ssat_error error;
        if (scanner->at > at &&
            ssat_attempt(scanner->pool, read_named_guard, self, &error) != SSAT_OK) {
            if (error.status != SSAT_ERR_INPUT)
                ssat_fail_again(scanner->pool, &error);
            ssat_model_warn(self->mvn.model,
                            ssat_format(scanner->pool, "%s:%zu: this line is ignored: %s",
                                        scanner->source->name, line, error.message));
        }
        at += strcspn(at, "\n");
    }
}

void ssat_read_mvn(ssat_reading *reading) {
    reader self = {
        .mvn = ssat_mvn_open(reading->scratch, reading->model, reading->source),
        .parser = {
            .operators = operators, .operand = read_operand, .apply = apply, .reader = &self}};
    read_lines(&self, NULL);
    read_lines(&self, SSAT_NEW(reading->scratch, size_t, reading->model->variables.count));
    if (strstr(reading->source->text, "#:"))
        read_named_guards(&self);
    ssat_read_comment_layout(reading, "#@");
}
