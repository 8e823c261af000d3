/* Finds the oscillating asynchronous attractors among candidate states.
 *
 * Throughout, every such attractor that is not yet proved holds a candidate. That stays so when a
 * candidate is replaced by a state that it reaches, and walks do that until few are left. A
 * candidate is proved to lie in an attractor once a set that no step leaves has it, but no other
 * candidate and no stable state. The set is its smallest trap space, or else all that it reaches.
 * Chance decides how long this takes, and never the result. */
#include "analyze/attractors/candidates.h"
#include "analyze/attractors/part.h"
#include "analyze/attractors/sorted_states.h"
#include "analyze/graphs/interactions.h"
#include "analyze/sat/solver.h"
#include "analyze/step/coupled_walks.h"
#include "analyze/subspace/enclosure.h"
#include "cnf/equations.h"
#include "convert/base/portable.h"

enum {
    FIRST_PHASES = 4,          /* Of the walk that each candidate takes as it arrives. */
    MOST_PHASES = 1 << 16,     /* Of one later walk. */
    MANY_CANDIDATES = 4096,    /* From this many on, they walk again whenever they have doubled. */
    FEW_CLOSED_STATES = 32768, /* In a closed set of at most so many, each state is a candidate. */
    MOST_MEMBERS = 64,         /* An attractor of at most so many states keeps them in a list. */
    REACH_FAILURES = 2,        /* In one round, after which no other candidate is tried. */
};

typedef struct ssat_oscillation_search {
    ssat_pool *pool;
    ssat_part_attractors *found;
    size_t width;
    const ssat_conversion *conversion;
    ssat_coupled_walks *walks;
    ssat_encloser encloser;
    ssat_solver *stable_states; /* The fixed-point equations; NULL until they are needed. */
    ssat_state_set candidates;
    ssat_candidate_search *source;
    ssat_state_set searched; /* Trap spaces: their lows, and then their highs. */
    ssat_ids proved;         /* The oscillations in the trap space at hand. */
    size_t next_thinning;
    uint64_t seed, arrivals;
} finder;

/* Replaces the candidates by an empty set, and returns the old one, whose pool the caller frees. */
static ssat_state_set take_candidates(finder *self) {
    ssat_state_set old = self->candidates;
    self->candidates = ssat_state_set_new(ssat_pool_child(self->pool), self->width);
    return old;
}

static void walk_all(finder *self, uint64_t phases) {
    ssat_state_set old = take_candidates(self);
    ssat_coupled_walks_plan(self->walks, phases, ++self->seed, &self->candidates);
    for (size_t i = 0; i < old.count; i++)
        ssat_coupled_walks_add(self->walks, ssat_state_at(&old, i));
    ssat_coupled_walks_finish(self->walks);
    ssat_pool_free(old.pool);
    self->found->undecided = self->candidates.count;
}

/* A search that is given fewer rounds than usual also limits its other work. */
static uint64_t most_of(const finder *self, uint64_t unit) {
    return self->found->rounds < SSAT_ROUND_COUNT ? unit << self->found->rounds : UINT64_MAX;
}

static bool add_candidate(void *context, const int *levels) {
    finder *self = context;
    ssat_coupled_walks_add(self->walks, levels);
    if (self->candidates.count < self->next_thinning)
        return true;
    ssat_coupled_walks_finish(self->walks);
    walk_all(self, 4 * FIRST_PHASES);
    if (self->candidates.count > ssat_most_stable(self->found))
        ssat_fail(self->pool, SSAT_ERR_MEMORY, "the candidate states do not fit in --memory");
    self->next_thinning = SSAT_MAX(self->candidates.count * 2, MANY_CANDIDATES);
    ssat_coupled_walks_plan(self->walks, FIRST_PHASES, 0, &self->candidates);
    return true;
}

static bool add_within_limit(void *context, const int *levels) {
    finder *self = context;
    if (++self->arrivals > most_of(self, MANY_CANDIDATES))
        ssat_fail(self->pool, SSAT_ERR_MEMORY, "there are too many candidate states");
    return add_candidate(self, levels);
}

static bool has_stable_state(finder *self, ssat_subspace space) {
    if (!self->stable_states)
        self->stable_states =
            ssat_solver_load(self->pool, ssat_encode_equations(self->pool, self->conversion,
                                                               SSAT_SOLVED_FOR_WORDS, NULL, 0));
    ssat_ids assumptions = {0};
    for (size_t v = 0; v < self->width; v++) {
        const ssat_variable *variable = &self->found->model->variables.at[v];
        ssat_literal first = 2 * (self->conversion->supports[v].first_bit + 1);
        if (space.lows[v] > variable->lowest)
            SSAT_PUSH(self->pool, assumptions, first + 2 * (space.lows[v] - variable->lowest - 1));
        if (space.highs[v] < variable->highest)
            SSAT_PUSH(self->pool, assumptions,
                      ssat_not(first + 2 * (space.highs[v] - variable->lowest)));
    }
    bool has_one = ssat_solver_solve(self->stable_states, assumptions.at, assumptions.count);
    ssat_release(assumptions.at);
    return has_one;
}

