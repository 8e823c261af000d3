/* Reads MaBoSS's .bnd. A state is stable when no node has a positive rate of flipping.
 *
 * A first pass checks the syntax and finds the nodes, their attributes and the parameters that they
 * use. Then come the .cfg files, and a second pass works out each node's rates. */
#include "convert/base/limits.h"
#include "convert/dd/build.h"
#include "convert/formats/maboss.h"

#include <string.h>

typedef struct attribute {
    ssat_slice name;
    const char *at; /* Its expression. */
    size_t line, length;
} attribute;

typedef struct reader {
    ssat_reading *reading;
    ssat_model *model;
    ssat_pool *pool;
    ssat_scanner scanner;
    SSAT_LIST(attribute) attributes;
    ssat_ids first_attribute; /* For each node, and one more. */
    ssat_names used;          /* The parameters. */
    SSAT_LIST(const char *) first_use;
    ssat_parameters parameters;
    /* For the node that is being worked out. */
    ssat_value_table values;
    ssat_names attribute_names;
    attribute *latest; /* By name. */
    uint32_t *results;
    size_t depth;
} reader;

#define UNDER_WAY (SSAT_NONE - 1)

static ssat_slice read_node_name(ssat_scanner *scanner, const char *what) {
    static const char *const reserved[] = {"node", "and", "or", "xor", "not", NULL};
    if (ssat_peek(scanner) == '#')
        ssat_scanner_fail(
            scanner, scanner->at,
            strncmp(scanner->at, "#cell", 5) == 0
                ? "'#cell' counts the cells of a PopMaBoSS population, which is not supported"
                : "'#' starts a comment only in the first column; use '//'");
    ssat_slice name = ssat_maboss_expect_name(scanner, what);
    if (ssat_is_one_of(name, reserved))
        ssat_scanner_fail(scanner, name.at, "expected %s, found '%.*s'", what, SSAT_SHOWN(name));
    return name;
}

static uint32_t skim_operand(void *context, ssat_scanner *scanner) {
    reader *self = context;
    double number;
    if (ssat_maboss_accept_number(scanner, &number))
        return 0;
    const char *at = scanner->at;
    if (ssat_accept(scanner, "$")) {
        ssat_slice name = ssat_expect_word(scanner, "the name of a parameter");
        if (ssat_names_add(&self->used, name) == self->first_use.count)
            SSAT_PUSH(self->pool, self->first_use, at);
    } else if (ssat_accept(scanner, "@")) {
        ssat_maboss_expect_name(scanner, "the name of an attribute");
    } else {
        ssat_slice name = read_node_name(scanner, "a node, a number, '$', '@' or '('");
        if (ssat_peek(scanner) == '(')
            ssat_scanner_fail(scanner, at, "unknown function '%.*s'", SSAT_SHOWN(name));
    }
    return 0;
}

static uint32_t skim_application(void *context, ssat_application call) {
    (void)context, (void)call;
    return 0;
}

static void skim_attribute(reader *self, ssat_parser *skimmer, ssat_slice name) {
    ssat_scanner *scanner = &self->scanner;
    ssat_peek(scanner);
    SSAT_PUSH(self->pool, self->attributes, (attribute){name, scanner->at, scanner->line, 0});
    if (ssat_accept(scanner, "\""))
        ssat_expect(scanner, "\"");
    else
        ssat_parse(skimmer, scanner);
    SSAT_LAST(self->attributes).length = (size_t)(scanner->at - SSAT_LAST(self->attributes).at);
}

