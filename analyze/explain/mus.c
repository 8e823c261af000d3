#include "analyze/explain/mus.h"

#include "analyze/explain/model_rotation.h"
#include "analyze/explain/negative_cycle.h"
#include "analyze/sat/solver.h"
#include "analyze/subspace/cone.h"
#include "convert/base/map.h"
#include "convert/lowering.h"
#include "convert/simplify.h"

#include <inttypes.h>

typedef struct explainer {
    ssat_pool *pool;
    const ssat_model *model;
    const ssat_ids *regulators;
    ssat_ids asked;             /* The filter's variables. */
    ssat_ids parts;             /* Its conjuncts. */
    ssat_ids rules;             /* Those not freed, the nearest to the filter first. */
    ssat_rule_status *statuses; /* By variable. */
    uint64_t calls;
    /* The equations of the rules, as they were when last encoded. */
    ssat_pool *solver_pool;
    const ssat_conversion *conversion;
    ssat_solver *solver;
    size_t encoded_count;
    ssat_literal *selectors; /* By variable. If assumed, the rule applies. */
    ssat_literal *part_literals;
    ssat_ids assumptions;
    ssat_rotation *rotation;
} explainer;

/* "x = 1" is the conjunction of two tests, and stays one part. */
static bool splits(const ssat_graph *graph, ssat_formula formula) {
    ssat_node node = ssat_node_of(graph, formula);
    if (node.kind != (ssat_is_negated(formula) ? SSAT_OR : SSAT_AND))
        return false;
    ssat_node left = ssat_node_of(graph, node.left), right = ssat_node_of(graph, node.right);
    return left.kind != SSAT_TEST || right.kind != SSAT_TEST || left.left != right.left;
}

static void split_filter(explainer *self) {
    const ssat_graph *graph = self->model->graph;
    ssat_map seen = {.pool = self->pool};
    ssat_ids pending = {0};
    SSAT_PUSH(self->pool, pending, self->model->filter);
    while (pending.count) {
        ssat_formula part = SSAT_POP(pending);
        if (part == SSAT_TRUE || ssat_map_get(&seen, part) != SSAT_NONE)
            continue;
        ssat_map_put(&seen, part, 0);
        if (splits(graph, part)) {
            SSAT_PUSH(self->pool, pending, ssat_node_of(graph, part).right ^ (part & 1));
            SSAT_PUSH(self->pool, pending, ssat_node_of(graph, part).left ^ (part & 1));
        } else {
            SSAT_PUSH(self->pool, self->parts, part);
        }
    }
}

/* PicoSAT takes assumptions in order and stops at the first conflict, so putting the nearest rules
 * first tends to give a short explanation. */
static void list_candidates(explainer *self) {
    const ssat_model *model = self->model;
    ssat_ids reached = {0};
    ssat_collect_variables(&(ssat_walk){.pool = self->pool, .graph = model->graph}, model->filter,
                           &self->asked);
    ssat_sort_unique(&self->asked);
    for (size_t i = 0; i < self->asked.count; i++)
        SSAT_PUSH(self->pool, reached, self->asked.at[i]);
    ssat_reach_upstream(self->pool, model, self->regulators, &reached);
    ssat_reach_feedback(self->pool, model, self->regulators, &reached);
    for (size_t i = 0; i < reached.count; i++)
        if (model->variables.at[reached.at[i]].role == SSAT_REGULATED) {
            SSAT_PUSH(self->pool, self->rules, reached.at[i]);
            self->statuses[reached.at[i]] = SSAT_CANDIDATE;
        }
}

