#include "analyze/control/verifier.h"

#include "analyze/control/generalise.h"
#include "analyze/control/implications.h"
#include "analyze/control/simulate.h"

#include <string.h>

enum { KEPT_COUNTEREXAMPLES = 4 }; /* How many are tried for a repair before the solver. */

struct ssat_verifier {
    ssat_control_cnf *encoding;
    ssat_lifting *lifting;
    ssat_repair *repair;
    bool *last_in_goal, *counterexamples[KEPT_COUNTEREXAMPLES]; /* The latest solutions within the
                                                                   goal, and outside it. */
    size_t counterexample_count;
    const uint64_t *sufficient; /* Clamps that work alone. */
    ssat_nogood nogood;
    uint64_t last_work; /* The present check ends when the solver has done this much. */
    /* Only for trap spaces. Assumed, it turns on clauses that hold in every minimal trap space that
     * escapes the goal, of any mutant. */
    ssat_literal escaping;
    bool *candidate; /* A solution of these clauses, which may not be minimal. */
    ssat_ids literals;
};

static void describe_escapes(ssat_verifier *self) {
    const ssat_control_cnf *encoding = self->encoding;
    self->escaping = ssat_solver_add_variable(encoding->solver);
    SSAT_CLAUSE(encoding->solver, self->escaping ^ 1, encoding->inside ^ 1);
    for (size_t w = 0; w < encoding->bounds.count; w++) {
        const ssat_control_bound *bound = &encoding->bounds.at[w];
        /* If its closure condition holds and its opposite does not, a minimal box has the bound. */
        SSAT_CLAUSE(encoding->solver, self->escaping ^ 1, bound->closure ^ 1, bound->literal,
                    encoding->bounds.at[w ^ 1].literal);
    }
}

ssat_verifier *ssat_verifier_new(ssat_pool *pool, const ssat_model *model, ssat_formula goal,
                                 const ssat_clamps *clamps, bool by_traps) {
    ssat_verifier *self = SSAT_NEW(pool, ssat_verifier, 1);
    self->encoding = (by_traps ? ssat_control_cnf_of_traps
                               : ssat_control_cnf_of_states)(pool, model, goal, clamps);
    self->lifting = ssat_lifting_new(self->encoding);
    self->repair = ssat_repair_new(self->encoding);
    self->nogood.to_hit = SSAT_NEW(pool, uint64_t, clamps->words);
    self->sufficient = ssat_find_sufficient_clamps(self->encoding, by_traps);
    if (by_traps)
        describe_escapes(self);
    return self;
}

static ssat_reply solve(ssat_verifier *self, const ssat_literal *wanted, size_t count) {
    uint64_t done = ssat_solver_work(self->encoding->solver);
    if (done >= self->last_work)
        return SSAT_OVER_BUDGET;
    return ssat_control_cnf_solve(self->encoding, wanted, count, self->last_work - done);
}

/* The mutants that keep the bounds of the lifting fail too. */
static ssat_control_verdict reject_by_bounds(ssat_verifier *self) {
    const ssat_control_cnf *encoding = self->encoding;
    const ssat_ids *bounds = ssat_lifting_bounds(self->lifting);
    for (size_t i = 0; i < bounds->count; i++) {
        uint32_t bound = bounds->at[i];
        if (ssat_is_clamped(encoding, bound))
            SSAT_PUSH(encoding->pool, self->nogood.given,
                      encoding->clamp_on[encoding->bounds.at[bound].variable]);
        else
            ssat_add_clamps(self->nogood.to_hit, encoding->bounds.at[bound ^ 1].forcing);
    }
    return SSAT_CONTROL_FAILS;
}

static const bool *solver_model(const ssat_verifier *self) {
    return ssat_solver_values(self->encoding->solver);
}

static void lift(ssat_verifier *self, const bool *values, const bool *presumed,
                 ssat_literal literal) {
    ssat_lifting_restart(self->lifting, values, presumed);
    ssat_lifting_add(self->lifting, literal);
}

static void keep(const ssat_verifier *self, bool **copy, const bool *values) {
    size_t count = self->encoding->cnf->gates.count;
    if (!*copy)
        *copy = SSAT_NEW(self->encoding->pool, bool, count);
    memcpy(*copy, values, count);
}

