/* What every export checks before it writes, and says afterwards. */
#include "convert/base/limits.h"
#include "convert/formats/printer.h"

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

void ssat_model_write(ssat_pool *pool, const ssat_model *model, const ssat_file_format *format,
                      const ssat_regulations *signs, ssat_sink *sink) {
    const ssat_variable *misfit = ssat_find_misfit(format, model);
    if (misfit)
        ssat_fail(pool, SSAT_ERR_INPUT,
                  "the %s format cannot hold '%s', whose levels are %d..%d; use mvn, or write "
                  "the Boolean network",
                  format->name, misfit->name, misfit->lowest, misfit->highest);
    ssat_pool *scratch = ssat_pool_child(pool);
    ssat_printer *printer = ssat_printer_new(scratch, model, signs, sink);
    printer->names = ssat_plain_names(scratch, model);
    format->write(printer);
    ssat_pool_free(scratch);
}

void ssat_warn_of_losses(ssat_pool *pool, const ssat_model *model, const ssat_file_format *format,
                         bool keeps_levels) {
    bool loses_labels = false, has_places = false, loses_start_levels = false;
    for (size_t v = 0; v < model->variables.count; v++) {
        const ssat_variable *variable = &model->variables.at[v];
        bool is_whole = keeps_levels || ssat_is_boolean(variable) || !ssat_span(variable);
        loses_labels |= !(is_whole && format->keeps_labels) && variable->label &&
                        !variable->former_name && strcmp(variable->label, variable->name) != 0;
        has_places |= variable->spot.is_given;
        loses_start_levels |= !(is_whole && format->keeps_start_levels) &&
                              variable->role != SSAT_REGULATED && variable->initial >= 0;
    }
    const char *losses[] = {model->has_annotations ? "notes and annotations" : NULL,
                            model->mutants.count ? "stored mutants" : NULL,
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