/* The target of each bit, the parts of the filter, and last "all words are admissible". */
static ssat_formula *list_formulas(const explainer *self, ssat_walk *walk) {
    const ssat_conversion *conversion = self->conversion;
    ssat_graph *graph = conversion->graph;
    ssat_formula *roots =
        SSAT_NEW(walk->pool, ssat_formula, conversion->owner.count + self->parts.count + 1);
    ssat_formula *next = roots, is_admissible = SSAT_TRUE;
    for (uint32_t v = 0; v < self->model->variables.count; v++) {
        const ssat_support *support = &conversion->supports[v];
        is_admissible = ssat_and(graph, is_admissible,
                                 ssat_word_is_admissible(ssat_support_word(conversion, v)));
        for (int k = 1; k <= support->coding->span; k++) {
            ssat_formula target =
                self->statuses[v] == SSAT_FREED ? SSAT_FALSE : support->target_at_least[k];
            *next++ = support->coding->span == 1 ? ssat_compact(graph, walk, target) : target;
        }
    }
    ssat_lowering *lowering = ssat_lowering_new(walk->pool, conversion->model, graph,
                                                ssat_coded_threshold, (void *)conversion);
    for (size_t i = 0; i < self->parts.count; i++)
        *next++ = ssat_lower(lowering, self->parts.at[i]);
    *next = is_admissible;
    return roots;
}

static void encode(explainer *self) {
    self->calls += self->solver ? ssat_solver_calls(self->solver) : 0;
    ssat_pool_free(self->solver_pool);
    ssat_pool *pool = self->solver_pool = ssat_pool_child(self->pool);
    self->conversion = ssat_convert(
        pool, ssat_model_part(pool, self->model, self->regulators, &self->rules, &self->asked),
        ssat_code_named("vanham"));
    uint32_t bit_count = (uint32_t)self->conversion->owner.count;
    ssat_walk walk = {.pool = pool, .graph = self->conversion->graph};
    ssat_literal *roots = list_formulas(self, &walk);
    const ssat_cnf *cnf =
        ssat_tseitin(pool, &walk, roots, bit_count + self->parts.count + 1, bit_count);
    ssat_solver *solver = self->solver = ssat_solver_load(pool, cnf);
    self->rotation = ssat_rotation_new(
        pool, (ssat_rotation_problem){self->conversion, cnf, roots, self->parts.count,
                                      self->regulators, self->statuses});
    self->part_literals = roots + bit_count;
    self->encoded_count = self->rules.count;
    SSAT_CLAUSE(solver, self->part_literals[self->parts.count]);
    for (size_t i = 0; i < self->rules.count; i++) {
        uint32_t v = self->rules.at[i];
        const ssat_support *support = &self->conversion->supports[v];
        self->selectors[v] =
            self->statuses[v] == SSAT_NECESSARY ? SSAT_TRUE : ssat_solver_add_variable(solver);
        for (int k = 0; k < support->coding->span; k++) {
            uint32_t bit = support->first_bit + (uint32_t)k;
            SSAT_CLAUSE(solver, self->selectors[v] ^ 1, (bit + 1) * 2 + 1, roots[bit]);
            SSAT_CLAUSE(solver, self->selectors[v] ^ 1, (bit + 1) * 2, roots[bit] ^ 1);
        }
    }
}

static bool is_satisfiable(explainer *self) {
    self->assumptions.count = 0;
    for (size_t i = 0; i < self->parts.count; i++)
        SSAT_PUSH(self->pool, self->assumptions, self->part_literals[i]);
    for (size_t i = 0; i < self->rules.count; i++)
        if (self->statuses[self->rules.at[i]] == SSAT_CANDIDATE)
            SSAT_PUSH(self->pool, self->assumptions, self->selectors[self->rules.at[i]]);
    return ssat_solver_solve(self->solver, self->assumptions.at, self->assumptions.count);
}

/* Adds a unit clause for each rule whose status is final, which shortens the solver's
 * clauses, and forgets the freed rules. */
static void commit_statuses(explainer *self) {
    size_t kept = 0;
    for (size_t i = 0; i < self->rules.count; i++) {
        uint32_t v = self->rules.at[i];
        if (self->statuses[v] != SSAT_CANDIDATE && self->selectors[v] != SSAT_TRUE) {
            SSAT_CLAUSE(self->solver, self->selectors[v] ^ (self->statuses[v] == SSAT_FREED));
            self->selectors[v] = SSAT_TRUE;
        }
        if (self->statuses[v] != SSAT_FREED)
            self->rules.at[kept++] = v;
    }
    self->rules.count = kept;
    /* Each solution costs as much as the whole encoding. */
    if (kept < self->encoded_count / 4)
        encode(self);
}

