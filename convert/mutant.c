#include "convert/mutant.h"

#include "convert/formats/guard.h"
#include "convert/formats/plain_names.h"

#include <string.h>

#define CONDITION_ORIGIN "<condition>"

static bool is_star(ssat_slice levels) {
    return ssat_slice_is(ssat_trim(levels), "*");
}

/* If "LEVELS if " is next, the text after it, up to a comma outside quotes and brackets. */
static ssat_slice condition_after(ssat_slice rest) {
    ssat_slice word;
    size_t levels = 0;
    while (levels < rest.length && strchr("0123456789. ", rest.at[levels]))
        levels++;
    rest = ssat_after(rest, levels);
    if (!levels || rest.at[-1] != ' ' || !ssat_split_word(&rest, &word) ||
        !ssat_slice_is(word, "if"))
        return (ssat_slice){0};
    size_t length = 0;
    for (int depth = 0; length < rest.length && (depth > 0 || rest.at[length] != ',');) {
        depth += (rest.at[length] == '(') - (rest.at[length] == ')');
        length += SSAT_MAX(ssat_quoted_length(ssat_after(rest, length)), 1);
    }
    return (ssat_slice){rest.at, length};
}

/* Cuts "NAME=LEVELS" off the list, and any "if CONDITION" after it. A name may hold "," and "=":
 * the item ends at the first comma that follows an "=" and a number, outside quotes. */
static ssat_slice next_item(ssat_slice *rest, const char **equals, ssat_slice *condition) {
    ssat_slice item = ssat_trim(*rest);
    const char *end = item.at + item.length;
    int low, high;
    *equals = NULL;
    *rest = (ssat_slice){0};
    for (const char *at = item.at; at < end; at++) {
        size_t quoted =
            at == item.at || at[-1] == '[' ? ssat_quoted_length(ssat_slice_from_to(at, end)) : 0;
        if (quoted) {
            at += quoted - 1;
        } else if (*at == '=') {
            *equals = at;
            *condition = condition_after(ssat_slice_from_to(at + 1, end));
            if (!condition->at)
                continue;
            const char *after = condition->at + condition->length;
            *rest = after < end ? ssat_slice_from_to(after + 1, end) : *rest;
            return ssat_slice_from_to(item.at, condition->at - strlen("if"));
        } else if (*at == ',' && *equals &&
                   (is_star(ssat_slice_from_to(*equals + 1, at)) ||
                    ssat_slice_to_range(ssat_slice_from_to(*equals + 1, at), &low, &high))) {
            *rest = ssat_slice_from_to(at + 1, end);
            return ssat_slice_from_to(item.at, at);
        }
    }
    return item;
}

static ssat_change resolve(ssat_pool *pool, const ssat_model *model, ssat_slice name,
                           ssat_place place) {
    size_t quoted = ssat_quoted_length(name);
    const char *open = memchr(name.at + quoted, '[', name.length - quoted);
    if (!open || name.at[name.length - 1] != ']' || ssat_model_find(model, name) != SSAT_NONE)
        return (ssat_change){.variable = ssat_model_require(pool, model, name, place),
                             .regulator = SSAT_NONE};
    ssat_slice target = {name.at, (size_t)(open - name.at)};
    ssat_change change = {.variable = ssat_model_require(pool, model, target, place)};
    change.regulator = ssat_model_require(
        pool, model, (ssat_slice){open + 1, name.length - target.length - 2}, place);
    return change;
}

