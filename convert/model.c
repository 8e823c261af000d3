#include "convert/model.h"

#include "convert/base/limits.h"

ssat_model *ssat_model_new(ssat_pool *pool, const char *file) {
    ssat_model *model = SSAT_NEW(pool, ssat_model, 1);
    *model = (ssat_model){.pool = pool,
                          .file = file,
                          .graph = ssat_graph_new(pool),
                          .names.pool = pool,
                          .filter = SSAT_TRUE};
    return model;
}

uint32_t ssat_model_mention(ssat_model *model, ssat_slice name, size_t line) {
    uint32_t number = ssat_names_add(&model->names, name);
    if (number < model->variables.count)
        return number;
    ssat_place place = {model->file, line, 1};
    if (number >= SSAT_MAX_VARIABLES)
        ssat_fail_at(model->pool, place, "the model has more than the limit of %d variables",
                     SSAT_MAX_VARIABLES);
    for (size_t i = 0; i < name.length; i++)
        if ((unsigned char)name.at[i] < ' ' || name.at[i] == 0x7f)
            ssat_fail_at(model->pool, place, "the name '%.*s' holds a control character",
                         SSAT_SHOWN(name));
    if (!name.length)
        ssat_fail_at(model->pool, place, "a name is empty");
    SSAT_PUSH(model->pool, model->variables,
              (ssat_variable){.name = model->names.list.at[number],
                              .highest = 1,
                              .initial = -1,
                              .role = SSAT_UNDEFINED,
                              .up.otherwise = 1,
                              .down.otherwise = 1,
                              .line = (uint32_t)line});
    return number;
}

void ssat_model_set_range(ssat_model *model, uint32_t variable, int lowest, int highest,
                          ssat_place place) {
    ssat_variable *own = &model->variables.at[variable];
    if (lowest < 0 || highest > SSAT_MAX_LEVEL)
        ssat_fail_at(model->pool, place, "the levels of '%s' must lie in 0..%d", own->name,
                     SSAT_MAX_LEVEL);
    if (highest < lowest)
        ssat_fail_at(model->pool, place, "the range %d..%d of '%s' is empty", lowest, highest,
                     own->name);
    if (highest - lowest > SSAT_MAX_SPAN)
        ssat_fail_at(model->pool, place, "'%s' has %d levels; the limit is %d", own->name,
                     highest - lowest + 1, SSAT_MAX_SPAN + 1);
    own->lowest = own->rule.otherwise = lowest;
    own->highest = highest;
}

void ssat_model_add_case(ssat_model *model, uint32_t variable, ssat_case added) {
    model->variables.at[variable].role = SSAT_REGULATED;
    SSAT_PUSH(model->pool, model->variables.at[variable].rule.cases, added);
}

void ssat_model_name_regulation(ssat_model *model, uint32_t source, uint32_t target) {
    if (model->variables.at[source].last_regulated != target + 1)
        SSAT_PUSH(model->pool, model->named_regulations,
                  (ssat_regulation){.source = source, .target = target});
    model->variables.at[source].last_regulated = target + 1;
}

void ssat_model_warn_of(ssat_model *model, const char *explanation, const ssat_strings *names) {
    if (names->count)
        ssat_model_warn(model, ssat_format(model->pool, "%s: %s", explanation,
                                           ssat_first_few(model->pool, names)));
}

void ssat_model_warn(ssat_model *model, const char *warning) {
    SSAT_PUSH(model->pool, model->warnings, ssat_copy_printable(model->pool, warning));
}

