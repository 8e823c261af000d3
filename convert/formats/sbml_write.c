/* Writes SBML Level 3 with the qual package. */
#include "convert/formats/printer.h"

#include <string.h>

static void put_comparison(ssat_printer *printer, const char *relation, uint32_t variable,
                           int level) {
    ssat_print(printer->sink, "<apply><%s/><ci>%s</ci><cn type=\"integer\">%d</cn></apply>",
               relation, printer->names[variable], level);
}

static void put_equality(ssat_printer *printer, uint32_t variable, int level) {
    put_comparison(printer, "eq", variable, level);
}

static void put_test(ssat_printer *printer, ssat_node test, bool negated) {
    if (ssat_is_boolean(&printer->model->variables.at[test.left]))
        put_equality(printer, test.left, !negated);
    else
        put_comparison(printer, negated ? "lt" : "geq", test.left, (int)test.right);
}

static void put_species(ssat_printer *printer, uint32_t v, const char *compartment) {
    const ssat_variable *variable = &printer->model->variables.at[v];
    const char *label =
        strcmp(variable->name, printer->names[v]) != 0 ? variable->name : variable->label;
    ssat_print(printer->sink, "      <qual:qualitativeSpecies qual:id=\"%s\"", printer->names[v]);
    if (label) {
        ssat_put(printer->sink, " qual:name=\"");
        ssat_put_markup(printer->sink, label);
        ssat_put_char(printer->sink, '"');
    }
    if (variable->initial >= 0 && variable->initial <= variable->highest)
        ssat_print(printer->sink, " qual:initialLevel=\"%d\"", variable->initial);
    ssat_print(printer->sink,
               " qual:compartment=\"%s\" qual:constant=\"%s\" qual:maxLevel=\"%d\"/>\n",
               compartment, variable->role == SSAT_REGULATED ? "false" : "true", variable->highest);
}

/* SBML wants terms that exclude each other, so each says "this threshold and not the next". */
static void put_terms(ssat_printer *printer, const ssat_rule *rule) {
    static const ssat_syntax syntax = {{"<false/>", "<true/>"}, put_test, put_equality, true};
    size_t certain = 0;
    while (certain < rule->cases.count && rule->cases.at[certain].guard == SSAT_TRUE)
        certain++;
    ssat_print(printer->sink, "          <qual:defaultTerm qual:resultLevel=\"%zu\"/>\n", certain);
    for (size_t i = certain; i < rule->cases.count; i++) {
        ssat_formula passed = i + 1 < rule->cases.count ? rule->cases.at[i + 1].guard : SSAT_FALSE;
        ssat_formula exact = ssat_and(printer->graph, rule->cases.at[i].guard, ssat_not(passed));
        if (exact == SSAT_FALSE)
            continue;
        ssat_print(printer->sink,
                   "          <qual:functionTerm qual:resultLevel=\"%zu\">\n"
                   "            <math xmlns=\"http://www.w3.org/1998/Math/MathML\">",
                   i + 1);
        ssat_print_formula(printer, &syntax, exact);
        ssat_put(printer->sink, "</math>\n          </qual:functionTerm>\n");
    }
}

static void put_transition(ssat_printer *printer, uint32_t v, const char *id,
                           ssat_ids *regulators) {
    ssat_sink *sink = printer->sink;
    ssat_print(sink, "      <qual:transition qual:id=\"%s\">\n", id);
    ssat_rule_mentions(&printer->rules[v], &printer->walk, regulators);
    ssat_put(sink, regulators->count ? "        <qual:listOfInputs>\n" : "");
    for (size_t i = 0; i < regulators->count; i++)
        ssat_print(sink,
                   "          <qual:input qual:qualitativeSpecies=\"%s\" "
                   "qual:transitionEffect=\"none\"/>\n",
                   printer->names[regulators->at[i]]);
    ssat_put(sink, regulators->count ? "        </qual:listOfInputs>\n" : "");
    ssat_print(sink,
               "        <qual:listOfOutputs>\n"
               "          <qual:output qual:qualitativeSpecies=\"%s\" "
               "qual:transitionEffect=\"assignmentLevel\"/>\n"
               "        </qual:listOfOutputs>\n"
               "        <qual:listOfFunctionTerms>\n",
               printer->names[v]);
    put_terms(printer, &printer->rules[v]);
    ssat_put(sink, "        </qual:listOfFunctionTerms>\n      </qual:transition>\n");
}

void ssat_write_sbml(ssat_printer *printer) {
    const ssat_model *model = printer->model;
    ssat_sink *sink = printer->sink;
    ssat_printer_load(printer, false, true);
    ssat_names ids = {.pool = printer->pool};
    bool has_transitions = false;
    for (size_t v = 0; v < model->variables.count; v++) {
        ssat_names_add(&ids, ssat_slice_of(printer->names[v]));
        has_transitions |= model->variables.at[v].role == SSAT_REGULATED;
    }
    const char *compartment = ssat_names_add_unique(&ids, "cell");
    ssat_print(
        sink,
        "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n"
        "<sbml xmlns=\"http://www.sbml.org/sbml/level3/version1/core\" level=\"3\" version=\"1\"\n"
        "      xmlns:qual=\"http://www.sbml.org/sbml/level3/version1/qual/version1\" "
        "qual:required=\"true\">\n"
        "  <model id=\"%s\">\n"
        "    <listOfCompartments>\n"
        "      <compartment id=\"%s\" constant=\"true\"/>\n"
        "    </listOfCompartments>\n"
        "    <qual:listOfQualitativeSpecies>\n",
        ssat_names_add_unique(&ids, "model"), compartment);
    for (uint32_t v = 0; v < model->variables.count; v++)
        put_species(printer, v, compartment);
    ssat_put(sink, "    </qual:listOfQualitativeSpecies>\n");
    ssat_put(sink, has_transitions ? "    <qual:listOfTransitions>\n" : "");
    ssat_ids regulators = {0};
    for (uint32_t v = 0; v < model->variables.count; v++)
        if (model->variables.at[v].role == SSAT_REGULATED)
            put_transition(
                printer, v,
                ssat_names_add_unique(&ids, ssat_format(printer->pool, "tr_%s", printer->names[v])),
                &regulators);
    ssat_put(sink, has_transitions ? "    </qual:listOfTransitions>\n" : "");
    ssat_put(sink, "  </model>\n</sbml>\n");
}