ssat_mutant ssat_mutant_parse(ssat_pool *pool, const ssat_model *model, ssat_slice text,
                              ssat_place place) {
    ssat_mutant mutant = {0};
    for (ssat_slice rest = text; rest.at;) {
        const char *equals;
        ssat_slice condition = {0}, item = ssat_trim(next_item(&rest, &equals, &condition));
        ssat_place here = {place.file, place.line, place.column + (size_t)(item.at - text.at)};
        if (!equals)
            ssat_fail_at(pool, here, "expected NAME=LEVEL or NAME=LOW..HIGH, found '%.*s'",
                         SSAT_SHOWN(item));
        ssat_slice name = {item.at, (size_t)(equals - item.at)};
        const char *earlier = memchr(name.at, '=', name.length);
        if (earlier && *name.at != '"' && ssat_model_find(model, ssat_trim(name)) == SSAT_NONE &&
            ssat_model_find(model, ssat_trim((ssat_slice){name.at, (size_t)(earlier - name.at)})) !=
                SSAT_NONE)
            ssat_fail_at(pool, here, "'%.*s' is not a list of NAME=LEVEL with commas between them",
                         SSAT_SHOWN(item));
        ssat_slice levels = {equals + 1, item.length - name.length - 1};
        ssat_change change = resolve(pool, model, ssat_trim(name), here);
        bool is_clamp = change.regulator == SSAT_NONE;
        if (model->variables.at[change.variable].is_readout)
            ssat_fail_at(pool, here, "'%s' only shows a guard, so it cannot be set",
                         model->variables.at[change.variable].name);
        const ssat_variable *held =
            &model->variables.at[is_clamp ? change.variable : change.regulator];
        here.column += name.length + 1;
        change.low = held->lowest;
        change.high = held->highest;
        if (!(is_star(levels) || ssat_slice_to_range(levels, &change.low, &change.high)) ||
            change.low > change.high || change.low < held->lowest || change.high > held->highest)
            ssat_fail_at(pool, here, "'%s' has no level '%.*s'; its levels are %d..%d", held->name,
                         SSAT_SHOWN(levels), held->lowest, held->highest);
        if (!is_clamp && change.low != change.high)
            ssat_fail_at(pool, here, "a regulator is held at one level, not in a range");
        if (condition.at && !is_clamp)
            ssat_fail_at(pool, here, "a regulator is held in every state, not under a condition");
        if (condition.at) {
            change.condition = ssat_copy(pool, ssat_trim(condition));
            ssat_check_guard(pool, model, change.condition, CONDITION_ORIGIN);
        }
        SSAT_PUSH(pool, mutant.changes, change);
    }
    return mutant;
}

/* Only a name that would not read back bare gets quotes. */
static const char *spell_name(ssat_pool *pool, const char *name) {
    const char *equals = strchr(name, '=');
    bool is_list = equals && (strchr(equals, ',') || strstr(equals, " if "));
    if (!is_list && !strchr("\"# ", *name) && name[strlen(name) - 1] != ' ' && !strchr(name, '[') &&
        !strstr(name, " #"))
        return name;
    return ssat_quote_name(pool, name);
}

const char *ssat_mutant_spelling(ssat_pool *pool, const ssat_model *model,
                                 const ssat_mutant *mutant) {
    const char *spelling = "";
    for (size_t i = 0; i < mutant->changes.count; i++) {
        ssat_change change = mutant->changes.at[i];
        const char *name = spell_name(pool, model->variables.at[change.variable].name);
        if (change.regulator != SSAT_NONE)
            name = ssat_format(pool, "%s[%s]", name,
                               spell_name(pool, model->variables.at[change.regulator].name));
        const char *upper_end =
            change.low == change.high ? "" : ssat_format(pool, "..%d", change.high);
        spelling =
            ssat_format(pool, "%s%s%s=%d%s", spelling, i ? "," : "", name, change.low, upper_end);
        if (change.condition)
            spelling = ssat_format(pool, "%s if %s", spelling, change.condition);
    }
    return spelling;
}

