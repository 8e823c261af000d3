/* Names that are not one word may be what the author meant, or an expression that went wrong. */
#include "convert/formats/rule_lines.h"

#include <string.h>

enum { MOST_WORDS = 5 };

typedef struct name_parts {
    size_t words;     /* Leaving out numbers. */
    size_t variables; /* The words that are variables too. */
    size_t longest_word;
    bool has_operator;
} name_parts;

static name_parts parts_of(const ssat_rule_reader *reader, ssat_slice name) {
    name_parts found = {0};
    ssat_scanner scanner = reader->scanner;
    for (scanner.at = name.at; scanner.at < name.at + name.length;) {
        ssat_peek(&scanner);
        ssat_scanner ahead = scanner;
        const ssat_operator *op = reader->dialect->operators;
        while (op->spelling && (op->fixity == SSAT_CALL || !ssat_accept(&ahead, op->spelling)))
            op++;
        found.has_operator |= op->spelling && ahead.at < name.at + name.length;
        ssat_slice word = ssat_scan_word(&scanner);
        scanner.at += !word.length;
        int number;
        if (op->spelling || !word.length || ssat_slice_to_int(word, &number))
            continue;
        found.words++;
        found.variables += ssat_names_find(&reader->reading->model->names, word) != SSAT_NONE;
        found.longest_word = SSAT_MAX(found.longest_word, word.length);
    }
    return found;
}

/* A line of prose with a comma in it has neither. */
static bool has_operator_or_link(const ssat_rule_reader *reader) {
    const ssat_model *model = reader->reading->model;
    for (size_t i = 0; i < model->named_regulations.count; i++)
        if (model->variables.at[model->named_regulations.at[i].source].role != SSAT_UNDEFINED)
            return true;
    return strpbrk(reader->scanner.source->text, "&|(=*");
}

static _Noreturn void fail_at_blank(const ssat_rule_reader *reader, ssat_slice name,
                                    name_parts parts) {
    ssat_scanner scanner = reader->scanner;
    scanner.at = memchr(name.at, ' ', name.length);
    if (parts.longest_word <= 1 || parts.words > MOST_WORDS)
        ssat_expect_line_end(&scanner);
    ssat_scanner_fail(&scanner, name.at,
                      "'%.*s' lacks an operator, or is one name without a rule; if it is an input, "
                      "give it itself as its rule",
                      SSAT_SHOWN(name));
}

void ssat_check_odd_names(const ssat_rule_reader *reader) {
    ssat_model *model = reader->reading->model;
    ssat_pool *pool = reader->scanner.pool;
    ssat_strings inputs = {0}, targets = {0};
    bool is_model = !reader->odd_uses.count || has_operator_or_link(reader);
    for (size_t i = 0; i < reader->odd_uses.count; i++) {
        ssat_tick(pool);
        ssat_slice name = reader->odd_uses.at[i];
        const ssat_variable *variable = &model->variables.at[ssat_names_find(&model->names, name)];
        name_parts parts = parts_of(reader, name);
        bool has_blank = memchr(name.at, ' ', name.length);
        bool is_made_of_variables = parts.words && parts.variables == parts.words;
        if (variable->role != SSAT_UNDEFINED) {
            if (parts.has_operator && is_made_of_variables)
                SSAT_PUSH(pool, targets, variable->name);
        } else if (has_blank && (!is_model || is_made_of_variables || parts.variables > 1 ||
                                 parts.longest_word <= 1 || parts.words > MOST_WORDS)) {
            fail_at_blank(reader, name, parts);
        } else if (has_blank || is_made_of_variables) {
            SSAT_PUSH(pool, inputs, variable->name);
        }
    }
    ssat_model_warn_of(model,
                       "these have two readings, and each is taken as the target of that name, not "
                       "as an expression",
                       &targets);
    ssat_model_warn_of(model,
                       "these have two readings, and each is taken as the name of a free input, "
                       "not as an expression",
                       &inputs);
}

void ssat_check_links(const ssat_reading *reading) {
    ssat_model *model = reading->model;
    const ssat_regulations *named = &model->named_regulations;
    const ssat_variable *variables = model->variables.at;
    if (model->variables.count < 2 || variables[1].role != SSAT_REGULATED)
        return; /* Targets come first, so there is just one rule. */
    bool *is_read_by_first = SSAT_NEW(reading->scratch, bool, model->variables.count);
    bool reads_target = false, is_apart = named->count && named->at[0].target == 0;
    for (size_t i = 0; i < named->count; i++) {
        ssat_regulation each = named->at[i];
        bool is_target = variables[each.source].role == SSAT_REGULATED;
        reads_target |= is_target;
        is_read_by_first[each.source] |= each.target == 0;
        is_apart &= each.target == 0 ? !is_target : each.source && !is_read_by_first[each.source];
    }
    if (named->count && !reads_target)
        ssat_model_warn(
            model,
            ssat_format(reading->scratch,
                        "no rule reads any target, so each name in a rule is a free input; "
                        "check that targets such as '%s' are spelled as the rules spell them",
                        variables[named->at[0].target].name));
    else if (is_apart && !reading->has_header)
        ssat_model_warn(model,
                        ssat_format(reading->scratch,
                                    "the first rule, of '%s' on line %u, shares no name with "
                                    "the others; if it is a header, start it with '#'",
                                    variables[0].name, variables[0].line));
}