static void skim_node(reader *self, ssat_parser *skimmer) {
    ssat_scanner *scanner = &self->scanner;
    bool has_block = ssat_accept(scanner, "node");
    ssat_slice name = read_node_name(scanner, has_block ? "the name of a node" : "'node'");
    size_t line = scanner->line;
    if (!has_block && ssat_peek(scanner) == '{' &&
        ssat_is_one_of(name, (const char *[]){"division", "death", NULL}))
        ssat_scanner_fail(scanner, name.at,
                          "'%.*s' changes a PopMaBoSS population, which is not supported",
                          SSAT_SHOWN(name));
    uint32_t v = ssat_model_mention(self->model, name, line);
    if (v < self->first_attribute.count)
        ssat_scanner_fail(scanner, name.at, "'%.*s' is declared twice, on lines %u and %zu",
                          SSAT_SHOWN(name), self->model->variables.at[v].line, line);
    SSAT_PUSH(self->pool, self->first_attribute, (uint32_t)self->attributes.count);
    if (!has_block) {
        if (!ssat_accept(scanner, ","))
            ssat_expect(scanner, ":");
        skim_attribute(self, skimmer, ssat_slice_of("logic"));
        ssat_accept(scanner, ";");
        return;
    }
    ssat_expect(scanner, "{");
    while (!ssat_accept(scanner, "}")) {
        ssat_slice key = read_node_name(scanner, "an attribute or '}'");
        ssat_expect(scanner, "=");
        skim_attribute(self, skimmer, key);
        if (!ssat_accept(scanner, ";"))
            ssat_expected(scanner, "an operator or ';'");
    }
}

static void require_parameters(reader *self, const char *where) {
    ssat_strings missing = {0};
    const char *first = NULL;
    for (size_t i = 0; i < self->first_use.count; i++) {
        const char *name = self->used.list.at[i];
        if (ssat_names_find(&self->parameters.names, ssat_slice_of(name)) != SSAT_NONE)
            continue;
        first = first ? first : self->first_use.at[i];
        SSAT_PUSH(self->pool, missing, ssat_format(self->pool, "$%s", name));
    }
    if (first)
        ssat_fail_at(self->pool, ssat_source_place(self->scanner.source, first),
                     "--cfg must name a file with the parameters %s, which have no value %s",
                     ssat_first_few(self->pool, &missing), where);
}

static uint32_t attribute_value(reader *self, ssat_slice name, const char *used_at);

static uint32_t read_operand(void *context, ssat_scanner *scanner) {
    reader *self = context;
    double number;
    if (ssat_maboss_accept_number(scanner, &number))
        return ssat_value_of_number(&self->values, number);
    const char *at = scanner->at;
    if (ssat_accept(scanner, "$")) {
        uint32_t index = ssat_names_find(&self->parameters.names, ssat_scan_word(scanner));
        return ssat_value_of_number(&self->values, self->parameters.numbers.at[index]);
    }
    bool is_attribute = ssat_accept(scanner, "@");
    ssat_slice name = ssat_maboss_expect_name(scanner, "a name");
    const ssat_names *nodes = &self->model->names;
    if (!is_attribute && ssat_names_find(nodes, name) == SSAT_NONE)
        ssat_scanner_fail(scanner, at, "the node '%.*s' is not declared%s", SSAT_SHOWN(name),
                          ssat_suggest(self->pool, name, nodes->list.at, nodes->list.count));
    uint32_t value =
        is_attribute
            ? attribute_value(self, name, at)
            : ssat_value_of_formula(&self->values, ssat_read_regulator(self->reading, name, 0));
    if (value == SSAT_NONE)
        ssat_scanner_fail(scanner, at,
                          "this node has no attribute '%.*s' with a number for a value",
                          SSAT_SHOWN(name));
    return value;
}

static uint32_t apply(void *context, ssat_application call) {
    reader *self = context;
    return ssat_value_apply(&self->values, &self->scanner, call);
}

