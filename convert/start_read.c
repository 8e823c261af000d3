/* Makes a start from the values of --start, or from the model's file. */
#include "convert/mutant.h"
#include "convert/start.h"

#define ORIGIN "--start"

typedef struct reader {
    ssat_pool *pool;
    const ssat_model *model;
    ssat_ids *named;  /* By variable: the levels that the texts give it, if any. */
    bool leaves_open; /* A variable that no text names is free, and not at its lowest level. */
    ssat_subspace clamps;
    bool *is_clamped;
} reader;

static void take_stored(reader *self, const ssat_stored_state *stored) {
    if (stored->fault)
        ssat_fail_at(self->pool, (ssat_place){ORIGIN, 1, 1}, "the state '%s' cannot be used: %s",
                     stored->name, stored->fault);
    for (size_t i = 0; i < stored->levels.count; i++)
        self->named[stored->levels.at[i].variable].count = 0;
    for (size_t i = 0; i < stored->levels.count; i++)
        SSAT_PUSH(self->pool, self->named[stored->levels.at[i].variable],
                  (uint32_t)stored->levels.at[i].level);
}

static _Noreturn void refuse_name(const reader *self, ssat_slice name) {
    const ssat_model *model = self->model;
    ssat_place place = {ORIGIN, 1, 1};
    if (ssat_model_find(model, name) != SSAT_NONE)
        ssat_fail_at(self->pool, place, "'%.*s' is a variable, so it needs a level, as in %.*s=1",
                     SSAT_SHOWN(name), SSAT_SHOWN(name));
    ssat_strings names = {0};
    for (size_t i = 0; i < model->states.count; i++)
        SSAT_PUSH(self->pool, names, model->states.at[i].name);
    ssat_fail_at(self->pool, place,
                 "'%.*s' is neither a list such as A=1,B=0 nor a state that the file stores%s",
                 SSAT_SHOWN(name), ssat_suggest(self->pool, name, names.at, names.count));
}

static void take_levels(reader *self, ssat_slice text) {
    ssat_place place = {ORIGIN, 1, 1};
    ssat_mutant list = ssat_mutant_parse(self->pool, self->model, text, place);
    uint32_t *earlier = ssat_alloc_none(self->pool, self->model->variables.count);
    for (uint32_t i = 0; i < list.changes.count; i++) {
        ssat_change item = list.changes.at[i];
        const char *name = self->model->variables.at[item.variable].name;
        if (!ssat_is_plain_clamp(item))
            ssat_fail_at(self->pool, place, "a start gives '%s' plain levels, as in %s=1", name,
                         name);
        uint32_t before = earlier[item.variable];
        if (before != SSAT_NONE &&
            (list.changes.at[before].low != item.low || list.changes.at[before].high != item.high))
            ssat_fail_at(self->pool, place, "'%s' is given two different levels", name);
        earlier[item.variable] = i;
        self->named[item.variable].count = 0;
        for (int level = item.low; level <= item.high; level++)
            SSAT_PUSH(self->pool, self->named[item.variable], (uint32_t)level);
    }
}

static void open_all(reader *self) {
    self->leaves_open = true;
    for (size_t v = 0; v < self->model->variables.count; v++)
        self->named[v].count = 0;
}

static void take_text(reader *self, ssat_slice text, bool is_first) {
    const ssat_stored_state *state = ssat_find_stored(&self->model->states, text),
                            *inputs = ssat_find_stored(&self->model->input_sets, text);
    if (is_first)
        self->leaves_open = state || inputs;
    if (state || inputs)
        take_stored(self, state ? state : inputs);
    else if (memchr(text.at, '=', text.length))
        take_levels(self, text);
    else if (ssat_slice_is(text, "*"))
        open_all(self);
    else if (text.length)
        refuse_name(self, text);
}

static int clamped(int level, int low, int high) {
    return SSAT_MIN(SSAT_MAX(level, low), high);
}

static void find_clamps(reader *self) {
    for (size_t i = 0; i < self->model->applied.count; i++) {
        ssat_change change = self->model->applied.at[i];
        if (!ssat_is_plain_clamp(change))
            continue;
        int *low = &self->clamps.lows[change.variable],
            *high = &self->clamps.highs[change.variable];
        *low = clamped(*low, change.low, change.high);
        *high = clamped(*high, change.low, change.high);
        self->is_clamped[change.variable] = true;
    }
}

