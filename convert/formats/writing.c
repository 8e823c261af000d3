/* What every export checks before it writes, and says afterwards. */
#include "convert/base/limits.h"
#include "convert/formats/printer.h"
#include "convert/mutant.h"

#include <string.h>

/* A variable with one level fits as a constant in a wider range. */
const ssat_variable *ssat_find_misfit(const ssat_file_format *format, const ssat_model *model) {
    int most = format->holds == SSAT_HOLDS_BOOLEAN ? 1 : SSAT_MAX_SPAN;
    for (size_t v = 0; v < model->variables.count && format->holds != SSAT_HOLDS_ALL; v++) {
        const ssat_variable *variable = &model->variables.at[v];
        if (variable->highest > most || (variable->lowest > 0 && ssat_span(variable)))
            return variable;
    }
    return NULL;
}

/* A regulator without effect may as well be held at its lowest level, which drops it from the rule.
 */
static const ssat_model *without_idle_regulators(ssat_pool *pool, const ssat_model *model,
                                                 const ssat_regulations *signs) {
    ssat_model *copy = NULL;
    for (size_t i = 0; i < signs->count; i++) {
        ssat_regulation each = signs->at[i];
        if (each.sign != SSAT_SIGN_NONE)
            continue;
        ssat_tick(pool);
        copy = copy ? copy : ssat_model_clone(pool, model);
        int level = copy->variables.at[each.source].lowest;
        ssat_rule *rule = &copy->variables.at[each.target].rule, old = *rule;
        *rule =
            ssat_rule_changed(copy, &old, (ssat_change){each.target, each.source, level, level});
        ssat_release(old.cases.at);
    }
    return copy ? copy : model;
}

void ssat_model_write(ssat_pool *pool, const ssat_model *model, const ssat_file_format *format,
                      const ssat_regulations *signs, ssat_sink *sink) {
    const ssat_variable *misfit = ssat_find_misfit(format, model);
    if (misfit)
        ssat_fail(pool, SSAT_ERR_INPUT,
                  "the %s format cannot hold '%s', whose levels are %d..%d; use mvn, or write "
                  "the Boolean network",
                  format->name, misfit->name, misfit->lowest, misfit->highest);
    ssat_pool *scratch = ssat_pool_child(pool);
    if (format->omits_idle_regulators && signs)
        model = without_idle_regulators(scratch, model, signs);
    ssat_printer *printer = ssat_printer_new(scratch, model, signs, sink);
    printer->names = ssat_plain_names_without(scratch, model, format->keywords);
    format->write(printer);
    ssat_pool_free(scratch);
}

void ssat_warn_of_losses(ssat_pool *pool, const ssat_model *model, const ssat_file_format *format,
                         bool keeps_levels) {
    bool loses_labels = false, has_places = false, loses_start_levels = false;
    bool has_own_rates = false, loses_states = (model->states.count || model->input_sets.count) &&
                                               !format->keeps_named_guards;
    for (size_t v = 0; v < model->variables.count; v++) {
        const ssat_variable *variable = &model->variables.at[v];
        bool is_whole = keeps_levels || ssat_is_boolean(variable) || !ssat_span(variable);
        loses_labels |= !(is_whole && format->keeps_labels) && variable->label &&
                        !variable->former_name && strcmp(variable->label, variable->name) != 0;
        has_own_rates |= variable->up.cases.count || variable->up.otherwise != 1 ||
                         variable->down.cases.count || variable->down.otherwise != 1;
        has_places |= variable->spot.is_given;
        loses_start_levels |= !(is_whole && format->keeps_start_levels) &&
                              variable->role != SSAT_REGULATED && variable->initial >= 0;
    }
    const char *losses[] = {model->has_annotations ? "notes and annotations" : NULL,
                            model->mutants.count ? "stored mutants" : NULL,
                            loses_states ? "stored states" : NULL,
                            model->readouts.count && !format->keeps_named_guards ? "read-outs"
                                                                                 : NULL,
                            has_own_rates ? "rates" : NULL,
                            model->has_delays ? "delays" : NULL,
                            loses_labels ? "labels" : NULL,
                            has_places && !format->keeps_places ? "layout" : NULL,
                            loses_start_levels ? "start levels of inputs" : NULL};
    const char *list = NULL;
    for (size_t i = 0; i < SSAT_LENGTH(losses); i++)
        if (losses[i])
            list = list ? ssat_format(pool, "%s, %s", list, losses[i]) : losses[i];
    if (list)
        ssat_warning(pool, "the %s output leaves out the model's %s", format->name, list);
}
