/* Reads .bnet, with BoolNet's counting operators. */
#include "convert/base/map.h"
#include "convert/formats/formats.h"
#include "convert/formats/rule_lines.h"
#include "convert/formats/time_marks.h"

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

/* BoolNet counts operands that are written alike only once. So each
 * parser value has a hash of its syntax. */
typedef struct syntax {
    uint64_t hash;
    uint32_t letters; /* A bit for each letter that counts time in it, as in "a[t]". */
} syntax;

typedef struct notes {
    SSAT_LIST(syntax) stack; /* Beside the parser's values. */
    ssat_names repeaters;    /* The targets whose rules repeat a counted operand. */
} notes;

static uint32_t letter_bit(ssat_time_index index) {
    return index.length && index.letter ? 1U << (index.letter & 31) : 0;
}

static ssat_time_index index_after(const ssat_rule_reader *self, const char *end) {
    end += strspn(end, " ");
    return *end == SSAT_TIME_MARK ? ssat_scan_time_index(ssat_as_written(self, end))
                                  : (ssat_time_index){0};
}

static void push_name(ssat_rule_reader *self, ssat_slice name) {
    ssat_time_index index = index_after(self, name.at + name.length);
    int offset = index.length ? index.offset : -1;
    uint64_t time = ssat_pair(letter_bit(index), (uint32_t)offset);
    SSAT_PUSH(self->scanner.pool, ((notes *)self->dialect->notes)->stack,
              (syntax){ssat_hash(time, name.at, name.length), letter_bit(index)});
}

static uint32_t read_operand(void *context, ssat_scanner *scanner) {
    ssat_slice word = ssat_scan_rule_name(context);
    push_name(context, word);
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

/* Replaces the syntax of the operands by that of the call. */
static void join_syntax(ssat_rule_reader *self, ssat_application call, ssat_time_index range) {
    notes *own = self->dialect->notes;
    syntax joined = {(uint64_t)call.op->meaning, 0};
    for (size_t i = 0; i < call.count; i++) {
        syntax part = SSAT_POP(own->stack);
        joined.hash = ssat_mix(ssat_mix(joined.hash + 1) + part.hash);
        joined.letters |= part.letters & ~letter_bit(range);
    }
    joined.hash += range.length ? ssat_hash(0, ssat_as_written(self, call.at),
                                            strlen(call.op->spelling) + range.length)
                                : 0;
    SSAT_PUSH(self->scanner.pool, own->stack, joined);
}

/* The first `count` operands, each as often as BoolNet counts it: once for each time of a range
 * that it depends on, and not again if it is repeated. */
static ssat_ids counted_operands(ssat_rule_reader *self, ssat_application call, size_t count,
                                 ssat_time_index range) {
    enum { MOST_TIMES = 1000 }; /* In the range of a counting operator. */
    notes *own = self->dialect->notes;
    ssat_pool *pool = self->scanner.pool;
    ssat_map seen = {.pool = ssat_pool_child(pool)}, formulas = {.pool = seen.pool};
    ssat_ids counted = {0};
    if (range.length && (!range.times || range.times > MOST_TIMES))
        ssat_scanner_fail(&self->scanner, call.at,
                          "the range of '%s' must run between two numbers, over at most %d times",
                          call.op->spelling, MOST_TIMES);
    for (size_t i = 0; i < count; i++) {
        syntax part = own->stack.at[own->stack.count - call.count + i];
        ssat_formula formula = as_formula(self, call.operands[i]);
        if (formula > SSAT_TRUE && ssat_map_get(&seen, part.hash) != SSAT_NONE) {
            const ssat_model *model = self->reading->model;
            ssat_names_add(&own->repeaters,
                           ssat_slice_of(model->variables.at[self->reading->target].name));
            continue;
        }
        if (range.length && ssat_map_get(&formulas, formula) != SSAT_NONE)
            ssat_scanner_fail(&self->scanner, call.at,
                              "this counts one operand under two delays that may overlap, which is "
                              "not supported");
        ssat_map_put(&seen, part.hash, 0);
        ssat_map_put(&formulas, formula, 0);
        for (int left = part.letters & letter_bit(range) ? range.times : 1; left; left--)
            SSAT_PUSH(pool, counted, formula);
    }
    ssat_pool_free(seen.pool);
    return counted;
}

static uint32_t apply(void *context, ssat_application call) {
    ssat_rule_reader *self = context;
    ssat_graph *graph = self->reading->model->graph;
    ssat_time_index range = call.op->fixity == SSAT_CALL
                                ? index_after(self, call.at + strlen(call.op->spelling))
                                : (ssat_time_index){0};
    int meaning = call.op->meaning, bound = 0;
    if (meaning < SSAT_OP_OWN) {
        join_syntax(self, call, range);
        for (size_t i = 0; i < call.count; i++)
            call.operands[i] = as_formula(self, call.operands[i]);
        return ssat_apply_logic(graph, meaning, call.operands, call.count);
    }
    if (meaning >= OP_MORE) {
        if (!call.count || !(call.operands[call.count - 1] & NUMBER))
            ssat_scanner_fail(&self->scanner, call.at, "the last argument of '%s' must be a number",
                              call.op->spelling);
        ssat_slice_to_int(number_text(self, call.operands[call.count - 1]), &bound);
    }
    ssat_ids counted = counted_operands(self, call, call.count - (meaning >= OP_MORE), range);
    join_syntax(self, call, range);
    bound = meaning == OP_MAJORITY ? (int)(counted.count / 2) : bound;
    size_t number = SSAT_MIN((size_t)bound, counted.count + 1);
    ssat_formula *at_least = SSAT_NEW(self->scanner.pool, ssat_formula, number + 2);
    ssat_tally(graph, counted.at, counted.count, number + 1, at_least);
    ssat_formula reached = at_least[number], passed = at_least[number + 1];
    ssat_release(at_least);
    ssat_release(counted.at);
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
    ((notes *)self->dialect->notes)->stack.count = 0;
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
    notes own = {.repeaters.pool = reading->scratch};
    ssat_dialect dialect = {operators, "-+*/:.;'",   read_head, read_body,
                            NULL,      read_operand, apply,     &own};
    ssat_scanner first = ssat_scanner_open(reading->scratch, reading->source);
    ssat_next_line(&first);
    if (ssat_is_bnet_header(first, ';')) {
        dialect.read_head = read_head_until_semicolon;
        dialect.name_marks = "-+*/:.'";
    }
    ssat_read_rule_lines(reading, &dialect);
    ssat_model_warn_of(
        reading->model,
        "as in BoolNet, an operand that is repeated counts only once, in the rules of",
        &own.repeaters.list);
    if (reading->model->variables.count > 2 && !reading->has_header)
        warn_of_data(reading->model);
}
