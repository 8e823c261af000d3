/* Calls that not every C library has. Each uses the library's own where the build found it. */
#ifndef SSAT_BASE_PORTABLE_H
#define SSAT_BASE_PORTABLE_H

#include <stdbool.h>
#include <stddef.h>
#include <sys/types.h>

/* qsort_r, with the arguments in POSIX's order. Equal items may change places. */
void ssat_sort(void *items, size_t count, size_t size,
               int (*compare)(const void *a, const void *b, void *context), void *context);
/* memmem and memrchr. */
const char *ssat_find_bytes(const char *bytes, size_t length, const char *wanted,
                            size_t wanted_length);
const char *ssat_find_last(const char *bytes, char wanted, size_t length);
/* What follows the last slash. */
const char *ssat_base_name(const char *path);
/* strerror_r. The result may point into `storage`. */
const char *ssat_error_text(int number, char *storage, size_t size);
/* Those that this process may run on, or else all. Below 1 if unknown. */
long ssat_usable_processors(void);

/* A pipe that other programs do not inherit. False, with errno, on failure. */
bool ssat_private_pipe(int ends[2]);
/* Lets a pipe hold at least `size` bytes, where the system allows it. */
void ssat_widen_pipe(int file, int size);
/* Has the kernel kill a process group once the other end of this pipe is closed. Without F_SETSIG
 * the signal is SIGIO, which a program could catch. */
void ssat_kill_on_hangup(int file, pid_t group);

#endif
