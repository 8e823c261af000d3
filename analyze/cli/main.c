/* The process: signals, the outermost attempt, and the exit status. */
#include "analyze/cli/job.h"

#include <fcntl.h>
#include <jansson.h>
#include <signal.h>
#include <stdio.h>
#include <sys/time.h>
#include <unistd.h>

/* Signal handlers and Jansson's allocator take no argument, so they can reach only globals. */
// NOLINTBEGIN(cppcoreguidelines-avoid-non-const-global-variables)
static atomic_int interrupted;
static ssat_pool *main_pool;
// NOLINTEND(cppcoreguidelines-avoid-non-const-global-variables)

/* Jansson's lexer goes on after a failed allocation, and may then crash, so it never gets one. */
static void *allocate_for_jansson(size_t size) {
    ssat_tick(main_pool);
    return ssat_resize(main_pool, NULL, size, 1);
}

static void on_signal(int number) {
    if (number != SIGALRM)
        interrupted = 1;
}

/* Without SA_RESTART, a blocked read or write returns and the work notices. A second interrupt ends
 * the process at once. */
static void catch_signals(void) {
    static const int stops[] = {SIGINT, SIGTERM, SIGHUP};
    for (size_t i = 0; i < SSAT_LENGTH(stops); i++) {
        struct sigaction old;
        sigaction(stops[i],
                  &(struct sigaction){.sa_handler = on_signal,
                                      .sa_flags = stops[i] == SIGINT ? (int)SA_RESETHAND : 0},
                  &old);
        if (old.sa_handler == SIG_IGN && stops[i] == SIGHUP) /* Under nohup. */
            sigaction(stops[i], &old, NULL);
    }
    signal(SIGPIPE, SIG_IGN);
    signal(SIGXFSZ, SIG_IGN);
}

/* The alarm wakes a read or write that would otherwise wait past the deadline. */
static void wake_after(double seconds) {
    sigaction(SIGALRM, &(struct sigaction){.sa_handler = on_signal}, NULL);
    struct timeval first = {(time_t)seconds,
                            (suseconds_t)((seconds - (double)(time_t)seconds) * 999999) + 1};
    setitimer(ITIMER_REAL, &(struct itimerval){.it_value = first, .it_interval = {0, 100000}},
              NULL);
}

static void watch_over(ssat_job *job) {
    ssat_watch *watch = ssat_pool_watch(job->pool);
    watch->interrupt = &interrupted;
    if (isatty(STDERR_FILENO) && !ssat_has(job, OPTION_QUIET)) {
        watch->on_progress = ssat_show_progress;
        watch->listener = job;
    }
    double timeout = ssat_timeout(job);
    if (timeout <= 0 || job->arguments.command == &ssat_screen_command)
        return;
    watch->deadline = job->started + timeout;
    wake_after(timeout);
}

typedef struct process {
    int count;
    char **words;
    ssat_job job;
    ssat_exit status;
    ssat_error error;
} process;

static void run_step(ssat_pool *pool, void *data) {
    enum { PIPE_SIZE = 1 << 20 };
    process *self = data;
    ssat_job *job = &self->job;
    job->arguments = ssat_parse_arguments(pool, self->count, self->words);
    if (job->arguments.wants_version || ssat_has(job, OPTION_HELP)) {
        job->sink = ssat_sink_open(pool, NULL);
        if (job->arguments.wants_version)
            ssat_print(job->sink, "stablesat %s\n", ssat_version());
        else
            ssat_put_help(job->sink, job->arguments.command);
    } else {
        main_pool = pool;
        json_set_alloc_funcs(allocate_for_jansson, ssat_release);
        catch_signals();
        watch_over(job);
        /* A larger pipe means fewer switches to the reader. It is no loss if this fails. */
        fcntl(STDOUT_FILENO, F_SETPIPE_SZ, PIPE_SIZE);
        ssat_job_prepare(job);
        self->status = job->arguments.command->run(job);
    }
    ssat_erase_progress(job);
    ssat_sink_commit(job->sink);
}

static void abandon_step(ssat_pool *pool, void *data) {
    process *self = data;
    /* A reader that has stalled is not waited for. */
    *ssat_pool_watch(pool) = (ssat_watch){.deadline = ssat_now() + 1};
    wake_after(1);
    ssat_sink_abandon(self->job.sink, self->error.message);
}

static ssat_exit report(const ssat_error *error) {
    bool is_incomplete = error->status != SSAT_ERR_INPUT && error->status != SSAT_ERR_IO;
    if (error->line)
        fprintf(stderr, "%s:%zu:%zu: ", error->file, error->line, error->column);
    else
        fprintf(stderr, "%s: ", *error->file ? error->file : "stablesat");
    fprintf(stderr, "%s%s\n", error->message, is_incomplete ? "; the result is incomplete" : "");
    return is_incomplete ? EXIT_INCOMPLETE : EXIT_BAD;
}

int main(int count, char **words) {
    process self = {count, words, .job = {.pool = ssat_pool_open(), .started = ssat_now()}};
    if (!self.job.pool) {
        ssat_error_memory(&self.error);
        return (int)report(&self.error);
    }
    if (ssat_attempt(self.job.pool, run_step, &self, &self.error) != SSAT_OK) {
        ssat_erase_progress(&self.job);
        if (self.job.sink)
            ssat_attempt(self.job.pool, abandon_step, &self, NULL);
        self.status = report(&self.error);
    } else if (self.job.epilogue) {
        fprintf(stderr, "%s\n", self.job.epilogue);
    }
    ssat_pool_free(self.job.pool);
    return (int)self.status;
}
