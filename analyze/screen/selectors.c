#include "analyze/screen/selectors.h"

#include <string.h>

/* A form of a rule is named by a variable of the joint model: the variable itself for its own rule,
 * and a switch for a changed one. */
static uint64_t key_of(uint32_t form, ssat_change change) {
    return ssat_mix(ssat_pair(form, change.regulator)) ^
           ssat_pair((uint32_t)change.low, (uint32_t)change.high);
}

/* The form that the first `count` changes give to a variable. */
static uint32_t form_after(const ssat_selectors *selectors_of, const ssat_mutant *mutant,
                           size_t count, uint32_t variable) {
    uint32_t form = variable;
    for (size_t i = 0; i < count; i++)
        if (mutant->changes.at[i].variable == variable)
            form = ssat_map_get(&selectors_of->next_form, key_of(form, mutant->changes.at[i]));
    return form;
}

typedef struct rule_form {
    uint32_t variable;
    ssat_rule rule;
} rule_form;
typedef SSAT_LIST(rule_form) rule_forms;

static void add_forms(ssat_selectors *selectors_of, rule_forms *forms, const ssat_mutant *mutant) {
    ssat_model *model = selectors_of->model;
    for (size_t i = 0; i < mutant->changes.count; i++) {
        ssat_change change = mutant->changes.at[i];
        uint32_t before = form_after(selectors_of, mutant, i, change.variable),
                 after = (uint32_t)model->variables.count;
        if (ssat_map_get(&selectors_of->next_form, key_of(before, change)) != SSAT_NONE)
            continue;
        ssat_rule changed = ssat_rule_changed(model, &forms->at[before].rule, change);
        SSAT_PUSH(model->pool, *forms, (rule_form){change.variable, changed});
        SSAT_PUSH(model->pool, model->variables,
                  (ssat_variable){.name = "switch", .highest = 1, .role = SSAT_INPUT});
        SSAT_PUSH(model->pool, selectors_of->selectors, after);
        ssat_map_put(&selectors_of->next_form, key_of(before, change), after);
    }
}

static void add_cases(ssat_model *model, const rule_form *form, ssat_formula condition) {
    for (size_t i = 0; i < form->rule.cases.count; i++) {
        ssat_case each = form->rule.cases.at[i];
        ssat_model_add_case(
            model, form->variable,
            (ssat_case){each.level, ssat_and(model->graph, condition, each.guard), 0});
    }
    if (condition != SSAT_TRUE)
        ssat_model_add_case(model, form->variable, (ssat_case){form->rule.otherwise, condition, 0});
}

ssat_selectors ssat_selectors_new(ssat_pool *pool, ssat_model *original,
                                  const ssat_mutants *mutants) {
    ssat_model *model = ssat_model_new(pool, original->file);
    ssat_selectors selectors_of = {
        .model = model, .next_form.pool = pool, .variable_count = original->variables.count};
    rule_forms forms = {0};
    model->graph = original->graph;
    model->filter = original->filter;
    for (uint32_t v = 0; v < original->variables.count; v++) {
        ssat_variable variable = original->variables.at[v];
        SSAT_PUSH(pool, forms, (rule_form){v, variable.rule});
        variable.rule = (ssat_rule){.otherwise = variable.rule.otherwise};
        SSAT_PUSH(pool, model->variables, variable);
    }
    for (size_t i = 0; i < mutants->count; i++)
        add_forms(&selectors_of, &forms, &mutants->at[i]);
    for (uint32_t form = (uint32_t)selectors_of.variable_count; form < forms.count; form++)
        add_cases(model, &forms.at[form], ssat_at_least(model->graph, form, 1));
    for (uint32_t v = 0; v < selectors_of.variable_count; v++)
        add_cases(model, &forms.at[v], SSAT_TRUE);
    ssat_model_finish(model);
    return selectors_of;
}

void ssat_select_mutant(const ssat_selectors *selectors_of, const ssat_mutant *mutant,
                        bool *is_on) {
    memset(is_on, 0, selectors_of->selectors.count);
    for (size_t i = 0; i < mutant->changes.count; i++)
        is_on[form_after(selectors_of, mutant, mutant->changes.count,
                         mutant->changes.at[i].variable) -
              selectors_of->variable_count] = true;
}
