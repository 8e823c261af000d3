#include "analyze/api/row_stream.h"

#include <pthread.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

enum { BLOCK_SIZE = 1 << 20, STACK_SIZE = 8 << 20, LONGEST_UNIT = 64 };

/* Not from a pool, because two threads handle it. */
typedef struct buffer {
    char *at;
    size_t count, capacity;
} buffer;

struct ssat_row_stream {
    ssat_pool *pool;
    ssat_watch outer; /* Its functions run on the taker's thread. */
    ssat_row_stream_work *work;
    void *data;
    pthread_t thread;
    atomic_int must_stop;
    buffer taken;
    pthread_mutex_t lock; /* Guards all that follows. */
    pthread_cond_t changed;
    buffer filling;
    bool is_done, is_abandoned, lacks_memory;
    ssat_error error;
    const char *note_name, *note; /* A statistic, or a warning if it has no name. */
    char unit[LONGEST_UNIT];
    uint64_t done, total;
};

static bool append(buffer *to, const char *bytes, size_t length) {
    if (to->count + length > to->capacity) {
        size_t capacity = SSAT_MAX(to->count + length, to->capacity * 2);
        char *moved = realloc(to->at, capacity);
        if (!moved)
            return false;
        *to = (buffer){moved, to->count, capacity};
    }
    memcpy(to->at + to->count, bytes, length);
    to->count += length;
    return true;
}

static int hand_over(void *context, const char *bytes, size_t length) {
    ssat_row_stream *self = context;
    pthread_mutex_lock(&self->lock);
    while (self->filling.count >= BLOCK_SIZE && !self->is_abandoned)
        pthread_cond_wait(&self->changed, &self->lock);
    self->lacks_memory |= !self->is_abandoned && !append(&self->filling, bytes, length);
    if (self->filling.count >= BLOCK_SIZE)
        pthread_cond_broadcast(&self->changed);
    bool has_failed = self->is_abandoned || self->lacks_memory;
    pthread_mutex_unlock(&self->lock);
    return has_failed;
}

/* Waits until the taker has heard it, so the texts need no copy. */
static void hand_over_note(void *listener, const char *name, const char *text) {
    ssat_row_stream *self = listener;
    pthread_mutex_lock(&self->lock);
    self->note_name = name;
    self->note = text;
    pthread_cond_broadcast(&self->changed);
    while (self->note && !self->is_abandoned)
        pthread_cond_wait(&self->changed, &self->lock);
    pthread_mutex_unlock(&self->lock);
}

static void hand_over_warning(void *listener, const char *text) {
    hand_over_note(listener, NULL, text);
}

static void keep_progress(void *listener, const char *unit, uint64_t done, uint64_t total) {
    ssat_row_stream *self = listener;
    if (!unit)
        return;
    pthread_mutex_lock(&self->lock);
    snprintf(self->unit, sizeof self->unit, "%s", unit);
    self->done = done;
    self->total = total;
    pthread_mutex_unlock(&self->lock);
}

static void work_step(ssat_pool *pool, void *data) {
    ssat_row_stream *self = data;
    ssat_sink *sink = ssat_sink_callback(pool, hand_over, self);
    self->work(pool, sink, self->data);
    ssat_sink_commit(sink);
}

static void *run(void *data) {
    ssat_row_stream *self = data;
    const ssat_watch *outer = &self->outer;
    *ssat_pool_watch(self->pool) =
        (ssat_watch){.deadline = outer->deadline,
                     .interrupt = &self->must_stop,
                     .on_progress = outer->on_progress ? keep_progress : NULL,
                     .on_statistic = outer->on_statistic ? hand_over_note : NULL,
                     .on_warning = outer->on_warning ? hand_over_warning : NULL,
                     .listener = self};
    ssat_error error = {.status = SSAT_OK};
    ssat_attempt(self->pool, work_step, self, &error);
    *ssat_pool_watch(self->pool) = (ssat_watch){0};
    pthread_mutex_lock(&self->lock);
    self->error = error;
    if (self->lacks_memory)
        ssat_error_memory(&self->error);
    self->is_done = true;
    pthread_cond_broadcast(&self->changed);
    pthread_mutex_unlock(&self->lock);
    return NULL;
}

