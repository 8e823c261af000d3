/* A descriptor is the C runtime's, because zlib and PicoSAT take nothing else. Reads and writes go
 * to the handle behind it, so no line end is translated, whatever mode a host has set. */
#include "convert/base/os/file.h"

#include "convert/base/os/windows/win32.h"
#include "convert/base/text.h"

#include <errno.h>
#include <fcntl.h>
#include <io.h>
#include <stdlib.h>
#include <string.h>
#include <wchar.h>

enum {
    LONGEST_PATH = 32768,      /* In characters. */
    LONGEST_TRANSFER = 1 << 24 /* The bytes of one read or write. */
};

/* Accepts NULL. */
static int descriptor_of(HANDLE handle) {
    int file = handle ? _open_osfhandle((intptr_t)handle, O_BINARY | O_NOINHERIT) : -1;
    if (handle && file < 0)
        CloseHandle(handle);
    return file;
}

static const char *copy_wide(ssat_pool *pool, const wchar_t *wide) {
    char *text = ssat_from_wide(wide);
    if (!text)
        ssat_fail_memory(pool);
    ssat_defer(pool, free, text);
    return text;
}

static bool status_of_handle(HANDLE handle, ssat_file_status *status) {
    BY_HANDLE_FILE_INFORMATION facts;
    *status = (ssat_file_status){0};
    if (GetFileType(handle) != FILE_TYPE_DISK)
        return true;
    if (!ssat_win32_check(GetFileInformationByHandle(handle, &facts)))
        return false;
    uint64_t index = (uint64_t)facts.nFileIndexHigh << 32 | facts.nFileIndexLow;
    /* Some network drives number no files. The time of creation tells them apart nearly as well. */
    *status = (ssat_file_status){!(facts.dwFileAttributes & FILE_ATTRIBUTE_DIRECTORY),
                                 (uint64_t)facts.nFileSizeHigh << 32 | facts.nFileSizeLow,
                                 facts.dwVolumeSerialNumber,
                                 index ? index : facts.ftCreationTime.dwLowDateTime};
    return true;
}

bool ssat_status_of_path(const char *path, ssat_file_status *status) {
    HANDLE handle = ssat_win32_open(path, 0, OPEN_EXISTING);
    if (!handle)
        return false;
    bool has_worked = status_of_handle(handle, status);
    CloseHandle(handle);
    return has_worked;
}

bool ssat_status_of_file(int file, ssat_file_status *status) {
    return status_of_handle(ssat_handle_of(file), status);
}

const char *ssat_base_name(const char *path) {
    const char *name = path[0] && path[1] == ':' ? path + 2 : path;
    for (const char *at = name; *at; at++)
        if (*at == '/' || *at == '\\')
            name = at + 1;
    return name;
}

static void close_search(void *search) {
    FindClose(search);
}

const char *const *ssat_list_folder(ssat_pool *pool, const char *folder) {
    ssat_strings names = {0};
    ssat_pool *scratch = ssat_pool_child(pool);
    wchar_t *pattern = ssat_to_wide_path(ssat_format(scratch, "%s\\*", folder));
    if (!pattern)
        ssat_fail_memory(pool);
    WIN32_FIND_DATAW entry;
    HANDLE search = FindFirstFileW(pattern, &entry);
    free(pattern);
    if (search != INVALID_HANDLE_VALUE) {
        ssat_defer(scratch, close_search, search);
        do {
            if (wcscmp(entry.cFileName, L".") != 0 && wcscmp(entry.cFileName, L"..") != 0)
                SSAT_PUSH(pool, names, copy_wide(pool, entry.cFileName));
        } while (FindNextFileW(search, &entry));
    }
    ssat_pool_free(scratch);
    SSAT_PUSH(pool, names, NULL);
    return names.at;
}

const char *ssat_follow_links(ssat_pool *pool, const char *path) {
    wchar_t *target = SSAT_NEW(pool, wchar_t, LONGEST_PATH);
    HANDLE handle = ssat_win32_open(path, 0, OPEN_EXISTING);
    if (handle) {
        DWORD length = GetFinalPathNameByHandleW(handle, target, LONGEST_PATH, 0);
        CloseHandle(handle);
        if (length && length < LONGEST_PATH)
            path = copy_wide(pool, target);
    }
    ssat_release(target);
    return path;
}

