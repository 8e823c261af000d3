/* Calls that not every C library has. Each uses the library's own where the build found it. */
#ifndef SSAT_PORTABLE_H
#define SSAT_PORTABLE_H

#include <stddef.h>

/* qsort_r, with the arguments in POSIX's order. */
void ssat_sort(void *items, size_t count, size_t size,
               int (*compare)(const void *a, const void *b, void *context), void *context);
/* memmem and memrchr. */
const char *ssat_find_bytes(const char *bytes, size_t length, const char *wanted,
                            size_t wanted_length);
const char *ssat_find_last(const char *bytes, char wanted, size_t length);
/* What follows the last slash. */
const char *ssat_base_name(const char *path);

#endif