const ssat_mutant *ssat_mutant_stored(ssat_pool *pool, const ssat_model *model, const char *name,
                                      ssat_place place) {
    ssat_strings names = {0};
    for (size_t i = 0; i < model->mutants.count; i++) {
        const ssat_mutant *mutant = &model->mutants.at[i];
        SSAT_PUSH(pool, names, mutant->name);
        if (strcmp(mutant->name, name) != 0)
            continue;
        if (mutant->fault)
            ssat_fail_at(pool, place, "the stored mutant '%s' cannot be used: %s", name,
                         mutant->fault);
        return mutant;
    }
    if (!names.count)
        ssat_fail_at(pool, place, "%s stores no mutants", model->file);
    ssat_fail_at(pool, place, "unknown mutant '%s'%s", name,
                 ssat_suggest(pool, ssat_slice_of(name), names.at, names.count));
}

typedef struct holder {
    ssat_graph *graph;
    ssat_change change;
} holder;

static ssat_formula hold_regulator(void *context, ssat_node leaf) {
    holder *self = context;
    if (leaf.kind == SSAT_TEST)
        return leaf.left == self->change.regulator
                   ? self->change.low >= (int)leaf.right
                   : ssat_at_least(self->graph, leaf.left, leaf.right);
    ssat_sum old = self->graph->sums.at[leaf.left];
    ssat_sum rest = {ssat_carve(self->graph->pool, old.count * sizeof *old.summands), 0, old.bound};
    for (size_t i = 0; i < old.count; i++)
        if (old.summands[i].variable == self->change.regulator)
            rest.bound -= old.summands[i].weight * self->change.low;
        else
            rest.summands[rest.count++] = old.summands[i];
    return rest.count ? ssat_sum_node(self->graph, rest) : rest.bound <= 0;
}

static int clamp(int level, ssat_change change) {
    return SSAT_MIN(SSAT_MAX(level, change.low), change.high);
}

/* The clamped rule where the condition holds, and else the rule as it was. */
static ssat_rule clamped_where(ssat_model *model, const ssat_rule *rule, ssat_change change) {
    ssat_formula condition = ssat_read_guard(model, change.condition, CONDITION_ORIGIN).formula;
    ssat_rule changed = {.otherwise = rule->otherwise};
    for (size_t i = 0; i < rule->cases.count && change.low < change.high; i++) {
        ssat_case each = rule->cases.at[i];
        each.level = clamp(each.level, change);
        each.guard = ssat_and(model->graph, condition, each.guard);
        SSAT_PUSH(model->pool, changed.cases, each);
    }
    SSAT_PUSH(model->pool, changed.cases,
              (ssat_case){clamp(rule->otherwise, change), condition, 0});
    for (size_t i = 0; i < rule->cases.count; i++)
        SSAT_PUSH(model->pool, changed.cases, rule->cases.at[i]);
    return changed;
}

/* Lets the formulas that go with a rule see the regulator held too. */
static void hold_beside_rule(ssat_model *model, ssat_variable *variable, ssat_change change) {
    ssat_walk walk = {.pool = ssat_pool_child(model->pool), .graph = model->graph};
    holder held = {model->graph, change};
    ssat_rates *both[] = {&variable->up, &variable->down};
    for (size_t k = 0; k < SSAT_LENGTH(both); k++)
        for (size_t i = 0; i < both[k]->cases.count; i++) {
            ssat_formula *guard = &both[k]->cases.at[i].guard;
            *guard = ssat_rebuild(&walk, *guard, model->graph, hold_regulator, &held);
        }
    variable->divides_by_zero =
        ssat_rebuild(&walk, variable->divides_by_zero, model->graph, hold_regulator, &held);
    ssat_pool_free(walk.pool);
}

ssat_rule ssat_rule_changed(ssat_model *model, const ssat_rule *rule, ssat_change change) {
    if (change.condition)
        return clamped_where(model, rule, change);
    bool is_clamp = change.regulator == SSAT_NONE;
    ssat_rule changed = {.otherwise = is_clamp ? clamp(rule->otherwise, change) : rule->otherwise};
    if (is_clamp && change.low == change.high)
        return changed;
    ssat_walk walk = {.pool = ssat_pool_child(model->pool), .graph = model->graph};
    for (size_t i = 0; i < rule->cases.count; i++) {
        ssat_case each = rule->cases.at[i];
        if (is_clamp)
            each.level = clamp(each.level, change);
        else
            each.guard = ssat_rebuild(&walk, each.guard, model->graph, hold_regulator,
                                      &(holder){model->graph, change});
        SSAT_PUSH(model->pool, changed.cases, each);
    }
    ssat_pool_free(walk.pool);
    return changed;
}

