/* Threads, and the monitors (a mutex with a condition variable) that they share. */
#ifndef SSAT_OS_THREAD_H
#define SSAT_OS_THREAD_H

#include <stdbool.h>
#include <stdint.h>

/* Must not move between its start and its join. */
typedef struct ssat_thread {
    void (*run)(void *data);
    void *data;
    uintptr_t handle;
} ssat_thread;

/* The stack of each thread that we start, in bytes: what Linux gives a main thread. */
enum { SSAT_STACK_SIZE = 8 << 20 };

/* The thread takes no signals, so a host's handlers run on the host's own threads. False if the
 * system has no thread to give. */
bool ssat_thread_start(ssat_thread *thread, void (*run)(void *data), void *data);
void ssat_thread_join(ssat_thread *thread);
void ssat_thread_yield(void);
/* Differs between any two living threads of the process. */
uintptr_t ssat_thread_id(void);
/* The number of processors that this process may use; at least 1. */
unsigned ssat_processor_count(void);

/* Room for the system's own types. Must not move between its init and its destroy. */
typedef struct ssat_monitor {
    uint64_t room[14];
} ssat_monitor;

void ssat_monitor_init(ssat_monitor *monitor);
void ssat_monitor_destroy(ssat_monitor *monitor);
void ssat_monitor_lock(ssat_monitor *monitor);
void ssat_monitor_unlock(ssat_monitor *monitor);
/* Gives up the lock until a notification, or for at most that long on the monotonic clock. It may
 * return sooner, so the caller tests its condition again. */
void ssat_monitor_wait(ssat_monitor *monitor, int milliseconds);
/* Wakes all that wait. */
void ssat_monitor_notify(ssat_monitor *monitor);

#endif
