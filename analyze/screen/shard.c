#include "analyze/screen/shard.h"

#include "convert/base/portable.h"
#include "convert/base/source.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>
#include <zlib.h>

enum { FORMAT_VERSION = 1, CHUNK = 1 << 18, LONGEST_LABEL = 200, LABEL_WORDS = 12 };
#define LABEL_START "# stablesat shard "

bool ssat_parse_shard(ssat_slice text, ssat_shard *shard) {
    ssat_slice first;
    int number, count;
    if (!ssat_split(&text, '/', &first) || !text.at || !ssat_slice_to_int(first, &number) ||
        !ssat_slice_to_int(text, &count) || number < 1 || number > count)
        return false;
    *shard = (ssat_shard){(uint32_t)number - 1, (uint32_t)count};
    return true;
}

void ssat_close_shard(ssat_sink *sink, ssat_shard_label label) {
    ssat_print(sink, LABEL_START "%d %s %u/%u job %016" PRIx64 " crc %08" PRIx32 " %s\n",
               FORMAT_VERSION, label.kind, label.shard.index + 1, label.shard.count, label.job,
               ssat_sink_checksum(sink), label.has_timeouts ? "timeouts" : "end");
}

/* Shards may be far larger than memory, so they are read in chunks: once to check, once to copy. */
typedef struct ssat_shard_file {
    const char *path, *job;
    ssat_shard_label label;
    uint64_t body_size;
} shard_file;

static void close_file(void *file) {
    gzclose(file);
}

static gzFile open_file(ssat_pool *pool, const char *path) {
    int descriptor = ssat_source_open(pool, path);
    gzFile file = gzdopen(descriptor, "rb");
    if (!file) {
        ssat_file_close(descriptor);
        ssat_fail_memory(pool);
    }
    ssat_defer(pool, close_file, file);
    return file;
}

static size_t read_chunk(ssat_pool *pool, gzFile file, const char *path, char *buffer,
                         size_t size) {
    ssat_poll(pool);
    int got = gzread(file, buffer, (unsigned)size), status;
    gzerror(file, &status);
    if (status == Z_MEM_ERROR)
        ssat_fail_memory(pool);
    if (status == Z_ERRNO)
        ssat_fail_errno(pool, path, "read");
    if (got < 0 || status != Z_OK)
        ssat_fail_at(pool, (ssat_place){.file = path},
                     "this shard is cut short or damaged; run it again");
    return (size_t)got;
}

static void read_label(ssat_pool *pool, shard_file *self, ssat_slice line, uLong checksum) {
    ssat_place place = {.file = self->path};
    ssat_slice words[LABEL_WORDS];
    bool is_label = line.length && line.at[line.length - 1] == '\n' &&
                    strncmp(line.at, LABEL_START, strlen(LABEL_START)) == 0;
    for (int i = 0; i < LABEL_WORDS; i++)
        ssat_split_word(&line, &words[i]);
    int version;
    ssat_shard shard;
    if (is_label && ssat_slice_to_int(words[3], &version) && version != FORMAT_VERSION)
        ssat_fail_at(pool, place, "this shard has format version %d, which needs a newer stablesat",
                     version);
    if (!is_label || !ssat_parse_shard(words[5], &shard))
        ssat_fail_at(pool, place,
                     "this file lacks a shard's last line: it is cut short, or not from --shard; "
                     "run it again");
    if (!ssat_slice_is(words[9], ssat_format(pool, "%08lx", checksum)))
        ssat_fail_at(
            pool, place,
            "this shard does not match its checksum: it was damaged or edited; run it again");
    self->label =
        (ssat_shard_label){ssat_copy(pool, words[4]), shard, 0, !ssat_slice_is(words[10], "end")};
    self->job =
        ssat_format(pool, "%s %.*s of %u", self->label.kind, SSAT_SHOWN(words[7]), shard.count);
}

static shard_file check_file(ssat_pool *pool, const char *path) {
    ssat_pool *scratch = ssat_pool_child(pool);
    gzFile file = open_file(scratch, path);
    char *buffer = SSAT_NEW(scratch, char, CHUNK + LONGEST_LABEL + 1);
    shard_file self = {.path = path};
    uLong checksum = 0;
    size_t held = 0;
    /* The tail is held back, since the label is not part of the checksum. */
    for (size_t got; (got = read_chunk(pool, file, path, buffer + held, CHUNK));) {
        size_t passed = held + got - SSAT_MIN(held + got, LONGEST_LABEL);
        checksum = crc32_z(checksum, (Bytef *)buffer, passed);
        self.body_size += passed;
        held += got - passed;
        memmove(buffer, buffer + passed, held);
    }
    buffer[held] = '\0';
    const char *before = held ? ssat_find_last(buffer, '\n', held - 1) : NULL;
    size_t passed = before ? (size_t)(before + 1 - buffer) : 0;
    self.body_size += passed;
    read_label(pool, &self, (ssat_slice){buffer + passed, held - passed},
               crc32_z(checksum, (Bytef *)buffer, passed));
    ssat_pool_free(scratch);
    return self;
}

