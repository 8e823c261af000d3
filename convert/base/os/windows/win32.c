#include "convert/base/os/windows/win32.h"

#include <errno.h>
#include <io.h>
#include <stdlib.h>
#include <wchar.h>

wchar_t *ssat_to_wide(const char *text) {
    int size = MultiByteToWideChar(CP_UTF8, 0, text, -1, NULL, 0);
    wchar_t *wide = calloc((size_t)size + 1, sizeof *wide);
    if (wide)
        MultiByteToWideChar(CP_UTF8, 0, text, -1, wide, size);
    return wide;
}

char *ssat_from_wide(const wchar_t *text) {
    int size = WideCharToMultiByte(CP_UTF8, 0, text, -1, NULL, 0, NULL, NULL);
    char *plain = calloc((size_t)size + 1, 1);
    if (plain)
        WideCharToMultiByte(CP_UTF8, 0, text, -1, plain, size, NULL, NULL);
    return plain;
}

/* Near MAX_PATH, a path must be absolute and start with \\?\, or for a share with \\?\UNC. */
wchar_t *ssat_to_wide_path(const char *path) {
    enum { LONGEST_PLAIN = MAX_PATH - 12, PREFIX = 8 }; /* In characters. */
    wchar_t *wide = ssat_to_wide(path);
    DWORD size = wide ? GetFullPathNameW(wide, 0, NULL, NULL) : 0;
    if (size < LONGEST_PLAIN || wcsncmp(wide, L"\\\\?\\", 4) == 0)
        return wide;
    wchar_t *result = calloc(PREFIX + size, sizeof *result);
    if (result) {
        wchar_t *full = result + PREFIX;
        GetFullPathNameW(wide, size, full, NULL);
        bool is_share = full[0] == '\\';
        wcscpy(result, is_share ? L"\\\\?\\UNC" : L"\\\\?\\");
        wmemmove(result + wcslen(result), full + is_share, wcslen(full + is_share) + 1);
    }
    free(wide);
    return result;
}

static int errno_of(DWORD error) {
    switch (error) {
    case ERROR_FILE_NOT_FOUND:
    case ERROR_PATH_NOT_FOUND:
    case ERROR_INVALID_DRIVE:
    case ERROR_BAD_NETPATH:
    case ERROR_BAD_NET_NAME:
    case ERROR_INVALID_NAME:
        return ENOENT;
    case ERROR_ACCESS_DENIED:
    case ERROR_WRITE_PROTECT:
    case ERROR_SHARING_VIOLATION:
    case ERROR_LOCK_VIOLATION:
        return EACCES;
    case ERROR_FILE_EXISTS:
    case ERROR_ALREADY_EXISTS:
        return EEXIST;
    case ERROR_DISK_FULL:
    case ERROR_HANDLE_DISK_FULL:
        return ENOSPC;
    case ERROR_BROKEN_PIPE:
    case ERROR_NO_DATA:
    case ERROR_PIPE_NOT_CONNECTED:
        return EPIPE;
    case ERROR_NOT_ENOUGH_MEMORY:
    case ERROR_OUTOFMEMORY:
        return ENOMEM;
    case ERROR_INVALID_HANDLE:
        return EBADF;
    case ERROR_FILENAME_EXCED_RANGE:
        return ENAMETOOLONG;
    case ERROR_INVALID_FUNCTION: /* From reading a folder. */
        return EISDIR;
    default:
        return EIO;
    }
}

bool ssat_win32_check(bool has_worked) {
    if (!has_worked)
        errno = errno_of(GetLastError());
    return has_worked;
}

HANDLE ssat_handle_of(int file) {
    intptr_t handle = _get_osfhandle(file);
    return (HANDLE)handle;
}

HANDLE ssat_win32_open(const char *path, DWORD access, DWORD disposition) {
    wchar_t *wide = ssat_to_wide_path(path);
    if (!wide)
        return NULL;
    HANDLE file = CreateFileW(wide, access, FILE_SHARE_READ | FILE_SHARE_WRITE | FILE_SHARE_DELETE,
                              NULL, disposition, FILE_FLAG_BACKUP_SEMANTICS, NULL);
    if (!ssat_win32_check(file != INVALID_HANDLE_VALUE))
        file = NULL;
    free(wide);
    return file;
}