/* The table of a variable that is at each of its start levels alike. */
static ssat_joint_start uniform_table(reader *self, uint32_t v, bool is_from_file) {
    const ssat_variable *variable = &self->model->variables.at[v];
    ssat_joint_start table = {0};
    SSAT_PUSH(self->pool, table.variables, v);
    int low = self->clamps.lows[v], high = self->clamps.highs[v];
    if (is_from_file && variable->initial >= 0)
        low = high = clamped(variable->initial, low, high);
    else if (variable->is_readout || !(self->leaves_open || is_from_file))
        high = low;
    for (size_t i = 0; i < self->named[v].count; i++)
        SSAT_PUSH(self->pool, table.levels, (int)self->named[v].at[i]);
    for (int level = low; level <= high && !self->named[v].count; level++)
        SSAT_PUSH(self->pool, table.levels, level);
    for (size_t i = 0; i < table.levels.count; i++)
        SSAT_PUSH(self->pool, table.probabilities, 1.0 / (double)table.levels.count);
    return table;
}

static ssat_joint_start clamped_table(const reader *self, ssat_joint_start table) {
    table.levels.at = ssat_copy_levels(self->pool, table.levels.at, table.levels.count);
    for (size_t i = 0; i < table.levels.count; i++) {
        uint32_t v = table.variables.at[i % table.variables.count];
        table.levels.at[i] =
            clamped(table.levels.at[i], self->clamps.lows[v], self->clamps.highs[v]);
    }
    return table;
}

static const char *describe_assumption(const reader *self, bool is_from_file) {
    size_t others = 0, held = 0, given = 0;
    for (size_t v = 0; v < self->model->variables.count; v++) {
        const ssat_variable *variable = &self->model->variables.at[v];
        if (self->named[v].count || variable->is_readout)
            continue;
        held += self->is_clamped[v];
        others += !self->is_clamped[v];
        given += !self->is_clamped[v] && (variable->initial >= 0 || variable->joint_start);
    }
    const char *of_held = held ? ssat_format(self->pool, "%zu held variable%s at the held level",
                                             held, held == 1 ? " starts" : "s start")
                               : NULL;
    if (!others)
        return of_held;
    const char *of_others =
        !is_from_file     ? ssat_format(self->pool, "%zu other variable%s at %s", others,
                                    others == 1 ? " starts" : "s start",
                                    self->leaves_open ? "any level" : "the lowest level")
        : given == others ? "no start was given, so it is the file's own"
        : given           ? ssat_format(self->pool,
                                        "no start was given, so it is the file's own, with %zu variable%s at "
                                                  "any level",
                                        others - given, ssat_plural(others - given))
                          : "no start was given, so it may be any state";
    return of_held ? ssat_format(self->pool, "%s; %s", of_others, of_held) : of_others;
}

const ssat_start *ssat_start_read(ssat_pool *pool, const ssat_model *model,
                                  const ssat_strings *texts) {
    ssat_pool *scratch = ssat_pool_child(pool);
    size_t count = model->variables.count;
    reader self = {scratch, model, SSAT_NEW(scratch, ssat_ids, count),
                   .clamps = ssat_whole_space(scratch, model),
                   .is_clamped = SSAT_NEW(scratch, bool, count)};
    bool is_from_file = !texts || !texts->count;
    for (size_t i = 0; !is_from_file && i < texts->count; i++)
        take_text(&self, ssat_trim(ssat_slice_of(texts->at[i])), i == 0);
    find_clamps(&self);
    ssat_start draft = {.variable_count = count};
    for (uint32_t v = 0; v < count; v++) {
        const ssat_variable *variable = &model->variables.at[v];
        const ssat_joint_start *joint = is_from_file && variable->joint_start
                                            ? &model->joint_starts.at[variable->joint_start - 1]
                                            : NULL;
        if (!joint)
            SSAT_PUSH(scratch, draft.tables, uniform_table(&self, v, is_from_file));
        else if (joint->variables.at[0] == v)
            SSAT_PUSH(scratch, draft.tables, clamped_table(&self, *joint));
    }
    /* The copy joins the rows that are equal. */
    ssat_start *start = ssat_start_of_some(pool, &draft, ssat_start_index(scratch, &draft),
                                           ssat_all_variables(scratch, model));
    const char *assumption = describe_assumption(&self, is_from_file);
    start->assumption = assumption ? ssat_copy(pool, ssat_slice_of(assumption)) : NULL;
    ssat_pool_free(scratch);
    return start;
}

const ssat_start *ssat_start_anywhere(ssat_pool *pool, const ssat_model *model) {
    ssat_model unchanged = *model;
    unchanged.applied.count = 0;
    return ssat_start_read(pool, &unchanged, &(ssat_strings){(const char *[]){"*"}, 1, 1});
}
