#include "analyze/traps/stable_motifs.h"

#include "analyze/sat/query.h"
#include "analyze/subspace/percolation.h"

/* A call of PicoSAT takes time for each of its variables, however easy the question. So a solver is
 * replaced once it has served this many components with feedback, which keeps a long cascade
 * linear. The next solver knows less about what is upstream, which can only add needless
 * constraints. */
enum { COMPONENTS_PER_SOLVER = 32 };
/* The work for the proof that a component of one variable never has a range. Without the proof, the
 * variable merely keeps both its ends and its constraints. */
#define LONE_POINT_PROOF_WORK (SSAT_WORK_PER_SECOND / 20)

typedef struct ssat_motif_search {
    ssat_motifs *motifs;
    const ssat_residual *residual;
    const ssat_bounds *bounds;
    uint32_t component;
    const uint32_t *members; /* Its variables; NULL until it is encoded. */
    size_t size, done, first_constraint;
    uint64_t other_work; /* All but that of the present solver. */

    /* In the prover's graph, variable b is bound b of the outer box. Variable count + b is that of
     * the inner box, which differs from the outer only in the present component. */
    ssat_pool *solver_pool;
    ssat_graph *graph;
    ssat_prover prover;
    size_t served;                       /* Components with feedback. */
    uint32_t solver_count, *declared_in; /* By variable: the last solver that has had it. */
    ssat_walk outer, inner, walk;

    ssat_ids extra;   /* The bounds that the inner box of a witness has, and the outer lacks. */
    uint32_t *places; /* By bound: its place among those, or SSAT_NONE. */
    ssat_graph *extra_graph;
    bool *is_in_motif; /* By bound. */
} search;

static ssat_formula outer_formula(const search *self, uint32_t bound) {
    bool is_derived = bound & 1 && self->motifs->is_point[self->bounds->owner[bound]];
    return ssat_negate_if(ssat_at_least(self->graph, bound ^ is_derived, 1), is_derived);
}

static ssat_literal literal_of(search *self, uint32_t bound, bool is_inner) {
    return ssat_prover_literal(&self->prover,
                               is_inner ? ssat_at_least(self->graph, self->bounds->count + bound, 1)
                                        : outer_formula(self, bound));
}

/* Says that a variable's bounds are those of an interval. */
static void require_interval(search *self, uint32_t v, bool is_inner) {
    for (uint32_t b = self->bounds->first[v]; b < self->bounds->first[v + 1]; b++) {
        ssat_literal absent = literal_of(self, b, is_inner) ^ 1;
        uint32_t weaker = ssat_weaker_bound(self->bounds, b);
        if (b & 1)
            SSAT_CLAUSE(self->prover.solver, absent,
                        literal_of(self, ssat_opposite(b), is_inner) ^ 1);
        if (weaker != SSAT_NONE)
            SSAT_CLAUSE(self->prover.solver, absent, literal_of(self, weaker, is_inner));
    }
}

static void declare(search *self, uint32_t v) {
    if (self->declared_in[v] != self->solver_count)
        require_interval(self, v, false);
    self->declared_in[v] = self->solver_count;
}

static ssat_formula put_outer(void *context, ssat_node test) {
    search *self = context;
    declare(self, self->bounds->owner[test.left]);
    return outer_formula(self, test.left);
}

static ssat_formula put_inner(void *context, ssat_node test) {
    search *self = context;
    if (self->residual->sccs.of_vertex[self->bounds->owner[test.left]] != self->component)
        return put_outer(self, test);
    return ssat_at_least(self->graph, self->bounds->count + test.left, 1);
}

static ssat_literal encode(search *self, ssat_formula formula, bool is_inner) {
    return ssat_prover_literal(&self->prover,
                               ssat_rebuild(is_inner ? &self->inner : &self->outer, formula,
                                            self->graph, is_inner ? put_inner : put_outer, self));
}

/* Says that each bound of a variable equals its rule. */
static void require_fixed_point(search *self, uint32_t v, bool is_inner) {
    if (is_inner)
        require_interval(self, v, true);
    else
        declare(self, v);
    for (uint32_t b = self->bounds->first[v]; b < self->bounds->first[v + 1]; b++) {
        ssat_literal rule = encode(self, self->residual->rules[b], is_inner),
                     own = literal_of(self, b, is_inner);
        SSAT_CLAUSE(self->prover.solver, own ^ 1, rule);
        SSAT_CLAUSE(self->prover.solver, own, rule ^ 1);
        if (is_inner)
            SSAT_CLAUSE(self->prover.solver, own, literal_of(self, b, false) ^ 1);
    }
}

