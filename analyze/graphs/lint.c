#include "analyze/graphs/lint.h"

#include "analyze/decide/satisfiable.h"
#include "analyze/graphs/interactions.h"
#include "convert/lowering.h"

enum { MOST_NAMED = 8 };                   /* Regulators in one warning. */
enum { MOST_NAME_COMPARISONS = 20000000 }; /* In the search for misspelt names, in all. */

typedef struct checker {
    ssat_pool *pool;
    const ssat_model *model; /* With its rules as they were written. */
    ssat_lint_sink *sink;
    void *context;
    ssat_space space;
    ssat_lowering *lowering;
    ssat_walk model_walk;
    ssat_ids regulators;
    bool *bits;
    int *levels;
    size_t comparisons;
    ssat_ids *named; /* By target: its entries among the named regulations. */
    /* By source, for the current target: */
    const ssat_arc **arc_from;
    unsigned *stated_sign;
    uint32_t *last_warned; /* 1 + the target. */
} checker;

#define POINT_OUT(self, ...) (self)->sink((self)->context, ssat_format((self)->pool, __VA_ARGS__))

/* Decodes the regulators' bits into `levels`, and spells the first few. */
static const char *describe_witness(checker *self) {
    const char *text = self->regulators.count ? "" : "every state";
    for (size_t i = 0; i < self->regulators.count; i++) {
        uint32_t v = self->regulators.at[i];
        const ssat_support *support = &self->space.layout->supports[v];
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

static void check_overlap(checker *self, const ssat_variable *variable) {
    ssat_graph *graph = self->space.graph;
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
    if (!ssat_can_hold_in(self->space, several, self->bits))
        return;
    ssat_rule_mentions(rule, &self->model_walk, &self->regulators);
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
        POINT_OUT(self, "The guards of '%s' overlap: at %s, %s wins over %s.", variable->name,
                  state, describe_case(self, *winner), describe_case(self, *each));
        return;
    }
}

static void check_levels(checker *self, uint32_t v, bool is_constant) {
    const ssat_variable *variable = &self->model->variables.at[v];
    const ssat_formula *reaches = self->space.layout->supports[v].target_at_least;
    ssat_formula gives[SSAT_MOST_BITS + 1] = {0};
    int span = ssat_span(variable), missing = 0;
    if (span == 1 && !is_constant)
        return;
    for (int k = 0; k <= span; k++)
        gives[k] = ssat_and(self->space.graph, reaches[k],
                            k < span ? ssat_not(reaches[k + 1]) : SSAT_TRUE);
    ssat_which_can_hold_in(self->space, gives, (size_t)span + 1);
    const char *list = "";
    for (int k = 0; k <= span; k++)
        if (gives[k] == SSAT_FALSE)
            list = ssat_format(self->pool, "%s%s%d", list, missing++ ? ", " : "",
                               variable->lowest + k);
    if (missing)
        POINT_OUT(self, "No rule ever gives '%s' level%s %s%s.", variable->name,
                  ssat_plural((uint64_t)missing), list, is_constant ? ", so it is constant" : "");
}

/* A defined name that is close enough to be a typing mistake; NULL if there is none. */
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
    bool has_start_value = variable->initial >= 0 || variable->joint_start;
    const char *nearest = has_start_value ? NULL : find_look_alike(self, variable->name);
    POINT_OUT(self, "'%s' (line %u) is never defined, so it is a free input%s", variable->name,
              variable->line,
              nearest ? ssat_format(self->pool, "; did you mean '%s'?", nearest) : ".");
}

static bool is_first_warning(checker *self, uint32_t source, uint32_t target) {
    bool is_first = self->last_warned[source] != target + 1;
    self->last_warned[source] = target + 1;
    return is_first;
}

static void warn_of_no_effect(checker *self, uint32_t source, uint32_t target) {
    const ssat_variable *variable = &self->model->variables.at[target];
    bool is_input = variable->role != SSAT_REGULATED;
    if (!(is_input && source == target) && is_first_warning(self, source, target))
        POINT_OUT(self, "The regulator '%s' has no effect on '%s'%s.",
                  self->model->variables.at[source].name, variable->name,
                  is_input ? ", which is a free input" : "");
}

/* A file may state several signs for one pair, each for another threshold. */
static void check_stated_sign(checker *self, ssat_regulation stated, const ssat_arc *arc) {
    static const char *const roles[] = {NULL, "an activator", "an inhibitor"};
    const ssat_variable *source = &self->model->variables.at[arc->source];
    if (stated.sign != SSAT_SIGN_POSITIVE && stated.sign != SSAT_SIGN_NEGATIVE)
        return;
    unsigned opposite = stated.sign ^ SSAT_DUAL;
    int steps = stated.threshold - source->lowest;
    bool is_about_step = steps >= 1 && steps <= ssat_span(source) && ssat_span(source) > 1 &&
                         arc->step_signs[steps - 1] == opposite;
    bool is_unstated =
        arc->sign & opposite && !(self->stated_sign[arc->source] & (opposite | SSAT_SIGN_UNKNOWN));
    if (!(is_about_step || is_unstated) || !is_first_warning(self, arc->source, arc->target))
        return;
    POINT_OUT(self, "'%s' is declared %s of '%s'%s%s, but the rule %s it %s.", source->name,
              roles[stated.sign], self->model->variables.at[arc->target].name,
              is_about_step ? ssat_format(self->pool, " at level %d", stated.threshold) : "",
              stated.line ? ssat_format(self->pool, " (line %u)", stated.line) : "",
              is_about_step || arc->sign == opposite ? "makes" : "also makes", roles[opposite]);
}