int ssat_file_open(ssat_pool *pool, const char *path, bool is_for_writing) {
    (void)pool;
    return descriptor_of(
        ssat_win32_open(path, is_for_writing ? GENERIC_WRITE : GENERIC_READ, OPEN_EXISTING));
}

/* A new file takes the permissions of its folder. */
int ssat_file_create(const char *path, const char *successor_of) {
    HANDLE old = ssat_win32_open(successor_of, GENERIC_WRITE, OPEN_EXISTING);
    if (old)
        CloseHandle(old);
    else if (errno != ENOENT)
        return -1;
    return descriptor_of(ssat_win32_open(path, GENERIC_WRITE, CREATE_NEW));
}

bool ssat_file_close(int file) {
    return _close(file) == 0;
}

FILE *ssat_stream_open(const char *path, bool is_for_writing) {
    int file = descriptor_of(is_for_writing ? ssat_win32_open(path, GENERIC_WRITE, CREATE_ALWAYS)
                                            : ssat_win32_open(path, GENERIC_READ, OPEN_EXISTING));
    FILE *stream = file < 0 ? NULL : _fdopen(file, is_for_writing ? "wb" : "rb");
    if (file >= 0 && !stream)
        _close(file);
    return stream;
}

bool ssat_file_rename(const char *from, const char *to) {
    wchar_t *source = ssat_to_wide_path(from), *target = ssat_to_wide_path(to);
    bool has_worked = source && target &&
                      ssat_win32_check(MoveFileExW(source, target, MOVEFILE_REPLACE_EXISTING));
    free(source);
    free(target);
    return has_worked;
}

void ssat_file_remove(const char *path) {
    wchar_t *wide = ssat_to_wide_path(path);
    if (wide && !DeleteFileW(wide))
        RemoveDirectoryW(wide);
    free(wide);
}

/* Each user has a folder of their own for temporary files, so the name need not be a secret. */
const char *ssat_make_temporary_folder(ssat_pool *pool) {
    wchar_t wide_base[MAX_PATH + 2] = L"";
    GetTempPathW(MAX_PATH + 1, wide_base);
    const char *base = copy_wide(pool, wide_base);
    for (unsigned n = 0;; n++) {
        const char *folder =
            ssat_format(pool, "%sstablesat-%lu-%u", base, GetCurrentProcessId(), n);
        wchar_t *wide = ssat_to_wide_path(folder);
        bool is_made = wide && ssat_win32_check(CreateDirectoryW(wide, NULL));
        free(wide);
        if (is_made)
            return folder;
        if (errno != EEXIST)
            ssat_fail_errno(pool, base, "make a temporary folder");
    }
}

int64_t ssat_read_some(ssat_pool *pool, int file, char *bytes, size_t length) {
    HANDLE handle = ssat_handle_of(file);
    DWORD type = GetFileType(handle), count = 0;
    /* Windows cannot wait for a pipe with a time limit. A fast writer needs no more than a yield.
     */
    for (double started = ssat_now();
         type == FILE_TYPE_PIPE && PeekNamedPipe(handle, NULL, 0, NULL, &count, NULL) && !count;) {
        ssat_poll(pool);
        Sleep(ssat_now() - started > 0.002);
    }
    if (!ssat_win32_check(
            ReadFile(handle, bytes, (DWORD)SSAT_MIN(length, LONGEST_TRANSFER), &count, NULL)))
        return errno == EPIPE ? 0 : -1;
    /* At a console, Ctrl-C looks like the end of the input until its handler has run. */
    if (type == FILE_TYPE_CHAR && !count) {
        Sleep(SSAT_POLL_MS);
        ssat_poll(pool);
    }
    return count;
}

ssat_outlet ssat_outlet_open(int file) {
    return (ssat_outlet){.file = file};
}

int64_t ssat_write_some(ssat_pool *pool, ssat_outlet *outlet, const char *bytes, size_t length) {
    (void)pool;
    DWORD count;
    BOOL has_worked = WriteFile(ssat_handle_of(outlet->file), bytes,
                                (DWORD)SSAT_MIN(length, LONGEST_TRANSFER), &count, NULL);
    return ssat_win32_check(has_worked) ? (int64_t)count : -1;
}