void ssat_model_set_expression(ssat_model *model, uint32_t variable, ssat_slice text) {
    enum { LONGEST_BYTES = 8192 }; /* Longer rules come from programs, and nobody reads them. */
    char line[LONGEST_BYTES];
    size_t length = 0;
    model->variables.at[variable].expression = NULL;
    if (text.length >= LONGEST_BYTES)
        return;
    for (ssat_slice word; ssat_split_word(&text, &word); line[length++] = ' ')
        for (size_t i = 0; i < word.length; i++)
            line[length++] = (char)((unsigned char)word.at[i] < ' ' ? ' ' : word.at[i]);
    if (length)
        model->variables.at[variable].expression =
            ssat_copy(model->pool, (ssat_slice){line, length - 1});
}

void ssat_require_total_rules(ssat_pool *pool, const ssat_model *model, const char *job) {
    for (size_t v = 0; v < model->variables.count; v++) {
        const ssat_variable *own = &model->variables.at[v];
        if (own->divides_by_zero != SSAT_FALSE)
            ssat_fail_at(pool, (ssat_place){model->file, own->line, 1},
                         "the rule of '%s' can divide by zero, so the model's stable states can be "
                         "found, but not %s",
                         own->name, job);
    }
}

void ssat_require_steps(ssat_pool *pool, const ssat_model *model, const char *job) {
    ssat_require_total_rules(pool, model, job);
    if (model->has_delays)
        ssat_fail(pool, SSAT_ERR_INPUT,
                  "%s has delays, such as x[-2], so a step depends on earlier states too; its "
                  "stable states can be found, but not %s",
                  model->file, job);
}

static void renumber_stored(ssat_stored_states *list, const uint32_t *new_number) {
    for (size_t i = 0; i < list->count; i++)
        for (size_t j = 0; j < list->at[i].levels.count; j++)
            list->at[i].levels.at[j].variable = new_number[list->at[i].levels.at[j].variable];
}

void ssat_model_reorder(ssat_model *model, const ssat_ids *first) {
    size_t count = model->variables.count;
    uint32_t *new_number = ssat_alloc_none(model->pool, count), next = 0;
    for (size_t i = 0; i < first->count; i++)
        if (new_number[first->at[i]] == SSAT_NONE)
            new_number[first->at[i]] = next++;
    ssat_variable *sorted = SSAT_NEW(model->pool, ssat_variable, count);
    for (size_t v = 0; v < count; v++) {
        if (new_number[v] == SSAT_NONE)
            new_number[v] = next++;
        sorted[new_number[v]] = model->variables.at[v];
    }
    ssat_graph_renumber(model->graph, new_number);
    for (size_t i = 0; i < model->named_regulations.count; i++) {
        ssat_regulation *named = &model->named_regulations.at[i];
        named->source = new_number[named->source];
        named->target = new_number[named->target];
    }
    for (size_t i = 0; i < model->routes.count; i++) {
        ssat_route *route = &model->routes.at[i];
        route->source = new_number[route->source];
        route->target = new_number[route->target];
    }
    for (size_t i = 0; i < model->joint_starts.count; i++) {
        ssat_ids *drawn = &model->joint_starts.at[i].variables;
        for (size_t j = 0; j < drawn->count; j++)
            drawn->at[j] = new_number[drawn->at[j]];
    }
    renumber_stored(&model->states, new_number);
    renumber_stored(&model->input_sets, new_number);
    ssat_release(new_number);
    ssat_release(model->variables.at);
    model->variables.at = sorted;
    model->variables.capacity = count;
    model->names = (ssat_names){.pool = model->pool};
    for (size_t v = 0; v < count; v++)
        ssat_names_add(&model->names, ssat_slice_of(sorted[v].name));
}

static bool is_identity(const ssat_model *model, const ssat_variable *variable, uint32_t v,
                        ssat_walk *walk, ssat_ids *regulators, int *levels) {
    if (!variable->rule.cases.count)
        return false;
    /* Most rules give themselves away at their first test. */
    ssat_node first = ssat_node_of(model->graph, variable->rule.cases.at[0].guard);
    while (ssat_is_connective(first))
        first = ssat_node_of(model->graph, first.left);
    if (first.kind == SSAT_TEST && first.left != v)
        return false;
    ssat_rule_mentions(&variable->rule, walk, regulators);
    bool is_kept = regulators->count == 1 && regulators->at[0] == v;
    for (levels[v] = variable->lowest; is_kept && levels[v] <= variable->highest; levels[v]++) {
        ssat_walk_restart(walk);
        is_kept = ssat_target(variable, walk, levels) == levels[v];
    }
    return is_kept;
}

