/* Runs one function on several threads, each with a pool tree of its own. */
#ifndef SSAT_BASE_THREAD_GROUP_H
#define SSAT_BASE_THREAD_GROUP_H

#include "convert/base/os/thread.h"
#include "convert/base/pool.h"

typedef struct ssat_thread_group ssat_thread_group;
typedef void ssat_thread_group_work(ssat_pool *pool, ssat_thread_group *group, unsigned member,
                                    void *data);

/* Returns when all members have, and fails with the first failure among them. Member 0 runs on the
 * calling thread. Others may never start, so members must share out the work as they go.
 *
 * Meanwhile `pool` is idle, so a member may use it while it has a turn. */
void ssat_thread_group_run(ssat_pool *pool, unsigned size, ssat_thread_group_work *work,
                           void *data);

/* Queues let one member at a time through, in the order of their tickets, which count from 0. */
enum { SSAT_QUEUE_COUNT = 2 };
uint64_t ssat_thread_group_ticket(ssat_thread_group *group);
/* Polls while it waits, and fails once the group is cancelled. */
void ssat_thread_group_await_turn(ssat_pool *pool, ssat_thread_group *group, int queue,
                                  uint64_t ticket);
void ssat_thread_group_end_turn(ssat_thread_group *group, int queue);

#endif