/* SSAT_NONE if it is missing or is a string. It recurses for each "@", up to the limit. */
static uint32_t attribute_value(reader *self, ssat_slice name, const char *used_at) {
    uint32_t index = ssat_names_find(&self->attribute_names, name);
    if (index == SSAT_NONE || *self->latest[index].at == '"')
        return SSAT_NONE;
    if (self->results[index] == UNDER_WAY)
        ssat_scanner_fail(&self->scanner, used_at, "'@%.*s' is defined in terms of itself",
                          SSAT_SHOWN(name));
    if (self->results[index] != SSAT_NONE)
        return self->results[index];
    if (++self->depth > SSAT_MAX_ATTRIBUTE_DEPTH)
        ssat_scanner_fail(&self->scanner, used_at, "attributes nest deeper than the limit of %d",
                          SSAT_MAX_ATTRIBUTE_DEPTH);
    ssat_scanner scanner = self->scanner;
    scanner.pool = self->values.pool;
    scanner.at = self->latest[index].at;
    self->results[index] = UNDER_WAY;
    uint32_t value =
        ssat_parse(&(ssat_parser){ssat_maboss_operators, read_operand, apply, self}, &scanner);
    self->depth--;
    return self->results[index] = value;
}

static void index_attributes(reader *self, uint32_t v) {
    static const char *const effective[] = {"logic", "rate_up", "rate_down", NULL};
    ssat_pool *pool = self->values.pool;
    size_t first = self->first_attribute.at[v], count = self->first_attribute.at[v + 1] - first;
    self->attribute_names = (ssat_names){.pool = pool};
    self->latest = SSAT_NEW(pool, attribute, count);
    self->results = ssat_alloc_none(pool, count);
    for (size_t i = 0; i < count; i++) {
        attribute own = self->attributes.at[first + i];
        attribute *latest = &self->latest[ssat_names_add(&self->attribute_names, own.name)];
        bool is_miscased = ssat_is_one_of(own.name, effective) &&
                           strspn(own.name.at, "abcdefghijklmnopqrstuvwxyz_") < own.name.length;
        const char *fault = latest->at    ? "is repeated, and as in MaBoSS the last one counts"
                            : is_miscased ? "is not in lower case, so as in MaBoSS it has no effect"
                                          : NULL;
        if (fault)
            ssat_model_warn(self->model,
                            ssat_format(pool, "'%.*s' of '%s' (line %zu) %s", SSAT_SHOWN(own.name),
                                        self->model->variables.at[v].name, own.line, fault));
        self->model->has_annotations |= *own.at == '"';
        *latest = own;
    }
}

static bool may_hold(reader *self, ssat_formula formula) {
    enum { STEPS = 1000000 }; /* For the decision diagram. */
    ssat_walk walk = {.pool = self->values.pool, .graph = self->model->graph};
    return ssat_may_hold(self->model->graph, &walk, formula, STEPS);
}

/* Lists the values above 0 of a rate that can_flip has worked out. A missing one stays at 1. */
static void keep_rates(reader *self, const char *name, ssat_rates *rates) {
    uint32_t index = ssat_names_find(&self->attribute_names, ssat_slice_of(name));
    if (index == SSAT_NONE)
        return;
    ssat_piecewise value = self->values.list.at[self->results[index]];
    rates->is_unknown = value.is_sign_only;
    for (size_t i = 0; i < value.count; i++) {
        ssat_piece piece = value.pieces[i];
        if (piece.number > 0)
            SSAT_PUSH(self->model->pool, rates->cases, (ssat_rate_case){piece.number, piece.guard});
    }
    if (rates->cases.count)
        rates->otherwise = SSAT_POP(rates->cases).rate;
}

/* Keeps a node's strings as its notes, and the attributes that decide its rule as its expression.
 */