bool ssat_only_keeps_level(ssat_pool *pool, const ssat_model *model, uint32_t variable,
                           const ssat_rule *rule) {
    ssat_variable with_rule = model->variables.at[variable];
    with_rule.rule = *rule;
    return is_identity(model, &with_rule, variable,
                       &(ssat_walk){.pool = pool, .graph = model->graph}, &(ssat_ids){0},
                       SSAT_NEW(pool, int, model->variables.count));
}

void ssat_model_finish(ssat_model *model) {
    ssat_walk walk = {.pool = ssat_pool_child(model->pool), .graph = model->graph};
    ssat_ids regulators = {0};
    int *levels = SSAT_NEW(walk.pool, int, model->variables.count);
    for (uint32_t v = 0; v < model->variables.count; v++) {
        ssat_variable *variable = &model->variables.at[v];
        if (variable->role == SSAT_REGULATED &&
            is_identity(model, variable, v, &walk, &regulators, levels))
            variable->role = SSAT_INPUT;
        if (variable->role == SSAT_REGULATED)
            continue;
        variable->rule.cases.count = 0;
        variable->rule.otherwise = variable->lowest;
        for (int level = variable->highest; level > variable->lowest; level--)
            SSAT_PUSH(model->pool, variable->rule.cases,
                      (ssat_case){level, ssat_at_least(model->graph, v, level), 0});
    }
    ssat_pool_free(walk.pool);
}

const ssat_ids *ssat_all_variables(ssat_pool *pool, const ssat_model *model) {
    ssat_ids *all = SSAT_NEW(pool, ssat_ids, 1);
    for (uint32_t v = 0; v < model->variables.count; v++)
        SSAT_PUSH(pool, *all, v);
    return all;
}

ssat_census ssat_take_census(const ssat_model *model) {
    ssat_census census = {0};
    for (size_t v = 0; v < model->variables.count; v++) {
        census.multivalued += ssat_span(&model->variables.at[v]) > 1;
        census.inputs += model->variables.at[v].role != SSAT_REGULATED;
    }
    return census;
}

int ssat_target(const ssat_variable *variable, ssat_walk *walk, const int *levels) {
    for (size_t i = 0; i < variable->rule.cases.count; i++)
        if (ssat_evaluate(walk, variable->rule.cases.at[i].guard, levels))
            return variable->rule.cases.at[i].level;
    return variable->rule.otherwise;
}

double ssat_rate(const ssat_rates *rates, ssat_walk *walk, const int *levels) {
    for (size_t i = 0; i < rates->cases.count; i++)
        if (ssat_evaluate(walk, rates->cases.at[i].guard, levels))
            return rates->cases.at[i].rate;
    return rates->otherwise;
}

ssat_formula ssat_target_reaches(const ssat_rule *rule, const ssat_formula *guards, int level,
                                 ssat_graph *graph) {
    ssat_formula reaches = rule->otherwise >= level;
    for (size_t i = rule->cases.count; i-- > 0;)
        reaches = ssat_choose(graph, guards[i], rule->cases.at[i].level >= level, reaches);
    return reaches;
}

void ssat_rule_mentions(const ssat_rule *rule, ssat_walk *walk, ssat_ids *regulators) {
    regulators->count = 0;
    ssat_walk_restart(walk);
    for (size_t i = 0; i < rule->cases.count; i++)
        ssat_collect_variables(walk, rule->cases.at[i].guard, regulators);
    ssat_sort_unique(regulators);
}
