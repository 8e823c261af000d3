#include "convert/base/sink.h"

#include "convert/base/os/file.h"
#include "convert/base/os/process.h"

#include <errno.h>
#include <inttypes.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>
#include <zlib.h>

enum { BUFFER_SIZE = 1 << 16, GZIP_WRAPPER = 16 + MAX_WBITS };

struct ssat_sink {
    ssat_pool *pool;
    ssat_text buffer;
    const char *name;      /* NULL for memory. */
    const char *temporary; /* Not NULL while a file waits to be renamed to `destination`. */
    const char *destination;
    int file;
    ssat_outlet outlet;
    int (*receiver)(void *context, const char *bytes, size_t length); /* In place of a file. */
    void *context;
    bool owns_file, has_written, is_compressed, is_summed, is_mid_line;
    uLong checksum;
    z_stream stream;
    gz_header header;
};

static void discard(void *resource) {
    ssat_sink *sink = resource;
    if (sink->is_compressed)
        deflateEnd(&sink->stream);
    ssat_outlet_close(&sink->outlet);
    if (sink->owns_file)
        ssat_file_close(sink->file);
    if (sink->temporary)
        ssat_file_remove(sink->temporary);
}

/* It lies beside the file behind any links, so that a link stays a link. */
static void open_temporary(ssat_sink *sink) {
    sink->destination = ssat_follow_links(sink->pool, sink->name);
    int folder = (int)(ssat_base_name(sink->destination) - sink->destination);
    for (unsigned n = 0; !sink->temporary; n++) {
        const char *name = ssat_format(sink->pool, "%.*s.stablesat-%" PRIu64 "-%u.tmp", folder,
                                       sink->destination, ssat_process_id(), n);
        sink->file = ssat_file_create(name, sink->destination);
        if (sink->file >= 0)
            sink->temporary = name;
        else if (errno != EEXIST)
            ssat_fail_errno(sink->pool, sink->name, "write");
    }
}

ssat_sink *ssat_sink_memory(ssat_pool *pool) {
    ssat_sink *sink = SSAT_NEW(pool, ssat_sink, 1);
    sink->pool = pool;
    sink->file = -1;
    return sink;
}

ssat_sink *ssat_sink_callback(ssat_pool *pool,
                              int (*write)(void *context, const char *bytes, size_t length),
                              void *context) {
    ssat_sink *sink = ssat_sink_memory(pool);
    sink->name = "<output>";
    sink->receiver = write;
    sink->context = context;
    return sink;
}

ssat_sink *ssat_sink_open(ssat_pool *pool, const char *path) {
    ssat_sink *sink = ssat_sink_memory(pool);
    ssat_defer(pool, discard, sink);
    if (!path || strcmp(path, "-") == 0 || strcmp(path, "/dev/stdout") == 0) {
        sink->name = "<stdout>";
        sink->file = SSAT_STDOUT;
        sink->outlet = ssat_outlet_open(sink->file);
        return sink;
    }
    sink->name = path;
    ssat_file_status old;
    bool exists = ssat_status_of_path(path, &old);
    if (exists && !old.is_regular)
        sink->file = ssat_file_open(pool, path, true);
    else if (exists || errno == ENOENT)
        open_temporary(sink);
    if (sink->file < 0)
        ssat_fail_errno(pool, path, "write");
    sink->owns_file = true;
    sink->outlet = ssat_outlet_open(sink->file);
    if (ssat_ends_with_nocase(path, ".gz")) {
        if (deflateInit2(&sink->stream, Z_BEST_SPEED, Z_DEFLATED, GZIP_WRAPPER, 8,
                         Z_DEFAULT_STRATEGY) != Z_OK)
            ssat_fail_memory(pool);
        /* zlib would name the system in the header. 3 is Unix, so all systems write the same. */
        sink->header.os = 3;
        deflateSetHeader(&sink->stream, &sink->header);
        sink->is_compressed = true;
    }
    return sink;
}

