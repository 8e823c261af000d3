/* Shard files and their merge. docs/cluster.md has the format.
 *
 * A shard is an ordinary result with one last line, which says what it is part of and carries a
 * checksum. A file that was cut short lacks that line. */
#ifndef SSAT_SCREEN_SHARD_H
#define SSAT_SCREEN_SHARD_H

#include "analyze/count/order.h"
#include "convert/base/sink.h"

typedef struct ssat_shard_label {
    const char *kind; /* "count", "stable" or "screen". */
    ssat_shard shard;
    uint64_t job; /* The same for all shards of one model, release and set of options. */
    bool has_timeouts;
} ssat_shard_label;

/* Reads "I/N", with I from 1 to N. */
bool ssat_parse_shard(ssat_slice text, ssat_shard *shard);

/* The sink must have been summing since before its first byte. */
void ssat_close_shard(ssat_sink *sink, ssat_shard_label label);

typedef struct ssat_shard_set {
    struct ssat_shard_file *files;
    size_t count;
    bool has_timeouts;   /* A mutant in them ran out of time. */
    const char *formats; /* Those that their merge is a file of, as in "tsv, csv". */
} ssat_shard_set;

/* Fails unless the files are each shard of one job exactly once, and whole. */
const ssat_shard_set *ssat_check_shards(ssat_pool *pool, ssat_strings paths);
void ssat_merge_shards(ssat_pool *pool, const ssat_shard_set *shards, ssat_sink *sink);

#endif