/* The thread blocks all signals, so that the host's handlers run on the host's threads. */
static bool start_thread(ssat_row_stream *self) {
    pthread_attr_t attributes;
    if (pthread_attr_init(&attributes) != 0)
        return false;
    pthread_attr_setstacksize(&attributes, STACK_SIZE);
    sigset_t all, before;
    sigfillset(&all);
    pthread_sigmask(SIG_SETMASK, &all, &before);
    bool is_started = pthread_create(&self->thread, &attributes, run, self) == 0;
    pthread_sigmask(SIG_SETMASK, &before, NULL);
    pthread_attr_destroy(&attributes);
    return is_started;
}

static void destroy(ssat_row_stream *self) {
    pthread_cond_destroy(&self->changed);
    pthread_mutex_destroy(&self->lock);
    free(self->filling.at);
    free(self->taken.at);
    free(self);
}

ssat_row_stream *ssat_row_stream_start(ssat_pool *pool, ssat_watch watch,
                                       ssat_row_stream_work *work, void *data) {
    ssat_row_stream *self = malloc(sizeof *self);
    if (!self)
        return NULL;
    *self = (ssat_row_stream){pool, watch, work, data, .lock = PTHREAD_MUTEX_INITIALIZER};
    pthread_condattr_t attributes;
    pthread_condattr_init(&attributes);
    pthread_condattr_setclock(&attributes, CLOCK_MONOTONIC);
    pthread_cond_init(&self->changed, &attributes);
    pthread_condattr_destroy(&attributes);
    if (start_thread(self))
        return self;
    destroy(self);
    return NULL;
}

/* Runs the taker's callbacks. The lock is held before and after, but not meanwhile. */
static void report(ssat_row_stream *self) {
    const ssat_watch *outer = &self->outer;
    const char *name = self->note_name, *note = self->note;
    char unit[LONGEST_UNIT];
    memcpy(unit, self->unit, sizeof unit);
    uint64_t done = self->done, total = self->total;
    pthread_mutex_unlock(&self->lock);
    if (note && name)
        outer->on_statistic(outer->listener, name, note);
    else if (note)
        outer->on_warning(outer->listener, note);
    if (outer->on_progress)
        outer->on_progress(outer->listener, *unit ? unit : NULL, done, total);
    if (outer->should_stop && !self->must_stop && outer->should_stop(outer->listener))
        self->must_stop = 1;
    pthread_mutex_lock(&self->lock);
    if (note) {
        self->note = NULL;
        pthread_cond_broadcast(&self->changed);
    }
}

static void wait_a_moment(ssat_row_stream *self) {
    enum { BILLION = 1000000000 };
    struct timespec until;
    clock_gettime(CLOCK_MONOTONIC, &until);
    until.tv_nsec += SSAT_POLL_MS * 1000000L;
    until.tv_sec += until.tv_nsec / BILLION;
    until.tv_nsec %= BILLION;
    pthread_cond_timedwait(&self->changed, &self->lock, &until);
}

ssat_status ssat_row_stream_take(ssat_row_stream *self, ssat_slice *block, ssat_error *error) {
    pthread_mutex_lock(&self->lock);
    /* A block that is not full goes out after a moment, so slow rows do not wait for each other. */
    do {
        if (self->filling.count < BLOCK_SIZE && !self->is_done && !self->note)
            wait_a_moment(self);
        report(self);
    } while (!self->filling.count && !self->is_done);
    buffer full = self->filling;
    self->filling = (buffer){self->taken.at, 0, self->taken.capacity};
    self->taken = full;
    ssat_status status = full.count ? SSAT_OK : self->error.status;
    if (status != SSAT_OK && error)
        *error = self->error;
    pthread_cond_broadcast(&self->changed);
    pthread_mutex_unlock(&self->lock);
    *block = (ssat_slice){full.at, full.count};
    return status;
}

void ssat_row_stream_free(ssat_row_stream *self) {
    if (!self)
        return;
    self->must_stop = 1;
    pthread_mutex_lock(&self->lock);
    self->is_abandoned = true;
    pthread_cond_broadcast(&self->changed);
    pthread_mutex_unlock(&self->lock);
    pthread_join(self->thread, NULL);
    destroy(self);
}
