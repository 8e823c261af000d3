/* Sets of states of a multi-valued model as decision diagrams, and reachability under unit steps.
 *
 * A state is an array of levels, one for each variable. Inputs keep their level, and the model's
 * filter is ignored. All functions poll the pool. */
#ifndef SSAT_STEP_SYMBOLIC_H
#define SSAT_STEP_SYMBOLIC_H

#include "analyze/sat/bignum.h"
#include "convert/dd/dd.h"
#include "convert/model.h"

typedef struct ssat_symbolic ssat_symbolic;

/* Operations recurse at least once for each variable. */
enum { SSAT_MOST_SYMBOLIC_VARIABLES = SSAT_DD_MOST_DEPTH };

/* SSAT_FALSE is the empty set, and SSAT_TRUE has every state. Equal sets have equal numbers. */
typedef ssat_dd ssat_states;

/* Runs the task under one order of the variables after another, until it ends within the budget.
 * The task is abandoned wherever the budget runs out, and may be started many times, so it must
 * reset its results first and have no other effect.
 *
 * Returns NULL if it never ended. Otherwise the sets of its last run stay valid until the pool is
 * freed. Later calls have no limit on steps, and fail with SSAT_ERR_MEMORY past the bytes. */
typedef void ssat_symbolic_task(ssat_symbolic *symbolic, void *context);
ssat_symbolic *ssat_symbolic_try(ssat_pool *pool, const ssat_model *model, ssat_dd_budget budget,
                                 ssat_symbolic_task *task, void *context);

/* Every set that a function returns is kept. A long loop can take a mark, and later give up all
 * sets made since then but those listed. */
size_t ssat_symbolic_mark(const ssat_symbolic *symbolic);
void ssat_symbolic_release(ssat_symbolic *symbolic, size_t mark, const ssat_states *kept,
                           size_t count);

/* The states between two corners. With the same array twice, that one state. */
ssat_states ssat_states_in_box(ssat_symbolic *symbolic, const int *lowest, const int *highest);
/* The states that satisfy a formula of the model's graph. */
ssat_states ssat_states_where(ssat_symbolic *symbolic, ssat_formula guard);
ssat_states ssat_states_union(ssat_symbolic *symbolic, ssat_states a, ssat_states b);
ssat_states ssat_states_intersection(ssat_symbolic *symbolic, ssat_states a, ssat_states b);
ssat_states ssat_states_difference(ssat_symbolic *symbolic, ssat_states a, ssat_states b);

bool ssat_states_contain(const ssat_symbolic *symbolic, ssat_states set, const int *levels);
/* The result's memory is from `pool`. */
ssat_number ssat_states_count(ssat_pool *pool, ssat_symbolic *symbolic, ssat_states set);
/* The smallest box around a set that is not empty. */
void ssat_states_bounds(ssat_symbolic *symbolic, ssat_states set, int *lowest, int *highest);
/* Some state of a set that is not empty. Which one depends on the order of the variables. */
void ssat_states_pick(const ssat_symbolic *symbolic, ssat_states set, int *levels);
/* Gives the states in sorted order, the first variable the most significant, until `visit` returns
 * false. */
typedef bool ssat_state_visitor(void *context, const int *levels);
void ssat_states_visit(ssat_symbolic *symbolic, ssat_states set, ssat_state_visitor *visit,
                       void *context);

typedef enum ssat_direction { SSAT_FORWARD, SSAT_BACKWARD } ssat_direction;

/* The set, and all states that asynchronous steps reach from it. */
ssat_states ssat_states_reach(ssat_symbolic *symbolic, ssat_states set);
/* The successors or predecessors by one asynchronous step. A stable state has no successor. */
ssat_states ssat_states_step(ssat_symbolic *symbolic, ssat_states set, ssat_direction direction);
/* The successors by one synchronous step. A stable state is its own. */
ssat_states ssat_states_sync_step(ssat_symbolic *symbolic, ssat_states set);

#endif
