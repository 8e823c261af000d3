/* The case split. Take a set of an attractor's states that is closed under the steps still allowed.
 * Either one of them meets a bound. The bound is then "frozen": we keep to such states by never
 * taking the step across it. Or none does, and the opposite bound is an "invariant": no state of
 * the set can even take the step across it. Both cases percolate, and a case in which an invariant
 * must break is empty. */
#include "analyze/attractors/candidates.h"

#include "analyze/attractors/nfvs.h"
#include "analyze/subspace/enclosure.h"

/* A case with more candidates than this is split. Listing so many costs about as much as a split.
 */
enum { MOST_CANDIDATES = 8192 };

typedef struct ssat_candidate_search {
    ssat_pool *pool;
    const ssat_model *model;
    const ssat_bounds *bounds;
    const ssat_arcs *arcs;
    ssat_resources resources;
    ssat_state_sink *sink;
    void *context;
    ssat_percolation *percolation;
    ssat_formula *reaches; /* By half a bound: the target is at or above its threshold. */
    ssat_ids frozen, invariants;
    SSAT_LIST(int) listed;
    uint64_t splits, most_splits;
} search;

typedef struct checkpoint {
    uint32_t trail_size;
    size_t frozen, invariants;
} checkpoint;

static checkpoint save(const search *self) {
    return (checkpoint){self->percolation->trail_size, self->frozen.count, self->invariants.count};
}

static void restore(search *self, checkpoint earlier) {
    ssat_percolation_undo(self->percolation, earlier.trail_size);
    self->frozen.count = earlier.frozen;
    self->invariants.count = earlier.invariants;
}

static bool is_open(const search *self, uint32_t bound) {
    const uint8_t *values = self->percolation->values;
    return values[bound] == SSAT_UNKNOWN && values[ssat_opposite(bound)] == SSAT_UNKNOWN;
}

/* Sets the whole interval, before anything can percolate back to it. */
static void set_bound(search *self, uint32_t bound) {
    for (; bound != SSAT_NONE; bound = ssat_weaker_bound(self->bounds, bound)) {
        ssat_percolation_set(self->percolation, bound, true);
        ssat_percolation_set(self->percolation, ssat_opposite(bound), false);
    }
}

/* Imposes a bound, as frozen or as an invariant. False if the case is then empty. */
static bool impose(search *self, uint32_t bound, ssat_ids *kind) {
    ssat_percolation *percolation = self->percolation;
    SSAT_PUSH(self->pool, *kind, bound);
    set_bound(self, bound);
    ssat_percolate_set(percolation);
    for (size_t i = 0; i < self->invariants.count; i++) {
        ssat_formula breaks = self->bounds->closures[ssat_opposite(self->invariants.at[i])];
        if (ssat_percolated_value(percolation, breaks) == true)
            return false;
    }
    return true;
}

/* How much a case percolates; 0 if it is empty. */
static uint64_t look_ahead(search *self, uint32_t bound, ssat_ids *kind) {
    checkpoint before = save(self);
    uint64_t gain =
        impose(self, bound, kind) ? self->percolation->trail_size - before.trail_size : 0;
    restore(self, before);
    return gain;
}

/* Imposes what failed literals force, and sets `best` to the bound whose two cases percolate most,
 * or to SSAT_NONE. Returns false if the present case is empty. */
static bool probe(search *self, uint32_t *best) {
    for (bool has_changed = true; has_changed;) {
        has_changed = false;
        uint64_t best_score = 0;
        *best = SSAT_NONE;
        for (uint32_t bound = 0; bound < self->bounds->count; bound++) {
            if (!is_open(self, bound))
                continue;
            ssat_tick(self->pool);
            uint32_t opposite = ssat_opposite(bound);
            uint64_t if_met = look_ahead(self, bound, &self->frozen),
                     if_not = look_ahead(self, opposite, &self->invariants);
            has_changed |= !if_met || !if_not;
            if (!if_met ? !impose(self, opposite, &self->invariants)
                        : !if_not && !impose(self, bound, &self->frozen))
                return false;
            if (if_met * if_not > best_score) {
                best_score = if_met * if_not;
                *best = bound;
            }
        }
    }
    return true;
}

/* By variable: 1 if it may only rise, -1 if it may only fall, and else 0. A variable gets the
 * direction in which the earlier ones push it, so that it adds few candidates of its own. */