/* The solution lies wholly outside the goal. */
static ssat_control_verdict reject_by_counterexample(ssat_verifier *self, const bool *values) {
    keep(self, &self->counterexamples[self->counterexample_count++ % KEPT_COUNTEREXAMPLES], values);
    lift(self, values, NULL, self->encoding->outside);
    if (!self->escaping)
        ssat_lifting_cut_cycles(self->lifting);
    return reject_by_bounds(self);
}

/* A solution outside the goal, repaired from an earlier one; NULL if there is none. */
static const bool *guess_counterexample(ssat_verifier *self) {
    for (size_t age = 1; age <= SSAT_MIN(self->counterexample_count, KEPT_COUNTEREXAMPLES); age++) {
        const bool *values = ssat_repair_from(
            self->repair,
            self->counterexamples[(self->counterexample_count - age) % KEPT_COUNTEREXAMPLES]);
        if (values && ssat_is_true(values, self->encoding->outside))
            return values;
    }
    return NULL;
}

static ssat_reply solve_in_goal(ssat_verifier *self) {
    const bool *values =
        self->last_in_goal ? ssat_repair_from(self->repair, self->last_in_goal) : NULL;
    if (values && ssat_is_true(values, self->encoding->inside)) {
        keep(self, &self->last_in_goal, values);
        return SSAT_SATISFIABLE;
    }
    ssat_reply reply = solve(self, &self->encoding->inside, 1);
    if (reply == SSAT_SATISFIABLE)
        keep(self, &self->last_in_goal, solver_model(self));
    return reply;
}

/* The lack of a state within the goal is asked about first, since it tends to give the
 * stronger nogood. */
static ssat_control_verdict verify_by_states(ssat_verifier *self) {
    ssat_control_cnf *encoding = self->encoding;
    ssat_reply reply = solve_in_goal(self);
    if (reply == SSAT_UNSATISFIABLE) {
        ssat_control_cnf_add_failed(encoding, &self->nogood);
        return SSAT_CONTROL_FAILS;
    }
    const bool *counterexample = guess_counterexample(self);
    if (counterexample)
        return reject_by_counterexample(self, counterexample);
    if (reply == SSAT_SATISFIABLE)
        reply = solve(self, &encoding->outside, 1);
    if (reply != SSAT_SATISFIABLE)
        return reply == SSAT_UNSATISFIABLE ? SSAT_CONTROL_WORKS : SSAT_CONTROL_UNDECIDED;
    return reject_by_counterexample(self, solver_model(self));
}

/* Solves for a trap space that meets the goal within the candidate. */
static ssat_reply solve_within_candidate(ssat_verifier *self) {
    const ssat_control_cnf *encoding = self->encoding;
    self->literals.count = 0;
    SSAT_PUSH(encoding->pool, self->literals, encoding->inside);
    for (uint32_t w = 0; w < encoding->bounds.count; w++)
        if (!ssat_is_clamped(encoding, w) &&
            ssat_is_true(self->candidate, encoding->bounds.at[w].literal))
            SSAT_PUSH(encoding->pool, self->literals, encoding->bounds.at[w].literal);
    return solve(self, self->literals.at, self->literals.count);
}

/* There was none, so every minimal trap space in it escapes. */
static ssat_control_verdict reject_by_candidate(ssat_verifier *self) {
    ssat_control_cnf_add_failed(self->encoding, &self->nogood);
    ssat_lifting_restart(self->lifting, self->candidate, NULL);
    for (size_t i = 1; i < self->literals.count; i++)
        if (ssat_solver_failed(self->encoding->solver, self->literals.at[i]))
            ssat_lifting_add(self->lifting, self->literals.at[i]);
    return reject_by_bounds(self);
}

/* Trap spaces intersect in trap spaces. So a minimal one that has the presumed bounds of the
 * lifting, and the opposite of none of the others, has them all, and the `consequence` with them.
 */
