#include "convert/base/os/thread.h"

#include <pthread.h>
#include <sched.h>
#include <signal.h>
#include <time.h>
#include <unistd.h>

typedef struct monitor_parts {
    pthread_mutex_t lock;
    pthread_cond_t changed;
} monitor_parts;
_Static_assert(sizeof(monitor_parts) <= sizeof(ssat_monitor), "a monitor needs more room");
_Static_assert(sizeof(pthread_t) == sizeof(uintptr_t), "a thread's handle needs another type");

static void *enter(void *data) {
    ssat_thread *thread = data;
    thread->run(thread->data);
    return NULL;
}

bool ssat_thread_start(ssat_thread *thread, void (*run)(void *data), void *data) {
    *thread = (ssat_thread){run, data, 0};
    pthread_attr_t attributes;
    if (pthread_attr_init(&attributes) != 0)
        return false;
    pthread_attr_setstacksize(&attributes, SSAT_STACK_SIZE);
    sigset_t all, before;
    sigfillset(&all);
    pthread_sigmask(SIG_SETMASK, &all, &before);
    pthread_t handle;
    bool is_started = pthread_create(&handle, &attributes, enter, thread) == 0;
    if (is_started)
        thread->handle = (uintptr_t)handle;
    pthread_sigmask(SIG_SETMASK, &before, NULL);
    pthread_attr_destroy(&attributes);
    return is_started;
}

void ssat_thread_join(ssat_thread *thread) {
    pthread_join((pthread_t)thread->handle, NULL);
}

void ssat_thread_yield(void) {
    sched_yield();
}

uintptr_t ssat_thread_id(void) {
    return (uintptr_t)pthread_self();
}

unsigned ssat_processor_count(void) {
#ifdef __linux__
    cpu_set_t allowed;
    if (sched_getaffinity(0, sizeof allowed, &allowed) == 0)
        return (unsigned)CPU_COUNT(&allowed);
#endif
    long count = sysconf(_SC_NPROCESSORS_ONLN);
    return count > 0 ? (unsigned)count : 1;
}

static monitor_parts *parts_of(ssat_monitor *monitor) {
    return (monitor_parts *)monitor;
}

void ssat_monitor_init(ssat_monitor *monitor) {
    pthread_mutex_init(&parts_of(monitor)->lock, NULL);
    pthread_condattr_t attributes;
    pthread_condattr_init(&attributes);
#ifndef __APPLE__
    pthread_condattr_setclock(&attributes, CLOCK_MONOTONIC);
#endif
    pthread_cond_init(&parts_of(monitor)->changed, &attributes);
    pthread_condattr_destroy(&attributes);
}

void ssat_monitor_destroy(ssat_monitor *monitor) {
    pthread_cond_destroy(&parts_of(monitor)->changed);
    pthread_mutex_destroy(&parts_of(monitor)->lock);
}

void ssat_monitor_lock(ssat_monitor *monitor) {
    pthread_mutex_lock(&parts_of(monitor)->lock);
}

void ssat_monitor_unlock(ssat_monitor *monitor) {
    pthread_mutex_unlock(&parts_of(monitor)->lock);
}

static struct timespec later(struct timespec time, int milliseconds) {
    enum { MILLION = 1000000, BILLION = 1000000000 };
    int64_t nanoseconds = time.tv_nsec + (int64_t)milliseconds * MILLION;
    return (struct timespec){.tv_sec = time.tv_sec + nanoseconds / BILLION,
                             .tv_nsec = nanoseconds % BILLION};
}

void ssat_monitor_wait(ssat_monitor *monitor, int milliseconds) {
    monitor_parts *parts = parts_of(monitor);
    struct timespec time = {0};
#ifdef __APPLE__
    time = later(time, milliseconds);
    pthread_cond_timedwait_relative_np(&parts->changed, &parts->lock, &time);
#else
    clock_gettime(CLOCK_MONOTONIC, &time);
    time = later(time, milliseconds);
    pthread_cond_timedwait(&parts->changed, &parts->lock, &time);
#endif
}

void ssat_monitor_notify(ssat_monitor *monitor) {
    pthread_cond_broadcast(&parts_of(monitor)->changed);
}
