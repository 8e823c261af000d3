/* The search: decide a node, propagate, split into components, and remember each component.
 *
 * Its own propagation learns nothing, so a remembered result holds wherever the component turns up
 * again. PicoSAT, which does learn, is asked whether the decisions made so far have any solution,
 * and cuts off the unsatisfiable parts of the search. */
#ifndef SSAT_COUNT_SEARCH_H
#define SSAT_COUNT_SEARCH_H

#include "analyze/count/components.h"
#include "analyze/count/ddnnf.h"
#include "analyze/sat/solver.h"

typedef struct ssat_search_record {
    uint64_t solved, refuted; /* Components that were searched, and had solutions or none. */
    uint64_t remembered;      /* Those that the cache knew. */
} ssat_search_record;

typedef struct ssat_search {
    ssat_pool *pool;
    const ssat_circuit *circuit;
    ssat_cache *cache;
    /* The caller may set these: */
    ssat_ddnnf *graph;   /* Record the solutions here instead of counting them. */
    size_t graph_budget; /* In bytes. */
    uint64_t head_start; /* The work that a run does before it first asks PicoSAT. */
    unsigned variant;    /* Searches of different variants take branches in different orders. */
    const atomic_bool *is_needless; /* Once this is true, a run gives up. */
    /* The result of a run that finished: the count, or 1 + the root branch. 0 without solutions. */
    ssat_number result;
    ssat_search_record record; /* Over all runs. */

    ssat_assignment assignment;
    ssat_splitter splitter;
    ssat_solver *solver;
    ssat_ids decisions;   /* The assumptions, then the decision of each frame. */
    ssat_ids trail_sizes; /* Before each assumption. */
    SSAT_LIST(struct ssat_frame) frames;
    size_t depth;
    ssat_ids items; /* Of the branches being recorded. */
    uint64_t next_consultation, next_poll, patience, last_work;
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

/* Covers all solutions under the assumptions. False if that takes more than `budget` work,
 * PicoSAT's included, or more than the graph's budget; what it learned stays in the cache. */
bool ssat_search_run(ssat_search *search, uint64_t budget);

#endif
