#include "convert/formats/printer.h"

#include "convert/base/limits.h"
#include "convert/lowering.h"

#include <string.h>

static bool is_reserved(const char *name) {
    static const char *const reserved[] = {"true",   "false",  "targets", "target", "all",
                                           "any",    "maj",    "sumgt",   "sumlt",  "sumis",
                                           "timegt", "timelt", "timeis"};
    for (size_t i = 0; i < SSAT_LENGTH(reserved); i++)
        if (ssat_slice_is_nocase(ssat_slice_of(name), reserved[i]))
            return true;
    return false;
}

static const char *cleaned(ssat_pool *pool, const char *name) {
    char *plain =
             ssat_format(pool, "%s%s", ssat_is_digit(*name) || is_reserved(name) ? "v_" : "", name),
         *end = plain;
    for (const char *letter = plain; *letter; letter++)
        if (ssat_is_ascii_word(*letter))
            *end++ = *letter;
        else if ((*letter & 0xc0) != 0x80)
            *end++ = '_';
    *end = '\0';
    return plain;
}

const char **ssat_plain_names(ssat_pool *pool, const ssat_model *model) {
    const char **names = SSAT_NEW(pool, const char *, model->variables.count);
    ssat_names taken = {.pool = pool};
    for (size_t v = 0; v < model->variables.count; v++) {
        names[v] = cleaned(pool, model->variables.at[v].name);
        if (strcmp(names[v], model->variables.at[v].name) == 0)
            ssat_names_add(&taken, ssat_slice_of(names[v]));
    }
    for (size_t v = 0; v < model->variables.count; v++)
        if (strcmp(names[v], model->variables.at[v].name) != 0)
            names[v] = ssat_names_add_unique(&taken, names[v]);
    return names;
}

ssat_printer *ssat_printer_new(ssat_pool *pool, const ssat_model *model, ssat_sink *sink) {
    ssat_printer *printer = SSAT_NEW(pool, ssat_printer, 1);
    *printer = (ssat_printer){
        pool, model, sink, ssat_plain_names(pool, model), ssat_graph_new(pool), .walk.pool = pool};
    printer->walk.graph = printer->graph;
    printer->rules = SSAT_NEW(pool, ssat_rule, model->variables.count);
    return printer;
}

static ssat_formula plain_test(void *graph, uint32_t variable, int level) {
    return ssat_at_least(graph, variable, level);
}

void ssat_printer_load(ssat_printer *printer, bool keeps_sums, bool as_thresholds) {
    const ssat_model *model = printer->model;
    ssat_lowering *lowering =
        ssat_lowering_new(printer->pool, model, printer->graph, plain_test, printer->graph);
    lowering->keeps_sums = keeps_sums;
    uint64_t tests = 0;
    for (size_t v = 0; v < model->variables.count; v++) {
        const ssat_variable *variable = &model->variables.at[v];
        const ssat_formula *guards = ssat_lower_guards(lowering, &variable->rule);
        ssat_rule *rule = &printer->rules[v];
        rule->otherwise = as_thresholds ? variable->lowest : variable->rule.otherwise;
        for (size_t i = 0;
             i < (as_thresholds ? (size_t)ssat_span(variable) : variable->rule.cases.count); i++) {
            int level =
                as_thresholds ? variable->lowest + (int)i + 1 : variable->rule.cases.at[i].level;
            ssat_formula guard =
                as_thresholds ? ssat_target_reaches(&variable->rule, guards, level, printer->graph)
                              : guards[i];
            SSAT_PUSH(printer->pool, rule->cases, (ssat_case){level, guard, 0});
            tests += ssat_written_size(&printer->walk, guard);
        }
        if (tests > SSAT_MAX_WRITTEN_TESTS)
            ssat_fail(printer->pool, SSAT_ERR_INPUT,
                      "written out, the rules up to '%s' are past the limit of %d tests; "
                      "'stablesat cnf' has no such limit",
                      variable->name, SSAT_MAX_WRITTEN_TESTS);
    }
}

static void push_text(ssat_printer *printer, const char *text) {
    SSAT_PUSH(printer->pool, printer->steps, (ssat_print_step){.text = text});
}

static void push_formula(ssat_printer *printer, ssat_formula formula, ssat_node_kind parent) {
    SSAT_PUSH(printer->pool, printer->steps, (ssat_print_step){NULL, formula, parent});
}

static bool is_equality(const ssat_graph *graph, ssat_node node) {
    if (node.kind != SSAT_AND || ssat_is_negated(node.left) || !ssat_is_negated(node.right))
        return false;
    ssat_node low = ssat_node_of(graph, node.left), high = ssat_node_of(graph, node.right);
    return low.kind == SSAT_TEST && high.kind == SSAT_TEST && low.left == high.left &&
           low.right + 1 == high.right;
}

static void open_connective(ssat_printer *printer, const ssat_syntax *syntax, ssat_node node,
                            ssat_node_kind parent) {
    /* Other tools disagree on precedence, so mixed operators always get brackets. */
    bool is_bracketed = node.kind != parent && (syntax->is_mathml || parent != SSAT_CONSTANT);
    if (is_bracketed) {
        ssat_put(printer->sink, !syntax->is_mathml      ? "("
                                : node.kind == SSAT_AND ? "<apply><and/>"
                                                        : "<apply><or/>");
        push_text(printer, syntax->is_mathml ? "</apply>" : ")");
    }
    push_formula(printer, node.right, node.kind);
    push_text(printer, syntax->is_mathml ? "" : node.kind == SSAT_AND ? " & " : " | ");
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
        ssat_put(printer->sink, negated ? "!" : "");
        ssat_put(printer->sink, printer->names[node.left]);
    } else if (negated) {
        ssat_put(printer->sink, syntax->is_mathml ? "<apply><not/>" : "!(");
        push_text(printer, syntax->is_mathml ? "</apply>" : ")");
        push_formula(printer, ssat_not(step.formula), SSAT_CONSTANT);
    } else if (syntax->put_equality && is_equality(printer->graph, node)) {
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
        if (step.text)
            ssat_put(printer->sink, step.text);
        else
            print_step(printer, syntax, step);
    }
}

void ssat_print_renamings(ssat_printer *printer) {
    for (size_t v = 0; v < printer->model->variables.count; v++) {
        const char *name = printer->model->variables.at[v].name;
        if (strcmp(name, printer->names[v]) == 0)
            continue;
        ssat_print(printer->sink, "# %s stands for ", printer->names[v]);
        ssat_put_quoted(printer->sink, name);
        ssat_put_char(printer->sink, '\n');
    }
}