static void copy_body(ssat_pool *pool, const shard_file *self, bool skips_header, ssat_sink *sink) {
    ssat_pool *scratch = ssat_pool_child(pool);
    gzFile file = open_file(scratch, self->path);
    char *buffer = SSAT_NEW(scratch, char, CHUNK);
    for (uint64_t left = self->body_size; left;) {
        size_t got = read_chunk(pool, file, self->path, buffer, SSAT_MIN(left, CHUNK));
        if (!got)
            ssat_fail_at(pool, (ssat_place){.file = self->path},
                         "this shard changed during the merge, or is a pipe");
        left -= got;
        const char *start = skips_header ? memchr(buffer, '\n', got) : buffer;
        if (!start)
            continue;
        start += skips_header;
        skips_header = false;
        ssat_write(sink, start, (size_t)(buffer + got - start));
    }
    ssat_pool_free(scratch);
}

static int compare_indexes(const void *a, const void *b, void *unused) {
    (void)unused;
    uint32_t left = ((const shard_file *)a)->label.shard.index,
             right = ((const shard_file *)b)->label.shard.index;
    return (left > right) - (left < right);
}

static void check_complete(ssat_pool *pool, const shard_file *files, size_t count) {
    enum { MOST_NAMED = 30 };
    uint32_t total = files[0].label.shard.count, named = 0;
    for (size_t i = 1; i < count; i++)
        if (files[i].label.shard.index == files[i - 1].label.shard.index)
            ssat_fail_at(pool, (ssat_place){.file = files[i].path},
                         "shard %u/%u is repeated: %s is the same shard",
                         files[i].label.shard.index + 1, total, files[i - 1].path);
    const char *missing = "";
    for (uint32_t index = 0, next = 0; index < total && named < MOST_NAMED; index++)
        if (next < count && files[next].label.shard.index == index)
            next++;
        else
            missing = ssat_format(pool, "%s%s%u", missing, named++ ? "," : "", index + 1);
    if (named)
        ssat_fail(pool, SSAT_ERR_INPUT, "missing shard%s %s%s of %u", ssat_plural(named), missing,
                  total - count > named ? ",..." : "", total);
}

static void add_counts(ssat_pool *pool, const shard_file *files, size_t count, ssat_sink *sink) {
    ssat_number total = {0}, part = {0};
    for (size_t i = 0; i < count; i++) {
        ssat_sink *body = ssat_sink_memory(pool);
        copy_body(pool, &files[i], false, body);
        if (!ssat_number_parse(pool, &part, ssat_trim(ssat_sink_content(body))))
            ssat_fail_at(pool, (ssat_place){files[i].path, 1, 1}, "expected a count");
        ssat_number_add(pool, &total, &part);
    }
    ssat_print(sink, "%s\n", ssat_number_text(pool, &total));
}

/* Shards do not name their format, but the first separator in the header does. */
static const char *formats_of(ssat_pool *pool, const shard_file *self) {
    if (strcmp(self->label.kind, "count") == 0)
        return "tsv, csv, json, jsonl";
    ssat_pool *scratch = ssat_pool_child(pool);
    char *header = SSAT_NEW(scratch, char, CHUNK + 1);
    read_chunk(pool, open_file(scratch, self->path), self->path, header, CHUNK);
    bool has_comma = false, has_tab = false, is_quoted = false;
    for (const char *at = header; *at && *at != '\n'; at++) {
        is_quoted ^= *at == '"';
        has_comma |= !is_quoted && *at == ',';
        has_tab |= !is_quoted && *at == '\t';
    }
    ssat_pool_free(scratch);
    return has_tab ? "tsv" : has_comma ? "csv" : "tsv, csv";
}

const ssat_shard_set *ssat_check_shards(ssat_pool *pool, ssat_strings paths) {
    if (!paths.count)
        ssat_fail(pool, SSAT_ERR_INPUT, "there is no shard to merge");
    shard_file *files = SSAT_NEW(pool, shard_file, paths.count);
    bool has_timeouts = false;
    for (size_t i = 0; i < paths.count; i++) {
        files[i] = check_file(pool, paths.at[i]);
        has_timeouts |= files[i].label.has_timeouts;
        if (strcmp(files[i].job, files[0].job) != 0)
            ssat_fail_at(pool, (ssat_place){.file = paths.at[i]},
                         "this shard belongs to another job than %s: the model, options, number of "
                         "shards or release differ",
                         paths.at[0]);
    }
    ssat_sort(files, paths.count, sizeof *files, compare_indexes, NULL);
    check_complete(pool, files, paths.count);
    ssat_shard_set *shards = SSAT_NEW(pool, ssat_shard_set, 1);
    *shards = (ssat_shard_set){files, paths.count, has_timeouts, formats_of(pool, files)};
    return shards;
}

void ssat_merge_shards(ssat_pool *pool, const ssat_shard_set *shards, ssat_sink *sink) {
    if (strcmp(shards->files[0].label.kind, "count") == 0)
        add_counts(pool, shards->files, shards->count, sink);
    else
        for (size_t i = 0; i < shards->count; i++)
            copy_body(pool, &shards->files[i], i > 0, sink);
}
