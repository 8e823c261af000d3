#include "analyze/traps/stable_motifs.h"

#include <string.h>

/* A variable that is being visited, and its regulators that are left in `pending`. */
typedef struct visit {
    uint32_t variable;
    size_t first_pending;
} visit;

static void push_owners(ssat_motifs *self, ssat_formula formula, ssat_ids *variables) {
    size_t first = variables->count;
    ssat_collect_variables(&self->walk, formula, variables);
    for (size_t i = first; i < variables->count; i++)
        variables->at[i] = self->bounds->owner[variables->at[i]];
}

/* A depth-first walk toward the regulators, from the variables in `pending`. */
static void order_variables(ssat_motifs *self, ssat_ids *pending) {
    const ssat_bounds *bounds = self->bounds;
    enum { NEW, ON_PATH, DONE };
    uint8_t *states = SSAT_NEW(self->pool, uint8_t, bounds->model->variables.count);
    SSAT_LIST(visit) path = {0};
    while (pending->count || path.count) {
        if (path.count && SSAT_LAST(path).first_pending == pending->count) {
            states[SSAT_LAST(path).variable] = DONE;
            SSAT_PUSH(self->pool, self->order, SSAT_POP(path).variable);
            continue;
        }
        uint32_t v = SSAT_POP(*pending);
        self->closes_loop[v] |= states[v] == ON_PATH;
        if (states[v] != NEW)
            continue;
        states[v] = ON_PATH;
        SSAT_PUSH(self->pool, path, (visit){v, pending->count});
        ssat_walk_restart(&self->walk);
        for (uint32_t bound = bounds->first[v]; bound < bounds->first[v + 1]; bound++)
            push_owners(self, self->rules[bound], pending);
    }
}

static ssat_literal literal_of(const ssat_motifs *self, ssat_prover *copy, uint32_t bound) {
    return ssat_prover_literal(copy, ssat_bound_holds(self->bounds, bound));
}

static void encode_bound(ssat_motifs *self, ssat_prover *copy, uint32_t bound) {
    const ssat_bounds *bounds = self->bounds;
    ssat_literal own = literal_of(self, copy, bound),
                 rule = ssat_prover_literal(copy, self->rules[bound]),
                 opposite = literal_of(self, copy, ssat_opposite(bound));
    SSAT_CLAUSE(copy->solver, own ^ 1, rule);
    SSAT_CLAUSE(copy->solver, own, rule ^ 1);
    SSAT_CLAUSE(copy->solver, own ^ 1, opposite ^ 1);
    if (ssat_weaker_bound(bounds, bound) != SSAT_NONE)
        SSAT_CLAUSE(copy->solver, own ^ 1,
                    literal_of(self, copy, ssat_weaker_bound(bounds, bound)));
    if (bounds->model->variables.at[bounds->owner[bound]].role != SSAT_REGULATED)
        SSAT_CLAUSE(copy->solver, own, opposite);
}

static void encode_copies(ssat_motifs *self) {
    ssat_solver *solver = ssat_solver_new(self->pool, 0);
    self->outer = self->inner =
        (ssat_prover){.pool = self->pool, .graph = self->bounds->graph, .solver = solver};
    for (size_t i = 0; i < self->order.count; i++) {
        const uint32_t *bounds = self->bounds->first + self->order.at[i];
        for (uint32_t bound = bounds[0]; bound < bounds[1]; bound++) {
            encode_bound(self, &self->outer, bound);
            encode_bound(self, &self->inner, bound);
            SSAT_CLAUSE(solver, literal_of(self, &self->outer, bound) ^ 1,
                        literal_of(self, &self->inner, bound));
        }
    }
    SSAT_CLAUSE(solver, ssat_prover_literal(&self->outer, self->filter));
}

/* A range somewhere implies one on a feedback loop. */
static ssat_formula has_range(const ssat_motifs *self) {
    const ssat_bounds *bounds = self->bounds;
    ssat_formula any = SSAT_FALSE;
    for (uint32_t floor = 0; floor < bounds->count; floor += 2) {
        if (!self->closes_loop[bounds->owner[floor]])
            continue;
        ssat_formula is_high = ssat_bound_holds(bounds, floor);
        ssat_formula is_fixed =
            ssat_or(bounds->graph, is_high, ssat_bound_holds(bounds, floor + 1));
        any = ssat_or(bounds->graph, any, ssat_not(is_fixed));
    }
    return any;
}

