/* The states that asynchronous steps reach from a start: one by one while they are few, and else as
 * a decision diagram. */
#ifndef SSAT_STEP_REACH_H
#define SSAT_STEP_REACH_H

#include "analyze/sat/bignum.h"
#include "convert/start.h"

typedef struct ssat_reach ssat_reach;

/* Searches that take turns double their budgets twice in each round, and give up after the last. */
enum { SSAT_ROUND_COUNT = 10 };
/* About 10 ms in round 0, in steps of a decision diagram. */
static inline uint64_t ssat_round_budget(int round) {
    return UINT64_C(1) << (16 + 2 * round);
}

/* NULL if that takes more than the round's budget, or more than `memory` bytes. The result belongs
 * to `pool`, and the model must outlive it, but the start need not. Adds formulas to the model's
 * graph. */
ssat_reach *ssat_reach_try(ssat_pool *pool, const ssat_model *model, const ssat_start *start,
                           int round, size_t memory);
/* Goes through the rounds, and fails if none is enough. */
ssat_reach *ssat_reach_new(ssat_pool *pool, const ssat_model *model, const ssat_start *start,
                           size_t memory);
/* Fails with SSAT_ERR_MEMORY, and says that no round was enough. */
_Noreturn void ssat_fail_to_reach(ssat_pool *pool);
/* Frees it early. Accepts NULL. */
void ssat_reach_free(ssat_reach *reach);

bool ssat_reach_has(ssat_reach *reach, const int *levels);
ssat_number ssat_reach_size(ssat_pool *pool, ssat_reach *reach);
/* Sets `hull` to the levels that each variable and read-out takes. */
void ssat_reach_hull(ssat_reach *reach, ssat_subspace hull);

/* Gives all its states, or only the stable ones, in sorted order until `visit` returns false. */
typedef bool ssat_reach_visitor(void *context, const int *levels);
void ssat_reach_visit(ssat_reach *reach, bool only_stable, ssat_reach_visitor *visit,
                      void *context);

#endif