static const int *choose_directions(ssat_pool *pool, search *self, const ssat_ids *nfvs) {
    int *directions = SSAT_NEW(pool, int, self->model->variables.count);
    const uint8_t *values = self->percolation->values;
    checkpoint before = save(self);
    for (size_t i = 0; i < nfvs->count; i++) {
        uint32_t v = nfvs->at[i], top = SSAT_NONE, bottom = SSAT_NONE;
        int lean = 0;
        for (uint32_t bound = self->bounds->first[v]; bound < self->bounds->first[v + 1];
             bound += 2) {
            lean += (values[bound] == true) - (values[bound + 1] == true);
            top = is_open(self, bound) ? bound : top;
            bottom = is_open(self, bound) && bottom == SSAT_NONE ? bound + 1 : bottom;
        }
        if (top != SSAT_NONE) {
            bool rises =
                look_ahead(self, top, &self->frozen) > look_ahead(self, bottom, &self->frozen);
            impose(self, rises ? top : bottom, &self->frozen);
            lean = rises;
        }
        directions[v] = lean > 0 ? 1 : -1;
    }
    restore(self, before);
    return directions;
}

static ssat_formula reaches(const search *self, uint32_t v, int level) {
    return self
        ->reaches[self->bounds->first[v] / 2 + level - self->model->variables.at[v].lowest - 1];
}

static ssat_formula can_move(const search *self, uint32_t v) {
    const ssat_variable *variable = &self->model->variables.at[v];
    ssat_graph *graph = self->model->graph;
    ssat_formula moves = SSAT_FALSE;
    for (int level = variable->lowest + 1; level <= variable->highest; level++)
        moves = ssat_or(graph, moves,
                        ssat_xor(graph, reaches(self, v, level), ssat_at_least(graph, v, level)));
    return moves;
}

static ssat_formula keeps_invariant(const search *self, uint32_t bound) {
    uint32_t v = self->bounds->owner[bound], is_upper = bound & 1;
    int level = self->model->variables.at[v].lowest + 1 + (int)(bound - self->bounds->first[v]) / 2,
        edge = level - (int)is_upper;
    ssat_graph *graph = self->model->graph;
    return ssat_or(graph, ssat_not(ssat_between(graph, v, edge, edge)),
                   ssat_negate_if(reaches(self, v, level), is_upper));
}

/* The model whose stable states are the candidates of the present case. */
static const ssat_model *candidate_model(ssat_pool *pool, const search *self, ssat_subspace space,
                                         const int *directions) {
    ssat_model *model = SSAT_NEW(pool, ssat_model, 1);
    *model = *self->model;
    model->variables.at = SSAT_NEW(pool, ssat_variable, model->variables.count);
    ssat_graph *graph = model->graph;
    ssat_formula is_unstable = SSAT_FALSE;
    for (uint32_t v = 0; v < model->variables.count; v++) {
        ssat_variable *variable = &model->variables.at[v];
        *variable = (ssat_variable){self->model->variables.at[v].name, .lowest = space.lows[v],
                                    .highest = space.highs[v], .rule.otherwise = space.lows[v]};
        for (int level = variable->highest; level > variable->lowest; level--) {
            ssat_formula guard = reaches(self, v, level);
            if (directions[v])
                guard = ssat_connect(graph, directions[v] > 0 ? SSAT_OR : SSAT_AND, guard,
                                     ssat_at_least(graph, v, level));
            SSAT_PUSH(pool, variable->rule.cases, (ssat_case){level, guard, 0});
        }
        if (directions[v])
            is_unstable = ssat_or(graph, is_unstable, can_move(self, v));
    }
    for (size_t i = 0; i < self->frozen.count; i++)
        is_unstable =
            ssat_or(graph, is_unstable, can_move(self, self->bounds->owner[self->frozen.at[i]]));
    model->filter = is_unstable;
    for (size_t i = 0; i < self->invariants.count; i++)
        model->filter =
            ssat_and(graph, model->filter, keeps_invariant(self, self->invariants.at[i]));
    return model;
}

static bool keep(void *context, const int *levels) {
    search *self = context;
    size_t count = self->model->variables.count;
    SSAT_RESERVE(self->pool, self->listed, self->listed.count + count);
    memcpy(self->listed.at + self->listed.count, levels, count * sizeof *levels);
    self->listed.count += count;
    return true;
}

