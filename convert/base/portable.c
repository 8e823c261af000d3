#include "convert/base/portable.h"

#include <stdlib.h>
#include <string.h>

void ssat_sort(void *items, size_t count, size_t size,
               int (*compare)(const void *a, const void *b, void *context), void *context) {
    qsort_r(items, count, size, compare, context);
}

const char *ssat_find_bytes(const char *bytes, size_t length, const char *wanted,
                            size_t wanted_length) {
    return memmem(bytes, length, wanted, wanted_length);
}

const char *ssat_find_last(const char *bytes, char wanted, size_t length) {
    return memrchr(bytes, wanted, length);
}

const char *ssat_base_name(const char *path) {
    const char *slash = strrchr(path, '/');
    return slash ? slash + 1 : path;
}
