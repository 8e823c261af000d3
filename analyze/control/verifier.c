#include "analyze/control/verifier.h"

#include "analyze/control/generalise.h"
#include "analyze/control/simulate.h"

#include <string.h>

enum { KEPT_MISSES = 4 };

struct ssat_verifier {
    ssat_control_cnf *encoding;
    ssat_lifting *lifting;
    ssat_repair *repair;
    bool *hit, *misses[KEPT_MISSES]; /* The latest solutions within the goal, and outside it. */
    size_t miss_count;
    ssat_nogood nogood;
    uint64_t last_work; /* The present try ends when the solver has done this much. */
    /* Only for trap spaces. Assumed, it turns on clauses that hold in every minimal trap space that
     * escapes the goal, of any mutant. */
    ssat_literal escaping;
    bool *suspect; /* A solution of these clauses, which may not be minimal. */
    ssat_ids literals;
};

static void describe_escapes(ssat_verifier *self) {
    const ssat_control_cnf *encoding = self->encoding;
    self->escaping = ssat_solver_add_variable(encoding->solver);
    SSAT_CLAUSE(encoding->solver, self->escaping ^ 1, encoding->inside ^ 1);
    for (size_t w = 0; w < encoding->bounds.count; w++) {
        const ssat_control_bound *bound = &encoding->bounds.at[w];
        /* A supported bound that fits in would make the box smaller. */
        SSAT_CLAUSE(encoding->solver, self->escaping ^ 1, bound->closure ^ 1, bound->stands,
                    encoding->bounds.at[w ^ 1].stands);
    }
}

ssat_verifier *ssat_verifier_new(ssat_pool *pool, const ssat_model *model, ssat_formula goal,
                                 const ssat_clamps *holds, bool by_traps) {
    ssat_verifier *self = SSAT_NEW(pool, ssat_verifier, 1);
    self->encoding = (by_traps ? ssat_control_cnf_of_traps
                               : ssat_control_cnf_of_states)(pool, model, goal, holds);
    self->lifting = ssat_lifting_new(self->encoding);
    self->repair = ssat_repair_new(self->encoding);
    self->nogood.to_hit = SSAT_NEW(pool, uint64_t, holds->words);
    if (by_traps)
        describe_escapes(self);
    return self;
}

static ssat_reply seek(ssat_verifier *self, const ssat_literal *wanted, size_t count) {
    uint64_t done = ssat_solver_work(self->encoding->solver);
    if (done >= self->last_work)
        return SSAT_OVER_BUDGET;
    return ssat_control_cnf_seek(self->encoding, wanted, count, self->last_work - done);
}

/* The mutants that keep the bounds of the lifting fail too. */
static ssat_control_verdict object_to_bounds(ssat_verifier *self) {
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

static const bool *witness(const ssat_verifier *self) {
    return ssat_solver_values(self->encoding->solver);
}

static void explain_literal(ssat_verifier *self, const bool *values, const bool *granted,
                            ssat_literal literal) {
    ssat_lifting_restart(self->lifting, values, granted);
    ssat_lifting_add(self->lifting, literal);
}

static void keep(const ssat_verifier *self, bool **copy, const bool *values) {
    size_t count = self->encoding->cnf->gates.count;
    if (!*copy)
        *copy = SSAT_NEW(self->encoding->pool, bool, count);
    memcpy(*copy, values, count);
}

/* The solution lies wholly outside the goal. */
static ssat_control_verdict object_to_miss(ssat_verifier *self, const bool *values) {
    keep(self, &self->misses[self->miss_count++ % KEPT_MISSES], values);
    explain_literal(self, values, NULL, self->encoding->outside);
    if (!self->escaping)
        ssat_lifting_cut_cycles(self->lifting);
    return object_to_bounds(self);
}

/* A solution outside the goal that an earlier one drifts to; NULL if there is none. */
static const bool *guess_miss(ssat_verifier *self) {
    for (size_t age = 1; age <= SSAT_MIN(self->miss_count, KEPT_MISSES); age++) {
        const bool *values =
            ssat_repair_from(self->repair, self->misses[(self->miss_count - age) % KEPT_MISSES]);
        if (values && ssat_is_true(values, self->encoding->outside))
            return values;
    }
    return NULL;
}

static ssat_reply seek_hit(ssat_verifier *self) {
    const bool *values = self->hit ? ssat_repair_from(self->repair, self->hit) : NULL;
    if (values && ssat_is_true(values, self->encoding->inside)) {
        keep(self, &self->hit, values);
        return SSAT_SATISFIABLE;
    }
    ssat_reply reply = seek(self, &self->encoding->inside, 1);
    if (reply == SSAT_SATISFIABLE)
        keep(self, &self->hit, witness(self));
    return reply;
}

/* The lack of a state within the goal is asked about first, since it tends to have fewer to_hit.
 */
static ssat_control_verdict verifier_by_states(ssat_verifier *self) {
    ssat_control_cnf *encoding = self->encoding;
    ssat_reply reply = seek_hit(self);
    if (reply == SSAT_UNSATISFIABLE) {
        ssat_control_cnf_add_failed(encoding, &self->nogood);
        return SSAT_CONTROL_FAILS;
    }
    const bool *miss = guess_miss(self);
    if (miss)
        return object_to_miss(self, miss);
    if (reply == SSAT_SATISFIABLE)
        reply = seek(self, &encoding->outside, 1);
    if (reply != SSAT_SATISFIABLE)
        return reply == SSAT_UNSATISFIABLE ? SSAT_CONTROL_WORKS : SSAT_CONTROL_UNDECIDED;
    return object_to_miss(self, witness(self));
}

/* Seeks a trap space that meets the goal within the suspect. */
static ssat_reply seek_within_suspect(ssat_verifier *self) {
    const ssat_control_cnf *encoding = self->encoding;
    self->literals.count = 0;
    SSAT_PUSH(encoding->pool, self->literals, encoding->inside);
    for (uint32_t w = 0; w < encoding->bounds.count; w++)
        if (!ssat_is_clamped(encoding, w) &&
            ssat_is_true(self->suspect, encoding->bounds.at[w].stands))
            SSAT_PUSH(encoding->pool, self->literals, encoding->bounds.at[w].stands);
    return seek(self, self->literals.at, self->literals.count);
}

/* There was none, so every minimal trap space in it escapes. */
static ssat_control_verdict object_to_suspect(ssat_verifier *self) {
    ssat_control_cnf_add_failed(self->encoding, &self->nogood);
    ssat_lifting_restart(self->lifting, self->suspect, NULL);
    for (size_t i = 1; i < self->literals.count; i++)
        if (ssat_solver_failed(self->encoding->solver, self->literals.at[i]))
            ssat_lifting_add(self->lifting, self->literals.at[i]);
    return object_to_bounds(self);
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
                  ssat_lifting_presumes(self->lifting, w) ? encoding->bounds.at[w].stands ^ 1
                                                          : encoding->bounds.at[w ^ 1].stands);
    }
    ssat_solver_clause(encoding->solver, self->literals.at, self->literals.count);
}

