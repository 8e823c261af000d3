#include "convert/base/thread_group.h"

#include "convert/base/portable.h"

#include <pthread.h>
#include <sched.h>
#include <time.h>

enum { STACK_SIZE = 2 << 20, SPINS = 200 };

struct ssat_thread_group {
    ssat_thread_group_work *work;
    void *data;
    ssat_watch watch;
    atomic_int is_cancelled, helpers_at_work;
    atomic_uint_fast64_t next_ticket, serving[SSAT_QUEUE_COUNT];
    pthread_mutex_t lock;
    pthread_cond_t changed;
    ssat_error error;
};

typedef struct member {
    ssat_thread_group *group;
    unsigned number;
    pthread_t thread;
} member;

static void announce_change(ssat_thread_group *group) {
    pthread_mutex_lock(&group->lock);
    pthread_cond_broadcast(&group->changed);
    pthread_mutex_unlock(&group->lock);
}

bool ssat_thread_group_cancel(ssat_thread_group *group) {
    bool is_first = !atomic_exchange(&group->is_cancelled, 1);
    announce_change(group);
    return is_first;
}

/* Sleeps until a change is announced or a poll is due. The lock is held. */
static void await_change(ssat_thread_group *group) {
    enum { MILLISECOND = 1000000, SECOND = 1000000000 };
    struct timespec until;
    clock_gettime(CLOCK_REALTIME, &until);
    until.tv_nsec += (long)SSAT_POLL_MS * MILLISECOND;
    until.tv_sec += until.tv_nsec / SECOND;
    until.tv_nsec %= SECOND;
    pthread_cond_timedwait(&group->changed, &group->lock, &until);
}

static void work_step(ssat_pool *pool, void *data) {
    member *self = data;
    self->group->work(pool, self->group, self->number, self->group->data);
}

/* Only the calling thread can ask the listener whether to stop, so it must not just join. */
static void await_helpers_step(ssat_pool *pool, void *data) {
    ssat_thread_group *group = ((member *)data)->group;
    while (group->helpers_at_work) {
        ssat_poll(pool);
        pthread_mutex_lock(&group->lock);
        if (group->helpers_at_work)
            await_change(group);
        pthread_mutex_unlock(&group->lock);
    }
}

static void run_step(member *self, const ssat_watch *watch, ssat_step *step) {
    ssat_error error;
    if (ssat_run(watch, step, self, &error) != SSAT_OK && ssat_thread_group_cancel(self->group))
        self->group->error = error;
}

static void *run_helper(void *data) {
    member *self = data;
    const ssat_watch *shared = &self->group->watch;
    ssat_watch silent = {.deadline = shared->deadline,
                         .interrupt = shared->interrupt,
                         .cancellation = shared->cancellation,
                         .stopped = shared->stopped};
    run_step(self, &silent, work_step);
    self->group->helpers_at_work--;
    announce_change(self->group);
    return NULL;
}

void ssat_thread_group_run(ssat_pool *pool, unsigned size, ssat_thread_group_work *work,
                           void *data) {
    member *members = SSAT_NEW(pool, member, SSAT_MAX(size, 1));
    ssat_watch *watch = ssat_pool_watch(pool), outer = *watch;
    ssat_thread_group group = {.work = work,
                               .data = data,
                               .lock = PTHREAD_MUTEX_INITIALIZER,
                               .changed = PTHREAD_COND_INITIALIZER};
    watch->cancellation = &group.is_cancelled;
    group.watch = ssat_share_watch(pool);
    pthread_attr_t attributes;
    unsigned started = 1;
    if (size > 1 && pthread_attr_init(&attributes) == 0) {
        pthread_attr_setstacksize(&attributes, STACK_SIZE);
        for (; started < size; started++) {
            members[started] = (member){.group = &group, .number = started};
            if (pthread_create(&members[started].thread, &attributes, run_helper,
                               &members[started]) != 0)
                break;
        }
        pthread_attr_destroy(&attributes);
    }
    members[0].group = &group;
    group.helpers_at_work += (int)started - 1;
    run_step(&members[0], &group.watch, work_step);
    if (group.helpers_at_work)
        run_step(&members[0], &group.watch, await_helpers_step);
    for (unsigned i = 1; i < started; i++)
        pthread_join(members[i].thread, NULL);
    *watch = outer;
    pthread_cond_destroy(&group.changed);
    pthread_mutex_destroy(&group.lock);
    ssat_release(members);
    if (group.error.status != SSAT_OK)
        ssat_fail_again(pool, &group.error);
}

uint64_t ssat_thread_group_ticket(ssat_thread_group *group) {
    return group->next_ticket++;
}

void ssat_thread_group_await_turn(ssat_pool *pool, ssat_thread_group *group, int queue,
                                  uint64_t ticket) {
    /* Turns are often shorter than falling asleep and waking. */
    for (int i = 0; i < SPINS && group->serving[queue] != ticket; i++)
        sched_yield();
    while (group->serving[queue] != ticket) {
        ssat_poll(pool);
        pthread_mutex_lock(&group->lock);
        if (group->serving[queue] != ticket && !group->is_cancelled)
            await_change(group);
        pthread_mutex_unlock(&group->lock);
    }
    if (group->is_cancelled)
        ssat_poll(pool);
}

void ssat_thread_group_end_turn(ssat_thread_group *group, int queue) {
    group->serving[queue]++;
    announce_change(group);
}

unsigned ssat_processor_count(void) {
    long count = ssat_usable_processors();
    return count > 0 ? (unsigned)count : 1;
}
