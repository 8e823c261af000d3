/* Buffered output to standard output, a file, a function or memory.
 *
 * A regular file is written under a temporary name and takes its place only in ssat_sink_commit, so
 * a failed run leaves an older file as it was. A name that ends in ".gz" is compressed. */
#ifndef SSAT_BASE_SINK_H
#define SSAT_BASE_SINK_H

#include "convert/base/text.h"

typedef struct ssat_sink ssat_sink;

/* NULL or "-" is standard output. Freeing the pool discards whatever was not committed. */
ssat_sink *ssat_sink_open(ssat_pool *pool, const char *path);
void ssat_sink_commit(ssat_sink *sink);
/* Commits two sinks that belong together. After a failure both older files are as they were. */
void ssat_sink_commit_both(ssat_sink *first, ssat_sink *second);
/* Hands over what is buffered. A file stays uncommitted. */
void ssat_sink_flush(ssat_sink *sink);
/* After a failure: ends what a reader has seen already with a line "# INCOMPLETE: cause". */
void ssat_sink_abandon(ssat_sink *sink, const char *cause);

/* Hands the bytes to `write`, which returns 0, or else the work fails with SSAT_ERR_IO. A thread
 * group may call it from any of its threads, one at a time. The last bytes come with the commit. */
ssat_sink *ssat_sink_callback(ssat_pool *pool,
                              int (*write)(void *context, const char *bytes, size_t length),
                              void *context);

ssat_sink *ssat_sink_memory(ssat_pool *pool);
/* What a memory sink holds, NUL-terminated; valid until the next write. */
ssat_slice ssat_sink_content(ssat_sink *sink);

/* Starts a CRC-32 of all that is written from here on. */
void ssat_sink_start_checksum(ssat_sink *sink);
uint32_t ssat_sink_checksum(ssat_sink *sink);

void ssat_write(ssat_sink *sink, const char *bytes, size_t length);
/* Like ssat_write from a thread that does not own the sink: a failure goes to `caller`. The caller
 * keeps other writers out. Not for memory sinks. */
void ssat_write_from(ssat_pool *caller, ssat_sink *sink, const char *bytes, size_t length);
void ssat_put(ssat_sink *sink, const char *string);
void ssat_put_char(ssat_sink *sink, char c);
void ssat_put_int(ssat_sink *sink, int64_t value);
void ssat_print(ssat_sink *sink, const char *format, ...) SSAT_PRINTF(2);
/* Escaped for XML and HTML, in content or in an attribute. What XML cannot hold becomes U+FFFD. */
void ssat_put_markup(ssat_sink *sink, const char *string);
/* In double quotes, with a backslash before each quote and backslash, as in .mvn and DOT. */
void ssat_put_quoted(ssat_sink *sink, const char *string);

#endif
