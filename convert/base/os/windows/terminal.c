#include "convert/base/os/terminal.h"

#include "convert/base/os/file.h"
#include "convert/base/os/windows/win32.h"

#include <fcntl.h>
#include <io.h>
#include <stdlib.h>
#include <string.h>

/* The C runtime's own parser of the command line. No header of MinGW declares it. */
int __wgetmainargs(int *count, wchar_t ***words, wchar_t ***environment, int expands_wildcards,
                   int *new_mode);

/* The console outlives us, and atexit passes no argument. */
static struct {
    UINT code_page;
    DWORD modes[SSAT_STDERR + 1];
} before;

/* Both streams may be one console, so the last change is undone first. */
static void restore_console(void) {
    for (int file = SSAT_STDERR; file >= SSAT_STDOUT; file--)
        if (ssat_is_terminal(file))
            SetConsoleMode(ssat_handle_of(file), before.modes[file]);
    SetConsoleOutputCP(before.code_page);
}

static void prepare_console(void) {
    before.code_page = GetConsoleOutputCP();
    SetConsoleOutputCP(CP_UTF8);
    for (int file = SSAT_STDOUT; file <= SSAT_STDERR; file++)
        if (GetConsoleMode(ssat_handle_of(file), &before.modes[file]))
            SetConsoleMode(ssat_handle_of(file), before.modes[file] | ENABLE_PROCESSED_OUTPUT |
                                                     ENABLE_VIRTUAL_TERMINAL_PROCESSING);
    atexit(restore_console);
}

/* Those of main have lost every letter that the local code page lacks. Wildcards stay as they
 * are, since the value of an option, as in "--start *", names no file. */
static char **utf8_arguments(int *count) {
    wchar_t **wide, **environment;
    if (__wgetmainargs(count, &wide, &environment, 0, &(int){0}) != 0)
        return NULL;
    char **words = calloc((size_t)*count + 1, sizeof *words);
    for (int i = 0; words && i < *count; i++) {
        words[i] = ssat_from_wide(wide[i]);
        if (!words[i])
            return NULL;
    }
    return words;
}

char **ssat_terminal_start(int *count, char **words) {
    (void)words;
    for (int file = SSAT_STDIN; file <= SSAT_STDERR; file++)
        _setmode(file, O_BINARY);
    /* Unbuffered, a character would reach the console byte by byte, and be garbled. */
    setvbuf(stderr, NULL, _IOFBF, 1 << 14);
    if (ssat_is_terminal(SSAT_STDOUT) || ssat_is_terminal(SSAT_STDERR))
        prepare_console();
    return utf8_arguments(count);
}

void ssat_add_file_argument(ssat_pool *pool, ssat_strings *files, const char *argument) {
    size_t known = files->count, folder = strlen(argument);
    while (folder && !strchr("/\\:", argument[folder - 1]))
        folder--;
    wchar_t *pattern = strpbrk(argument + folder, "*?") ? ssat_to_wide_path(argument) : NULL;
    WIN32_FIND_DATAW found;
    HANDLE search = pattern ? FindFirstFileW(pattern, &found) : INVALID_HANDLE_VALUE;
    free(pattern);
    if (search != INVALID_HANDLE_VALUE) {
        do {
            char name[MAX_PATH * 3]; /* A unit of UTF-16 takes up to three bytes. */
            if (!(found.dwFileAttributes & FILE_ATTRIBUTE_DIRECTORY) &&
                WideCharToMultiByte(CP_UTF8, 0, found.cFileName, -1, name, sizeof name, NULL, NULL))
                SSAT_PUSH(pool, *files, ssat_format(pool, "%.*s%s", (int)folder, argument, name));
        } while (FindNextFileW(search, &found));
        FindClose(search);
    }
    if (files->count == known)
        SSAT_PUSH(pool, *files, argument);
}

/* Not _isatty, which takes NUL for a terminal. */
bool ssat_is_terminal(int file) {
    return GetConsoleMode(ssat_handle_of(file), &(DWORD){0});
}

void ssat_terminal_size(size_t *width, size_t *height) {
    CONSOLE_SCREEN_BUFFER_INFO screen;
    bool is_known = GetConsoleScreenBufferInfo(ssat_handle_of(SSAT_STDOUT), &screen);
    *width = is_known ? (size_t)(screen.srWindow.Right - screen.srWindow.Left + 1) : 0;
    *height = is_known ? (size_t)(screen.srWindow.Bottom - screen.srWindow.Top + 1) : 0;
}
