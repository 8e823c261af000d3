/* Writes .mvn, which holds every model and every name. */
#include "convert/formats/printer.h"

#include <stdlib.h>
#include <string.h>

static void put_name(ssat_printer *printer, uint32_t variable) {
    const char *name = printer->model->variables.at[variable].name;
    if (strcmp(name, printer->names[variable]) == 0)
        ssat_put(printer->sink, name);
    else
        ssat_put_quoted(printer->sink, name);
}

static void put_sum(ssat_printer *printer, const ssat_sum *sum) {
    for (size_t i = 0; i < sum->count; i++) {
        int64_t weight = sum->summands[i].weight;
        ssat_put(printer->sink, weight < 0 ? (i ? " - " : "-") : (i ? " + " : ""));
        if (llabs(weight) != 1)
            ssat_print(printer->sink, "%lld*", llabs(weight));
        put_name(printer, sum->summands[i].variable);
    }
}

static void put_leaf(ssat_printer *printer, ssat_node leaf, bool negated) {
    int64_t bound = leaf.right;
    if (leaf.kind == SSAT_SUM) {
        put_sum(printer, &printer->graph->sums.at[leaf.left]);
        bound = printer->graph->sums.at[leaf.left].bound;
    } else {
        bool is_bare = ssat_is_boolean(&printer->model->variables.at[leaf.left]);
        ssat_put(printer->sink, is_bare && negated ? "!" : "");
        put_name(printer, leaf.left);
        if (is_bare)
            return;
    }
    ssat_put(printer->sink, negated ? " < " : " >= ");
    ssat_put_int(printer->sink, bound);
}

static void put_equality(ssat_printer *printer, uint32_t variable, int level) {
    put_name(printer, variable);
    ssat_print(printer->sink, " = %d", level);
}

static void put_rule(ssat_printer *printer, uint32_t v) {
    static const ssat_syntax syntax = {{"false", "true"}, put_leaf, put_equality, false};
    const ssat_rule *rule = &printer->rules[v];
    for (size_t i = 0; i < rule->cases.count; i++) {
        put_name(printer, v);
        ssat_print(printer->sink, " <- %d if ", rule->cases.at[i].level);
        ssat_print_formula(printer, &syntax, rule->cases.at[i].guard);
        ssat_put_char(printer->sink, '\n');
    }
    if (!rule->cases.count || rule->otherwise != printer->model->variables.at[v].lowest) {
        put_name(printer, v);
        ssat_print(printer->sink, " <- %d%s\n", rule->otherwise,
                   rule->cases.count ? " otherwise" : "");
    }
}

void ssat_write_mvn(ssat_printer *printer) {
    const ssat_model *model = printer->model;
    ssat_printer_load(printer, true, false);
    for (uint32_t v = 0; v < model->variables.count; v++) {
        put_name(printer, v);
        ssat_print(printer->sink, " in %d..%d\n", model->variables.at[v].lowest,
                   model->variables.at[v].highest);
    }
    ssat_put_char(printer->sink, '\n');
    for (uint32_t v = 0; v < model->variables.count; v++)
        if (model->variables.at[v].role == SSAT_REGULATED)
            put_rule(printer, v);
}
