/* Routines that C11 lacks, or that differ between C libraries. Ours give the same everywhere. */
#ifndef SSAT_BASE_PORTABLE_H
#define SSAT_BASE_PORTABLE_H

#include "convert/base/os/file.h"

#include <string.h>

/* A stable sort, in place of qsort, which orders equal items as each C library likes. */
void ssat_sort(void *items, size_t count, size_t size,
               int (*compare)(const void *a, const void *b, void *context), void *context);
/* memmem and memrchr. */
const char *ssat_find_bytes(const char *bytes, size_t length, const char *wanted,
                            size_t wanted_length);
const char *ssat_find_last(const char *bytes, char wanted, size_t length);
/* These ignore the case of ASCII letters, whatever the locale. The first is strncasecmp() == 0. */
bool ssat_same_start_nocase(const char *a, const char *b, size_t length);
static inline bool ssat_same_nocase(const char *a, const char *b) {
    return ssat_same_start_nocase(a, b, SIZE_MAX);
}
/* stpcpy: copies a string, and returns the end of the copy. */
static inline char *ssat_copy_to(char *to, const char *string) {
    size_t length = strlen(string);
    return (char *)memcpy(to, string, length + 1) + length;
}

#endif
