#include "convert/base/thread_group.h"

/* How often a member yields the processor before it sleeps for its turn. */
enum { SPINS = 200 };

struct ssat_thread_group {
    ssat_thread_group_work *work;
    void *data;
    ssat_watch watch;
    atomic_int is_cancelled, helpers_at_work;
    atomic_uint_fast64_t next_ticket, serving[SSAT_QUEUE_COUNT];
    ssat_monitor monitor;
    ssat_error error;
};

typedef struct member {
    ssat_thread_group *group;
    unsigned number;
    ssat_thread thread;
} member;

static void announce_change(ssat_thread_group *group) {
    ssat_monitor_lock(&group->monitor);
    ssat_monitor_notify(&group->monitor);
    ssat_monitor_unlock(&group->monitor);
}

/* Makes the other members stop at their next poll, without failure. True for the first caller. */
static bool cancel(ssat_thread_group *group) {
    bool is_first = !atomic_exchange(&group->is_cancelled, 1);
    announce_change(group);
    return is_first;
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
        ssat_monitor_lock(&group->monitor);
        if (group->helpers_at_work)
            ssat_monitor_wait(&group->monitor, SSAT_POLL_MS);
        ssat_monitor_unlock(&group->monitor);
    }
}

static void run_step(member *self, const ssat_watch *watch, ssat_step *step) {
    ssat_error error;
    if (ssat_run(watch, step, self, &error) != SSAT_OK && cancel(self->group))
        self->group->error = error;
}

static void run_helper(void *data) {
    member *self = data;
    const ssat_watch *shared = &self->group->watch;
    ssat_watch silent = {.deadline = shared->deadline,
                         .interrupt = shared->interrupt,
                         .cancellation = shared->cancellation,
                         .stopped = shared->stopped,
                         .output = shared->output};
    run_step(self, &silent, work_step);
    self->group->helpers_at_work--;
    announce_change(self->group);
}

void ssat_thread_group_run(ssat_pool *pool, unsigned size, ssat_thread_group_work *work,
                           void *data) {
    member *members = SSAT_NEW(pool, member, SSAT_MAX(size, 1));
    ssat_watch *watch = ssat_pool_watch(pool), outer = *watch;
    ssat_thread_group group = {.work = work, .data = data};
    watch->cancellation = &group.is_cancelled;
    group.watch = ssat_share_watch(pool);
    ssat_monitor_init(&group.monitor);
    unsigned started = 1;
    for (; started < size; started++) {
        members[started] = (member){.group = &group, .number = started};
        if (!ssat_thread_start(&members[started].thread, run_helper, &members[started]))
            break;
    }
    members[0].group = &group;
    group.helpers_at_work += (int)started - 1;
    run_step(&members[0], &group.watch, work_step);
    if (group.helpers_at_work)
        run_step(&members[0], &group.watch, await_helpers_step);
    for (unsigned i = 1; i < started; i++)
        ssat_thread_join(&members[i].thread);
    *watch = outer;
    ssat_monitor_destroy(&group.monitor);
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
        ssat_thread_yield();
    while (group->serving[queue] != ticket) {
        ssat_poll(pool);
        ssat_monitor_lock(&group->monitor);
        if (group->serving[queue] != ticket && !group->is_cancelled)
            ssat_monitor_wait(&group->monitor, SSAT_POLL_MS);
        ssat_monitor_unlock(&group->monitor);
    }
    if (group->is_cancelled)
        ssat_poll(pool);
}

void ssat_thread_group_end_turn(ssat_thread_group *group, int queue) {
    group->serving[queue]++;
    announce_change(group);
}
