/* The component search: exhaustive DPLL with component decomposition and component caching, as in
 * sharpSAT (Thurley, 2006). It counts the solutions, or records them as a decision-DNNF.
 *
 * Its own propagation learns no clauses, so a cached result holds wherever its component turns up
 * again. PicoSAT, which does learn, is asked after conflicts whether the decisions made so far have
 * any solution, and so prunes the unsatisfiable subtrees. */
#ifndef SSAT_COUNT_SEARCH_H
#define SSAT_COUNT_SEARCH_H

#include "analyze/count/components.h"
#include "analyze/count/ddnnf.h"
#include "analyze/count/order.h"
#include "analyze/sat/solver.h"

typedef struct ssat_search_totals {
    uint64_t solved, refuted; /* Components that were searched, and had solutions or none. */
    uint64_t cache_hits;
} ssat_search_totals;

typedef struct ssat_search {
    ssat_pool *pool;
    const ssat_circuit *circuit;
    ssat_cache *cache;
    ssat_order_schedule *schedule;
    /* The caller may set these: */
    ssat_ddnnf *graph;   /* Record the solutions here instead of counting them. */
    uint64_t head_start; /* The work that a round does before it first asks PicoSAT. */
    uint64_t known_work; /* It will take this much at least, so its order is worth some effort. */
    /* The result of a run that finished: the count, or 1 + the root AND node. 0 without solutions.
     */
    ssat_number result;
    ssat_search_totals totals; /* Over all runs. */

    ssat_assignment assignment;
    ssat_splitter splitter;
    ssat_solver *solver;
    ssat_ids decisions;   /* The assumptions, then the decision of each frame. */
    ssat_ids trail_sizes; /* Before each assumption. */
    SSAT_LIST(struct ssat_frame) frames;
    size_t depth;
    ssat_ids items;                              /* Of the AND nodes being recorded. */
    uint64_t next_pruning, next_poll, last_work; /* Amounts of work at which these are due. */
    uint64_t backoff; /* The search's work before the next pruning, for each unit of the last. */
} ssat_search;

ssat_search *ssat_search_new(ssat_pool *pool, const ssat_circuit *circuit, ssat_cache *cache);

/* Adds an assumption. If propagation refutes it, returns false and adds nothing. */
bool ssat_search_assume(ssat_search *search, ssat_literal literal);
/* Keeps only the first `count` assumptions. */
void ssat_search_retract(ssat_search *search, size_t count);
/* Replaces all assumptions. False if propagation refutes them. `literals` may be NULL. */
bool ssat_search_assume_only(ssat_search *search, const ssat_ids *literals);
/* Asks PicoSAT whether the assumptions have a solution. */
ssat_reply ssat_search_ask(ssat_search *search, uint64_t budget);
/* The same without a budget: a value for each node of the core, or NULL. */
const bool *ssat_search_witness(ssat_search *search);

/* The node that a run would decide first in its largest component; SSAT_NONE if there is none. */
uint32_t ssat_search_first_decision(ssat_search *search);

/* Covers all solutions under the assumptions. It works in rounds, and starts again whenever the
 * schedule may have a better branching order. False if that takes more than `budget` work,
 * PicoSAT's included, or fills the graph. What it has found stays in the cache. */
bool ssat_search_run(ssat_search *search, uint64_t budget);
/* Sets the branching order for the next round, and returns the work that this round may take. */
uint64_t ssat_search_plan(ssat_search *search);
/* After a run that recorded: the root AND node, or SSAT_NONE if there is no solution. */
static inline uint32_t ssat_search_root(const ssat_search *search) {
    return search->result.count ? (uint32_t)search->result.at[0] - 1 : SSAT_NONE;
}
/* Empties the graph, and the cache that refers to its nodes. */
void ssat_search_clear(ssat_search *search);

#endif