static uint64_t work_of(const search *self) {
    return self->other_work + (self->solver_pool ? ssat_solver_work(self->prover.solver) : 0);
}

static void drop_solver(search *self) {
    self->other_work = work_of(self);
    ssat_pool_free(self->solver_pool);
    self->solver_pool = NULL;
    self->served = 0;
}

static void open_solver(search *self) {
    ssat_pool *pool = self->solver_pool = ssat_pool_child(self->motifs->pool);
    self->graph = ssat_graph_new(pool);
    self->prover =
        (ssat_prover){.pool = pool, .graph = self->graph, .solver = ssat_solver_new(pool, 0)};
    self->solver_count++;
    ssat_walk_restart(&self->outer);
    SSAT_CLAUSE(self->prover.solver, encode(self, self->residual->filter, false));
}

static bool witness_has(search *self, uint32_t bound, bool is_inner) {
    return ssat_solver_holds(self->prover.solver, literal_of(self, bound, is_inner));
}

static ssat_formula put_witness(void *context, ssat_node test) {
    search *self = context;
    if (self->places[test.left] != SSAT_NONE)
        return ssat_at_least(self->extra_graph, self->places[test.left], 1);
    return witness_has(self, test.left, false);
}

/* The rules of the extra bounds, with all other bounds as the outer box has them. None of them is
 * constant, since both boxes are fixed points. Variable i is the bound extra.at[i]. */
static ssat_percolation *isolate_extra_bounds(search *self, ssat_pool *pool) {
    self->extra.count = 0;
    for (size_t i = self->size; i-- > 0;) {
        const uint32_t *first = self->bounds->first + self->members[i];
        for (uint32_t b = first[0]; b < first[1]; b++)
            if (witness_has(self, b, true) && !witness_has(self, b, false)) {
                self->places[b] = (uint32_t)self->extra.count;
                SSAT_PUSH(self->motifs->pool, self->extra, b);
            }
    }
    self->extra_graph = ssat_graph_new(pool);
    ssat_formula *rules = SSAT_NEW(pool, ssat_formula, self->extra.count);
    ssat_walk_restart(&self->walk);
    for (size_t i = 0; i < self->extra.count; i++)
        rules[i] = ssat_rebuild(&self->walk, self->residual->rules[self->extra.at[i]],
                                self->extra_graph, put_witness, self);
    for (size_t i = 0; i < self->extra.count; i++)
        self->places[self->extra.at[i]] = SSAT_NONE;
    return ssat_percolation_new(pool, self->extra_graph, rules, (uint32_t)self->extra.count);
}

static bool has_unknown(const ssat_percolation *rest, uint32_t from) {
    while (from < rest->count && rest->values[from] != SSAT_UNKNOWN)
        from++;
    return from < rest->count;
}

/* The unknown variables keep each other closed. Lists a minimal subset that still does. */
static void shrink_motif(ssat_pool *pool, ssat_percolation *rest, ssat_ids *motif) {
    uint32_t start = rest->trail_size;
    motif->count = 0;
    for (uint32_t i = 0; i < rest->count; i++) {
        uint32_t before = rest->trail_size;
        ssat_tick(pool);
        if (rest->values[i] != SSAT_UNKNOWN ||
            (ssat_percolate(rest, i, false) && (motif->count || has_unknown(rest, i))))
            continue;
        /* Nothing is left without this bound, nor therefore without any that it needs. */
        ssat_percolation_undo(rest, before);
        rest->is_watched[i] = true;
        SSAT_PUSH(pool, *motif, i);
    }
    for (size_t i = 0; i < motif->count; i++)
        rest->is_watched[motif->at[i]] = false;
    ssat_percolation_undo(rest, start);
}

static ssat_formula put_motif(void *context, ssat_node test) {
    const search *self = context;
    if (self->is_in_motif[test.left] || self->is_in_motif[ssat_opposite(test.left)])
        return self->is_in_motif[test.left];
    return ssat_bound_holds(self->bounds, test.left);
}