/* Takes the candidates into `marked`, and adds a state of each proved attractor. */
static size_t mark_states(finder *self, ssat_state_set *marked) {
    *marked = take_candidates(self);
    size_t candidate_count = marked->count;
    for (size_t i = 0; i < self->proved.count; i++)
        ssat_state_set_add(marked, self->found->oscillations.at[self->proved.at[i]].state);
    return candidate_count;
}

static void enclose_state(const finder *self, const int *state, ssat_subspace trap) {
    memcpy(trap.lows, state, self->width * sizeof *state);
    memcpy(trap.highs, state, self->width * sizeof *state);
    ssat_enclose(self->encloser, trap);
}

static ssat_oscillation *add_oscillation(finder *self, const int *state, ssat_subspace trap) {
    ssat_pool *pool = self->found->pool;
    ssat_oscillation proved = {ssat_copy_levels(pool, state, self->width), 2,
                               ssat_subspace_new(pool, trap.lows, trap.highs, self->width)};
    SSAT_PUSH(self->pool, self->proved, (uint32_t)self->found->oscillations.count);
    SSAT_PUSH(pool, self->found->oscillations, proved);
    return &SSAT_LAST(self->found->oscillations);
}

static void decide_by_traps(finder *self) {
    ssat_state_set marked;
    size_t count = mark_states(self, &marked);
    ssat_sorted_states sorted = ssat_sort_states(&marked);
    bool *is_known = SSAT_NEW(marked.pool, bool, marked.count);
    for (size_t j = 0; j < self->proved.count; j++) {
        const ssat_oscillation *proved = &self->found->oscillations.at[self->proved.at[j]];
        ssat_seek_states_in(&sorted, proved->trap);
        for (uint32_t i; (i = ssat_next_state_in(&sorted)) != SSAT_NONE;)
            is_known[i] |= ssat_leads_into(proved, ssat_state_at(&marked, i), self->width);
    }
    ssat_subspace trap = ssat_whole_space(marked.pool, self->found->model);
    for (uint32_t i = 0; i < count; i++) {
        if (is_known[i])
            continue;
        ssat_progress(self->pool, "candidates", i, count);
        const int *state = ssat_state_at(&marked, i);
        enclose_state(self, state, trap);
        ssat_seek_states_in(&sorted, trap);
        bool is_alone =
            ssat_next_state_in(&sorted) == i && ssat_next_state_in(&sorted) == SSAT_NONE;
        if (is_alone && !has_stable_state(self, trap))
            add_oscillation(self, state, trap)->is_alone = true;
        else
            ssat_state_set_add(&self->candidates, state);
    }
    ssat_pool_free(marked.pool);
}

/* The first states of a set. */
typedef struct collector {
    size_t width, count, most;
    int *levels;
} collector;

static bool collect(void *context, const int *levels) {
    collector *self = context;
    memcpy(self->levels + self->count * self->width, levels, self->width * sizeof *levels);
    return ++self->count < self->most;
}

static size_t take_first(ssat_reach *reach, bool only_stable, collector states) {
    ssat_reach_visit(reach, only_stable, collect, &states);
    return states.count;
}

/* Walks from a start must be able to tell that they have met it, so its states are kept for those.
 */
static void add_reached(finder *self, ssat_reach *reach, ssat_subspace trap, int *room) {
    size_t count = take_first(reach, false, (collector){self->width, 0, MOST_MEMBERS + 1, room});
    ssat_oscillation *proved = add_oscillation(self, room, trap);
    proved->member_count = count <= MOST_MEMBERS ? count : 1;
    proved->state = ssat_copy_levels(self->found->pool, room, proved->member_count * self->width);
    if (count > MOST_MEMBERS && self->found->start)
        proved->states = reach;
    else
        ssat_reach_free(reach);
}

static void decide_by_reach(finder *self, int round) {
    ssat_part_attractors *found = self->found;
    ssat_state_set marked;
    size_t count = mark_states(self, &marked);
    ssat_sorted_states sorted = ssat_sort_states(&marked);
    bool *is_dropped = SSAT_NEW(marked.pool, bool, marked.count);
    int *room = SSAT_NEW(marked.pool, int, (MOST_MEMBERS + 1) * self->width), failures = 0;
    ssat_subspace trap = ssat_whole_space(marked.pool, found->model);
    for (size_t i = count; i--;) {
        const int *state = ssat_state_at(&marked, i);
        ssat_reach *reach = NULL;
        if (failures < REACH_FAILURES) {
            ssat_pool *scratch = ssat_pool_child(marked.pool);
            reach = ssat_reach_try(found->pool, found->model,
                                   ssat_start_at(scratch, state, self->width), round,
                                   found->resources.memory);
            ssat_pool_free(scratch);
        }
        if (!reach) {
            failures++;
            ssat_state_set_add(&self->candidates, state);
            continue;
        }
        enclose_state(self, state, trap);
        ssat_seek_states_in(&sorted, trap);
        for (uint32_t other; !is_dropped[i] && (other = ssat_next_state_in(&sorted)) != SSAT_NONE;)
            is_dropped[i] = other != i && !is_dropped[other] &&
                            ssat_reach_has(reach, ssat_state_at(&marked, other));
        is_dropped[i] =
            is_dropped[i] || take_first(reach, true, (collector){self->width, 0, 1, room});
        if (is_dropped[i])
            ssat_reach_free(reach);
        else
            add_reached(self, reach, trap, room);
    }
    ssat_pool_free(marked.pool);
}

