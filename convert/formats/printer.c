#include "convert/formats/printer.h"

#include "convert/base/limits.h"

#include <string.h>

/* A rule with sums is small if it takes at most this many tests without them. */
enum { SMALL_RULE = 20000 };

static ssat_formula plain_test(void *graph, uint32_t variable, int level) {
    return ssat_at_least(graph, variable, level);
}

ssat_printer *ssat_printer_new(ssat_pool *pool, const ssat_model *model,
                               const ssat_regulations *signs, ssat_sink *sink) {
    ssat_printer *printer = SSAT_NEW(pool, ssat_printer, 1);
    ssat_graph *graph = ssat_graph_new(pool);
    *printer = (ssat_printer){pool,
                              model,
                              sink,
                              .signs.pool = pool,
                              .graph = graph,
                              .walk = {.pool = pool, .graph = graph},
                              .copying = ssat_lowering_new(pool, model, graph, plain_test, graph),
                              .spelling = ssat_lowering_new(pool, model, graph, plain_test, graph)};
    printer->copying->keeps_sums = true;
    for (size_t i = 0; signs && i < signs->count; i++)
        if (signs->at[i].sign != SSAT_SIGN_NONE)
            ssat_map_put(&printer->signs, ssat_pair(signs->at[i].source, signs->at[i].target),
                         signs->at[i].sign);
    return printer;
}

unsigned ssat_printer_sign(const ssat_printer *printer, uint32_t source, uint32_t target) {
    uint32_t sign = ssat_map_get(&printer->signs, ssat_pair(source, target));
    return sign == SSAT_NONE ? SSAT_SIGN_UNKNOWN : sign;
}

typedef struct loading {
    ssat_printer *printer;
    uint32_t variable;
    ssat_lowering *lowering;
    bool as_thresholds;
    uint64_t tests;
} loading;

static void load_rule(ssat_pool *pool, void *data) {
    loading *self = data;
    ssat_printer *printer = self->printer;
    const ssat_variable *variable = &printer->model->variables.at[self->variable];
    const ssat_rule *written = &variable->rule;
    const ssat_formula *guards = ssat_lower_guards(self->lowering, written);
    ssat_rule *rule = &printer->rules[self->variable];
    *rule = (ssat_rule){.otherwise = self->as_thresholds ? 0 : written->otherwise};
    if (self->as_thresholds)
        for (int level = 1; level <= SSAT_MAX(variable->highest, 1); level++)
            SSAT_PUSH(
                pool, rule->cases,
                (ssat_case){level, ssat_target_reaches(written, guards, level, printer->graph), 0});
    else
        for (size_t i = 0; i < written->cases.count; i++)
            SSAT_PUSH(pool, rule->cases, (ssat_case){written->cases.at[i].level, guards[i], 0});
    self->tests = 0;
    for (size_t i = 0; i < rule->cases.count; i++)
        self->tests += ssat_written_size(&printer->walk, rule->cases.at[i].guard);
}

static void load_small_rule(loading *self) {
    ssat_error error;
    ssat_status status = ssat_attempt(self->printer->pool, load_rule, self, &error);
    if (status != SSAT_OK && status != SSAT_ERR_INPUT)
        ssat_fail_again(self->printer->pool, &error);
    if (status != SSAT_OK)
        ssat_walk_restart(&self->lowering->walk);
    else if (self->tests <= SMALL_RULE)
        return;
    self->lowering = self->printer->copying;
    load_rule(self->printer->pool, self);
}

void ssat_printer_load(ssat_printer *printer, ssat_rule_form form) {
    const ssat_model *model = printer->model;
    printer->rules = SSAT_NEW(printer->pool, ssat_rule, model->variables.count);
    uint64_t tests = 0;
    for (uint32_t v = 0; v < model->variables.count; v++) {
        loading one = {printer, v, form == SSAT_AS_WRITTEN ? printer->copying : printer->spelling,
                       form != SSAT_AS_WRITTEN, 0};
        if (form == SSAT_AS_SMALL_THRESHOLDS && model->graph->sums.count)
            load_small_rule(&one);
        else
            load_rule(printer->pool, &one);
        tests += one.tests;
        if (tests > SSAT_MAX_WRITTEN_TESTS)
            ssat_fail(printer->pool, SSAT_ERR_INPUT,
                      "written out, the rules up to '%s' are past the limit of %d tests; "
                      "'stablesat cnf' has no such limit",
                      model->variables.at[v].name, SSAT_MAX_WRITTEN_TESTS);
    }
}