static void add_constraint(search *self, const ssat_ids *motif) {
    const ssat_bounds *bounds = self->bounds;
    ssat_graph *graph = bounds->graph;
    ssat_formula can_be_added = SSAT_TRUE, is_there = SSAT_TRUE;
    for (size_t i = 0; i < motif->count; i++)
        self->is_in_motif[self->extra.at[motif->at[i]]] = true;
    ssat_walk_restart(&self->walk);
    for (size_t i = 0; i < motif->count; i++) {
        uint32_t b = self->extra.at[motif->at[i]];
        ssat_formula closed =
            ssat_rebuild(&self->walk, self->residual->rules[b], graph, put_motif, self);
        closed = ssat_and(graph, closed, ssat_not(ssat_bound_holds(bounds, ssat_opposite(b))));
        can_be_added = ssat_and(graph, can_be_added, closed);
        is_there = ssat_and(graph, is_there, ssat_bound_holds(bounds, b));
    }
    for (size_t i = 0; i < motif->count; i++)
        self->is_in_motif[self->extra.at[motif->at[i]]] = false;
    ssat_formula constraint = ssat_or(graph, ssat_not(can_be_added), is_there);
    SSAT_PUSH(self->motifs->pool, self->motifs->constraints, constraint);
    SSAT_CLAUSE(self->prover.solver, encode(self, constraint, false));
    ssat_progress(self->motifs->pool, "stable motifs", ++self->motifs->found, 0);
}

/* Adds the constraints of the motifs by which the last witness's boxes differ. */
static void refine(search *self) {
    ssat_pool *pool = ssat_pool_child(self->motifs->pool);
    ssat_percolation *rest = isolate_extra_bounds(self, pool);
    for (ssat_ids motif = {0}; has_unknown(rest, 0); ssat_percolate(rest, motif.at[0], false)) {
        shrink_motif(pool, rest, &motif);
        add_constraint(self, &motif);
    }
    self->other_work += rest->work;
    ssat_pool_free(pool);
}

static ssat_reply ask(search *self, ssat_literal a, ssat_literal b, uint64_t last_work) {
    if (work_of(self) >= last_work)
        return SSAT_OVER_BUDGET;
    self->motifs->calls++;
    ssat_reply reply =
        ssat_solver_try(self->prover.solver, (ssat_literal[]){a, b}, 2, last_work - work_of(self));
    if (reply == SSAT_UNSATISFIABLE)
        SSAT_CLAUSE(self->prover.solver, a ^ 1, b ^ 1);
    return reply;
}

/* Refines until no inner box has a bound of the variable that the outer lacks. */
static bool refine_variable(search *self, uint32_t v, uint64_t last_work) {
    for (uint32_t b = self->bounds->first[v]; b < self->bounds->first[v + 1]; b++) {
        ssat_literal inner = literal_of(self, b, true), outer = literal_of(self, b, false);
        ssat_reply reply;
        while ((reply = ask(self, inner, outer ^ 1, last_work)) == SSAT_SATISFIABLE)
            refine(self);
        if (reply == SSAT_OVER_BUDGET)
            return false;
    }
    return true;
}

/* Whether a variable of the present component can have a range. Unless a regulator brings one in,
 * a feedback variable would have to. */
static ssat_reply can_have_range(search *self, uint64_t last_work) {
    const ssat_residual *residual = self->residual;
    const ssat_digraph *regulators = &residual->regulators;
    for (size_t i = 0; i < self->size; i++) {
        uint32_t v = self->members[i];
        for (uint32_t arc = regulators->first[v]; arc < regulators->first[v + 1]; arc++)
            if (residual->sccs.of_vertex[regulators->heads[arc]] != self->component &&
                !self->motifs->is_point[regulators->heads[arc]])
                return SSAT_SATISFIABLE;
    }
    ssat_reply reply = SSAT_UNSATISFIABLE;
    for (size_t i = 0; i < self->size; i++) {
        uint32_t v = self->members[i];
        for (uint32_t b = self->bounds->first[v];
             b < self->bounds->first[v + 1] && residual->is_feedback[v] && !reply; b += 2)
            reply = ask(self, literal_of(self, b, false) ^ 1,
                        literal_of(self, ssat_opposite(b), false) ^ 1, last_work);
    }
    return reply;
}

