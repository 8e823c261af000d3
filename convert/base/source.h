/* Input files: reading, decompressing and decoding them.
 *
 * Each function that takes a path fails if that file is the watch's output, under any name. */
#ifndef SSAT_BASE_SOURCE_H
#define SSAT_BASE_SOURCE_H

#include "convert/base/text.h"

typedef struct ssat_source {
    const char *name; /* For messages. */
    char *text;       /* Followed by a NUL. A block of the pool that read it. */
    size_t length;
} ssat_source;

/* Whether there is a file or a folder to read. */
bool ssat_source_exists(ssat_pool *pool, const char *path);
/* A descriptor, which the caller closes, for a file that is too large to read whole. */
int ssat_source_open(ssat_pool *pool, const char *path);
/* The bytes of a file ("-" is standard input), with any gzip layer taken off. */
ssat_source ssat_source_read(ssat_pool *pool, const char *path);
/* The same, from a copy of `bytes`. */
ssat_source ssat_source_from(ssat_pool *pool, const char *name, const char *bytes, size_t length);
/* Makes the text plain UTF-8, as ssat_decode_text does, or fails at the fault. */
void ssat_source_decode(ssat_pool *pool, ssat_source *source);
/* Reads and decodes. */
ssat_source ssat_source_read_text(ssat_pool *pool, const char *path);

/* The line and column of a pointer into the text. Takes time in line with the offset. */
ssat_place ssat_source_place(const ssat_source *source, const char *at);
ssat_place ssat_source_start(const ssat_source *source);
bool ssat_source_starts_with(const ssat_source *source, const char *prefix);
/* Fails if an input of `length` bytes is past the limit. */
void ssat_check_input_size(ssat_pool *pool, const char *name, uint64_t length);

#endif