static void keep_texts(reader *self, uint32_t v, bool follows_logic) {
    ssat_pool *pool = self->values.pool;
    ssat_text notes = {0}, expression = {0};
    for (size_t i = 0; i < self->attribute_names.list.count; i++) {
        attribute own = self->latest[i];
        if (*own.at == '"') {
            const char *written =
                self->reading->source->text + (own.at - self->scanner.source->text);
            ssat_slice quoted = {written, own.length};
            ssat_slice plain = ssat_unquote(quoted, ssat_carve(pool, quoted.length));
            ssat_append(pool, &notes, "\n", notes.count > 0);
            ssat_append(pool, &notes, plain.at, plain.length);
        } else if (!follows_logic || ssat_slice_is(own.name, "logic")) {
            if (!follows_logic)
                ssat_append_string(pool, &expression,
                                   ssat_format(pool, "%s%.*s = ", expression.count ? "; " : "",
                                               SSAT_SHOWN(own.name)));
            ssat_append(pool, &expression, own.at, own.length);
        }
    }
    if (notes.count)
        self->model->variables.at[v].notes.text =
            ssat_copy(self->model->pool, (ssat_slice){notes.at, notes.count});
    if (expression.count)
        ssat_model_set_expression(self->model, v, (ssat_slice){expression.at, expression.count});
}

/* Where the rate is above 0. It applies where `applies` holds. */
static ssat_formula can_flip(reader *self, const char *name, ssat_formula applies,
                             ssat_formula fallback) {
    uint32_t index = ssat_names_find(&self->attribute_names, ssat_slice_of(name));
    if (index == SSAT_NONE)
        return fallback;
    const char *at = self->latest[index].at;
    uint32_t rate = attribute_value(self, ssat_slice_of(name), at);
    if (rate == SSAT_NONE)
        ssat_scanner_fail(&self->scanner, at, "'%s' is a string, not an expression", name);
    if (may_hold(self,
                 ssat_and(self->model->graph, applies, ssat_value_faults(&self->values, rate))))
        ssat_scanner_fail(&self->scanner, at, "the %s of '%s' can be negative or not a number",
                          name, self->model->variables.at[self->reading->target].name);
    return ssat_value_truth(&self->values, rate);
}

static void define_node(reader *self, uint32_t v) {
    ssat_graph *graph = self->model->graph;
    self->reading->target = v;
    self->values = (ssat_value_table){.pool = ssat_pool_child(self->pool), .graph = graph};
    index_attributes(self, v);
    for (size_t i = 0; i < self->attribute_names.list.count; i++)
        attribute_value(self, self->latest[i].name, self->latest[i].at);
    bool has_logic = ssat_names_find(&self->attribute_names, ssat_slice_of("logic")) != SSAT_NONE;
    ssat_formula logic = can_flip(self, "logic", SSAT_FALSE, SSAT_FALSE),
                 on = ssat_at_least(graph, v, 1);
    ssat_formula rises = can_flip(self, "rate_up", ssat_not(on), logic);
    ssat_formula falls = can_flip(self, "rate_down", on, has_logic ? ssat_not(logic) : SSAT_FALSE);
    ssat_model_add_case(self->model, v,
                        (ssat_case){1, ssat_choose(graph, on, ssat_not(falls), rises),
                                    self->model->variables.at[v].line});
    keep_rates(self, "rate_up", &self->model->variables.at[v].up);
    keep_rates(self, "rate_down", &self->model->variables.at[v].down);
    keep_texts(self, v, has_logic && rises == logic && falls == ssat_not(logic));
    ssat_pool_free(self->values.pool);
}

void ssat_read_maboss(ssat_reading *reading) {
    ssat_pool *pool = reading->scratch;
    reader self = {reading,
                   reading->model,
                   pool,
                   ssat_maboss_open(pool, reading->source),
                   .used.pool = pool,
                   .parameters.names.pool = pool};
    self.model->has_rates = true;
    ssat_parser skimmer = {ssat_maboss_operators, skim_operand, skim_application, &self};
    while (ssat_next_line(&self.scanner))
        skim_node(&self, &skimmer);
    SSAT_PUSH(pool, self.first_attribute, (uint32_t)self.attributes.count);
    require_parameters(&self, ssat_read_maboss_configurations(reading, &self.parameters,
                                                              self.first_use.count > 0));
    for (uint32_t v = 0; v < self.model->variables.count; v++)
        define_node(&self, v);
}