static void learn_from_lifting(ssat_verifier *self, ssat_literal consequence) {
    const ssat_control_cnf *encoding = self->encoding;
    const ssat_ids *bounds = ssat_lifting_bounds(self->lifting);
    self->literals.count = 0;
    SSAT_PUSH(encoding->pool, self->literals, self->escaping ^ 1);
    SSAT_PUSH(encoding->pool, self->literals, consequence);
    for (size_t i = 0; i < bounds->count; i++) {
        uint32_t w = bounds->at[i];
        SSAT_PUSH(encoding->pool, self->literals,
                  ssat_lifting_presumes(self->lifting, w) ? encoding->bounds.at[w].literal ^ 1
                                                          : encoding->bounds.at[w ^ 1].literal);
    }
    ssat_solver_clause(encoding->solver, self->literals.at, self->literals.count);
}

static ssat_literal last_justified_bound(const ssat_verifier *self) {
    const ssat_ids *bounds = ssat_lifting_bounds(self->lifting);
    size_t place = bounds->count - 1;
    while (ssat_lifting_presumes(self->lifting, bounds->at[place]))
        place--;
    return self->encoding->bounds.at[bounds->at[place]].literal;
}

/* The candidate was spurious: the last solution lies within it and meets the goal. Two clauses rule
 * it out. The first says that this solution's lifted bounds imply the goal. The second says that
 * the candidate was not minimal, since a feedback loop upstream could still settle. Without that
 * one, a model with many loops would have every combination of them tried. */
static void refine(ssat_verifier *self) {
    lift(self, solver_model(self), NULL, self->encoding->inside);
    learn_from_lifting(self, self->encoding->inside);
    lift(self, solver_model(self), self->candidate, self->encoding->inside);
    ssat_literal upstream;
    size_t before;
    do {
        before = ssat_lifting_bounds(self->lifting)->count;
        upstream = last_justified_bound(self);
        lift(self, solver_model(self), self->candidate, upstream);
    } while (ssat_lifting_bounds(self->lifting)->count < before);
    learn_from_lifting(self, upstream);
}

/* An intervention works exactly when each trap space has one within it that meets the goal. That is
 * a 2QBF question, so this is a CEGAR loop of its own, over candidate counterexamples. */
static ssat_control_verdict verify_by_traps(ssat_verifier *self) {
    const ssat_control_cnf *encoding = self->encoding;
    const bool *forced = ssat_repair_from_scratch(self->repair);
    if (forced && ssat_is_true(forced, encoding->inside))
        return SSAT_CONTROL_WORKS;
    const bool *counterexample =
        forced && ssat_is_true(forced, encoding->outside) ? forced : guess_counterexample(self);
    if (counterexample)
        return reject_by_counterexample(self, counterexample);
    ssat_reply reply = solve(self, (ssat_literal[]){self->escaping, encoding->outside}, 2);
    if (reply != SSAT_UNSATISFIABLE)
        return reply == SSAT_SATISFIABLE ? reject_by_counterexample(self, solver_model(self))
                                         : SSAT_CONTROL_UNDECIDED;
    while ((reply = solve(self, &self->escaping, 1)) == SSAT_SATISFIABLE) {
        keep(self, &self->candidate, solver_model(self));
        reply = solve_within_candidate(self);
        if (reply != SSAT_SATISFIABLE)
            return reply == SSAT_UNSATISFIABLE ? reject_by_candidate(self) : SSAT_CONTROL_UNDECIDED;
        refine(self);
    }
    return reply == SSAT_UNSATISFIABLE ? SSAT_CONTROL_WORKS : SSAT_CONTROL_UNDECIDED;
}

ssat_control_verdict ssat_verifier_check(ssat_verifier *self, const ssat_ids *intervention,
                                         uint64_t budget) {
    if (intervention->count == 1 && ssat_bitset_has(self->sufficient, intervention->at[0]))
        return SSAT_CONTROL_WORKS;
    uint64_t done = ssat_solver_work(self->encoding->solver);
    self->last_work = done + SSAT_MIN(budget, UINT64_MAX - done);
    self->nogood.given.count = 0;
    memset(self->nogood.to_hit, 0, self->encoding->clamps->words * sizeof(uint64_t));
    ssat_control_cnf_intervene(self->encoding, intervention);
    ssat_control_verdict verdict = self->escaping ? verify_by_traps(self) : verify_by_states(self);
    ssat_sort_unique(&self->nogood.given);
    return verdict;
}

const ssat_nogood *ssat_verifier_nogood(const ssat_verifier *self) {
    return &self->nogood;
}

const ssat_control_cnf *ssat_verifier_cnf(const ssat_verifier *self) {
    return self->encoding;
}
