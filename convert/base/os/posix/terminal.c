#include "convert/base/os/terminal.h"

#include <sys/ioctl.h>
#include <unistd.h>

char **ssat_terminal_start(int *count, char **words) { // NOLINT(readability-non-const-parameter)
    (void)count;
    return words;
}

void ssat_add_file_argument(ssat_pool *pool, ssat_strings *files, const char *argument) {
    SSAT_PUSH(pool, *files, argument);
}

bool ssat_is_terminal(int file) {
    return isatty(file);
}

void ssat_terminal_size(size_t *width, size_t *height) {
    struct winsize size = {0};
    ioctl(STDOUT_FILENO, TIOCGWINSZ, &size);
    *width = size.ws_col;
    *height = size.ws_row;
}
