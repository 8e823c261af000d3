#include "convert/base/pool.h"

#include "convert/base/os/thread.h"

#include <errno.h>
#include <setjmp.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum {
    CARVED_CHUNK = 16384, /* The bytes that ssat_carve allocates at a time. */
    TICKS_PER_POLL = 1024,
    NOTE_SIZE = 2048 /* The longest warning or statistic, in bytes. */
};

typedef struct block {
    _Alignas(max_align_t) struct block *previous;
    struct block *next;
} block;

typedef struct deferred {
    void (*cleanup)(void *);
    void *resource;
    struct deferred *next;
} deferred;

/* What all pools of a tree share. */
typedef struct tree {
    jmp_buf *handler;
    ssat_error error;
    ssat_watch watch;
    uintptr_t caller;
    atomic_int stopped;
    double next_asking;
    unsigned ticks;
} tree;

struct ssat_pool {
    block blocks; /* The head of a ring. */
    tree *tree;
    ssat_pool *parent, *first_child, *older, *younger;
    deferred *deferred;
    char *spare;
    size_t spare_size;
};

static ssat_pool *new_pool(size_t extra) {
    ssat_pool *pool = calloc(1, sizeof *pool + extra);
    if (pool)
        pool->blocks.previous = pool->blocks.next = &pool->blocks;
    return pool;
}

ssat_pool *ssat_pool_open(void) {
    ssat_pool *pool = new_pool(sizeof(tree));
    if (pool)
        pool->tree = (tree *)(pool + 1);
    return pool;
}

ssat_pool *ssat_pool_child(ssat_pool *parent) {
    ssat_pool *pool = new_pool(0);
    if (!pool)
        ssat_fail_memory(parent);
    pool->tree = parent->tree;
    pool->parent = parent;
    pool->older = parent->first_child;
    if (pool->older)
        pool->older->younger = pool;
    parent->first_child = pool;
    return pool;
}

void ssat_pool_free(ssat_pool *pool) {
    if (!pool)
        return;
    for (ssat_pool *child = pool->first_child, *older; child; child = older) {
        older = child->older;
        ssat_pool_free(child);
    }
    for (deferred *call = pool->deferred; call; call = call->next)
        call->cleanup(call->resource);
    for (block *each = pool->blocks.next, *next; each != &pool->blocks; each = next) {
        next = each->next;
        free(each);
    }
    if (pool->older)
        pool->older->younger = pool->younger;
    if (pool->younger)
        pool->younger->older = pool->older;
    else if (pool->parent)
        pool->parent->first_child = pool->older;
    free(pool);
}

static void *adopt(ssat_pool *pool, block *fresh) {
    if (!fresh)
        ssat_fail_memory(pool);
    fresh->previous = &pool->blocks;
    fresh->next = pool->blocks.next;
    fresh->previous->next = fresh->next->previous = fresh;
    return fresh + 1;
}

void ssat_defer(ssat_pool *pool, void (*cleanup)(void *), void *resource) {
    block *fresh = malloc(sizeof *fresh + sizeof(deferred));
    if (!fresh)
        cleanup(resource);
    deferred *call = adopt(pool, fresh);
    *call = (deferred){cleanup, resource, pool->deferred};
    pool->deferred = call;
}

static size_t block_size(ssat_pool *pool, size_t count, size_t size) {
    size_t bytes;
    if (__builtin_mul_overflow(count, size, &bytes) || bytes > PTRDIFF_MAX - sizeof(block))
        ssat_fail_memory(pool);
    return bytes + sizeof(block);
}

void *ssat_alloc(ssat_pool *pool, size_t count, size_t size) {
    return adopt(pool, calloc(1, block_size(pool, count, size)));
}

void *ssat_resize(ssat_pool *pool, void *memory, size_t count, size_t size) {
    size_t bytes = block_size(pool, count, size);
    if (!memory)
        return adopt(pool, malloc(bytes));
    block *moved = realloc((block *)memory - 1, bytes);
    if (!moved)
        ssat_fail_memory(pool);
    moved->previous->next = moved->next->previous = moved;
    return moved + 1;
}

