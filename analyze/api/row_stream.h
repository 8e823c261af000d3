/* Turns work that pushes its output into blocks that a caller pulls.
 *
 * The work runs on a thread of its own, at most one block ahead. Its progress, warnings and
 * statistics are carried over to the thread that waits for a block. */
#ifndef SSAT_API_ROW_STREAM_H
#define SSAT_API_ROW_STREAM_H

#include "convert/base/sink.h"

typedef struct ssat_row_stream ssat_row_stream;
typedef void ssat_row_stream_work(ssat_pool *pool, ssat_sink *sink, void *data);

/* The tree of `pool` belongs to the work until a take gives no bytes, or the stream is freed. Each
 * write to the sink stays within one block. NULL if memory or threads have run out. */
ssat_row_stream *ssat_row_stream_start(ssat_pool *pool, ssat_watch watch,
                                       ssat_row_stream_work *work, void *data);
/* The next block, valid until the next call. After the last it is empty, and the status is that of
 * the work. */
ssat_status ssat_row_stream_take(ssat_row_stream *stream, ssat_slice *block, ssat_error *error);
/* Stops the work and waits for it. Accepts NULL. */
void ssat_row_stream_free(ssat_row_stream *stream);

#endif
