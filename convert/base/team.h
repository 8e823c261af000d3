/* Runs one function on several threads, each with a pool tree of its own. */
#ifndef SSAT_TEAM_H
#define SSAT_TEAM_H

#include "convert/base/pool.h"

typedef struct ssat_team ssat_team;
typedef void ssat_team_work(ssat_pool *pool, ssat_team *team, unsigned member, void *data);

/* Returns when all members have, and fails with the first failure among them. Member 0 runs on the
 * calling thread. Others may never start, so members must share out the work as they go.
 *
 * Meanwhile `pool` is idle, so a member may use it while it has a turn. */
void ssat_team_run(ssat_pool *pool, unsigned size, ssat_team_work *work, void *data);
/* Makes the other members stop at their next poll, without failure. True for the first caller. */
bool ssat_team_dismiss(ssat_team *team);

/* Queues let one member at a time through, in the order of their tickets, which count from 0. */
enum { SSAT_QUEUE_COUNT = 2 };
uint64_t ssat_team_ticket(ssat_team *team);
/* Polls while it waits, and fails once the team is dismissed. */
void ssat_team_await_turn(ssat_pool *pool, ssat_team *team, int queue, uint64_t ticket);
void ssat_team_end_turn(ssat_team *team, int queue);

/* The number of processors that this process may use. */
unsigned ssat_processor_count(void);

#endif
