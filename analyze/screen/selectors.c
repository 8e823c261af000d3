#include "analyze/screen/selectors.h"

#include <string.h>

uint64_t ssat_change_key(uint32_t form, ssat_change change) {
    uint64_t key = ssat_mix(ssat_pair(form, change.regulator)) ^
                   ssat_pair((uint32_t)change.low, (uint32_t)change.high);
    return change.condition ? ssat_hash(key, change.condition, strlen(change.condition)) : key;
}

/* The form that the first `count` changes give to a variable. */
static uint32_t form_after(const ssat_selectors *self, const ssat_mutant *mutant, size_t count,
                           uint32_t variable) {
    uint32_t form = variable;
    for (size_t i = 0; i < count; i++)
        if (mutant->changes.at[i].variable == variable)
            form = ssat_map_get(&self->next_form, ssat_change_key(form, mutant->changes.at[i]));
    return form;
}

typedef struct rule_form {
    uint32_t variable;
    ssat_rule rule;
} rule_form;
typedef SSAT_LIST(rule_form) rule_forms;

static void add_forms(ssat_selectors *self, ssat_model *original, rule_forms *forms,
                      const ssat_mutant *mutant) {
    ssat_model *model = self->model;
    for (size_t i = 0; i < mutant->changes.count; i++) {
        ssat_change change = mutant->changes.at[i];
        uint32_t before = form_after(self, mutant, i, change.variable),
                 after = (uint32_t)model->variables.count;
        if (ssat_map_get(&self->next_form, ssat_change_key(before, change)) != SSAT_NONE)
            continue;
        ssat_rule changed = ssat_rule_changed(original, &forms->at[before].rule, change);
        SSAT_PUSH(model->pool, *forms, (rule_form){change.variable, changed});
        SSAT_PUSH(model->pool, model->variables,
                  (ssat_variable){.name = "selector", .highest = 1, .role = SSAT_INPUT});
        self->count++;
        ssat_map_put(&self->next_form, ssat_change_key(before, change), after);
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
    ssat_selectors self = {
        .model = model, .next_form.pool = pool, .first = (uint32_t)original->variables.count};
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
        add_forms(&self, original, &forms, &mutants->at[i]);
    for (uint32_t form = self.first; form < forms.count; form++)
        add_cases(model, &forms.at[form], ssat_at_least(model->graph, form, 1));
    for (uint32_t v = 0; v < self.first; v++)
        add_cases(model, &forms.at[v], SSAT_TRUE);
    ssat_model_finish(model);
    return self;
}

uint32_t ssat_selector_for(const ssat_selectors *self, const ssat_mutant *mutant, size_t change) {
    return form_after(self, mutant, mutant->changes.count, mutant->changes.at[change].variable) -
           self->first;
}
