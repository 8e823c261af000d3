#include "analyze/perturb/control_judge.h"

#include "analyze/perturb/control_drift.h"
#include "analyze/perturb/control_reasons.h"

#include <string.h>

enum { KEPT_MISSES = 4 };

struct ssat_hold_judge {
    ssat_testbed *bed;
    ssat_reasons *reasons;
    ssat_drift *drift;
    bool *hit, *misses[KEPT_MISSES]; /* The latest solutions within the goal, and outside it. */
    size_t miss_count;
    ssat_objection objection;
    uint64_t last_work; /* The present try ends when the oracle has done this much. */
    /* Only for trap spaces. Assumed, it turns on clauses that hold in every minimal trap space that
     * escapes the goal, of any mutant. */
    ssat_literal escaping;
    bool *suspect; /* A solution of these clauses, which may not be minimal. */
    ssat_ids literals;
};

static void describe_escapes(ssat_hold_judge *self) {
    const ssat_testbed *bed = self->bed;
    self->escaping = ssat_oracle_fresh(bed->oracle);
    SSAT_CLAUSE(bed->oracle, self->escaping ^ 1, bed->inside ^ 1);
    for (size_t w = 0; w < bed->walls.count; w++) {
        const ssat_tested_wall *wall = &bed->walls.at[w];
        /* A supported wall that fits in would make the box smaller. */
        SSAT_CLAUSE(bed->oracle, self->escaping ^ 1, wall->support ^ 1, wall->stands,
                    bed->walls.at[w ^ 1].stands);
    }
}

ssat_hold_judge *ssat_judge_new(ssat_pool *pool, const ssat_model *model, ssat_formula goal,
                                const ssat_holds *holds, bool by_traps) {
    ssat_hold_judge *self = SSAT_NEW(pool, ssat_hold_judge, 1);
    self->bed =
        (by_traps ? ssat_testbed_of_traps : ssat_testbed_of_states)(pool, model, goal, holds);
    self->reasons = ssat_reasons_new(self->bed);
    self->drift = ssat_drift_new(self->bed);
    self->objection.remedies = SSAT_NEW(pool, uint64_t, holds->words);
    if (by_traps)
        describe_escapes(self);
    return self;
}

static ssat_reply seek(ssat_hold_judge *self, const ssat_literal *wanted, size_t count) {
    uint64_t done = ssat_oracle_work(self->bed->oracle);
    if (done >= self->last_work)
        return SSAT_OVER_BUDGET;
    return ssat_testbed_seek(self->bed, wanted, count, self->last_work - done);
}

/* The mutants that keep the walls of the reasons fail too. */
static ssat_ruling object_to_walls(ssat_hold_judge *self) {
    const ssat_testbed *bed = self->bed;
    const ssat_ids *walls = ssat_reasons_walls(self->reasons);
    for (size_t i = 0; i < walls->count; i++) {
        uint32_t wall = walls->at[i];
        if (ssat_is_held(bed, wall))
            SSAT_PUSH(bed->pool, self->objection.given, bed->hold_on[bed->walls.at[wall].variable]);
        else
            ssat_add_holds(self->objection.remedies, bed->walls.at[wall ^ 1].raisers);
    }
    return SSAT_FAILS;
}

static const bool *witness(const ssat_hold_judge *self) {
    return ssat_oracle_witness(self->bed->oracle);
}

static void explain_literal(ssat_hold_judge *self, const bool *values, const bool *granted,
                            ssat_literal literal) {
    ssat_reasons_restart(self->reasons, values, granted);
    ssat_reasons_add(self->reasons, literal);
}

static void keep(const ssat_hold_judge *self, bool **copy, const bool *values) {
    size_t count = self->bed->cnf->gates.count;
    if (!*copy)
        *copy = SSAT_NEW(self->bed->pool, bool, count);
    memcpy(*copy, values, count);
}

/* The solution lies wholly outside the goal. */
static ssat_ruling object_to_miss(ssat_hold_judge *self, const bool *values) {
    keep(self, &self->misses[self->miss_count++ % KEPT_MISSES], values);
    explain_literal(self, values, NULL, self->bed->outside);
    if (!self->escaping)
        ssat_reasons_cut_loops(self->reasons);
    return object_to_walls(self);
}

/* A solution outside the goal that an earlier one drifts to; NULL if there is none. */
static const bool *guess_miss(ssat_hold_judge *self) {
    for (size_t age = 1; age <= SSAT_MIN(self->miss_count, KEPT_MISSES); age++) {
        const bool *values =
            ssat_drift_from(self->drift, self->misses[(self->miss_count - age) % KEPT_MISSES]);
        if (values && ssat_is_true(values, self->bed->outside))
            return values;
    }
    return NULL;
}

static ssat_reply seek_hit(ssat_hold_judge *self) {
    const bool *values = self->hit ? ssat_drift_from(self->drift, self->hit) : NULL;
    if (values && ssat_is_true(values, self->bed->inside)) {
        keep(self, &self->hit, values);
        return SSAT_SATISFIABLE;
    }
    ssat_reply reply = seek(self, &self->bed->inside, 1);
    if (reply == SSAT_SATISFIABLE)
        keep(self, &self->hit, witness(self));
    return reply;
}

/* The lack of a state within the goal is asked about first, since it tends to have fewer remedies.
 */
static ssat_ruling judge_by_states(ssat_hold_judge *self) {
    ssat_testbed *bed = self->bed;
    ssat_reply reply = seek_hit(self);
    if (reply == SSAT_UNSATISFIABLE) {
        ssat_testbed_blame(bed, &self->objection);
        return SSAT_FAILS;
    }
    const bool *miss = guess_miss(self);
    if (miss)
        return object_to_miss(self, miss);
    if (reply == SSAT_SATISFIABLE)
        reply = seek(self, &bed->outside, 1);
    if (reply != SSAT_SATISFIABLE)
        return reply == SSAT_UNSATISFIABLE ? SSAT_WORKS : SSAT_UNDECIDED;
    return object_to_miss(self, witness(self));
}