/* Attractors that share their trap space were decided by reachability, and have their least state.
 */
static int compare_oscillations(const void *a, const void *b, void *context) {
    const ssat_oscillation *left = a, *right = b;
    size_t width = *(const size_t *)context;
    int order = ssat_compare_levels(left->trap.lows, right->trap.lows, width);
    order = order ? order : ssat_compare_levels(left->trap.highs, right->trap.highs, width);
    return order ? order : ssat_compare_levels(left->state, right->state, width);
}

static void decide_all(finder *self) {
    uint64_t phases = FIRST_PHASES;
    for (int round = 0; self->candidates.count; round++) {
        if (round == self->found->rounds)
            ssat_fail_to_reach(self->pool);
        /* Walks go on for as long as they are seen to help. */
        for (size_t before = SIZE_MAX; self->candidates.count < before - before / 16;) {
            before = self->candidates.count;
            walk_all(self, phases * 2);
        }
        decide_by_traps(self);
        phases = SSAT_MIN(phases * 4, MOST_PHASES);
        if (self->candidates.count) {
            walk_all(self, phases * 4);
            decide_by_traps(self);
            decide_by_reach(self, round);
        }
        self->found->undecided = self->candidates.count;
    }
}

static bool has_few_states(ssat_pool *pool, ssat_reach *closed) {
    ssat_number size = ssat_reach_size(pool, closed);
    return ssat_number_clamped(&size) <= FEW_CLOSED_STATES;
}

static finder *finder_new(ssat_pool *pool, ssat_part_attractors *found) {
    const ssat_model *model = found->model;
    const ssat_conversion *conversion = ssat_convert(pool, model, ssat_code_named("vanham"));
    const ssat_bounds *bounds = ssat_bounds_new(pool, model);
    ssat_arcs *arcs = SSAT_NEW(pool, ssat_arcs, 1);
    *arcs = ssat_find_interactions(pool, model, NULL);
    finder *self = SSAT_NEW(pool, finder, 1);
    *self = (finder){pool,
                     found,
                     model->variables.count,
                     conversion,
                     ssat_coupled_walks_new(pool, conversion),
                     ssat_encloser_new(pool, bounds),
                     .searched = ssat_state_set_new(pool, 2 * model->variables.count)};
    self->source =
        ssat_candidate_search_new(pool, bounds, arcs, found->resources, add_within_limit, self);
    return self;
}

static void search_in(finder *self, ssat_subspace trap, ssat_reach *closed) {
    const ssat_oscillations *known = &self->found->oscillations;
    self->proved.count = 0;
    for (uint32_t i = 0; i < known->count; i++)
        if (ssat_subspace_has(trap, known->at[i].state, self->width))
            SSAT_PUSH(self->pool, self->proved, i);
    ssat_pool_free(take_candidates(self).pool);
    self->next_thinning = MANY_CANDIDATES;
    ssat_coupled_walks_plan(self->walks, FIRST_PHASES, 0, &self->candidates);
    if (closed && has_few_states(self->pool, closed))
        ssat_reach_visit(closed, false, add_candidate, self);
    else
        ssat_find_candidates(self->source, trap, most_of(self, 1));
    ssat_coupled_walks_finish(self->walks);
    decide_all(self);
}

void ssat_find_oscillations(ssat_part_attractors *found, ssat_reach *closed) {
    const ssat_model *model = found->model;
    if (model->variables.count == 1 && model->variables.at[0].role != SSAT_REGULATED)
        return;
    ssat_pool *pool = ssat_pool_child(found->pool);
    search_in(finder_new(pool, found), ssat_whole_space(pool, model), closed);
    ssat_sort(found->oscillations.at, found->oscillations.count, sizeof(ssat_oscillation),
              compare_oscillations, &found->stable.width);
    ssat_pool_free(pool);
}

void ssat_find_oscillations_around(ssat_part_attractors *found, const int *levels) {
    if (!found->search)
        found->search = finder_new(found->pool, found);
    finder *self = found->search;
    int *ends = SSAT_NEW(self->pool, int, 2 * self->width);
    ssat_subspace trap = {ends, ends + self->width};
    enclose_state(self, levels, trap);
    if (ssat_state_set_add(&self->searched, ends))
        search_in(self, trap, NULL);
    ssat_release(ends);
}
