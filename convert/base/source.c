#include "convert/base/source.h"

#include "convert/base/encoding.h"
#include "convert/base/limits.h"
#include "convert/base/os/file.h"

#include <string.h>
#include <zlib.h>

enum { READ_SIZE = 1 << 16, GZIP_ONLY = 16 + MAX_WBITS, MOST_GZIP_LAYERS = 2 };

void ssat_check_input_size(ssat_pool *pool, const char *name, uint64_t length) {
    if (length > SSAT_MAX_TEXT)
        ssat_fail_at(pool, (ssat_place){name, 1, 1},
                     "the content is larger than the limit of %d MiB", SSAT_MAX_TEXT >> 20);
}

bool ssat_source_starts_with(const ssat_source *source, const char *prefix) {
    return strncmp(source->text, prefix, strlen(prefix)) == 0;
}

static void end_inflate(void *stream) {
    inflateEnd(stream);
}

static ssat_source gunzip(ssat_pool *pool, ssat_source packed) {
    ssat_pool *scratch = ssat_pool_child(pool);
    z_stream *stream = SSAT_NEW(scratch, z_stream, 1);
    stream->next_in = (Bytef *)packed.text;
    stream->avail_in = (uInt)packed.length;
    if (inflateInit2(stream, GZIP_ONLY) != Z_OK)
        ssat_fail_memory(pool);
    ssat_defer(scratch, end_inflate, stream);
    ssat_text plain = {0};
    for (;;) {
        SSAT_RESERVE(pool, plain, plain.count + READ_SIZE + 1);
        stream->next_out = (Bytef *)plain.at + plain.count;
        stream->avail_out = READ_SIZE;
        int status = inflate(stream, Z_NO_FLUSH);
        plain.count += READ_SIZE - stream->avail_out;
        ssat_check_input_size(pool, packed.name, plain.count);
        ssat_poll(pool);
        if (status == Z_MEM_ERROR)
            ssat_fail_memory(pool);
        if (status != Z_OK && status != Z_STREAM_END)
            ssat_fail_at(pool, ssat_source_start(&packed), "the gzip data is %s",
                         status == Z_BUF_ERROR ? "cut short" : "damaged");
        if (status != Z_STREAM_END)
            continue;
        /* Padding may follow a member, and so may another member. */
        for (; stream->avail_in && *stream->next_in == 0; stream->avail_in--)
            stream->next_in++;
        if (!stream->avail_in)
            break;
        inflateReset(stream);
    }
    ssat_pool_free(scratch);
    ssat_release(packed.text);
    plain.at[plain.count] = '\0';
    return (ssat_source){packed.name, plain.at, plain.count};
}

static ssat_source unpack(ssat_pool *pool, ssat_source source) {
    for (int i = 0; i < MOST_GZIP_LAYERS && ssat_source_starts_with(&source, "\x1f\x8b"); i++)
        source = gunzip(pool, source);
    return source;
}

static void close_file(void *file) {
    ssat_file_close(*(int *)file);
}

/* Every input passes here, so no list of them has to be kept right. */
static void refuse_output(ssat_pool *pool, const char *name, const ssat_file_status *input) {
    const char *path = ssat_pool_watch(pool)->output;
    ssat_file_status output;
    if (path && input->is_regular && strcmp(path, "-") != 0 && ssat_status_of_path(path, &output) &&
        output.device == input->device && output.number == input->number)
        ssat_fail(pool, SSAT_ERR_INPUT, "the output would replace the input %s", name);
}

bool ssat_source_exists(ssat_pool *pool, const char *path) {
    ssat_file_status status;
    if (!ssat_status_of_path(path, &status))
        return false;
    refuse_output(pool, path, &status);
    return true;
}

int ssat_source_open(ssat_pool *pool, const char *path) {
    int file = ssat_source_exists(pool, path) ? ssat_file_open(pool, path, false) : -1;
    if (file < 0)
        ssat_fail_errno(pool, path, "open");
    return file;
}

ssat_source ssat_source_read(ssat_pool *pool, const char *path) {
    bool is_standard = strcmp(path, "-") == 0;
    const char *name = is_standard ? "<stdin>" : ssat_copy(pool, ssat_slice_of(path));
    ssat_pool *scratch = ssat_pool_child(pool);
    int file = SSAT_STDIN, *opened = SSAT_NEW(scratch, int, 1);
    if (!is_standard) {
        file = *opened = ssat_source_open(pool, path);
        ssat_defer(scratch, close_file, opened);
    }
    ssat_text bytes = {0};
    ssat_file_status status;
    if (ssat_status_of_file(file, &status) && status.is_regular) {
        if (is_standard)
            refuse_output(pool, name, &status);
        ssat_check_input_size(pool, name, status.size);
        SSAT_RESERVE(pool, bytes, (size_t)status.size + READ_SIZE);
    }
    for (;;) {
        ssat_poll(pool);
        SSAT_RESERVE(pool, bytes, bytes.count + READ_SIZE);
        int64_t got =
            ssat_read_some(pool, file, bytes.at + bytes.count, bytes.capacity - bytes.count - 1);
        if (got == 0)
            break;
        if (got < 0)
            ssat_fail_errno(pool, name, "read");
        bytes.count += (size_t)got;
        ssat_check_input_size(pool, name, bytes.count);
    }
    ssat_pool_free(scratch);
    bytes.at[bytes.count] = '\0';
    return unpack(pool, (ssat_source){name, bytes.at, bytes.count});
}

ssat_source ssat_source_from(ssat_pool *pool, const char *name, const char *bytes, size_t length) {
    ssat_check_input_size(pool, name, length);
    ssat_text copy = {0};
    ssat_append(pool, &copy, bytes, length);
    return unpack(pool, (ssat_source){name, copy.at, length});
}

void ssat_source_decode(ssat_pool *pool, ssat_source *source) {
    ssat_text text = {source->text, source->length, source->length + 1};
    const char *fault = ssat_decode_text(pool, &text);
    source->text = text.at;
    source->length = text.count;
    if (fault)
        ssat_fail_at(pool, ssat_source_place(source, text.at + text.count), "%s", fault);
}

ssat_source ssat_source_read_text(ssat_pool *pool, const char *path) {
    ssat_source source = ssat_source_read(pool, path);
    ssat_source_decode(pool, &source);
    return source;
}

ssat_place ssat_source_start(const ssat_source *source) {
    return (ssat_place){source->name, 1, 1};
}

ssat_place ssat_source_place(const ssat_source *source, const char *at) {
    ssat_place place = ssat_source_start(source);
    const char *line = source->text;
    for (const char *end; (end = memchr(line, '\n', (size_t)(at - line))); line = end + 1)
        place.line++;
    for (; line < at; line++)
        place.column += (*line & 0xc0) != 0x80;
    return place;
}
