#include "analyze/api/row_stream.h"

#include "convert/base/os/thread.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum {
    BLOCK_SIZE = 1 << 20, /* The bytes that the work may be ahead of the taker. */
    LONGEST_UNIT = 64,    /* The bytes of the name of a unit of progress. */
    IDLE_MS = 60000       /* One wait for the taker, who always notifies, so it may be long. */
};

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
    ssat_thread thread;
    atomic_int must_stop;
    buffer taken;
    ssat_monitor monitor; /* Guards all that follows. */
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
    ssat_monitor_lock(&self->monitor);
    while (self->filling.count >= BLOCK_SIZE && !self->is_abandoned)
        ssat_monitor_wait(&self->monitor, IDLE_MS);
    self->lacks_memory |= !self->is_abandoned && !append(&self->filling, bytes, length);
    if (self->filling.count >= BLOCK_SIZE)
        ssat_monitor_notify(&self->monitor);
    bool has_failed = self->is_abandoned || self->lacks_memory;
    ssat_monitor_unlock(&self->monitor);
    return has_failed;
}

/* Waits until the taker has heard it, so the texts need no copy. */
static void hand_over_note(void *listener, const char *name, const char *text) {
    ssat_row_stream *self = listener;
    ssat_monitor_lock(&self->monitor);
    self->note_name = name;
    self->note = text;
    ssat_monitor_notify(&self->monitor);
    while (self->note && !self->is_abandoned)
        ssat_monitor_wait(&self->monitor, IDLE_MS);
    ssat_monitor_unlock(&self->monitor);
}

static void hand_over_warning(void *listener, const char *text) {
    hand_over_note(listener, NULL, text);
}

static void keep_progress(void *listener, const char *unit, uint64_t done, uint64_t total) {
    ssat_row_stream *self = listener;
    if (!unit)
        return;
    ssat_monitor_lock(&self->monitor);
    snprintf(self->unit, sizeof self->unit, "%s", unit);
    self->done = done;
    self->total = total;
    ssat_monitor_unlock(&self->monitor);
}

static void work_step(ssat_pool *pool, void *data) {
    ssat_row_stream *self = data;
    ssat_sink *sink = ssat_sink_callback(pool, hand_over, self);
    self->work(pool, sink, self->data);
    ssat_sink_commit(sink);
}

static void run(void *data) {
    ssat_row_stream *self = data;
    const ssat_watch *outer = &self->outer;
    *ssat_pool_watch(self->pool) =
        (ssat_watch){.deadline = outer->deadline,
                     .interrupt = &self->must_stop,
                     .on_progress = outer->on_progress ? keep_progress : NULL,
                     .on_statistic = outer->on_statistic ? hand_over_note : NULL,
                     .on_warning = outer->on_warning ? hand_over_warning : NULL,
                     .listener = self,
                     .output = outer->output};
    ssat_error error = {.status = SSAT_OK};
    ssat_attempt(self->pool, work_step, self, &error);
    *ssat_pool_watch(self->pool) = (ssat_watch){0};
    ssat_monitor_lock(&self->monitor);
    self->error = error;
    if (self->lacks_memory)
        ssat_error_memory(&self->error);
    self->is_done = true;
    ssat_monitor_notify(&self->monitor);
    ssat_monitor_unlock(&self->monitor);
}

static void destroy(ssat_row_stream *self) {
    ssat_monitor_destroy(&self->monitor);
    free(self->filling.at);
    free(self->taken.at);
    free(self);
}

ssat_row_stream *ssat_row_stream_start(ssat_pool *pool, ssat_watch watch,
                                       ssat_row_stream_work *work, void *data) {
    ssat_row_stream *self = malloc(sizeof *self);
    if (!self)
        return NULL;
    *self = (ssat_row_stream){pool, watch, work, data};
    ssat_monitor_init(&self->monitor);
    if (ssat_thread_start(&self->thread, run, self))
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
    ssat_monitor_unlock(&self->monitor);
    if (note && name)
        outer->on_statistic(outer->listener, name, note);
    else if (note)
        outer->on_warning(outer->listener, note);
    if (outer->on_progress)
        outer->on_progress(outer->listener, *unit ? unit : NULL, done, total);
    if (outer->should_stop && !self->must_stop && outer->should_stop(outer->listener))
        self->must_stop = 1;
    ssat_monitor_lock(&self->monitor);
    if (note) {
        self->note = NULL;
        ssat_monitor_notify(&self->monitor);
    }
}

ssat_status ssat_row_stream_take(ssat_row_stream *self, ssat_slice *block, ssat_error *error) {
    ssat_monitor_lock(&self->monitor);
    /* A block that is not full goes out after a moment, so slow rows do not wait for each other. */
    do {
        if (self->filling.count < BLOCK_SIZE && !self->is_done && !self->note)
            ssat_monitor_wait(&self->monitor, SSAT_POLL_MS);
        report(self);
    } while (!self->filling.count && !self->is_done);
    buffer full = self->filling;
    self->filling = (buffer){self->taken.at, 0, self->taken.capacity};
    self->taken = full;
    ssat_status status = full.count ? SSAT_OK : self->error.status;
    if (status != SSAT_OK && error)
        *error = self->error;
    ssat_monitor_notify(&self->monitor);
    ssat_monitor_unlock(&self->monitor);
    *block = (ssat_slice){full.at, full.count};
    return status;
}

void ssat_row_stream_free(ssat_row_stream *self) {
    if (!self)
        return;
    self->must_stop = 1;
    ssat_monitor_lock(&self->monitor);
    self->is_abandoned = true;
    ssat_monitor_notify(&self->monitor);
    ssat_monitor_unlock(&self->monitor);
    ssat_thread_join(&self->thread);
    destroy(self);
}
