#include "convert/base/os/process.h"

#include "convert/base/text.h"

#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <spawn.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

// NOLINTNEXTLINE(*-non-const-global-variables,*-redundant-declaration): POSIX has no header for it.
extern char **environ;

uint64_t ssat_process_id(void) {
    return (uint64_t)getpid();
}

/* The program leads a process group, so that whatever it started ends with it. */
typedef struct child {
    pid_t process; /* 0 once it has ended. */
    int pipe[2];   /* See kill_with_us. */
} child;

static void kill_program(void *resource) {
    child *self = resource;
    if (self->process > 0 && kill(-self->process, SIGKILL) == 0)
        while (waitpid(self->process, NULL, 0) < 0 && errno == EINTR)
            continue;
    for (int i = 0; i < 2; i++)
        if (self->pipe[i] >= 0)
            close(self->pipe[i]);
}

/* We hold both ends of a pipe, and Linux kills the group when either closes. That happens even if
 * we are killed. Returns 0 or an error number. */
static int kill_with_us(child *self) {
#ifdef __linux__
    if (pipe2(self->pipe, O_CLOEXEC) != 0)
        return errno;
    for (int i = 0; i < 2; i++) {
        fcntl(self->pipe[i], F_SETSIG, SIGKILL);
        fcntl(self->pipe[i], F_SETOWN, -self->process);
        fcntl(self->pipe[i], F_SETFL, O_ASYNC);
    }
#endif
    (void)self;
    return 0;
}

/* Returns 0 or an error number. */
static int start(pid_t *process, const char *const *arguments, const char *output,
                 const char *errors) {
    posix_spawn_file_actions_t files;
    posix_spawnattr_t attributes;
    sigset_t none, restored;
    sigemptyset(&none);
    sigemptyset(&restored);
    sigaddset(&restored, SIGPIPE);
    sigaddset(&restored, SIGXFSZ);
    posix_spawn_file_actions_init(&files);
    posix_spawnattr_init(&attributes);
    posix_spawnattr_setsigdefault(&attributes, &restored);
    posix_spawnattr_setsigmask(&attributes, &none);
    posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETPGROUP | POSIX_SPAWN_SETSIGDEF |
                                              POSIX_SPAWN_SETSIGMASK);
    int result = ENOMEM;
    if (posix_spawn_file_actions_addopen(&files, STDIN_FILENO, "/dev/null", O_RDONLY, 0) == 0 &&
        posix_spawn_file_actions_addopen(&files, STDOUT_FILENO, output, O_WRONLY | O_CREAT, 0600) ==
            0 &&
        posix_spawn_file_actions_addopen(&files, STDERR_FILENO, errors, O_WRONLY | O_CREAT, 0600) ==
            0)
        result = posix_spawnp(process, arguments[0], &files, &attributes, (char *const *)arguments,
                              environ);
    posix_spawn_file_actions_destroy(&files);
    posix_spawnattr_destroy(&attributes);
    return result;
}

int ssat_process_run(ssat_pool *pool, const char *const *arguments, const char *output,
                     const char *errors, ssat_process_end *end) {
    /* In nanoseconds. The pauses grow, so that a short run is not waited for long. */
    enum { FIRST_PAUSE = 100000, LONGEST_PAUSE = SSAT_POLL_MS * 1000000 };
    child *self = SSAT_NEW(pool, child, 1);
    *self = (child){.pipe = {-1, -1}};
    ssat_defer(pool, kill_program, self);
    pid_t process = 0;
    int problem = start(&process, arguments, output, errors), status = 0;
    if (problem)
        return problem;
    self->process = process;
    problem = kill_with_us(self);
    if (problem)
        return problem;
    for (long pause = FIRST_PAUSE;; pause = SSAT_MIN(pause + pause / 8, LONGEST_PAUSE)) {
        pid_t ended = waitpid(process, &status, WNOHANG);
        if (ended > 0 || (ended < 0 && errno != EINTR))
            break;
        ssat_progress(pool, NULL, 0, 0);
        nanosleep(&(struct timespec){.tv_nsec = pause}, NULL);
    }
    self->process = 0;
    *end = (ssat_process_end){WEXITSTATUS(status), NULL};
    if (WIFSIGNALED(status))
        end->crash = ssat_format(pool, "was killed by signal %d", WTERMSIG(status));
    return 0;
}
