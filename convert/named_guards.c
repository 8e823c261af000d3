#include "convert/named_guards.h"

#include "convert/base/portable.h"
#include "convert/formats/plain_names.h"

static int compare_levels(const void *a, const void *b, void *unused) {
    (void)unused;
    const ssat_allowed_level *left = a, *right = b;
    return left->variable == right->variable  ? left->level - right->level
           : left->variable < right->variable ? -1
                                              : 1;
}

void ssat_sort_levels(ssat_stored_state *state) {
    ssat_allowed_level *levels = state->levels.at;
    size_t kept = 0;
    if (levels)
        ssat_sort(levels, state->levels.count, sizeof *levels, compare_levels, NULL);
    for (size_t i = 0; levels && i < state->levels.count; i++)
        if (!kept || compare_levels(&levels[kept - 1], &levels[i], NULL))
            levels[kept++] = levels[i];
    state->levels.count = kept;
}

bool ssat_next_run(const ssat_stored_state *state, size_t *index, ssat_level_run *run) {
    if (*index == state->levels.count)
        return false;
    const ssat_allowed_level *levels = state->levels.at;
    *run = (ssat_level_run){levels[*index].variable, levels[*index].level, levels[*index].level};
    while (++*index < state->levels.count && levels[*index].variable == run->variable &&
           levels[*index].level == run->high + 1)
        run->high++;
    return true;
}

void ssat_require_usable(ssat_pool *pool, const ssat_stored_state *state, ssat_place place) {
    if (state->fault)
        ssat_fail_at(pool, place, "the stored '%s' cannot be used: %s", state->name, state->fault);
}

ssat_formula ssat_state_guard(ssat_graph *graph, const ssat_model *model,
                              const ssat_stored_state *state) {
    ssat_formula all = SSAT_TRUE, any = SSAT_FALSE;
    ssat_level_run run;
    for (size_t i = 0; ssat_next_run(state, &i, &run);) {
        const ssat_variable *own = &model->variables.at[run.variable];
        ssat_formula above =
            run.low > own->lowest ? ssat_at_least(graph, run.variable, run.low) : SSAT_TRUE;
        ssat_formula beyond =
            run.high < own->highest ? ssat_at_least(graph, run.variable, run.high + 1) : SSAT_FALSE;
        any = ssat_or(graph, any, ssat_and(graph, above, ssat_not(beyond)));
        if (i == state->levels.count || state->levels.at[i].variable != run.variable) {
            all = ssat_and(graph, all, any);
            any = SSAT_FALSE;
        }
    }
    return all;
}

ssat_strings ssat_guard_names(ssat_pool *pool, const ssat_model *model) {
    ssat_strings names = {0};
    for (size_t i = 0; i < model->readouts.count; i++)
        SSAT_PUSH(pool, names, model->readouts.at[i].name);
    for (size_t i = 0; i < model->states.count; i++)
        SSAT_PUSH(pool, names, model->states.at[i].name);
    for (size_t i = 0; i < model->input_sets.count; i++)
        SSAT_PUSH(pool, names, model->input_sets.at[i].name);
    return names;
}

/* Fails for a name that is neither a variable's nor a guard's. */
static _Noreturn void fail_at_unknown(const ssat_model *model, ssat_slice name, ssat_place place) {
    ssat_pool *pool = model->pool;
    ssat_strings names = ssat_guard_names(pool, model);
    bool is_label = false;
    for (size_t v = 0; v < model->variables.count; v++)
        is_label |=
            model->variables.at[v].label && ssat_slice_is(name, model->variables.at[v].label);
    if (!names.count || is_label)
        ssat_model_require(pool, model, name, place);
    for (size_t v = 0; v < model->variables.count; v++)
        SSAT_PUSH(pool, names, model->variables.at[v].name);
    ssat_fail_at(pool, place, "unknown variable or state '%.*s'%s", SSAT_SHOWN(name),
                 ssat_suggest(pool, name, names.at, names.count));
}

ssat_formula ssat_named_guard(ssat_model *model, ssat_slice name, ssat_place place) {
    ssat_guard_name found = ssat_find_guard_name(model, name);
    if (!found.name)
        fail_at_unknown(model, name, place);
    if (!found.state)
        return found.readout->guard;
    ssat_require_usable(model->pool, found.state, place);
    return ssat_state_guard(model->graph, model, found.state);
}

bool ssat_lists_guard(const ssat_model *model, const char *list) {
    if (!model->readouts.count && !model->states.count && !model->input_sets.count)
        return false;
    for (ssat_slice rest = ssat_slice_of(list); rest.at;)
        if (ssat_model_find(model, ssat_next_listed_name(model, &rest)) == SSAT_NONE)
            return true;
    return false;
}

void ssat_show_guards(ssat_model *model, const char *list, ssat_place place) {
    for (ssat_slice rest = ssat_slice_of(list); rest.at;) {
        ssat_slice name = ssat_next_listed_name(model, &rest);
        if (ssat_model_find(model, name) != SSAT_NONE)
            continue;
        place.column = (size_t)(name.at - list) + 1;
        ssat_formula guard = ssat_named_guard(model, name, place);
        uint32_t v =
            ssat_model_mention(model, ssat_slice_of(ssat_find_guard_name(model, name).name), 0);
        ssat_model_add_case(model, v, (ssat_case){1, guard, 0});
        model->variables.at[v].is_readout = true;
    }
}

const char *ssat_spell_stored(ssat_pool *pool, const ssat_model *model,
                              const ssat_stored_state *state) {
    ssat_text text = {0};
    ssat_level_run run;
    ssat_append_string(pool, &text, "");
    for (size_t i = 0; ssat_next_run(state, &i, &run);) {
        const char *name = ssat_spell_name(pool, model->variables.at[run.variable].name);
        ssat_append_string(pool, &text,
                           ssat_format(pool, "%s%s=%d", text.count ? "," : "", name, run.low));
        if (run.high > run.low)
            ssat_append_string(pool, &text, ssat_format(pool, "..%d", run.high));
    }
    return text.at;
}