static bool pass_on(void *context, const int *levels) {
    const search *self = context;
    self->sink(self->context, levels);
    return true;
}

/* Hands over the candidates of the present case, unless they are so many that it is better split.
 */
static bool try_to_list(search *self) {
    ssat_pool *pool = ssat_pool_child(self->pool);
    size_t count = self->model->variables.count;
    ssat_subspace space = ssat_whole_space(pool, self->model);
    ssat_percolated_subspace(self->bounds, self->percolation, space);
    bool *has_range = SSAT_NEW(pool, bool, count);
    for (size_t v = 0; v < count; v++)
        has_range[v] = space.lows[v] < space.highs[v];
    ssat_ids nfvs = ssat_find_nfvs(pool, self->arcs, has_range, count);
    const ssat_model *model =
        candidate_model(pool, self, space, choose_directions(pool, self, &nfvs));
    ssat_listing listing = {.resources = self->resources,
                            .limit = nfvs.count ? MOST_CANDIDATES : UINT64_MAX,
                            .is_quiet = true};
    self->listed.count = 0;
    if (model->filter != SSAT_FALSE) {
        listing.circuit = ssat_circuit_new(pool, model, ssat_code_named("vanham"), (ssat_focus){0});
        ssat_list_states(pool, &listing, nfvs.count ? keep : pass_on, self);
    }
    for (size_t i = 0; i < self->listed.count && !listing.is_cut; i += count)
        pass_on(self, self->listed.at + i);
    ssat_pool_free(pool);
    return !listing.is_cut;
}

static void cover_case(search *self) {
    for (uint32_t bound; !try_to_list(self);) {
        if (self->splits == self->most_splits)
            ssat_fail(self->pool, SSAT_ERR_MEMORY, "there are too many candidate states");
        ssat_progress(self->pool, "cases", ++self->splits, 0);
        uint32_t trail_size = self->percolation->trail_size;
        if (!probe(self, &bound))
            return;
        if (self->percolation->trail_size > trail_size)
            continue;
        if (bound == SSAT_NONE)
            ssat_fail_internal(self->pool, "a case with a negative cycle has no open bound");
        checkpoint before = save(self);
        if (impose(self, bound, &self->frozen))
            cover_case(self);
        restore(self, before);
        if (!impose(self, ssat_opposite(bound), &self->invariants))
            return;
    }
}

ssat_candidate_search *ssat_candidate_search_new(ssat_pool *pool, const ssat_bounds *bounds,
                                                 const ssat_arcs *arcs, ssat_resources resources,
                                                 ssat_state_sink *sink, void *context) {
    const ssat_model *model = bounds->model;
    search *self = SSAT_NEW(pool, search, 1);
    *self = (search){pool,
                     model,
                     bounds,
                     arcs,
                     resources,
                     sink,
                     context,
                     ssat_percolation_new(pool, bounds->graph, bounds->closures, bounds->count),
                     SSAT_NEW(pool, ssat_formula, bounds->count / 2)};
    ssat_ids guards = {0};
    ssat_formula *next = self->reaches;
    for (size_t v = 0; v < model->variables.count; v++) {
        const ssat_variable *variable = &model->variables.at[v];
        guards.count = 0;
        for (size_t i = 0; i < variable->rule.cases.count; i++)
            SSAT_PUSH(pool, guards, variable->rule.cases.at[i].guard);
        for (int level = variable->lowest + 1; level <= variable->highest; level++)
            *next++ = ssat_target_reaches(&variable->rule, guards.at, level, model->graph);
    }
    return self;
}

void ssat_find_candidates(ssat_candidate_search *self, ssat_subspace trap, uint64_t most_splits) {
    checkpoint before = save(self);
    for (uint32_t v = 0; v < self->model->variables.count; v++) {
        const ssat_variable *variable = &self->model->variables.at[v];
        if (trap.lows[v] > variable->lowest)
            set_bound(self, ssat_lower_bound(self->bounds, v, trap.lows[v] - variable->lowest));
        if (trap.highs[v] < variable->highest)
            set_bound(self, ssat_upper_bound(self->bounds, v, trap.highs[v] - variable->lowest));
    }
    ssat_percolate_set(self->percolation);
    self->most_splits = most_splits;
    cover_case(self);
    restore(self, before);
}
