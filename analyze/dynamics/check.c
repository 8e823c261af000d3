#include "analyze/dynamics/check.h"

#include "analyze/dynamics/interactions.h"
#include "analyze/engine/prover.h"
#include "convert/base/map.h"
#include "convert/lowering.h"

enum { MOST_NAMED = 8, MOST_NAME_COMPARISONS = 20000000 };

typedef struct checker {
    ssat_pool *pool;
    const ssat_model *model;
    const ssat_conversion *conversion;
    ssat_lowering *lowering;
    ssat_walk walk, model_walk;
    ssat_ids regulators;
    bool *bits;
    int *levels;
    size_t comparisons;
    ssat_strings findings;
} checker;

static ssat_formula admissible_regulators(checker *self, const ssat_rule *rule) {
    ssat_formula care = SSAT_TRUE;
    ssat_rule_mentions(rule, &self->model_walk, &self->regulators);
    for (size_t i = 0; i < self->regulators.count; i++)
        care = ssat_and(
            self->conversion->graph, care,
            ssat_word_is_admissible(ssat_support_word(self->conversion, self->regulators.at[i])));
    return care;
}

/* Decodes the regulators' bits into `levels`, and spells the first few. */
static const char *describe_witness(checker *self) {
    const char *text = self->regulators.count ? "" : "every state";
    for (size_t i = 0; i < self->regulators.count; i++) {
        uint32_t v = self->regulators.at[i];
        const ssat_support *support = &self->conversion->supports[v];
        self->levels[v] = self->model->variables.at[v].lowest +
                          ssat_psi(support->coding, self->bits + support->first_bit);
        if (i < MOST_NAMED)
            text = ssat_format(self->pool, "%s%s%s=%d", text, i ? ", " : "",
                               self->model->variables.at[v].name, self->levels[v]);
    }
    return self->regulators.count > MOST_NAMED ? ssat_format(self->pool, "%s, ...", text) : text;
}

static const char *describe_case(checker *self, ssat_case each) {
    return each.line ? ssat_format(self->pool, "level %d (line %u)", each.level, each.line)
                     : ssat_format(self->pool, "level %d", each.level);
}

static void check_overlap(checker *self, const ssat_variable *variable, ssat_formula care) {
    ssat_graph *graph = self->conversion->graph;
    const ssat_rule *rule = &variable->rule;
    const ssat_formula *guards = ssat_lower_guards(self->lowering, rule);
    ssat_formula by_level[SSAT_MOST_BITS + 1] = {0}, some = SSAT_FALSE, several = SSAT_FALSE;
    for (size_t i = 0; i < rule->cases.count; i++) {
        ssat_formula *own = &by_level[rule->cases.at[i].level - variable->lowest];
        *own = ssat_or(graph, *own, guards[i]);
    }
    for (int k = 0; k <= ssat_span(variable); k++) {
        several = ssat_or(graph, several, ssat_and(graph, some, by_level[k]));
        some = ssat_or(graph, some, by_level[k]);
    }
    if (!ssat_can_hold(&self->walk, ssat_and(graph, care, several), self->bits))
        return;
    const char *state = describe_witness(self);
    const ssat_case *winner = NULL;
    ssat_walk_restart(&self->model_walk);
    for (const ssat_case *each = rule->cases.at; each < rule->cases.at + rule->cases.count;
         each++) {
        if (!ssat_evaluate(&self->model_walk, each->guard, self->levels))
            continue;
        winner = winner ? winner : each;
        if (each->level == winner->level)
            continue;
        SSAT_PUSH(self->pool, self->findings,
                  ssat_format(self->pool, "The guards of '%s' overlap: at %s, %s wins over %s.",
                              variable->name, state, describe_case(self, *winner),
                              describe_case(self, *each)));
        return;
    }
}

