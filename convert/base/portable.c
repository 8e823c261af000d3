#include "convert/base/portable.h"

#include <fcntl.h>
#include <sched.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#ifndef SSAT_HAVE_QSORT_R
/* Heapsort, which needs no memory and so cannot fail. */
typedef struct heap {
    char *items;
    size_t size;
    int (*compare)(const void *a, const void *b, void *context);
    void *context;
} heap;

static bool is_less(const heap *self, size_t a, size_t b) {
    const char *items = self->items;
    return self->compare(items + a * self->size, items + b * self->size, self->context) < 0;
}

static void swap(const heap *self, size_t a, size_t b) {
    char *first = self->items + a * self->size, *second = self->items + b * self->size;
    for (size_t i = 0; i < self->size; i++) {
        char kept = first[i];
        first[i] = second[i];
        second[i] = kept;
    }
}

static void sift_down(const heap *self, size_t parent, size_t count) {
    for (size_t child; (child = 2 * parent + 1) < count; parent = child) {
        child += child + 1 < count && is_less(self, child, child + 1);
        if (!is_less(self, parent, child))
            break;
        swap(self, parent, child);
    }
}
#endif

void ssat_sort(void *items, size_t count, size_t size,
               int (*compare)(const void *a, const void *b, void *context), void *context) {
    if (count < 2)
        return;
#ifdef SSAT_HAVE_QSORT_R
    qsort_r(items, count, size, compare, context);
#else
    heap self = {items, size, compare, context};
    for (size_t parent = count / 2; parent--;)
        sift_down(&self, parent, count);
    while (--count) {
        swap(&self, 0, count);
        sift_down(&self, 0, count);
    }
#endif
}

const char *ssat_find_bytes(const char *bytes, size_t length, const char *wanted,
                            size_t wanted_length) {
#ifdef SSAT_HAVE_MEMMEM
    return memmem(bytes, length, wanted, wanted_length);
#else
    for (size_t at = 0; at + wanted_length <= length; at++)
        if (memcmp(bytes + at, wanted, wanted_length) == 0)
            return bytes + at;
    return NULL;
#endif
}

const char *ssat_find_last(const char *bytes, char wanted, size_t length) {
#ifdef SSAT_HAVE_MEMRCHR
    return memrchr(bytes, wanted, length);
#else
    while (length--)
        if (bytes[length] == wanted)
            return bytes + length;
    return NULL;
#endif
}

const char *ssat_base_name(const char *path) {
    const char *slash = strrchr(path, '/');
    return slash ? slash + 1 : path;
}

const char *ssat_error_text(int number, char *storage, size_t size) {
#ifdef SSAT_HAVE_GNU_STRERROR_R
    return strerror_r(number, storage, size);
#else
    if (strerror_r(number, storage, size) != 0)
        snprintf(storage, size, "error %d", number);
    return storage;
#endif
}

long ssat_usable_processors(void) {
#ifdef SSAT_HAVE_SCHED_GETAFFINITY
    cpu_set_t allowed;
    if (sched_getaffinity(0, sizeof allowed, &allowed) == 0)
        return CPU_COUNT(&allowed);
#endif
    return sysconf(_SC_NPROCESSORS_ONLN);
}

void ssat_widen_pipe(int file, int size) {
#ifdef SSAT_HAVE_F_SETPIPE_SZ
    if (fcntl(file, F_GETPIPE_SZ) < size)
        fcntl(file, F_SETPIPE_SZ, size);
#else
    (void)file;
    (void)size;
#endif
}

void ssat_kill_on_hangup(int file, pid_t group) {
#ifdef SSAT_HAVE_F_SETSIG
    fcntl(file, F_SETSIG, SIGKILL);
#endif
    fcntl(file, F_SETOWN, -group);
    fcntl(file, F_SETFL, O_ASYNC);
}

bool ssat_private_pipe(int ends[2]) {
#ifdef SSAT_HAVE_PIPE2
    return pipe2(ends, O_CLOEXEC) == 0;
#else
    if (pipe(ends) != 0)
        return false;
    fcntl(ends[0], F_SETFD, FD_CLOEXEC);
    fcntl(ends[1], F_SETFD, FD_CLOEXEC);
    return true;
#endif
}
