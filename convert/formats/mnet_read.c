/* Reads bioLQM's .mnet. */
#include "convert/formats/expression.h"
#include "convert/formats/formats.h"

static const ssat_operator operators[] = {SSAT_BASIC_OPERATORS, {0}};

typedef struct reader {
    ssat_model *model;
    uint32_t target;
    ssat_ids highest_tested; /* For each variable. */
} reader;

static uint32_t mention(reader *self, ssat_scanner *scanner, ssat_slice name) {
    uint32_t variable = ssat_model_mention(self->model, name, scanner->line);
    if (variable == self->highest_tested.count)
        SSAT_PUSH(scanner->pool, self->highest_tested, 1);
    return variable;
}

static int read_level(ssat_scanner *scanner) {
    return ssat_accept(scanner, ":") ? ssat_expect_number(scanner, "a level") : 1;
}

static uint32_t read_operand(void *context, ssat_scanner *scanner) {
    reader *self = context;
    ssat_slice name = ssat_expect_word(scanner, "a name, '!' or '('");
    bool value;
    if (ssat_is_truth_word(name, &value))
        return value;
    int number;
    if (ssat_slice_to_int(name, &number) && ssat_names_find(&self->model->names, name) == SSAT_NONE)
        ssat_scanner_fail(
            scanner, name.at,
            "'%.*s' is not a condition; in .mnet a constant level is written as in 'A:2 <- 1'",
            SSAT_SHOWN(name));
    uint32_t variable = mention(self, scanner, name);
    int level = read_level(scanner);
    ssat_model_name_regulation(self->model, variable, self->target);
    self->highest_tested.at[variable] =
        SSAT_MAX(self->highest_tested.at[variable], (uint32_t)level);
    return ssat_at_least(self->model->graph, variable, level);
}

/* In .mnet the last line that holds wins. */
static void reverse_cases(ssat_rule *rule) {
    for (size_t i = 0, j = rule->cases.count; i + 1 < j; i++, j--) {
        ssat_case first = rule->cases.at[i];
        rule->cases.at[i] = rule->cases.at[j - 1];
        rule->cases.at[j - 1] = first;
    }
}

void ssat_read_mnet(ssat_reading *reading) {
    ssat_model *model = reading->model;
    reader self = {.model = model};
    ssat_scanner scanner = ssat_scanner_open(reading->scratch, reading->source);
    ssat_parser parser = {
        .operators = operators, .operand = read_operand, .reader = &self, .graph = model->graph};
    ssat_ids defined = {0};
    while (ssat_next_line(&scanner)) {
        uint32_t target = mention(&self, &scanner, ssat_expect_word(&scanner, "a name"));
        int level = read_level(&scanner);
        self.target = target;
        if (level > model->variables.at[target].highest)
            ssat_model_set_range(model, target, 0, level,
                                 (ssat_place){model->file, scanner.line, 1});
        ssat_expect(&scanner, "<-");
        ssat_model_add_case(
            model, target,
            (ssat_case){level, ssat_parse(&parser, &scanner), (uint32_t)scanner.line});
        ssat_expect_line_end(&scanner);
        SSAT_PUSH(reading->scratch, defined, target);
    }
    for (size_t v = 0; v < self.highest_tested.count; v++) {
        ssat_variable *variable = &model->variables.at[v];
        reverse_cases(&variable->rule);
        if (self.highest_tested.at[v] > (uint32_t)variable->highest)
            ssat_model_warn(
                model, ssat_format(model->pool,
                                   "'%s:%u' is tested, but no line gives '%s' a level above %d, so "
                                   "that test never holds",
                                   variable->name, self.highest_tested.at[v], variable->name,
                                   variable->highest));
    }
    model->has_nested_cases = true;
    ssat_model_reorder(model, &defined);
}
