/* Turns work that pushes its output into blocks that a caller pulls.
 *
 * The work runs on a thread of its own, at most one block ahead. Its progress, warnings and
 * statistics are carried over to the thread that waits for a block. */
#ifndef SSAT_RELAY_H
#define SSAT_RELAY_H

#include "convert/base/sink.h"

typedef struct ssat_relay ssat_relay;
typedef void ssat_relay_work(ssat_pool *pool, ssat_sink *sink, void *data);

/* The tree of `pool` belongs to the work until a take gives no bytes, or the relay is freed. Each
 * write to the sink stays within one block. NULL if memory or threads have run out. */
ssat_relay *ssat_relay_start(ssat_pool *pool, ssat_watch watch, ssat_relay_work *work, void *data);
/* The next block, valid until the next call. After the last it is empty, and the status is that of
 * the work. */
ssat_status ssat_relay_take(ssat_relay *relay, ssat_slice *block, ssat_error *error);
/* Stops the work and waits for it. Accepts NULL. */
void ssat_relay_free(ssat_relay *relay);

#endif