ssat_motifs *ssat_motifs_new(ssat_pool *pool, const ssat_bounds *bounds,
                             ssat_trap_question question, const ssat_mutant *mutant,
                             const ssat_ids *roots) {
    size_t variable_count = bounds->model->variables.count;
    ssat_motifs *self = SSAT_NEW(pool, ssat_motifs, 1);
    ssat_bounds unfiltered = *bounds;
    unfiltered.filter = SSAT_TRUE;
    *self = (ssat_motifs){pool,
                          bounds,
                          ssat_percolation_new(pool, &unfiltered, false),
                          SSAT_NEW(pool, ssat_formula, bounds->count),
                          .closes_loop = SSAT_NEW(pool, bool, variable_count),
                          .may_range = SSAT_NEW(pool, bool, variable_count),
                          .is_raised = SSAT_NEW(pool, bool, bounds->count),
                          .filter = ssat_negate_if(bounds->filter, question.escapes_filter),
                          .walk = {.pool = pool, .graph = bounds->graph}};
    self->net->bounds = bounds;
    ssat_percolate_mutant(self->net, mutant);
    for (uint32_t bound = 0; bound < bounds->count; bound++)
        self->rules[bound] = ssat_is_unsettled(self->net, bound) ? bounds->closures[bound]
                                                                 : self->net->values[bound];
    ssat_ids pending = {0};
    push_owners(self, self->filter, &pending);
    for (size_t i = roots ? roots->count : variable_count; i-- > 0;)
        SSAT_PUSH(pool, pending, roots ? roots->at[i] : (uint32_t)i);
    order_variables(self, &pending);
    if (question.is_oscillating)
        self->filter = ssat_and(bounds->graph, self->filter, has_range(self));
    encode_copies(self);
    return self;
}

/* Lets a bound fall, with all that it held up. Returns whether any of `bounds` is left. */
static bool knock_down(ssat_percolation *net, uint32_t bound, const ssat_ids *bounds) {
    ssat_settle(net, bound, SSAT_FALLS);
    ssat_percolate(net);
    for (size_t i = bounds->count; i-- > 0; net->work++)
        if (ssat_is_unsettled(net, bounds->at[i]))
            return true;
    return false;
}

/* Of the unsettled ones among `bounds`, which hold each other up, leaves a least such set. */
static void shrink_motif(ssat_percolation *net, const ssat_ids *bounds) {
    for (size_t i = 0; i < bounds->count; i++) {
        uint32_t trail_size = net->trail_size;
        ssat_tick(net->pool);
        if (ssat_is_unsettled(net, bounds->at[i]) && !knock_down(net, bounds->at[i], bounds))
            ssat_unsettle(net, trail_size);
    }
}

static ssat_formula raise_motif(void *context, ssat_node test) {
    const ssat_motifs *self = context;
    if (self->is_raised[test.left] || self->is_raised[ssat_opposite(test.left)])
        return self->is_raised[test.left];
    return ssat_bound_holds(self->bounds, test.left);
}

static void demand_motif(ssat_motifs *self, const ssat_ids *motif) {
    const ssat_bounds *bounds = self->bounds;
    ssat_formula could_stand = SSAT_TRUE, stands = SSAT_TRUE;
    for (size_t i = 0; i < motif->count; i++)
        self->is_raised[motif->at[i]] = true;
    ssat_walk_restart(&self->walk);
    for (size_t i = 0; i < motif->count; i++) {
        uint32_t bound = motif->at[i];
        ssat_formula support =
            ssat_rebuild(&self->walk, self->rules[bound], bounds->graph, raise_motif, self);
        support = ssat_and(bounds->graph, support,
                           ssat_not(ssat_bound_holds(bounds, ssat_opposite(bound))));
        could_stand = ssat_and(bounds->graph, could_stand, support);
        stands = ssat_and(bounds->graph, stands, ssat_bound_holds(bounds, bound));
    }
    for (size_t i = 0; i < motif->count; i++)
        self->is_raised[motif->at[i]] = false;
    ssat_formula demand = ssat_or(bounds->graph, ssat_not(could_stand), stands);
    SSAT_PUSH(self->pool, self->found, (ssat_motif){motif->at[0], demand});
    SSAT_CLAUSE(self->outer.solver, ssat_prover_literal(&self->outer, demand));
}

