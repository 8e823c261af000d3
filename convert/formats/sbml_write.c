/* Writes SBML Level 3 with the qual package. */
#include "convert/formats/layout.h"
#include "convert/formats/mathml_write.h"

#include <string.h>

/* Ranges start at 0 here, so it takes a rule to keep a variable at its only level. Other
 * tools refuse a maxLevel of 0, so that is 1 at least. */
static bool has_transition(const ssat_variable *variable) {
    return variable->role == SSAT_REGULATED || !ssat_span(variable);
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
    ssat_print(
        printer->sink, " qual:compartment=\"%s\" qual:constant=\"%s\" qual:maxLevel=\"%d\"/>\n",
        compartment, has_transition(variable) ? "false" : "true", SSAT_MAX(variable->highest, 1));
}

/* bioLQM joins the terms and the default with OR. So the default is 0, and the terms exclude each
 * other: each says "this threshold and not the next". */
static void put_terms(ssat_printer *printer, uint32_t v) {
    const ssat_rule *rule = &printer->rules[v];
    bool has_arithmetic = false;
    ssat_put(printer->sink, "          <qual:defaultTerm qual:resultLevel=\"0\"/>\n");
    for (size_t i = 0; i < rule->cases.count; i++) {
        ssat_formula passed = i + 1 < rule->cases.count ? rule->cases.at[i + 1].guard : SSAT_FALSE;
        ssat_formula exact = ssat_and(printer->graph, rule->cases.at[i].guard, ssat_not(passed));
        if (exact == SSAT_FALSE)
            continue;
        ssat_print(printer->sink,
                   "          <qual:functionTerm qual:resultLevel=\"%zu\">\n"
                   "            <math xmlns=\"http://www.w3.org/1998/Math/MathML\">",
                   i + 1);
        has_arithmetic |= ssat_print_mathml(printer, exact);
        ssat_put(printer->sink, "</math>\n          </qual:functionTerm>\n");
    }
    if (has_arithmetic)
        ssat_warning(printer->pool,
                     "the rule of '%s' is too large without its sums, so it keeps them; bioLQM and "
                     "GINsim cannot read that",
                     printer->model->variables.at[v].name);
}

static void put_transition(ssat_printer *printer, uint32_t v, const char *id,
                           ssat_ids *regulators) {
    static const char *const signs[] = {[SSAT_SIGN_POSITIVE] = "positive",
                                        [SSAT_SIGN_NEGATIVE] = "negative",
                                        [SSAT_SIGN_DUAL] = "dual",
                                        [SSAT_SIGN_UNKNOWN] = "unknown"};
    ssat_sink *sink = printer->sink;
    ssat_print(sink, "      <qual:transition qual:id=\"%s\">\n", id);
    ssat_rule_mentions(&printer->rules[v], &printer->walk, regulators);
    ssat_put(sink, regulators->count ? "        <qual:listOfInputs>\n" : "");
    for (size_t i = 0; i < regulators->count; i++)
        ssat_print(sink,
                   "          <qual:input qual:qualitativeSpecies=\"%s\" "
                   "qual:transitionEffect=\"none\" qual:sign=\"%s\"/>\n",
                   printer->names[regulators->at[i]],
                   signs[ssat_printer_sign(printer, regulators->at[i], v)]);
    ssat_put(sink, regulators->count ? "        </qual:listOfInputs>\n" : "");
    ssat_print(sink,
               "        <qual:listOfOutputs>\n"
               "          <qual:output qual:qualitativeSpecies=\"%s\" "
               "qual:transitionEffect=\"assignmentLevel\"/>\n"
               "        </qual:listOfOutputs>\n"
               "        <qual:listOfFunctionTerms>\n",
               printer->names[v]);
    put_terms(printer, v);
    ssat_put(sink, "        </qual:listOfFunctionTerms>\n      </qual:transition>\n");
}

static void warn_of_clashing_ids(const ssat_printer *printer, const ssat_names *ids) {
    for (size_t v = 0; v < printer->model->variables.count; v++) {
        const char *id = printer->names[v];
        if (strncmp(id, "s_", 2) == 0 && ssat_names_find(ids, ssat_slice_of(id + 2)) != SSAT_NONE)
            ssat_warning(printer->pool,
                         "bioLQM and GINsim drop a leading s_, so they call both '%s' and '%s' %s",
                         id, id + 2, id + 2);
    }
}

void ssat_write_sbml(ssat_printer *printer) {
    const ssat_model *model = printer->model;
    ssat_sink *sink = printer->sink;
    ssat_printer_load(printer, SSAT_AS_SMALL_THRESHOLDS);
    ssat_names ids = {.pool = printer->pool};
    bool has_transitions = false, has_layout = false;
    for (size_t v = 0; v < model->variables.count; v++) {
        ssat_names_add(&ids, ssat_slice_of(printer->names[v]));
        has_transitions |= has_transition(&model->variables.at[v]);
        has_layout |= model->variables.at[v].spot.is_given;
    }
    warn_of_clashing_ids(printer, &ids);
    const char *compartment = ssat_names_add_unique(&ids, "cell");
    ssat_print(
        sink,
        "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n"
        "<sbml xmlns=\"http://www.sbml.org/sbml/level3/version1/core\" level=\"3\" version=\"1\"\n"
        "      xmlns:qual=\"http://www.sbml.org/sbml/level3/version1/qual/version1\" "
        "qual:required=\"true\"%s>\n"
        "  <model id=\"%s\">\n"
        "    <listOfCompartments>\n"
        "      <compartment id=\"%s\" constant=\"true\"/>\n"
        "    </listOfCompartments>\n"
        "    <qual:listOfQualitativeSpecies>\n",
        has_layout
            ? "\n      xmlns:layout=\"http://www.sbml.org/sbml/level3/version1/layout/version1\" "
              "layout:required=\"false\""
            : "",
        ssat_names_add_unique(&ids, "model"), compartment);
    for (uint32_t v = 0; v < model->variables.count; v++)
        put_species(printer, v, compartment);
    ssat_put(sink, "    </qual:listOfQualitativeSpecies>\n");
    ssat_put(sink, has_transitions ? "    <qual:listOfTransitions>\n" : "");
    ssat_ids regulators = {0};
    for (uint32_t v = 0; v < model->variables.count; v++)
        if (has_transition(&model->variables.at[v]))
            put_transition(
                printer, v,
                ssat_names_add_unique(&ids, ssat_format(printer->pool, "tr_%s", printer->names[v])),
                &regulators);
    ssat_put(sink, has_transitions ? "    </qual:listOfTransitions>\n" : "");
    if (has_layout)
        ssat_write_sbml_layout(printer, &ids);
    ssat_put(sink, "  </model>\n</sbml>\n");
}