/* Clause-set refinement: frees the candidates that are not in the unsatisfiable core. */
static void keep_only_core(explainer *self) {
    for (size_t i = 0; i < self->rules.count; i++) {
        uint32_t v = self->rules.at[i];
        if (self->statuses[v] == SSAT_CANDIDATE &&
            !ssat_solver_failed(self->solver, self->selectors[v]))
            self->statuses[v] = SSAT_FREED;
    }
}

/* The farthest rule that is still a candidate; SSAT_NONE if there is none. */
static uint32_t next_candidate(const explainer *self) {
    uint32_t found = SSAT_NONE;
    size_t needed = 0;
    for (size_t i = 0; i < self->rules.count; i++)
        if (self->statuses[self->rules.at[i]] == SSAT_CANDIDATE)
            found = self->rules.at[i];
        else
            needed++;
    ssat_progress(self->pool, "rules", needed, self->rules.count);
    return found;
}

/* Follows a call that found no state. */
static void shrink_rules(explainer *self) {
    keep_only_core(self);
    commit_statuses(self);
    ssat_statistic(self->pool, "rules in the first core", "%zu", self->rules.count);
    for (uint32_t v; (v = next_candidate(self)) != SSAT_NONE; commit_statuses(self)) {
        self->statuses[v] = SSAT_FREED;
        if (is_satisfiable(self)) {
            ssat_rotate(self->rotation, ssat_solver_values(self->solver), v);
        } else {
            keep_only_core(self);
        }
    }
}

/* The rules stay minimal: a state that passes the whole filter passes its parts too. */
static void shrink_filter(explainer *self, ssat_pool *pool, ssat_ids *kept) {
    ssat_literal *literals = self->part_literals;
    for (size_t i = 0; i < self->parts.count; i++) {
        ssat_literal own = literals[i];
        literals[i] = SSAT_TRUE;
        if (own == SSAT_TRUE)
            continue;
        if (is_satisfiable(self)) {
            literals[i] = own;
            SSAT_PUSH(pool, *kept, self->parts.at[i]);
            continue;
        }
        for (size_t later = i + 1; later < self->parts.count; later++)
            if (!ssat_solver_failed(self->solver, literals[later]))
                literals[later] = SSAT_TRUE;
    }
}

static ssat_arcs find_cycle(const explainer *self, ssat_pool *pool) {
    const ssat_model *part =
        ssat_model_part(self->pool, self->model, self->regulators, &self->rules, &(ssat_ids){0});
    ssat_arcs arcs = ssat_find_interactions(self->pool, part, NULL);
    return ssat_find_negative_cycle(pool, &arcs, part->variables.count);
}

ssat_explanation ssat_explain(ssat_pool *pool, const ssat_model *model) {
    ssat_pool *scratch = ssat_pool_child(pool);
    explainer self = {scratch, model, ssat_list_regulators(scratch, model),
                      .statuses = SSAT_NEW(scratch, ssat_rule_status, model->variables.count),
                      .selectors = SSAT_NEW(scratch, ssat_literal, model->variables.count)};
    split_filter(&self);
    list_candidates(&self);
    ssat_statistic(pool, "rules that could matter", "%zu", self.rules.count);
    encode(&self);
    ssat_explanation result = {.exists = is_satisfiable(&self), .part_count = self.parts.count};
    if (!result.exists) {
        shrink_rules(&self);
        shrink_filter(&self, pool, &result.parts);
        result.loop = find_cycle(&self, pool);
        for (size_t i = 0; i < self.rules.count; i++)
            SSAT_PUSH(pool, result.rules, self.rules.at[i]);
        ssat_sort_unique(&result.rules);
    }
    ssat_statistic(pool, "PicoSAT calls", "%" PRIu64, self.calls + ssat_solver_calls(self.solver));
    ssat_pool_free(scratch);
    return result;
}