void ssat_release(void *memory) {
    if (!memory)
        return;
    block *old = (block *)memory - 1;
    old->previous->next = old->next;
    old->next->previous = old->previous;
    free(old);
}

void *ssat_carve(ssat_pool *pool, size_t size) {
    if (size > CARVED_CHUNK / 4)
        return ssat_alloc(pool, 1, size);
    size = (size + 7) & ~(size_t)7;
    if (!pool->spare || size > pool->spare_size) {
        pool->spare = ssat_alloc(pool, 1, CARVED_CHUNK);
        pool->spare_size = CARVED_CHUNK;
    }
    pool->spare += size;
    pool->spare_size -= size;
    return pool->spare - size;
}

uint32_t *ssat_alloc_none(ssat_pool *pool, size_t count) {
    return memset(ssat_resize(pool, NULL, count, sizeof(uint32_t)), 0xff, count * sizeof(uint32_t));
}

void *ssat_grow(ssat_pool *pool, void *memory, size_t *capacity, size_t wanted, size_t size) {
    size_t larger = SSAT_MAX(wanted, *capacity + *capacity / 2 + 4);
    memory = ssat_resize(pool, memory, larger, size);
    *capacity = larger;
    return memory;
}

ssat_status ssat_attempt(ssat_pool *pool, ssat_step *step, void *data, ssat_error *error) {
    tree *shared = pool->tree;
    jmp_buf here;
    jmp_buf *outer = shared->handler;
    if (!outer)
        shared->caller = ssat_thread_id();
    shared->handler = &here;
    if (setjmp(here)) {
        shared->handler = outer;
        if (error)
            *error = shared->error;
        return shared->error.status;
    }
    step(pool, data);
    shared->handler = outer;
    return SSAT_OK;
}

ssat_status ssat_run(const ssat_watch *watch, ssat_step *step, void *data, ssat_error *error) {
    ssat_pool *pool = ssat_pool_open();
    if (!pool)
        return ssat_error_memory(error);
    if (watch)
        pool->tree->watch = *watch;
    ssat_status status = ssat_attempt(pool, step, data, error);
    ssat_pool_free(pool);
    return status;
}

static void describe(ssat_error *error, ssat_status status, ssat_place place, const char *format,
                     va_list arguments) {
    *error = (ssat_error){.status = status, .line = place.line, .column = place.column};
    snprintf(error->file, sizeof error->file, "%s", place.file ? place.file : "");
    vsnprintf(error->message, sizeof error->message, format, arguments);
    /* Messages quote the input, which must not reach a terminal as control codes. */
    for (char *each = error->message; *each; each++)
        if ((unsigned char)*each < ' ' || *each == 0x7f)
            *each = ' ';
}

void ssat_fail(ssat_pool *pool, ssat_status status, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    describe(&pool->tree->error, status, (ssat_place){0}, format, arguments);
    va_end(arguments);
    longjmp(*pool->tree->handler, 1);
}

void ssat_fail_at(ssat_pool *pool, ssat_place place, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    describe(&pool->tree->error, SSAT_ERR_INPUT, place, format, arguments);
    va_end(arguments);
    longjmp(*pool->tree->handler, 1);
}

void ssat_fail_errno(ssat_pool *pool, const char *file, const char *action) {
    int cause = errno;
    if (cause == ENOMEM)
        ssat_fail_memory(pool);
    if (cause == EINTR)
        ssat_poll(pool);
    ssat_error error = {.status = SSAT_ERR_IO};
    snprintf(error.file, sizeof error.file, "%s", file);
    snprintf(error.message, sizeof error.message, "cannot %s: %s", action, strerror(cause));
    ssat_fail_again(pool, &error);
}