/* Seeks a trap space that meets the goal within the suspect. */
static ssat_reply seek_within_suspect(ssat_hold_judge *self) {
    const ssat_testbed *bed = self->bed;
    self->literals.count = 0;
    SSAT_PUSH(bed->pool, self->literals, bed->inside);
    for (uint32_t w = 0; w < bed->walls.count; w++)
        if (!ssat_is_held(bed, w) && ssat_is_true(self->suspect, bed->walls.at[w].stands))
            SSAT_PUSH(bed->pool, self->literals, bed->walls.at[w].stands);
    return seek(self, self->literals.at, self->literals.count);
}

/* There was none, so every minimal trap space in it escapes. */
static ssat_ruling object_to_suspect(ssat_hold_judge *self) {
    ssat_testbed_blame(self->bed, &self->objection);
    ssat_reasons_restart(self->reasons, self->suspect, NULL);
    for (size_t i = 1; i < self->literals.count; i++)
        if (ssat_oracle_blames(self->bed->oracle, self->literals.at[i]))
            ssat_reasons_add(self->reasons, self->literals.at[i]);
    return object_to_walls(self);
}

/* Trap spaces intersect in trap spaces. So a minimal one that has the presumed walls of the
 * reasons, and the opposite of none of the others, has them all, and the `consequence` with them.
 */
static void learn_from_reasons(ssat_hold_judge *self, ssat_literal consequence) {
    const ssat_testbed *bed = self->bed;
    const ssat_ids *walls = ssat_reasons_walls(self->reasons);
    self->literals.count = 0;
    SSAT_PUSH(bed->pool, self->literals, self->escaping ^ 1);
    SSAT_PUSH(bed->pool, self->literals, consequence);
    for (size_t i = 0; i < walls->count; i++) {
        uint32_t w = walls->at[i];
        SSAT_PUSH(bed->pool, self->literals,
                  ssat_reasons_presume(self->reasons, w) ? bed->walls.at[w].stands ^ 1
                                                         : bed->walls.at[w ^ 1].stands);
    }
    ssat_oracle_clause(bed->oracle, self->literals.at, self->literals.count);
}

static ssat_literal last_supported_wall(const ssat_hold_judge *self) {
    const ssat_ids *walls = ssat_reasons_walls(self->reasons);
    size_t place = walls->count - 1;
    while (ssat_reasons_presume(self->reasons, walls->at[place]))
        place--;
    return self->bed->walls.at[walls->at[place]].stands;
}

/* The last solution lies within the suspect and meets the goal. One lesson is that it does. The
 * other is that the suspect left a feedback loop open, which spares trying all the ways to close
 * many. */
static void acquit_suspect(ssat_hold_judge *self) {
    explain_literal(self, witness(self), NULL, self->bed->inside);
    learn_from_reasons(self, self->bed->inside);
    explain_literal(self, witness(self), self->suspect, self->bed->inside);
    ssat_literal upstream;
    size_t before;
    do {
        before = ssat_reasons_walls(self->reasons)->count;
        upstream = last_supported_wall(self);
        explain_literal(self, witness(self), self->suspect, upstream);
    } while (ssat_reasons_walls(self->reasons)->count < before);
    learn_from_reasons(self, upstream);
}

/* An intervention works exactly when each trap space has one within it that meets the goal. */
static ssat_ruling judge_by_traps(ssat_hold_judge *self) {
    const ssat_testbed *bed = self->bed;
    const bool *forced = ssat_drift_from_scratch(self->drift);
    if (forced && ssat_is_true(forced, bed->inside))
        return SSAT_WORKS;
    const bool *miss = forced && ssat_is_true(forced, bed->outside) ? forced : guess_miss(self);
    if (miss)
        return object_to_miss(self, miss);
    ssat_reply reply = seek(self, (ssat_literal[]){self->escaping, bed->outside}, 2);
    if (reply != SSAT_UNSATISFIABLE)
        return reply == SSAT_SATISFIABLE ? object_to_miss(self, witness(self)) : SSAT_UNDECIDED;
    while ((reply = seek(self, &self->escaping, 1)) == SSAT_SATISFIABLE) {
        keep(self, &self->suspect, witness(self));
        reply = seek_within_suspect(self);
        if (reply != SSAT_SATISFIABLE)
            return reply == SSAT_UNSATISFIABLE ? object_to_suspect(self) : SSAT_UNDECIDED;
        acquit_suspect(self);
    }
    return reply == SSAT_UNSATISFIABLE ? SSAT_WORKS : SSAT_UNDECIDED;
}

ssat_ruling ssat_judge_try(ssat_hold_judge *self, const ssat_ids *intervention, uint64_t budget) {
    uint64_t done = ssat_oracle_work(self->bed->oracle);
    self->last_work = done + SSAT_MIN(budget, UINT64_MAX - done);
    self->objection.given.count = 0;
    memset(self->objection.remedies, 0, self->bed->holds->words * sizeof(uint64_t));
    ssat_testbed_intervene(self->bed, intervention);
    ssat_ruling ruling = self->escaping ? judge_by_traps(self) : judge_by_states(self);
    ssat_sort_unique(&self->objection.given);
    return ruling;
}

const ssat_objection *ssat_judge_objection(const ssat_hold_judge *self) {
    return &self->objection;
}

const ssat_testbed *ssat_judge_testbed(const ssat_hold_judge *self) {
    return self->bed;
}
