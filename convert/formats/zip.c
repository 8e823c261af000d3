#include "convert/formats/zip.h"

#include <errno.h>
#include <minizip/unzip.h>
#include <string.h>

/* minizip reads through these callbacks, since the archive may have come from a pipe. */
typedef struct memory_file {
    const ssat_source *bytes;
    ZPOS64_T position;
} memory_file;

static voidpf open_memory(voidpf file, const void *name, int mode) {
    (void)name, (void)mode;
    return file;
}

static uLong read_memory(voidpf opaque, voidpf stream, void *buffer, uLong size) {
    (void)opaque;
    memory_file *file = stream;
    size = (uLong)SSAT_MIN(size, file->bytes->length - file->position);
    memcpy(buffer, file->bytes->text + file->position, size);
    file->position += size;
    return size;
}

static ZPOS64_T tell_memory(voidpf opaque, voidpf stream) {
    (void)opaque;
    return ((memory_file *)stream)->position;
}

static long seek_memory(voidpf opaque, voidpf stream, ZPOS64_T offset, int origin) {
    (void)opaque;
    memory_file *file = stream;
    ZPOS64_T base = origin == ZLIB_FILEFUNC_SEEK_CUR   ? file->position
                    : origin == ZLIB_FILEFUNC_SEEK_END ? file->bytes->length
                                                       : 0;
    if (offset > file->bytes->length - base)
        return -1;
    file->position = base + offset;
    return 0;
}

static int report_no_error(voidpf opaque, voidpf stream) {
    (void)opaque, (void)stream;
    return 0;
}

static void close_archive(void *zip) {
    unzClose(zip);
}

static void check(ssat_pool *pool, const ssat_source *archive, int status) {
    if (status == Z_MEM_ERROR || status == UNZ_INTERNALERROR)
        ssat_fail_memory(pool);
    if (status < 0)
        ssat_fail_at(pool, ssat_source_start(archive), "the zip archive is damaged or cut short");
}

static ssat_source read_current(ssat_pool *pool, const ssat_source *archive, unzFile zip,
                                const unz_file_info64 *facts) {
    if (facts->flag & 1)
        ssat_fail_at(pool, ssat_source_start(archive), "the zip archive is encrypted");
    if (facts->compression_method && facts->compression_method != Z_DEFLATED)
        ssat_fail_at(
            pool, ssat_source_start(archive),
            "the zip archive uses a compression other than deflate; unpack the model first");
    ssat_check_input_size(pool, archive->name, facts->uncompressed_size);
    ssat_source entry = {archive->name, SSAT_NEW(pool, char, facts->uncompressed_size + 1),
                         facts->uncompressed_size};
    check(pool, archive, unzOpenCurrentFile(zip));
    int got = unzReadCurrentFile(zip, entry.text, (unsigned)entry.length);
    check(pool, archive, got >= 0 && (size_t)got != entry.length ? UNZ_BADZIPFILE : got);
    check(pool, archive, unzCloseCurrentFile(zip));
    return entry;
}

/* minizip 1.1 misreads the Zip64 fields on a 64-bit machine. Whatever is within our limits fits the
 * ordinary fields, so this moves the sizes and the offset there, and reads the entry again. */
static int undo_zip64(const ssat_source *archive, unzFile zip, unz_file_info64 *facts) {
    enum { HEADER = 46, ZIP64_FIELD = 1 };
    static const size_t fields[] = {24, 20, 42};
    unz64_file_pos position = {0};
    unzGetFilePos64(zip, &position);
    ZPOS64_T offset = position.pos_in_zip_directory;
    if (offset > archive->length ||
        archive->length - offset < HEADER + facts->size_filename + facts->size_file_extra)
        return UNZ_BADZIPFILE;
    unsigned char *header = (unsigned char *)archive->text + offset;
    const unsigned char *extra = header + HEADER + facts->size_filename,
                        *end = extra + facts->size_file_extra;
    while (end - extra >= 4 && (extra[0] | extra[1] << 8) != ZIP64_FIELD)
        extra += SSAT_MIN(4 + (extra[2] | extra[3] << 8), end - extra);
    if (end - extra < 4)
        return UNZ_OK;
    extra += 4;
    for (size_t i = 0; i < SSAT_LENGTH(fields) && end - extra >= 8; i++)
        if (memcmp(header + fields[i], "\xff\xff\xff\xff", 4) == 0) {
            if (memcmp(extra + 4, "\0\0\0\0", 4) == 0)
                memcpy(header + fields[i], extra, 4);
            extra += 8;
        }
    int status = unzGoToFilePos64(zip, &position);
    return status < 0 ? status : unzGetCurrentFileInfo64(zip, facts, NULL, 0, NULL, 0, NULL, 0);
}

ssat_source ssat_zip_entry(ssat_pool *pool, const ssat_source *archive,
                           bool (*is_wanted)(const char *)) {
    ssat_pool *scratch = ssat_pool_child(pool);
    memory_file *file = SSAT_NEW(scratch, memory_file, 1);
    file->bytes = archive;
    zlib_filefunc64_def access = {.zopen64_file = open_memory,
                                  .zread_file = read_memory,
                                  .ztell64_file = tell_memory,
                                  .zseek64_file = seek_memory,
                                  .zclose_file = report_no_error,
                                  .zerror_file = report_no_error,
                                  .opaque = file};
    errno = 0;
    unzFile zip = unzOpen2_64("", &access);
    check(pool, archive, zip ? UNZ_OK : errno == ENOMEM ? Z_MEM_ERROR : UNZ_BADZIPFILE);
    ssat_defer(scratch, close_archive, zip);
    ssat_source entry = {0};
    for (int status = unzGoToFirstFile(zip); status != UNZ_END_OF_LIST_OF_FILE;
         status = unzGoToNextFile(zip)) {
        char name[512] = "";
        unz_file_info64 facts;
        check(pool, archive, status);
        check(pool, archive,
              unzGetCurrentFileInfo64(zip, &facts, name, sizeof name - 1, NULL, 0, NULL, 0));
        ssat_tick(pool);
        if (strncmp(name, "__MACOSX/", 9) == 0 || !is_wanted(name))
            continue;
        if (entry.text)
            ssat_fail_at(pool, ssat_source_start(archive),
                         "the zip archive holds more than one model");
        check(pool, archive, undo_zip64(archive, zip, &facts));
        entry = read_current(pool, archive, zip, &facts);
    }
    ssat_pool_free(scratch);
    return entry;
}