/* A Boolean variable that is a component of its own has no other motifs than its two bounds.
 * PicoSAT would have to prove that by comparing two copies of its rule, which is hard for a wide
 * sum. */
static bool constrain_lone_variable(search *self) {
    const uint32_t *first = self->bounds->first + self->members[0];
    if (self->size > 1 || first[1] - first[0] != 2)
        return false;
    for (uint32_t b = first[0]; b < first[1]; b++) {
        self->extra.count = 0;
        SSAT_PUSH(self->motifs->pool, self->extra, b);
        add_constraint(self, &(ssat_ids){&(uint32_t){0}, 1, 1});
    }
    self->done = 1;
    return true;
}

static void open_component(search *self) {
    const ssat_residual *residual = self->residual;
    const uint32_t *first = residual->sccs.first + self->component;
    self->members = residual->sccs.members + first[0];
    self->size = first[1] - first[0];
    self->done = 0;
    self->first_constraint = self->motifs->constraints.count;
    if (residual->is_output[self->members[0]])
        return;
    bool has_feedback = false;
    for (size_t i = 0; i < self->size; i++)
        has_feedback |= residual->is_feedback[self->members[i]];
    if (self->served >= COMPONENTS_PER_SOLVER)
        drop_solver(self);
    if (!self->solver_pool)
        open_solver(self);
    self->served += has_feedback;
    ssat_walk_restart(&self->inner);
    for (size_t i = 0; i < self->size; i++)
        require_fixed_point(self, self->members[i], false);
    if (!has_feedback || constrain_lone_variable(self))
        return;
    for (size_t i = 0; i < self->size; i++)
        require_fixed_point(self, self->members[i], true);
}

static bool close_component(search *self, uint64_t last_work) {
    for (; self->done < self->size; self->done++)
        if (self->residual->is_feedback[self->members[self->done]] &&
            !refine_variable(self, self->members[self->done], last_work))
            return false;
    uint64_t limit =
        self->size > 1 ? last_work : SSAT_MIN(last_work, work_of(self) + LONE_POINT_PROOF_WORK);
    ssat_reply reply = can_have_range(self, limit);
    if (reply == SSAT_UNSATISFIABLE) {
        /* A single state is minimal without any constraint. */
        self->motifs->constraints.count = self->first_constraint;
        for (size_t i = 0; i < self->size; i++)
            self->motifs->is_point[self->members[i]] = true;
    }
    return reply != SSAT_OVER_BUDGET || limit < last_work;
}

ssat_motifs *ssat_motifs_new(ssat_pool *pool, const ssat_residual *residual) {
    const ssat_bounds *bounds = residual->bounds;
    size_t variable_count = bounds->model->variables.count;
    ssat_motifs *motifs = SSAT_NEW(pool, ssat_motifs, 1);
    *motifs = (ssat_motifs){pool, residual, .is_point = SSAT_NEW(pool, bool, variable_count),
                            .search = SSAT_NEW(pool, search, 1)};
    ssat_walk walk = {.pool = pool, .graph = bounds->graph};
    *motifs->search = (search){motifs,
                               residual,
                               bounds,
                               .declared_in = SSAT_NEW(pool, uint32_t, variable_count),
                               .outer = walk,
                               .inner = walk,
                               .walk = walk,
                               .places = ssat_alloc_none(pool, bounds->count),
                               .is_in_motif = SSAT_NEW(pool, bool, bounds->count)};
    for (size_t v = 0; v < variable_count; v++)
        motifs->is_point[v] = bounds->model->variables.at[v].role != SSAT_REGULATED;
    return motifs;
}

bool ssat_find_motifs(ssat_motifs *motifs, uint64_t budget) {
    search *self = motifs->search;
    uint64_t last_work = work_of(self) + SSAT_MIN(budget, UINT64_MAX - work_of(self));
    const ssat_sccs *sccs = &self->residual->sccs;
    for (; self->component < sccs->count; self->component++, self->members = NULL) {
        if (!self->residual->is_relevant[sccs->members[sccs->first[self->component]]])
            continue;
        if (!self->members)
            open_component(self);
        if (!close_component(self, last_work))
            return false;
    }
    drop_solver(self);
    return true;
}
