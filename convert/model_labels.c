/* Labels in place of identifiers. */
#include "convert/model.h"

#include <string.h>

/* The label without blanks around it; empty if there is none. */
static ssat_slice label_of(const ssat_variable *variable) {
    return ssat_trim(ssat_slice_of(variable->label ? variable->label : ""));
}

/* A label that is shared, or is another variable's identifier, gets its own identifier as a suffix.
 * So no name changes its meaning, and each says which variable it is. */
static const char **names_from_labels(ssat_pool *pool, const ssat_model *model) {
    size_t count = model->variables.count;
    ssat_names labels = {.pool = pool}, taken = {.pool = pool};
    uint32_t *uses = SSAT_NEW(pool, uint32_t, count);
    const char **names = SSAT_NEW(pool, const char *, count);
    for (size_t v = 0; v < count; v++) {
        ssat_tick(pool);
        uses[ssat_names_add(&labels, label_of(&model->variables.at[v]))]++;
        ssat_names_add(&taken, ssat_slice_of(model->variables.at[v].name));
    }
    for (size_t v = 0; v < count; v++) {
        const ssat_variable *variable = &model->variables.at[v];
        ssat_slice label = label_of(variable);
        if (!label.length || variable->former_name || ssat_slice_is(label, variable->name))
            names[v] = variable->name;
        else if (uses[ssat_names_find(&labels, label)] == 1 &&
                 ssat_names_find(&taken, label) == SSAT_NONE)
            names[v] = ssat_names_add_unique(&taken, ssat_copy(pool, label));
    }
    for (size_t v = 0; v < count; v++) {
        const ssat_variable *variable = &model->variables.at[v];
        if (!names[v])
            names[v] = ssat_names_add_unique(
                &taken,
                ssat_format(pool, "%s_%s", ssat_copy(pool, label_of(variable)), variable->name));
    }
    return names;
}

void ssat_model_use_labels(ssat_model *model) {
    ssat_pool *scratch = ssat_pool_child(model->pool);
    const char **wanted = names_from_labels(scratch, model);
    ssat_names names = {.pool = model->pool};
    for (size_t v = 0; v < model->variables.count; v++)
        ssat_names_add(&names, ssat_slice_of(wanted[v]));
    for (size_t v = 0; v < model->variables.count; v++) {
        ssat_variable *variable = &model->variables.at[v];
        if (strcmp(variable->name, wanted[v]) != 0)
            variable->former_name = variable->name;
        variable->name = names.list.at[v];
    }
    model->names = names;
    ssat_pool_free(scratch);
}

static const char *skip_to_letter_or_digit(const char *at) {
    while (*at && (*at == '_' || !ssat_is_ascii_word(*at)))
        at++;
    return at;
}

/* Whether the text has the first few letters and digits of `part` in a row, in any case. */
static bool holds_start_of(const char *text, const char *part) {
    enum { ENOUGH = 4 };
    for (; *(text = skip_to_letter_or_digit(text)); text++) {
        const char *own = text, *wanted = skip_to_letter_or_digit(part);
        int matched = 0;
        for (; *own && matched < ENOUGH && (*own | 32) == (*wanted | 32); matched++) {
            own = skip_to_letter_or_digit(own + 1);
            wanted = skip_to_letter_or_digit(wanted + 1);
        }
        if (!*wanted || matched == ENOUGH)
            return true;
    }
    return false;
}

/* An identifier with a number, as in "csa12" or "S_4", that has nothing of its label. */
static bool is_generated(const ssat_variable *variable) {
    const char *name = variable->name;
    return label_of(variable).length && strpbrk(name, "0123456789") &&
           !holds_start_of(name, variable->label) && !holds_start_of(variable->label, name);
}

bool ssat_names_are_opaque(const ssat_model *model) {
    size_t generated = 0;
    for (size_t v = 0; v < model->variables.count; v++)
        generated += is_generated(&model->variables.at[v]);
    return generated * 2 > model->variables.count;
}