static ssat_literal last_supported_bound(const ssat_verifier *self) {
    const ssat_ids *bounds = ssat_lifting_bounds(self->lifting);
    size_t place = bounds->count - 1;
    while (ssat_lifting_presumes(self->lifting, bounds->at[place]))
        place--;
    return self->encoding->bounds.at[bounds->at[place]].stands;
}

/* The last solution lies within the suspect and meets the goal. One lesson is that it does. The
 * other is that the suspect left a feedback loop open, which spares trying all the ways to close
 * many. */
static void acquit_suspect(ssat_verifier *self) {
    explain_literal(self, witness(self), NULL, self->encoding->inside);
    learn_from_lifting(self, self->encoding->inside);
    explain_literal(self, witness(self), self->suspect, self->encoding->inside);
    ssat_literal upstream;
    size_t before;
    do {
        before = ssat_lifting_bounds(self->lifting)->count;
        upstream = last_supported_bound(self);
        explain_literal(self, witness(self), self->suspect, upstream);
    } while (ssat_lifting_bounds(self->lifting)->count < before);
    learn_from_lifting(self, upstream);
}

/* An intervention works exactly when each trap space has one within it that meets the goal. */
static ssat_control_verdict verifier_by_traps(ssat_verifier *self) {
    const ssat_control_cnf *encoding = self->encoding;
    const bool *forced = ssat_repair_from_scratch(self->repair);
    if (forced && ssat_is_true(forced, encoding->inside))
        return SSAT_CONTROL_WORKS;
    const bool *miss =
        forced && ssat_is_true(forced, encoding->outside) ? forced : guess_miss(self);
    if (miss)
        return object_to_miss(self, miss);
    ssat_reply reply = seek(self, (ssat_literal[]){self->escaping, encoding->outside}, 2);
    if (reply != SSAT_UNSATISFIABLE)
        return reply == SSAT_SATISFIABLE ? object_to_miss(self, witness(self))
                                         : SSAT_CONTROL_UNDECIDED;
    while ((reply = seek(self, &self->escaping, 1)) == SSAT_SATISFIABLE) {
        keep(self, &self->suspect, witness(self));
        reply = seek_within_suspect(self);
        if (reply != SSAT_SATISFIABLE)
            return reply == SSAT_UNSATISFIABLE ? object_to_suspect(self) : SSAT_CONTROL_UNDECIDED;
        acquit_suspect(self);
    }
    return reply == SSAT_UNSATISFIABLE ? SSAT_CONTROL_WORKS : SSAT_CONTROL_UNDECIDED;
}

ssat_control_verdict ssat_verifier_check(ssat_verifier *self, const ssat_ids *intervention,
                                         uint64_t budget) {
    uint64_t done = ssat_solver_work(self->encoding->solver);
    self->last_work = done + SSAT_MIN(budget, UINT64_MAX - done);
    self->nogood.given.count = 0;
    memset(self->nogood.to_hit, 0, self->encoding->holds->words * sizeof(uint64_t));
    ssat_control_cnf_intervene(self->encoding, intervention);
    ssat_control_verdict ruling =
        self->escaping ? verifier_by_traps(self) : verifier_by_states(self);
    ssat_sort_unique(&self->nogood.given);
    return ruling;
}

const ssat_nogood *ssat_verifier_nogood(const ssat_verifier *self) {
    return &self->nogood;
}

const ssat_control_cnf *ssat_verifier_cnf(const ssat_verifier *self) {
    return self->encoding;
}
