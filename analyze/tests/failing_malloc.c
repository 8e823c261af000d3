/* Preloaded into the command, this makes allocation number FAILING_ALLOCATION fail, and says so. */
#include <errno.h>
#include <stdatomic.h>
#include <stdbool.h>
#include <stdlib.h>
#include <unistd.h>

/* glibc's own allocator, under the names that it exports for this purpose. */
void *real_malloc(size_t size) __asm__("__libc_malloc");
void *real_calloc(size_t count, size_t size) __asm__("__libc_calloc");
void *real_realloc(void *block, size_t size) __asm__("__libc_realloc");

static bool fails(void) {
    static atomic_long calls;
    static const char note[] = "allocation failed\n";
    const char *chosen = getenv("FAILING_ALLOCATION");
    if (!chosen || ++calls != strtol(chosen, NULL, 10) ||
        write(STDERR_FILENO, note, sizeof note - 1) < 0)
        return false;
    errno = ENOMEM;
    return true;
}

void *malloc(size_t size) {
    return fails() ? NULL : real_malloc(size);
}

void *calloc(size_t count, size_t size) {
    return fails() ? NULL : real_calloc(count, size);
}

void *realloc(void *block, size_t size) {
    return fails() ? NULL : real_realloc(block, size);
}