static void check_regulators(checker *self, uint32_t target, const ssat_arc *arcs, size_t count) {
    const ssat_regulation *all = self->model->named_regulations.at;
    const ssat_ids *named = &self->named[target];
    for (size_t i = 0; i < count; i++) {
        self->arc_from[arcs[i].source] = &arcs[i];
        if (!arcs[i].sign)
            warn_of_no_effect(self, arcs[i].source, target);
    }
    for (size_t i = 0; i < named->count; i++)
        self->stated_sign[all[named->at[i]].source] |= all[named->at[i]].sign;
    for (size_t i = 0; i < named->count; i++) {
        ssat_regulation each = all[named->at[i]];
        if (self->arc_from[each.source])
            check_stated_sign(self, each, self->arc_from[each.source]);
        else if (!each.is_optional)
            warn_of_no_effect(self, each.source, target);
    }
    for (size_t i = 0; i < count; i++)
        self->arc_from[arcs[i].source] = NULL;
    for (size_t i = 0; i < named->count; i++)
        self->stated_sign[all[named->at[i]].source] = SSAT_SIGN_NONE;
}

static void check_rule(void *context, uint32_t v, const ssat_arc *arcs, size_t count) {
    checker *self = context;
    const ssat_variable *variable = &self->model->variables.at[v];
    bool is_constant = true;
    for (size_t i = 0; i < count; i++)
        is_constant &= !arcs[i].sign;
    if (variable->role == SSAT_REGULATED) {
        if (!self->model->has_nested_cases && variable->rule.cases.count > 1)
            check_overlap(self, variable);
        check_levels(self, v, is_constant);
    }
    check_regulators(self, v, arcs, count);
}

/* A mutant is meant to override rules, so it is the written ones that are checked. */
static const ssat_model *as_written(ssat_pool *pool, const ssat_model *model) {
    ssat_model *written = SSAT_NEW(pool, ssat_model, 1);
    *written = *model;
    written->filter = SSAT_TRUE;
    written->variables.at = SSAT_NEW(pool, ssat_variable, model->variables.count);
    for (size_t v = 0; v < model->variables.count; v++) {
        ssat_variable *variable = &written->variables.at[v];
        *variable = model->variables.at[v];
        if (variable->is_perturbed) {
            variable->rule = variable->written_rule;
            variable->role = variable->written_role;
        }
    }
    return written;
}

static void check_rules(checker *self) {
    ssat_pool *pool = self->pool;
    const ssat_model *model = self->model;
    size_t count = model->variables.count;
    ssat_conversion *conversion = ssat_convert(pool, model, ssat_code_named("vanham"));
    ssat_walk walk = {.pool = pool, .graph = conversion->graph};
    self->space =
        (ssat_space){conversion, conversion->graph, &walk, ssat_admissible_words(pool, conversion)};
    self->lowering =
        ssat_lowering_new(pool, model, conversion->graph, ssat_coded_threshold, conversion);
    self->model_walk = (ssat_walk){.pool = pool, .graph = model->graph};
    self->bits = SSAT_NEW(pool, bool, conversion->owner.count);
    self->levels = SSAT_NEW(pool, int, count);
    self->named = SSAT_NEW(pool, ssat_ids, count);
    self->arc_from = SSAT_NEW(pool, const ssat_arc *, count);
    self->stated_sign = SSAT_NEW(pool, unsigned, count);
    self->last_warned = SSAT_NEW(pool, uint32_t, count);
    for (uint32_t i = 0; i < model->named_regulations.count; i++)
        SSAT_PUSH(pool, self->named[model->named_regulations.at[i].target], i);
    ssat_visit_interactions(pool, conversion, check_rule, self);
}

void ssat_lint_each(ssat_pool *pool, const ssat_model *model, ssat_lint_sink *sink, void *context) {
    ssat_pool *scratch = ssat_pool_child(pool);
    checker self = {scratch, as_written(scratch, model), sink, .context = context};
    /* The names come first: they are quick, and a hard rule must not keep them back. */
    for (size_t v = 0; v < model->variables.count; v++)
        if (model->variables.at[v].role == SSAT_UNDEFINED)
            check_undefined(&self, &model->variables.at[v]);
    check_rules(&self);
    ssat_pool_free(scratch);
}

typedef struct collector {
    ssat_pool *pool;
    ssat_strings warnings;
} collector;

static void collect(void *context, const char *warning) {
    collector *self = context;
    SSAT_PUSH(self->pool, self->warnings, ssat_copy(self->pool, ssat_slice_of(warning)));
}

ssat_strings ssat_lint_model(ssat_pool *pool, const ssat_model *model) {
    collector all = {.pool = pool};
    ssat_lint_each(pool, model, collect, &all);
    return all.warnings;
}
