#include "convert/base/portable.h"

#include <stdlib.h>

typedef struct sorting {
    size_t size;
    int (*compare)(const void *a, const void *b, void *context);
    void *context;
    char *spare; /* Room for half of the items, or NULL. */
} sorting;

/* The common sizes are spelled out, so that their copies are inlined. */
static void copy_item(char *to, const char *from, size_t size) {
    if (size == 4)
        memcpy(to, from, 4);
    else if (size == 8)
        memcpy(to, from, 8);
    else
        memcpy(to, from, size);
}

static void merge_sort(const sorting *self, char *items, size_t count) {
    if (count < 2)
        return;
    size_t size = self->size, half = count / 2;
    char *right = items + half * size, *end = items + count * size;
    merge_sort(self, items, half);
    merge_sort(self, right, count - half);
    if (self->compare(right - size, right, self->context) <= 0)
        return;
    const char *left = memcpy(self->spare, items, half * size), *left_end = left + half * size;
    for (; left < left_end && right < end; items += size) {
        bool takes_left = self->compare(left, right, self->context) <= 0;
        copy_item(items, takes_left ? left : right, size);
        left += takes_left ? size : 0;
        right += takes_left ? 0 : size;
    }
    memcpy(items, left, (size_t)(left_end - left));
}

/* Slow, but it needs no memory, so sorting cannot fail. */
static void insertion_sort(const sorting *self, char *items, size_t count) {
    size_t size = self->size;
    for (size_t i = 1; i < count; i++)
        for (char *at = items + i * size;
             at > items && self->compare(at - size, at, self->context) > 0; at -= size)
            for (char *byte = at; byte < at + size; byte++) {
                char kept = *byte;
                *byte = *(byte - size);
                *(byte - size) = kept;
            }
}

void ssat_sort(void *items, size_t count, size_t size,
               int (*compare)(const void *a, const void *b, void *context), void *context) {
    _Alignas(max_align_t) char small[2048];
    size_t needed = count / 2 * size;
    sorting self = {size, compare, context, needed <= sizeof small ? small : malloc(needed)};
    (self.spare ? merge_sort : insertion_sort)(&self, items, count);
    if (self.spare != small)
        free(self.spare);
}

const char *ssat_find_bytes(const char *bytes, size_t length, const char *wanted,
                            size_t wanted_length) {
    if (!wanted_length)
        return bytes;
    for (size_t at = 0; at + wanted_length <= length; at++) {
        const char *first = memchr(bytes + at, *wanted, length - wanted_length - at + 1);
        if (!first || memcmp(first, wanted, wanted_length) == 0)
            return first;
        at = (size_t)(first - bytes);
    }
    return NULL;
}

const char *ssat_find_last(const char *bytes, char wanted, size_t length) {
    while (length--)
        if (bytes[length] == wanted)
            return bytes + length;
    return NULL;
}

static int lower_case(char c) {
    return c >= 'A' && c <= 'Z' ? c | 32 : c;
}

bool ssat_same_start_nocase(const char *a, const char *b, size_t length) {
    for (size_t i = 0; i < length && (a[i] || b[i]); i++)
        if (lower_case(a[i]) != lower_case(b[i]))
            return false;
    return true;
}