static void check_levels(checker *self, uint32_t v, ssat_formula care) {
    const ssat_variable *variable = &self->model->variables.at[v];
    const ssat_formula *reaches = self->conversion->supports[v].target_at_least;
    ssat_graph *graph = self->conversion->graph;
    ssat_formula gives[SSAT_MOST_BITS + 1];
    bool is_given[SSAT_MOST_BITS + 1];
    int span = ssat_span(variable), missing = 0;
    for (int k = 0; k <= span; k++)
        gives[k] =
            ssat_and(graph, care,
                     ssat_and(graph, reaches[k], k < span ? ssat_not(reaches[k + 1]) : SSAT_TRUE));
    ssat_which_can_hold(&self->walk, gives, (size_t)span + 1, is_given);
    const char *list = "";
    for (int k = 0; k <= span; k++)
        if (!is_given[k])
            list = ssat_format(self->pool, "%s%s%d", list, missing++ ? ", " : "",
                               variable->lowest + k);
    if (missing)
        SSAT_PUSH(self->pool, self->findings,
                  ssat_format(self->pool, "No rule ever gives '%s' level%s %s%s.", variable->name,
                              ssat_plural((uint64_t)missing), list,
                              missing == span ? ", so it is constant" : ""));
}

/* A defined name that is close enough to be a slip of the keys; NULL if there is none. */
static const char *find_look_alike(checker *self, const char *name) {
    ssat_slice own = ssat_slice_of(name);
    size_t least = own.length < 3 ? 1 : own.length < 9 ? 2 : 3;
    const char *nearest = NULL;
    for (size_t v = 0;
         v < self->model->variables.count && self->comparisons++ < MOST_NAME_COMPARISONS; v++) {
        const ssat_variable *other = &self->model->variables.at[v];
        ssat_slice defined = ssat_slice_of(other->name);
        if (other->role == SSAT_UNDEFINED || defined.length + 2 < own.length ||
            own.length + 2 < defined.length)
            continue;
        size_t distance = ssat_name_distance(own, defined);
        if (distance < least) {
            least = distance;
            nearest = other->name;
        }
    }
    return nearest;
}

static void check_undefined(checker *self, const ssat_variable *variable) {
    const char *nearest = find_look_alike(self, variable->name);
    SSAT_PUSH(
        self->pool, self->findings,
        ssat_format(self->pool, "'%s' (line %u) is never defined, so it is a free input%s",
                    variable->name, variable->line,
                    nearest ? ssat_format(self->pool, "; did you mean '%s'?", nearest) : "."));
}

ssat_strings ssat_check_model(ssat_pool *pool, const ssat_model *model) {
    ssat_conversion *conversion = ssat_convert(pool, model, ssat_code_named("vanham"));
    checker self = {
        pool,
        model,
        conversion,
        ssat_lowering_new(pool, model, conversion->graph, ssat_coded_threshold, conversion),
        {.pool = pool, .graph = conversion->graph},
        {.pool = pool, .graph = model->graph},
        .bits = SSAT_NEW(pool, bool, conversion->owner.count),
        .levels = SSAT_NEW(pool, int, model->variables.count)};
    for (uint32_t v = 0; v < model->variables.count; v++) {
        const ssat_variable *variable = &model->variables.at[v];
        ssat_progress(pool, "rules", v, model->variables.count);
        if (variable->role == SSAT_UNDEFINED)
            check_undefined(&self, variable);
        if (variable->role != SSAT_REGULATED)
            continue;
        ssat_formula care = admissible_regulators(&self, &variable->rule);
        if (!model->has_nested_cases && variable->rule.cases.count > 1)
            check_overlap(&self, variable, care);
        check_levels(&self, v, care);
    }
    ssat_arcs arcs = ssat_find_interactions(pool, model, NULL);
    ssat_map effective = {.pool = pool};
    for (size_t i = 0; i < arcs.count; i++)
        if (arcs.at[i].sign)
            ssat_map_put(&effective, ssat_pair(arcs.at[i].source, arcs.at[i].target), 0);
    for (size_t i = 0; i < model->named_regulations.count; i++) {
        ssat_regulation named = model->named_regulations.at[i];
        SSAT_PUSH(pool, arcs, (ssat_arc){named.source, named.target, SSAT_NO_EFFECT});
    }
    for (size_t i = 0; i < arcs.count; i++) {
        const ssat_variable *source = &model->variables.at[arcs.at[i].source],
                            *target = &model->variables.at[arcs.at[i].target];
        uint64_t pair = ssat_pair(arcs.at[i].source, arcs.at[i].target);
        if (target->role != SSAT_REGULATED || ssat_map_get(&effective, pair) != SSAT_NONE)
            continue;
        ssat_map_put(&effective, pair, 0);
        SSAT_PUSH(pool, self.findings,
                  ssat_format(pool, "The regulator '%s' has no effect on '%s'.", source->name,
                              target->name));
    }
    return self.findings;
}
