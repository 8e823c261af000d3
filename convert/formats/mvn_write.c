/* Writes .mvn, which holds every model and every name. */
#include "convert/base/limits.h"
#include "convert/formats/layout.h"
#include "convert/formats/printer.h"
#include "convert/named_guards.h"

#include <stdlib.h>

static void put_mvn_name(ssat_printer *printer, uint32_t variable) {
    const char *name = printer->model->variables.at[variable].name;
    if (ssat_is_plain_name(name))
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
        put_mvn_name(printer, sum->summands[i].variable);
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
        put_mvn_name(printer, leaf.left);
        if (is_bare)
            return;
    }
    ssat_put(printer->sink, negated ? " < " : " >= ");
    ssat_put_int(printer->sink, bound);
}

static void put_equality(ssat_printer *printer, uint32_t variable, int level) {
    put_mvn_name(printer, variable);
    ssat_print(printer->sink, " = %d", level);
}

const ssat_syntax ssat_mvn_syntax = {{"false", "true"}, put_leaf, put_equality, false};

static void put_rule(ssat_printer *printer, uint32_t v) {
    const ssat_rule *rule = &printer->rules[v];
    for (size_t i = 0; i < rule->cases.count; i++) {
        put_mvn_name(printer, v);
        ssat_print(printer->sink, " <- %d if ", rule->cases.at[i].level);
        ssat_print_formula(printer, &ssat_mvn_syntax, rule->cases.at[i].guard);
        ssat_put_char(printer->sink, '\n');
    }
    if (!rule->cases.count || rule->otherwise != printer->model->variables.at[v].lowest) {
        put_mvn_name(printer, v);
        ssat_print(printer->sink, " <- %d%s\n", rule->otherwise,
                   rule->cases.count ? " otherwise" : "");
    }
}

static void put_states(ssat_printer *printer, const char *kind, const ssat_stored_states *list) {
    for (size_t i = 0; i < list->count; i++) {
        const ssat_stored_state *state = &list->at[i];
        if (state->fault) {
            ssat_warning(printer->pool, "the stored '%s' is left out: %s", state->name,
                         state->fault);
            continue;
        }
        ssat_print(printer->sink, "#: %s %s: ", kind, ssat_spell_name(printer->pool, state->name));
        ssat_put(printer->sink, ssat_spell_stored(printer->pool, printer->model, state));
        ssat_put_char(printer->sink, '\n');
    }
}

/* In comments, so that releases that do not know them still read the model. */
static void put_named_guards(ssat_printer *printer) {
    const ssat_model *model = printer->model;
    if (model->states.count || model->input_sets.count || model->readouts.count)
        ssat_put_char(printer->sink, '\n');
    put_states(printer, "state", &model->states);
    put_states(printer, "inputs", &model->input_sets);
    for (size_t i = 0; i < model->readouts.count; i++) {
        const ssat_readout *readout = &model->readouts.at[i];
        ssat_formula guard = ssat_lower(printer->copying, readout->guard);
        if (ssat_written_size(&printer->walk, guard) > SSAT_MAX_WRITTEN_TESTS)
            ssat_fail(printer->pool, SSAT_ERR_INPUT,
                      "written out, the read-out '%s' is past the limit of %d tests", readout->name,
                      SSAT_MAX_WRITTEN_TESTS);
        ssat_print(printer->sink, "#: define %s: ", ssat_spell_name(printer->pool, readout->name));
        ssat_print_formula(printer, &ssat_mvn_syntax, guard);
        ssat_put_char(printer->sink, '\n');
    }
}

void ssat_write_mvn(ssat_printer *printer) {
    const ssat_model *model = printer->model;
    ssat_printer_load(printer, SSAT_AS_WRITTEN);
    for (uint32_t v = 0; v < model->variables.count; v++) {
        put_mvn_name(printer, v);
        ssat_print(printer->sink, " in %d..%d\n", model->variables.at[v].lowest,
                   model->variables.at[v].highest);
    }
    ssat_put_char(printer->sink, '\n');
    for (uint32_t v = 0; v < model->variables.count; v++)
        if (model->variables.at[v].role == SSAT_REGULATED)
            put_rule(printer, v);
    put_named_guards(printer);
    const char *gap = "\n";
    for (uint32_t v = 0; v < model->variables.count; v++)
        if (model->variables.at[v].spot.is_given) {
            ssat_print(printer->sink, "%s#@ ", gap);
            put_mvn_name(printer, v);
            ssat_put_char(printer->sink, ' ');
            ssat_put_location(printer->sink, model->variables.at[v].spot.centre, " ", "\n");
            gap = "";
        }
}
