/* Memory and failure.
 *
 * Every allocation belongs to a pool, and pools form a tree. Internal functions do not return
 * errors: ssat_fail unwinds to the nearest ssat_attempt on the same tree, and freeing the pool
 * releases whatever was half built. This is also the only way to survive a failed allocation inside
 * PicoSAT. A tree belongs to one thread at a time. */
#ifndef SSAT_BASE_POOL_H
#define SSAT_BASE_POOL_H

#include "convert/base/os/clock.h"

#include <stablesat/model.h>
#include <stdatomic.h>
#include <stdbool.h>
#include <stdint.h>

/* To GCC, plain "printf" means the formats of the target's oldest C library. */
#ifdef __clang__
#define SSAT_PRINTF(format_at) __attribute__((format(printf, format_at, (format_at) + 1)))
#else
#define SSAT_PRINTF(format_at) __attribute__((format(gnu_printf, format_at, (format_at) + 1)))
#endif
#define SSAT_LENGTH(array) (sizeof(array) / sizeof((array)[0]))
#define SSAT_MIN(a, b) ((a) < (b) ? (a) : (b))
#define SSAT_MAX(a, b) ((a) > (b) ? (a) : (b))
#define SSAT_NONE UINT32_MAX

/* How long a wait may last between two polls. */
enum { SSAT_POLL_MS = 20 };

typedef struct ssat_pool ssat_pool;

/* When to give up, and whom to tell about progress. Zero means never and nobody. The functions are
 * called only on the thread that made the outermost attempt on the tree. */
typedef struct ssat_watch {
    double deadline;                /* On the clock of ssat_now. */
    const atomic_int *interrupt;    /* Work stops once this is not 0. */
    const atomic_int *cancellation; /* The same, for work that another thread made needless. */
    /* Asked by polls, at most every SSAT_POLL_MS. After one true, all polls on the tree and its
     * thread groups fail, for as long as the watch has this function. */
    bool (*should_stop)(void *listener);
    atomic_int *stopped; /* Where that answer is kept, if not in the tree. See ssat_share_watch. */
    void (*on_progress)(void *listener, const char *unit, uint64_t done, uint64_t total);
    void (*on_statistic)(void *listener, const char *name, const char *value);
    void (*on_warning)(void *listener, const char *text);
    void *listener;
    const char *output; /* A file that the result will replace, so that it must not be read. */
} ssat_watch;

typedef struct ssat_place {
    const char *file;
    size_t line, column;
} ssat_place;

/* Starts a tree. NULL when out of memory. */
ssat_pool *ssat_pool_open(void);
ssat_pool *ssat_pool_child(ssat_pool *parent);
/* Frees the children, runs the deferred calls (last first), then frees the memory. Accepts NULL. */
void ssat_pool_free(ssat_pool *pool);
/* Calls cleanup(resource) when the pool is freed, or at once if this call fails. */
void ssat_defer(ssat_pool *pool, void (*cleanup)(void *), void *resource);

/* Zeroed memory, never NULL. */
__attribute__((returns_nonnull)) void *ssat_alloc(ssat_pool *pool, size_t count, size_t size);
#define SSAT_NEW(pool, type, count) ((type *)ssat_alloc(pool, count, sizeof(type)))
/* Like realloc: `block` may be NULL, and new bytes are not zeroed. A block keeps its first pool. */
void *ssat_resize(ssat_pool *pool, void *block, size_t count, size_t size);
/* Frees a block from ssat_alloc or ssat_resize early. Accepts NULL. */
void ssat_release(void *block);
/* Zeroed memory for small things that live as long as the pool. */
void *ssat_carve(ssat_pool *pool, size_t size);
/* An array of `count` SSAT_NONE values. */
uint32_t *ssat_alloc_none(ssat_pool *pool, size_t count);

/* A growing array; all zeros is an empty one. SSAT_PUSH must not get a value that reads `list`. */
#define SSAT_LIST(type)                                                                            \
    struct {                                                                                       \
        type *at;                                                                                  \
        size_t count, capacity;                                                                    \
    }
#define SSAT_RESERVE(pool, list, wanted)                                                           \
    ((wanted) > (list).capacity || !(list).at                                                      \
         ? (void)((list).at =                                                                      \
                      ssat_grow(pool, (list).at, &(list).capacity, wanted, sizeof *(list).at))     \
         : (void)0)
#define SSAT_PUSH(pool, list, ...)                                                                 \
    (SSAT_RESERVE(pool, list, (list).count + 1), (list).at[(list).count] = (__VA_ARGS__),          \
     (void)(list).count++)
#define SSAT_POP(list) ((list).at[--(list).count])
#define SSAT_LAST(list) ((list).at[(list).count - 1])
typedef SSAT_LIST(uint32_t) ssat_ids;
__attribute__((returns_nonnull)) void *ssat_grow(ssat_pool *pool, void *block, size_t *capacity,
                                                 size_t wanted, size_t size);

/* Runs step(pool, data) and catches its failure. `error` may be NULL. */
typedef void ssat_step(ssat_pool *pool, void *data);
ssat_status ssat_attempt(ssat_pool *pool, ssat_step *step, void *data, ssat_error *error);
/* Like ssat_attempt, on a tree of its own that is freed afterwards. `watch` may be NULL. */
ssat_status ssat_run(const ssat_watch *watch, ssat_step *step, void *data, ssat_error *error);

_Noreturn void ssat_fail(ssat_pool *pool, ssat_status status, const char *format, ...)
    SSAT_PRINTF(3);
/* Fails with SSAT_ERR_INPUT. */
_Noreturn void ssat_fail_at(ssat_pool *pool, ssat_place place, const char *format, ...)
    SSAT_PRINTF(3);
/* Fails with SSAT_ERR_IO and the text of errno, as in "FILE: cannot open: No such file". */
_Noreturn void ssat_fail_errno(ssat_pool *pool, const char *file, const char *action);
/* Fails with SSAT_ERR_INTERNAL, as in "internal error: WHAT; please report this, ...". For a failed
 * self-check, which no input should be able to cause. */
_Noreturn void ssat_fail_internal(ssat_pool *pool, const char *format, ...) SSAT_PRINTF(2);
_Noreturn void ssat_fail_memory(ssat_pool *pool);
_Noreturn void ssat_fail_again(ssat_pool *pool, const ssat_error *error);
/* Describes a lack of memory without needing a pool. `error` may be NULL. */
ssat_status ssat_error_memory(ssat_error *error);

/* The tree's own copy, which may be changed. */
ssat_watch *ssat_pool_watch(ssat_pool *pool);
/* A watch for another tree, which then stops when this one does. This one must outlive it. */
ssat_watch ssat_share_watch(ssat_pool *pool);
/* Whether ssat_poll would fail. */
bool ssat_must_stop(ssat_pool *pool);
/* Fails after an interrupt, when the listener says stop, or past the deadline. */
void ssat_poll(ssat_pool *pool);
/* Like ssat_poll, cheap enough for inner loops: it looks only now and then. */
void ssat_tick(ssat_pool *pool);
/* Polls, and tells the listener how far the work is. `total` is 0 when unknown, and `unit` NULL
 * when there is no news. */
void ssat_progress(ssat_pool *pool, const char *unit, uint64_t done, uint64_t total);
/* Tells the listener a figure about the work, such as the time of a stage. */
void ssat_statistic(ssat_pool *pool, const char *name, const char *format, ...) SSAT_PRINTF(3);
/* Tells the listener of something that the user should know, though the work goes on. */
void ssat_warning(ssat_pool *pool, const char *format, ...) SSAT_PRINTF(2);

#endif
