#include "convert/base/os/thread.h"

#include "convert/base/os/windows/win32.h"

#include <process.h>

typedef struct monitor_parts {
    SRWLOCK lock;
    CONDITION_VARIABLE changed;
} monitor_parts;
_Static_assert(sizeof(monitor_parts) <= sizeof(ssat_monitor), "a monitor needs more room");

static unsigned __stdcall enter(void *data) {
    ssat_thread *thread = data;
    thread->run(thread->data);
    return 0;
}

bool ssat_thread_start(ssat_thread *thread, void (*run)(void *data), void *data) {
    *thread = (ssat_thread){run, data, 0};
    thread->handle = _beginthreadex(NULL, SSAT_STACK_SIZE, enter, thread,
                                    STACK_SIZE_PARAM_IS_A_RESERVATION, NULL);
    return thread->handle != 0;
}

void ssat_thread_join(ssat_thread *thread) {
    WaitForSingleObject((HANDLE)thread->handle, INFINITE);
    CloseHandle((HANDLE)thread->handle);
}

void ssat_thread_yield(void) {
    SwitchToThread();
}

uintptr_t ssat_thread_id(void) {
    return GetCurrentThreadId();
}

unsigned ssat_processor_count(void) {
    DWORD_PTR allowed = 0, all;
    GetProcessAffinityMask(GetCurrentProcess(), &allowed, &all);
    /* The mask is empty for a process that spans several groups of 64 processors. */
    DWORD count = allowed ? (DWORD)__builtin_popcountll(allowed)
                          : GetActiveProcessorCount(ALL_PROCESSOR_GROUPS);
    return count ? count : 1;
}

static monitor_parts *parts_of(ssat_monitor *monitor) {
    return (monitor_parts *)monitor;
}

void ssat_monitor_init(ssat_monitor *monitor) {
    InitializeSRWLock(&parts_of(monitor)->lock);
    InitializeConditionVariable(&parts_of(monitor)->changed);
}

void ssat_monitor_destroy(ssat_monitor *monitor) {
    (void)monitor;
}

void ssat_monitor_lock(ssat_monitor *monitor) {
    AcquireSRWLockExclusive(&parts_of(monitor)->lock);
}

void ssat_monitor_unlock(ssat_monitor *monitor) {
    ReleaseSRWLockExclusive(&parts_of(monitor)->lock);
}

void ssat_monitor_wait(ssat_monitor *monitor, int milliseconds) {
    monitor_parts *parts = parts_of(monitor);
    SleepConditionVariableSRW(&parts->changed, &parts->lock, (DWORD)milliseconds, 0);
}

void ssat_monitor_notify(ssat_monitor *monitor) {
    WakeAllConditionVariable(&parts_of(monitor)->changed);
}