void ssat_fail_internal(ssat_pool *pool, const char *format, ...) {
    char what[400];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(what, sizeof what, format, arguments);
    va_end(arguments);
    ssat_fail(pool, SSAT_ERR_INTERNAL,
              "internal error: %s; please report this, with the model and the options", what);
}

ssat_status ssat_error_memory(ssat_error *error) {
    if (error)
        *error = (ssat_error){.status = SSAT_ERR_MEMORY, .message = "out of memory"};
    return SSAT_ERR_MEMORY;
}

void ssat_fail_memory(ssat_pool *pool) {
    ssat_error_memory(&pool->tree->error);
    longjmp(*pool->tree->handler, 1);
}

void ssat_fail_again(ssat_pool *pool, const ssat_error *error) {
    pool->tree->error = *error;
    longjmp(*pool->tree->handler, 1);
}

ssat_watch *ssat_pool_watch(ssat_pool *pool) {
    return &pool->tree->watch;
}

/* NULL if nobody can ask to stop. */
static atomic_int *stop_flag(tree *shared) {
    if (shared->watch.stopped)
        return shared->watch.stopped;
    return shared->watch.should_stop ? &shared->stopped : NULL;
}

ssat_watch ssat_share_watch(ssat_pool *pool) {
    ssat_watch watch = pool->tree->watch;
    watch.stopped = stop_flag(pool->tree);
    return watch;
}

static bool is_late(const ssat_watch *watch) {
    return watch->deadline > 0 && ssat_now() >= watch->deadline;
}

/* Members of a thread group may borrow the caller's tree. */
static bool is_caller(const tree *shared) {
    return shared->caller == ssat_thread_id();
}

static bool was_told_to_stop(tree *shared) {
    const ssat_watch *watch = &shared->watch;
    atomic_int *stopped = stop_flag(shared);
    if (!stopped)
        return false;
    if (!*stopped && watch->should_stop && is_caller(shared) && ssat_now() >= shared->next_asking) {
        if (watch->should_stop(watch->listener))
            *stopped = 1;
        shared->next_asking = ssat_now() + SSAT_POLL_MS * 1e-3;
    }
    return *stopped;
}

bool ssat_must_stop(ssat_pool *pool) {
    const ssat_watch *watch = &pool->tree->watch;
    return (watch->interrupt && *watch->interrupt) ||
           (watch->cancellation && *watch->cancellation) || was_told_to_stop(pool->tree) ||
           is_late(watch);
}

void ssat_poll(ssat_pool *pool) {
    if (!ssat_must_stop(pool))
        return;
    if (is_late(&pool->tree->watch) && !was_told_to_stop(pool->tree))
        ssat_fail(pool, SSAT_ERR_TIMEOUT, "out of time");
    ssat_fail(pool, SSAT_ERR_INTERRUPTED, "interrupted");
}

void ssat_tick(ssat_pool *pool) {
    if (++pool->tree->ticks % TICKS_PER_POLL == 0)
        ssat_poll(pool);
}

void ssat_progress(ssat_pool *pool, const char *unit, uint64_t done, uint64_t total) {
    const ssat_watch *watch = &pool->tree->watch;
    ssat_poll(pool);
    if (watch->on_progress && is_caller(pool->tree))
        watch->on_progress(watch->listener, unit, done, total);
}

void ssat_statistic(ssat_pool *pool, const char *name, const char *format, ...) {
    const ssat_watch *watch = &pool->tree->watch;
    if (!watch->on_statistic || !is_caller(pool->tree))
        return;
    char value[NOTE_SIZE];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(value, sizeof value, format, arguments);
    va_end(arguments);
    watch->on_statistic(watch->listener, name, value);
}

void ssat_warning(ssat_pool *pool, const char *format, ...) {
    const ssat_watch *watch = &pool->tree->watch;
    if (!watch->on_warning || !is_caller(pool->tree))
        return;
    char text[NOTE_SIZE];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(text, sizeof text, format, arguments);
    va_end(arguments);
    watch->on_warning(watch->listener, text);
}
