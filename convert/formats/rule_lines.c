#include "convert/formats/rule_lines.h"

#include "convert/formats/cellcollective.h"

#include <string.h>

static const char *const operator_words[] = {"and", "or", "not", NULL};

const char *ssat_find_on_line(const char *at, char wanted) {
    for (size_t depth = 0; *at && *at != '\n' && *at != '#' && (depth || *at != wanted); at++)
        depth = *at == '(' ? depth + 1 : depth - (*at == ')' && depth);
    return at;
}

ssat_slice ssat_scan_target(ssat_scanner *scanner, const char *end) {
    ssat_peek(scanner);
    ssat_slice name = ssat_trim(ssat_slice_from_to(scanner->at, SSAT_MAX(end, scanner->at)));
    if (!name.length || *name.at == '~')
        ssat_expected(scanner, "a name");
    for (size_t i = 0; i < name.length; i++)
        if (strchr("&|!=\"\t", name.at[i]) || (name.at[i] == '-' && name.at[i + 1] == '>'))
            ssat_scanner_fail(scanner, name.at, "'%.*s' cannot be the name of a target",
                              SSAT_SHOWN(name));
    bool value;
    if (ssat_is_truth_word(name, &value))
        ssat_scanner_fail(scanner, name.at, "the constant '%.*s' cannot be a target",
                          SSAT_SHOWN(name));
    scanner->at = end;
    return name;
}

/* Whether what stands next can only be the start of an operand. */
static bool is_before_operand(ssat_scanner ahead, const char *at) {
    ahead.at = at;
    char next = ssat_peek(&ahead);
    return next == '(' || next == '{' || next == '!' || next == '~' ||
           (ssat_letter_length(ahead.at) && !ssat_accept(&ahead, "and") &&
            !ssat_accept(&ahead, "or"));
}

/* The length of the longest odd target that stands next and leaves the rule readable, or 0. */
static size_t odd_target_length(const ssat_rule_reader *self) {
    ssat_slice name = {self->scanner.at, strnlen(self->scanner.at, self->longest_odd_target)};
    while (name.length && (ssat_letter_length(name.at + name.length) ||
                           ssat_names_find(&self->odd_targets, name) == SSAT_NONE ||
                           is_before_operand(self->scanner, name.at + name.length)))
        name.length--;
    return name.length;
}

/* The bytes of the punctuation at `at`, if a name may hold it there. */
static size_t mark_length(const ssat_rule_reader *self, const char *at) {
    ssat_slice rest = {at, strnlen(at, 4)};
    uint32_t code = rest.length ? ssat_next_character(&rest) : 0;
    bool is_dash_or_prime = (code >= 0x2010 && code <= 0x2015) || code == 0x2212 || code == 0x2032;
    if (is_dash_or_prime)
        return (size_t)(rest.at - at);
    if (!code || code > 0x7f || !strchr(self->dialect->name_marks, *at))
        return 0;
    if (strchr(".,:;/", *at))
        return ssat_letter_length(at + 1) > 0;
    for (const ssat_operator *op = self->dialect->operators; op->spelling; op++)
        if (*op->spelling == *at)
            return !is_before_operand(self->scanner, at + 1);
    return 1;
}

/* The end of a run of letters and marks, which starts with a letter. */
static const char *run_end(const ssat_rule_reader *self, const char *at) {
    size_t open_brackets = 0;
    for (size_t step = ssat_letter_length(at); step;) {
        open_brackets += (size_t)(*at == '[') - (*at == ']');
        for (at += step; ssat_is_ascii_word(*at);)
            at++;
        step = ssat_letter_length(at);
        step = step || (*at == ']' && !open_brackets) ? step : mark_length(self, at);
    }
    return at;
}

/* Up to a blank, or a closing bracket that the name did not open. */
static size_t token_length(const char *start) {
    const char *at = start;
    for (size_t depth = 0;
         *at && !ssat_is_space(*at) && !strchr("&|!#", *at) && (depth || *at != ')'); at++)
        depth = *at == '(' ? depth + 1 : depth - (*at == ')');
    return (size_t)(at - start);
}

static size_t free_name_length(const ssat_rule_reader *self) {
    const char *start = self->scanner.at, *end = run_end(self, start);
    if (self->dialect->splits_at_blanks)
        return token_length(start);
    while (end > start && *end == ' ') {
        const char *next = end + strspn(end, " "), *next_end = run_end(self, next);
        if (next_end == next || ssat_is_one_of(ssat_slice_from_to(next, next_end), operator_words))
            break;
        end = next_end;
    }
    return (size_t)(end - start);
}