static void write_all(ssat_pool *caller, ssat_sink *sink, const char *bytes, size_t length) {
    while (length) {
        int64_t done = ssat_write_some(caller, &sink->outlet, bytes, length);
        if (done < 0)
            ssat_fail_errno(caller, sink->name, "write");
        if (done > 0) {
            sink->has_written = true;
            sink->is_mid_line = bytes[done - 1] != '\n';
            bytes += done;
            length -= (size_t)done;
        }
        if (length)
            ssat_poll(caller);
    }
}

static void compress_all(ssat_pool *caller, ssat_sink *sink, const char *bytes, size_t length,
                         int mode) {
    char packed[1 << 14];
    sink->stream.next_in = (Bytef *)bytes;
    sink->stream.avail_in = (uInt)length;
    do {
        sink->stream.next_out = (Bytef *)packed;
        sink->stream.avail_out = sizeof packed;
        deflate(&sink->stream, mode);
        write_all(caller, sink, packed, sizeof packed - sink->stream.avail_out);
    } while (sink->stream.avail_out == 0);
}

static void hand_over(ssat_pool *caller, ssat_sink *sink, const char *bytes, size_t length) {
    if (sink->receiver(sink->context, bytes, length) != 0)
        ssat_fail(caller, SSAT_ERR_IO, "the receiver of the output refused it");
    sink->has_written = true;
    sink->is_mid_line = bytes[length - 1] != '\n';
}

static void deliver(ssat_pool *caller, ssat_sink *sink, const char *bytes, size_t length) {
    if (!length)
        return;
    if (sink->is_summed)
        sink->checksum = crc32_z(sink->checksum, (const Bytef *)bytes, length);
    if (sink->receiver)
        hand_over(caller, sink, bytes, length);
    else if (sink->is_compressed)
        compress_all(caller, sink, bytes, length, Z_NO_FLUSH);
    else
        write_all(caller, sink, bytes, length);
}

void ssat_write_from(ssat_pool *caller, ssat_sink *sink, const char *bytes, size_t length) {
    size_t waiting = sink->buffer.count;
    sink->buffer.count = 0;
    deliver(caller, sink, sink->buffer.at, waiting);
    deliver(caller, sink, bytes, length);
}

void ssat_sink_flush(ssat_sink *sink) {
    if (sink->name)
        ssat_write_from(sink->pool, sink, NULL, 0);
}

/* All of a commit but the renaming. */
static void finish(ssat_sink *sink) {
    ssat_sink_flush(sink);
    if (sink->is_compressed)
        compress_all(sink->pool, sink, NULL, 0, Z_FINISH);
    if (!sink->owns_file)
        return;
    sink->owns_file = false;
    ssat_outlet_close(&sink->outlet);
    if (!ssat_file_close(sink->file))
        ssat_fail_errno(sink->pool, sink->name, "write");
}

static bool put_in_place(ssat_sink *sink) {
    if (sink->temporary && !ssat_file_rename(sink->temporary, sink->destination))
        return false;
    sink->temporary = NULL;
    return true;
}

void ssat_sink_commit(ssat_sink *sink) {
    finish(sink);
    if (!put_in_place(sink))
        ssat_fail_errno(sink->pool, sink->name, "write");
}

void ssat_sink_commit_both(ssat_sink *first, ssat_sink *second) {
    finish(first);
    finish(second);
    /* No system renames two files in one step. So the first older file waits under another name. */
    ssat_file_status older;
    const char *aside =
        first->temporary && ssat_status_of_path(first->destination, &older) && older.is_regular
            ? ssat_format(first->pool, "%s.old", first->temporary)
            : NULL;
    if (aside && !ssat_file_rename(first->destination, aside))
        ssat_fail_errno(first->pool, first->name, "write");
    const ssat_sink *failed = !put_in_place(first) ? first : !put_in_place(second) ? second : NULL;
    int cause = errno;
    if (aside && failed)
        ssat_file_rename(aside, first->destination);
    else if (aside || (failed == second && first->destination))
        ssat_file_remove(aside ? aside : first->destination);
    errno = cause;
    if (failed)
        ssat_fail_errno(failed->pool, failed->name, "write");
}

