/* Chooses the branching order, and spends more on it the longer a search runs. It also deals out
 * the cubes of a shard.
 *
 * It goes by work and never by the clock, so the same input always gives the same order. */
#ifndef SSAT_COUNT_ORDER_H
#define SSAT_COUNT_ORDER_H

#include "analyze/count/components.h"

typedef struct ssat_order_schedule ssat_order_schedule;

ssat_order_schedule *ssat_order_schedule_new(ssat_pool *pool, const ssat_circuit *circuit);
/* Gives a new schedule priorities, which must outlive it. It makes its own once `work` is done. */
void ssat_order_schedule_adopt(ssat_order_schedule *schedule, const int64_t *priority,
                               uint64_t work);
/* Sets the priorities for a search that has done `work` in all, and returns how much more it may do
 * before it should ask again. */
uint64_t ssat_schedule_order(ssat_order_schedule *schedule, uint64_t work,
                             const int64_t **priority);
/* Gives its statistics, and returns the seconds that it has taken. */
double ssat_order_schedule_report(const ssat_order_schedule *schedule);

/* One of `count` disjoint parts of a problem, from 0. A count of 0 or 1 is the whole. */
typedef struct ssat_shard {
    uint32_t index, count;
} ssat_shard;

/* Sets of assumptions that exclude each other and together make up a shard. */
typedef SSAT_LIST(ssat_ids) ssat_cubes;
ssat_cubes ssat_shard_cubes(ssat_pool *pool, const ssat_circuit *circuit, ssat_shard shard);
/* The same over the caller's own variables, of which it takes a few from the front. */
ssat_cubes ssat_deal_cubes(ssat_pool *pool, const ssat_ids *ranked, ssat_shard shard);

#endif
