/* Between our conventions (UTF-8 and errno) and those of Windows (UTF-16 and GetLastError). */
#ifndef SSAT_WINDOWS_WIN32_H
#define SSAT_WINDOWS_WIN32_H

#define WIN32_LEAN_AND_MEAN
#include <stdbool.h>
#include <windows.h>

/* The caller frees these results with free(). NULL, with errno, on failure. */
wchar_t *ssat_to_wide(const char *text);
char *ssat_from_wide(const wchar_t *text);
/* Like ssat_to_wide, in a form that Windows takes at any length. */
wchar_t *ssat_to_wide_path(const char *path);

/* Sets errno from GetLastError if a call failed, and returns whether it worked. */
bool ssat_win32_check(bool has_worked);
/* The handle behind a descriptor of the C runtime. */
HANDLE ssat_handle_of(int file);
/* CreateFileW, for a file or a folder that others may use meanwhile. NULL, with errno, on failure.
 */
HANDLE ssat_win32_open(const char *path, DWORD access, DWORD disposition);

#endif