void ssat_sink_abandon(ssat_sink *sink, const char *cause) {
    /* Only bytes that a reader has seen cannot be taken back. */
    if (!sink->has_written || sink->destination)
        return;
    ssat_sink_flush(sink);
    ssat_print(sink, "%s# INCOMPLETE: %s\n", sink->is_mid_line ? "\n" : "", cause);
    ssat_sink_flush(sink);
}

ssat_slice ssat_sink_content(ssat_sink *sink) {
    ssat_append(sink->pool, &sink->buffer, "", 0);
    return (ssat_slice){sink->buffer.at, sink->buffer.count};
}

void ssat_sink_start_checksum(ssat_sink *sink) {
    ssat_sink_flush(sink);
    sink->is_summed = true;
}

uint32_t ssat_sink_checksum(ssat_sink *sink) {
    ssat_sink_flush(sink);
    return (uint32_t)sink->checksum;
}

void ssat_write(ssat_sink *sink, const char *bytes, size_t length) {
    if (sink->name && sink->buffer.count + length > BUFFER_SIZE) {
        ssat_poll(sink->pool);
        ssat_write_from(sink->pool, sink, bytes, length);
    } else {
        ssat_append(sink->pool, &sink->buffer, bytes, length);
    }
}

void ssat_put(ssat_sink *sink, const char *string) {
    ssat_write(sink, string, strlen(string));
}

void ssat_put_char(ssat_sink *sink, char c) {
    ssat_write(sink, &c, 1);
}

void ssat_put_int(ssat_sink *sink, int64_t value) {
    char digits[24], *at = digits + sizeof digits;
    uint64_t size = value < 0 ? -(uint64_t)value : (uint64_t)value;
    do {
        *--at = (char)('0' + size % 10);
        size /= 10;
    } while (size);
    if (value < 0)
        *--at = '-';
    ssat_write(sink, at, (size_t)(digits + sizeof digits - at));
}

void ssat_print(ssat_sink *sink, const char *format, ...) {
    char small[256];
    va_list arguments;
    va_start(arguments, format);
    int length = vsnprintf(small, sizeof small, format, arguments);
    va_end(arguments);
    if (length < 0)
        ssat_fail_memory(sink->pool);
    if ((size_t)length < sizeof small) {
        ssat_write(sink, small, (size_t)length);
        return;
    }
    char *large = SSAT_NEW(sink->pool, char, (size_t)length + 1);
    va_start(arguments, format);
    vsnprintf(large, (size_t)length + 1, format, arguments);
    va_end(arguments);
    ssat_write(sink, large, (size_t)length);
    ssat_release(large);
}

void ssat_put_markup(ssat_sink *sink, const char *string) {
    for (ssat_slice rest = ssat_slice_of(string); rest.length;) {
        const char *start = rest.at;
        uint32_t code = ssat_next_character(&rest);
        if (code == SSAT_NO_CHARACTER || code == 0xfffe || code == 0xffff)
            ssat_put(sink, "\xef\xbf\xbd");
        else if (strchr("<>&\"'", *start))
            ssat_print(sink, "&#%d;", *start);
        else
            ssat_write(sink, code < ' ' ? " " : start, (size_t)(rest.at - start));
    }
}

void ssat_put_quoted(ssat_sink *sink, const char *string) {
    ssat_put_char(sink, '"');
    for (; *string; string++) {
        if (*string == '"' || *string == '\\')
            ssat_put_char(sink, '\\');
        ssat_put_char(sink, *string);
    }
    ssat_put_char(sink, '"');
}