/* A warning if the change holds a regulator that the rule lacks; else NULL. */
static const char *warning_if_idle(ssat_pool *pool, const ssat_model *model, ssat_change change) {
    if (change.regulator == SSAT_NONE)
        return NULL;
    const ssat_variable *target = &model->variables.at[change.variable];
    ssat_walk walk = {.pool = ssat_pool_child(pool), .graph = model->graph};
    ssat_ids regulators = {0};
    ssat_rule_mentions(target->is_perturbed ? &target->written_rule : &target->rule, &walk,
                       &regulators);
    for (size_t i = 0; i < target->rule.cases.count; i++) /* A condition may have added some. */
        ssat_collect_variables(&walk, target->rule.cases.at[i].guard, &regulators);
    for (size_t i = 0; i < target->up.cases.count; i++)
        ssat_collect_variables(&walk, target->up.cases.at[i].guard, &regulators);
    for (size_t i = 0; i < target->down.cases.count; i++)
        ssat_collect_variables(&walk, target->down.cases.at[i].guard, &regulators);
    bool regulates = false;
    for (size_t i = 0; i < regulators.count; i++)
        regulates |= regulators.at[i] == change.regulator;
    ssat_pool_free(walk.pool);
    const char *source = model->variables.at[change.regulator].name;
    return regulates
               ? NULL
               : ssat_format(pool, "'%s' does not regulate '%s', so %s[%s]=%d changes nothing",
                             source, target->name, target->name, source, change.low);
}

static void apply_change(ssat_model *model, ssat_change change) {
    const char *warning = warning_if_idle(model->pool, model, change);
    if (warning) {
        ssat_model_warn(model, warning);
        return;
    }
    ssat_variable *variable = &model->variables.at[change.variable];
    ssat_rule changed = ssat_rule_changed(model, &variable->rule, change);
    if (change.condition)
        change.condition = ssat_copy(model->pool, ssat_slice_of(change.condition));
    if (change.regulator != SSAT_NONE)
        hold_beside_rule(model, variable, change);
    if (ssat_is_plain_clamp(change) && change.low == change.high)
        variable->divides_by_zero = SSAT_FALSE;
    SSAT_PUSH(model->pool, model->applied, change);
    if (!variable->is_perturbed) {
        variable->written_role = variable->role;
        variable->written_rule = variable->rule;
    }
    variable->rule = changed;
    variable->role = SSAT_REGULATED;
    variable->is_perturbed = true;
}

void ssat_mutant_apply(ssat_model *model, const ssat_mutant *mutant) {
    bool has_condition = false;
    for (size_t i = 0; i < mutant->changes.count; i++) {
        apply_change(model, mutant->changes.at[i]);
        has_condition |= mutant->changes.at[i].condition != NULL;
    }
    if (has_condition && mutant->name)
        ssat_model_warn(model, ssat_format(model->pool,
                                           "the mutant '%s' has changes that apply only under a "
                                           "condition; today's GINsim ignores conditions, so its "
                                           "results may differ",
                                           mutant->name));
}

size_t ssat_pin_inputs(ssat_model *model) {
    size_t pinned = 0;
    for (uint32_t v = 0; v < model->variables.count; v++) {
        const ssat_variable *variable = &model->variables.at[v];
        if (variable->role != SSAT_REGULATED && variable->initial >= 0) {
            apply_change(model,
                         (ssat_change){v, SSAT_NONE, variable->initial, variable->initial, NULL});
            pinned++;
        }
    }
    return pinned;
}
