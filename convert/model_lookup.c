/* Finding the variables that a user names. */
#include "convert/model.h"

enum { LONGEST_QUOTED = 4096 };

static bool is_quoted(ssat_slice name) {
    return name.length && name.length <= LONGEST_QUOTED && ssat_quoted_length(name) == name.length;
}

/* The number of variables with this label, and the last of them. */
static size_t find_label(const ssat_model *model, ssat_slice label, uint32_t *found) {
    size_t count = 0;
    for (uint32_t v = 0; v < model->variables.count; v++)
        if (model->variables.at[v].label && ssat_slice_is(label, model->variables.at[v].label)) {
            *found = v;
            count++;
        }
    return count;
}

static uint32_t find_as_it_stands(const ssat_model *model, ssat_slice name) {
    uint32_t found = ssat_names_find(&model->names, name);
    for (uint32_t v = 0; v < model->variables.count && found == SSAT_NONE; v++)
        if (model->variables.at[v].former_name &&
            ssat_slice_is(name, model->variables.at[v].former_name))
            found = v;
    return found != SSAT_NONE || find_label(model, name, &found) == 1 ? found : SSAT_NONE;
}

uint32_t ssat_model_find(const ssat_model *model, ssat_slice name) {
    char plain[LONGEST_QUOTED];
    uint32_t found = find_as_it_stands(model, name);
    return found == SSAT_NONE && is_quoted(name)
               ? find_as_it_stands(model, ssat_unquote(name, plain))
               : found;
}

const ssat_stored_state *ssat_find_stored(const ssat_stored_states *list, ssat_slice name) {
    char plain[LONGEST_QUOTED];
    ssat_slice spellings[] = {name, is_quoted(name) ? ssat_unquote(name, plain) : name};
    for (size_t k = 0; k < SSAT_LENGTH(spellings); k++)
        for (size_t i = 0; i < list->count; i++)
            if (ssat_slice_is(spellings[k], list->at[i].name))
                return &list->at[i];
    return NULL;
}

ssat_guard_name ssat_find_guard_name(const ssat_model *model, ssat_slice name) {
    char plain[LONGEST_QUOTED];
    ssat_slice bare = is_quoted(name) ? ssat_unquote(name, plain) : name;
    for (size_t i = 0; i < model->readouts.count; i++)
        if (ssat_slice_is(bare, model->readouts.at[i].name))
            return (ssat_guard_name){model->readouts.at[i].name, &model->readouts.at[i], NULL};
    const ssat_stored_state *state = ssat_find_stored(&model->states, name);
    state = state ? state : ssat_find_stored(&model->input_sets, name);
    return (ssat_guard_name){state ? state->name : NULL, NULL, state};
}

uint32_t ssat_model_require(ssat_pool *pool, const ssat_model *model, ssat_slice name,
                            ssat_place place) {
    uint32_t found = ssat_model_find(model, name);
    if (found != SSAT_NONE)
        return found;
    if (is_quoted(name))
        name = ssat_unquote(name, ssat_carve(pool, name.length));
    if (find_label(model, name, &found))
        ssat_fail_at(pool, place,
                     "several variables have the label '%.*s'; use an identifier, such as '%s'",
                     SSAT_SHOWN(name), model->variables.at[found].name);
    ssat_guard_name other = ssat_find_guard_name(model, name);
    if (other.name)
        ssat_fail_at(pool, place, "'%s' is a %s, and a variable is needed here", other.name,
                     other.readout ? "read-out" : "stored state");
    ssat_fail_at(pool, place, "unknown variable '%.*s'%s", SSAT_SHOWN(name),
                 ssat_suggest(pool, name, model->names.list.at, model->names.list.count));
}

static bool is_known(const ssat_model *model, ssat_slice name) {
    return ssat_model_find(model, name) != SSAT_NONE || ssat_find_guard_name(model, name).name;
}

ssat_slice ssat_next_listed_name(const ssat_model *model, ssat_slice *rest) {
    enum { MOST_COMMAS = 8 };
    ssat_slice first = ssat_trim(*rest), part;
    size_t quoted = ssat_quoted_length(first);
    *rest = ssat_after(first, quoted);
    ssat_split(rest, ',', &part);
    first.length = quoted + part.length;
    ssat_slice longer = first, after = *rest;
    for (int i = 0;
         i < MOST_COMMAS && !is_known(model, ssat_trim(longer)) && ssat_split(&after, ',', &part);
         i++)
        longer.length += part.length + 1;
    if (!is_known(model, ssat_trim(longer)))
        return ssat_trim(first);
    *rest = after;
    return ssat_trim(longer);
}

void ssat_model_require_all(ssat_pool *pool, const ssat_model *model, const char *list,
                            ssat_place place, ssat_ids *variables) {
    bool *is_listed = SSAT_NEW(pool, bool, model->variables.count);
    for (size_t i = 0; i < variables->count; i++)
        is_listed[variables->at[i]] = true;
    for (ssat_slice rest = ssat_slice_of(list); rest.at;) {
        ssat_slice name = ssat_next_listed_name(model, &rest);
        place.column = (size_t)(name.at - list) + 1;
        uint32_t variable = ssat_model_require(pool, model, name, place);
        if (!is_listed[variable])
            SSAT_PUSH(pool, *variables, variable);
        is_listed[variable] = true;
    }
    ssat_release(is_listed);
}