static void push_text(ssat_printer *printer, const char *text) {
    SSAT_PUSH(printer->pool, printer->steps, (ssat_print_step){.text = text});
}

static void push_formula(ssat_printer *printer, ssat_formula formula, ssat_node_kind parent) {
    SSAT_PUSH(printer->pool, printer->steps, (ssat_print_step){NULL, formula, parent});
}

bool ssat_is_equality(const ssat_graph *graph, ssat_node node) {
    if (node.kind != SSAT_AND || ssat_is_negated(node.left) || !ssat_is_negated(node.right))
        return false;
    ssat_node low = ssat_node_of(graph, node.left), high = ssat_node_of(graph, node.right);
    return low.kind == SSAT_TEST && high.kind == SSAT_TEST && low.left == high.left &&
           low.right + 1 == high.right;
}

static void open_connective(ssat_printer *printer, const ssat_syntax *syntax, ssat_node node,
                            ssat_node_kind parent) {
    /* Other tools disagree on precedence, so mixed operators always get brackets. */
    static const char *const joints[2][2] = {{" | ", " & "}, {" or ", " and "}};
    if (node.kind != parent && parent != SSAT_CONSTANT) {
        ssat_put_char(printer->sink, '(');
        push_text(printer, ")");
    }
    push_formula(printer, node.right, node.kind);
    push_text(printer, joints[syntax->has_words][node.kind == SSAT_AND]);
    push_formula(printer, node.left, node.kind);
}

static void print_step(ssat_printer *printer, const ssat_syntax *syntax, ssat_print_step step) {
    ssat_node node = ssat_node_of(printer->graph, step.formula);
    bool negated = ssat_is_negated(step.formula);
    if (node.kind == SSAT_CONSTANT) {
        ssat_put(printer->sink, syntax->truth[negated]);
    } else if (!ssat_is_connective(node) && syntax->put_leaf) {
        syntax->put_leaf(printer, node, negated);
    } else if (!ssat_is_connective(node)) {
        ssat_put(printer->sink, !negated ? "" : syntax->has_words ? "not " : "!");
        ssat_put(printer->sink, printer->names[node.left]);
    } else if (negated) {
        ssat_put(printer->sink, syntax->has_words ? "not (" : "!(");
        push_text(printer, ")");
        push_formula(printer, ssat_not(step.formula), SSAT_CONSTANT);
    } else if (syntax->put_equality && ssat_is_equality(printer->graph, node)) {
        ssat_node low = ssat_node_of(printer->graph, node.left);
        syntax->put_equality(printer, low.left, (int)low.right);
    } else {
        open_connective(printer, syntax, node, step.parent);
    }
}

void ssat_print_formula(ssat_printer *printer, const ssat_syntax *syntax, ssat_formula formula) {
    push_formula(printer, formula, SSAT_CONSTANT);
    while (printer->steps.count) {
        ssat_print_step step = SSAT_POP(printer->steps);
        ssat_tick(printer->pool);
        if (printer->most_bytes && ssat_sink_content(printer->sink).length > printer->most_bytes)
            printer->steps.count = 0;
        else if (step.text)
            ssat_put(printer->sink, step.text);
        else
            print_step(printer, syntax, step);
    }
}

void ssat_print_renamings(ssat_printer *printer, const char *comment_mark) {
    for (size_t v = 0; v < printer->model->variables.count; v++) {
        const char *name = printer->model->variables.at[v].name;
        if (!ssat_span(&printer->model->variables.at[v]))
            ssat_print(printer->sink, "%s %s has a single level\n", comment_mark,
                       printer->names[v]);
        if (strcmp(name, printer->names[v]) == 0)
            continue;
        ssat_print(printer->sink, "%s %s stands for ", comment_mark, printer->names[v]);
        ssat_put_quoted(printer->sink, name);
        ssat_put_char(printer->sink, '\n');
    }
}