ssat_slice ssat_scan_rule_name(ssat_rule_reader *reader) {
    ssat_scanner *scanner = &reader->scanner;
    ssat_peek(scanner);
    size_t as_target = odd_target_length(reader), as_free = free_name_length(reader);
    ssat_slice name = {scanner->at, SSAT_MAX(as_target, as_free)};
    if (!name.length)
        ssat_expected(scanner, "a name, '!' or '('");
    scanner->at += name.length;
    return name;
}

ssat_formula ssat_rule_operand(ssat_rule_reader *reader, ssat_slice name) {
    bool value;
    if (ssat_is_truth_word(name, &value))
        return value;
    if (!ssat_is_word(name) && ssat_names_add(&reader->odd_names, name) == reader->odd_uses.count)
        SSAT_PUSH(reader->scanner.pool, reader->odd_uses, name);
    return ssat_read_regulator(reader->reading, name, reader->scanner.line);
}

static uint32_t read_operand(void *context, ssat_scanner *scanner) {
    ssat_rule_reader *self = context;
    ssat_slice name = ssat_scan_rule_name(self);
    if (ssat_is_one_of(name, operator_words) &&
        ssat_names_find(&self->odd_targets, name) == SSAT_NONE)
        ssat_scanner_fail(scanner, name.at, "expected a name, 'not' or '(', found '%.*s'",
                          SSAT_SHOWN(name));
    if (ssat_slice_is(name, "Random"))
        ssat_scanner_fail(scanner, name.at,
                          "a rule with 'Random' is probabilistic, which is not supported");
    return ssat_rule_operand(self, name);
}

static bool is_at_odd_target(void *context, ssat_scanner *scanner) {
    ssat_peek(scanner);
    return odd_target_length(context);
}

static void collect_odd_targets(ssat_rule_reader *self) {
    for (ssat_scanner ahead = self->scanner; ssat_next_line(&ahead); ssat_skip_line(&ahead)) {
        ssat_slice name = self->dialect->read_head(&ahead);
        if (!name.length || (ssat_is_word(name) && !ssat_is_one_of(name, operator_words)))
            continue;
        ssat_names_add(&self->odd_targets, name);
        self->longest_odd_target = SSAT_MAX(self->longest_odd_target, name.length);
    }
}

/* The text of a rule without its comment, and without what a spreadsheet put around it. */
static ssat_slice bare_rule(const char *start, const char *end) {
    const char *comment = memchr(start, '#', (size_t)(end - start));
    start += strspn(start, " \t\"");
    for (end = comment ? comment : end; end > start && strchr(" \t\",;", end[-1]);)
        end--;
    return ssat_slice_from_to(start, SSAT_MAX(start, end));
}

static void read_rule(ssat_rule_reader *self, uint32_t target) {
    ssat_model *model = self->reading->model;
    self->reading->target = target;
    const char *start = ssat_as_written(self, self->scanner.at);
    ssat_formula rule = self->dialect->read_body ? self->dialect->read_body(self)
                                                 : ssat_parse(&self->parser, &self->scanner);
    ssat_expect_line_end(&self->scanner);
    ssat_case *earlier = model->variables.at[target].rule.cases.at;
    ssat_model_set_expression(model, target,
                              earlier ? ssat_slice_of("")
                                      : bare_rule(start, ssat_as_written(self, self->scanner.at)));
    if (earlier && self->dialect->joins_repeats)
        earlier->guard = ssat_or(model->graph, earlier->guard, rule);
    else
        ssat_define_boolean(model, target, rule, (ssat_place){model->file, self->scanner.line, 1});
}

void ssat_read_rule_lines(ssat_reading *reading, const ssat_dialect *dialect) {
    ssat_pool *pool = reading->scratch;
    ssat_rule_reader self = {dialect,
                             reading,
                             ssat_scanner_open(pool, reading->source),
                             {dialect->operators,
                              dialect->operand ? dialect->operand : read_operand, dialect->apply,
                              &self, reading->model->graph, .has_all_brackets = true},
                             .odd_targets.pool = pool,
                             .odd_names.pool = pool};
    collect_odd_targets(&self);
    self.parser.is_at_operand = self.longest_odd_target ? is_at_odd_target : NULL;
    ssat_ids defined = {0};
    for (; ssat_next_line(&self.scanner); ssat_skip_line(&self.scanner)) {
        const char *start = self.scanner.at;
        ssat_slice name = dialect->read_head(&self.scanner);
        if (name.length) {
            SSAT_PUSH(pool, reading->targets, name);
            SSAT_PUSH(pool, defined, ssat_model_mention(reading->model, name, self.scanner.line));
            read_rule(&self, SSAT_LAST(defined));
        } else if (dialect->read_other_line) {
            self.scanner.at = start;
            dialect->read_other_line(&self);
        }
    }
    ssat_declare_listed_inputs(reading);
    ssat_check_odd_names(&self);
    ssat_model_reorder(reading->model, &defined);
}