/* Demands motifs among the bounds that the inner box of the witness has and the outer lacks. */
static void learn_from_witness(ssat_motifs *self) {
    ssat_percolation *net = self->net;
    const ssat_solver *solver = self->outer.solver;
    uint32_t resting_size = net->trail_size;
    ssat_ids extra = {0}, motif = {0};
    for (size_t i = 0; i < self->order.count; i++) {
        const uint32_t *bounds = self->bounds->first + self->order.at[i];
        for (uint32_t bound = bounds[0]; bound < bounds[1]; bound++) {
            bool stands = ssat_solver_holds(solver, literal_of(self, &self->outer, bound));
            if (stands != ssat_solver_holds(solver, literal_of(self, &self->inner, bound)))
                SSAT_PUSH(self->pool, extra, bound);
            else if (ssat_is_unsettled(net, bound))
                ssat_settle(net, bound, stands);
        }
    }
    ssat_percolate(net);
    do {
        uint32_t trail_size = net->trail_size;
        shrink_motif(net, &extra);
        motif.count = 0;
        for (size_t i = 0; i < extra.count; i++)
            if (ssat_is_unsettled(net, extra.at[i]))
                SSAT_PUSH(self->pool, motif, extra.at[i]);
        ssat_unsettle(net, trail_size);
        if (!motif.count)
            break;
        demand_motif(self, &motif);
    } while (knock_down(net, motif.at[0], &extra));
    ssat_unsettle(net, resting_size);
    ssat_release(extra.at);
    ssat_release(motif.at);
}

static uint64_t work_of(const ssat_motifs *self) {
    return self->net->work + ssat_solver_work(self->outer.solver);
}

static ssat_reply ask(ssat_motifs *self, ssat_literal a, ssat_literal b, uint64_t work_limit) {
    uint64_t work = work_of(self);
    return work < work_limit
               ? ssat_solver_try(self->outer.solver, (ssat_literal[]){a, b}, 2, work_limit - work)
               : SSAT_OVER_BUDGET;
}

/* Demands motifs until no inner box has a bound of the variable that the outer lacks. */
static bool close_gaps(ssat_motifs *self, uint32_t v, uint64_t work_limit) {
    for (uint32_t bound = self->bounds->first[v]; bound < self->bounds->first[v + 1]; bound++) {
        ssat_literal outer = literal_of(self, &self->outer, bound),
                     inner = literal_of(self, &self->inner, bound);
        ssat_reply reply = SSAT_UNSATISFIABLE;
        while (self->closes_loop[v] &&
               (reply = ask(self, inner, outer ^ 1, work_limit)) == SSAT_SATISFIABLE)
            learn_from_witness(self);
        if (reply == SSAT_OVER_BUDGET)
            return false;
        if (self->closes_loop[v])
            SSAT_CLAUSE(self->outer.solver, inner ^ 1, outer);
    }
    return true;
}

/* Marks a variable and all that it feeds. */
static void spread_range(ssat_motifs *self, uint32_t v) {
    const ssat_percolation *net = self->net;
    const ssat_bounds *bounds = self->bounds;
    ssat_ids pending = {0};
    bool *is_seen = SSAT_NEW(self->pool, bool, net->node_count);
    for (SSAT_PUSH(self->pool, pending, bounds->first[v]); pending.count;) {
        uint32_t node = SSAT_POP(pending);
        if (is_seen[node])
            continue;
        is_seen[node] = true;
        if (node < bounds->count && !self->may_range[bounds->owner[node]]) {
            self->may_range[bounds->owner[node]] = true;
            for (uint32_t bound = bounds->first[bounds->owner[node]];
                 bound < bounds->first[bounds->owner[node] + 1]; bound++)
                SSAT_PUSH(self->pool, pending, bound);
        }
        for (uint32_t e = net->first_user[node]; e < net->first_user[node + 1]; e++)
            SSAT_PUSH(self->pool, pending, net->users[e]);
    }
    ssat_release(is_seen);
    ssat_release(pending.at);
}

static bool look_for_range(ssat_motifs *self, uint32_t v, uint64_t work_limit) {
    for (uint32_t floor = self->bounds->first[v];
         floor < self->bounds->first[v + 1] && self->closes_loop[v] && !self->may_range[v];
         floor += 2) {
        ssat_literal is_high = literal_of(self, &self->outer, floor),
                     is_low = literal_of(self, &self->outer, floor + 1);
        ssat_reply reply = ask(self, is_high ^ 1, is_low ^ 1, work_limit);
        if (reply == SSAT_OVER_BUDGET)
            return false;
        if (reply == SSAT_SATISFIABLE)
            spread_range(self, v);
        else
            SSAT_CLAUSE(self->outer.solver, is_high, is_low);
    }
    return true;
}

bool ssat_find_motifs(ssat_motifs *motifs, uint64_t budget) {
    uint64_t work_limit = work_of(motifs) + budget;
    size_t count = motifs->order.count;
    for (; motifs->next_step < 2 * count; motifs->next_step++)
        if (!(motifs->next_step < count ? close_gaps : look_for_range)(
                motifs, motifs->order.at[motifs->next_step % count], work_limit))
            return false;
    return true;
}
