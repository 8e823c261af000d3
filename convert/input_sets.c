#include "convert/input_sets.h"

#include "convert/formats/plain_names.h"
#include "convert/mutant.h"
#include "convert/named_guards.h"

#include <string.h>

static bool is_input(const ssat_variable *variable) {
    return ssat_written_role(variable) != SSAT_REGULATED;
}

static void free_inputs(ssat_model *model) {
    size_t kept = 0;
    for (size_t i = 0; i < model->applied.count; i++)
        if (!is_input(&model->variables.at[model->applied.at[i].variable]))
            model->applied.at[kept++] = model->applied.at[i];
    model->applied.count = kept;
    for (size_t v = 0; v < model->variables.count; v++) {
        ssat_variable *own = &model->variables.at[v];
        if (!own->is_perturbed || !is_input(own))
            continue;
        own->rule = own->written_rule;
        own->role = own->written_role;
        own->is_perturbed = false;
    }
}

/* Appends a clamp for each variable that is not overridden. A level in a gap between two runs moves
 * to the end of the lower one. */
static void add_clamps(ssat_pool *pool, const ssat_model *model, const ssat_stored_state *set,
                       const bool *is_overridden, ssat_mutant *mutant) {
    ssat_level_run run, previous = {SSAT_NONE, 0, 0};
    size_t clamp = 0;
    for (size_t i = 0; ssat_next_run(set, &i, &run); previous = run) {
        if (is_overridden[run.variable])
            continue;
        if (run.variable != previous.variable) {
            clamp = mutant->changes.count;
            SSAT_PUSH(pool, mutant->changes,
                      (ssat_change){run.variable, SSAT_NONE, run.low, run.high});
            continue;
        }
        mutant->changes.at[clamp].high = run.high;
        const char *gap = ssat_format(pool, "%s=%d..%d",
                                      ssat_spell_name(pool, model->variables.at[run.variable].name),
                                      previous.high + 1, run.low - 1);
        SSAT_PUSH(pool, mutant->changes,
                  (ssat_change){run.variable, SSAT_NONE, previous.high, previous.high, gap});
    }
}

/* Leaves out the clamps that allow every level, so that those inputs stay inputs. */
static void hold(ssat_model *model, ssat_mutant *mutant) {
    size_t kept = 0;
    for (size_t i = 0; i < mutant->changes.count; i++) {
        ssat_change change = mutant->changes.at[i];
        if (change.high - change.low < ssat_span(&model->variables.at[change.variable]))
            mutant->changes.at[kept++] = change;
    }
    mutant->changes.count = kept;
    ssat_mutant_apply(model, mutant);
}

void ssat_hold_input_set(ssat_model *model, const ssat_stored_state *set, ssat_place place) {
    ssat_require_usable(model->pool, set, place);
    ssat_pool *scratch = ssat_pool_child(model->pool);
    ssat_mutant mutant = {0};
    bool *is_held = SSAT_NEW(scratch, bool, model->variables.count);
    for (size_t i = 0; i < model->applied.count; i++)
        is_held[model->applied.at[i].variable] = true;
    add_clamps(scratch, model, set, is_held, &mutant);
    hold(model, &mutant);
    ssat_pool_free(scratch);
}

static _Noreturn void fail_at_name(const ssat_model *model, ssat_slice name, ssat_place place) {
    ssat_pool *pool = model->pool;
    ssat_strings names = {0};
    for (size_t i = 0; i < model->input_sets.count; i++)
        SSAT_PUSH(pool, names, model->input_sets.at[i].name);
    if (ssat_model_find(model, name) != SSAT_NONE)
        ssat_fail_at(pool, place, "'%.*s' needs a level, as in '%.*s=1'", SSAT_SHOWN(name),
                     SSAT_SHOWN(name));
    if (ssat_find_stored(&model->states, name))
        ssat_fail_at(pool, place, "'%.*s' is a stored state, not a set of inputs",
                     SSAT_SHOWN(name));
    if (!names.count)
        ssat_fail_at(pool, place, "%s stores no input sets; give levels, as in 'A=1,B=0'",
                     model->file);
    ssat_fail_at(pool, place, "unknown input set '%.*s'%s", SSAT_SHOWN(name),
                 ssat_suggest(pool, name, names.at, names.count));
}

/* Cuts the name of a stored set off the front, if the text starts with one. */
static const ssat_stored_state *cut_set(const ssat_model *model, ssat_slice *rest,
                                        ssat_place place) {
    ssat_slice after = *rest, name = ssat_next_listed_name(model, &after);
    const ssat_stored_state *set = ssat_find_stored(&model->input_sets, name);
    if (!set && !memchr(name.at, '=', name.length))
        fail_at_name(model, name, place);
    if (set) {
        ssat_require_usable(model->pool, set, place);
        *rest = after;
    }
    return set;
}

void ssat_hold_inputs(ssat_model *model, const char *text, ssat_place place) {
    ssat_pool *scratch = ssat_pool_child(model->pool);
    ssat_slice rest = ssat_trim(ssat_slice_of(text));
    const ssat_stored_state *set = rest.length ? cut_set(model, &rest, place) : NULL;
    ssat_mutant typed = {0}, all = {0};
    if (rest.length) {
        place.column += (size_t)(rest.at - text);
        typed = ssat_mutant_parse(scratch, model, rest, place);
    }
    bool *is_typed = SSAT_NEW(scratch, bool, model->variables.count);
    for (size_t i = typed.changes.count; i-- > 0;) {
        ssat_change change = typed.changes.at[i];
        const ssat_variable *own = &model->variables.at[change.variable];
        if (!is_input(own) || !ssat_is_plain_clamp(change))
            ssat_fail_at(scratch, place,
                         is_input(own) ? "the input '%s' takes only a level or a range"
                                       : "'%s' has a rule, so it is no input; --fix holds it",
                         own->name);
        if (!is_typed[change.variable])
            SSAT_PUSH(scratch, all.changes, change);
        is_typed[change.variable] = true;
    }
    if (set)
        add_clamps(scratch, model, set, is_typed, &all);
    for (uint32_t v = 0; v < model->variables.count && !set; v++) {
        const ssat_variable *own = &model->variables.at[v];
        if (is_input(own) && !is_typed[v])
            SSAT_PUSH(scratch, all.changes, (ssat_change){v, SSAT_NONE, own->lowest, own->lowest});
    }
    free_inputs(model);
    hold(model, &all);
    ssat_pool_free(scratch);
}
