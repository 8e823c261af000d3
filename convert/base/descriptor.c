#include "convert/base/descriptor.h"

#include "convert/base/portable.h"
#include "convert/base/text.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <poll.h>
#include <signal.h>
#include <stdio.h>
#include <sys/socket.h>
#include <sys/stat.h>
#include <unistd.h>

enum { LONG_OUTPUT = 1 << 15, WIDE_PIPE = 1 << 20, UNWAITING = O_NONBLOCK | O_NOCTTY | O_CLOEXEC };

static bool must_retry(void) {
    return errno == EINTR || errno == EAGAIN;
}

/* An error counts as ready: the call that follows names it. */
static void await_ready(ssat_pool *pool, int file, short event) {
    for (;;) {
        int ready = poll(&(struct pollfd){.fd = file, .events = event}, 1, SSAT_POLL_MS);
        if (ready > 0 || (ready < 0 && !must_retry()))
            return;
        ssat_poll(pool);
    }
}

int ssat_open(ssat_pool *pool, const char *path, int access) {
    struct stat facts;
    bool is_pipe = stat(path, &facts) == 0 && S_ISFIFO(facts.st_mode);
    for (;;) {
        int file = open(path, access | (is_pipe ? UNWAITING : O_NOCTTY | O_CLOEXEC));
        if (file >= 0 || !(errno == EINTR || (is_pipe && errno == ENXIO)))
            return file;
        ssat_poll(pool);
        poll(NULL, 0, SSAT_POLL_MS);
    }
}

ssize_t ssat_read_some(ssat_pool *pool, int file, char *bytes, size_t length) {
    for (;;) {
        await_ready(pool, file, POLLIN);
        ssize_t got = read(file, bytes, length);
        if (got >= 0 || !must_retry())
            return got;
        ssat_poll(pool);
    }
}

/* O_NONBLOCK would reach every process that shares `file`, so this opens the same pipe or terminal
 * once more. -1 if the system has no name for it. */
static int reopen_unwaiting(int file, bool is_pipe) {
    char path[64];
    if (is_pipe)
        snprintf(path, sizeof path, "/proc/self/fd/%d", file);
    else if (ttyname_r(file, path, sizeof path) != 0 || ssat_ends_with_nocase(path, "/ptmx"))
        return -1;
    return open(path, O_WRONLY | UNWAITING);
}

ssat_outlet ssat_outlet_open(int file) {
    ssat_outlet outlet = {.file = file, .kind = SSAT_OUTLET_DIRECT};
    struct stat facts;
    int mode = fcntl(file, F_GETFL);
    if (mode < 0 || (mode & O_ACCMODE) == O_RDONLY || fstat(file, &facts) != 0)
        return outlet;
    bool is_pipe = outlet.can_widen = S_ISFIFO(facts.st_mode);
    if (S_ISSOCK(facts.st_mode)) {
        outlet.kind = SSAT_OUTLET_SOCKET;
    } else if (!(mode & O_NONBLOCK) && (is_pipe || isatty(file))) {
        int twin = reopen_unwaiting(file, is_pipe);
        outlet.owns_file = twin >= 0;
        if (outlet.owns_file)
            outlet.file = twin;
        else
            outlet.kind = SSAT_OUTLET_BLOCKING;
    }
    return outlet;
}

void ssat_outlet_close(ssat_outlet *outlet) {
    if (outlet->owns_file)
        close(outlet->file);
    *outlet = (ssat_outlet){.file = -1};
}

/* A failed write raises its signal on the writing thread. This holds it back there and takes it
 * away, unless the host had one waiting already. */
static ssize_t write_without_signal(const ssat_outlet *outlet, const char *bytes, size_t length) {
    static const int raised[] = {SIGPIPE, SIGXFSZ};
    sigset_t ours, usual, waiting;
    sigemptyset(&ours);
    sigpending(&waiting);
    for (size_t i = 0; i < SSAT_LENGTH(raised); i++)
        if (!sigismember(&waiting, raised[i]))
            sigaddset(&ours, raised[i]);
    pthread_sigmask(SIG_BLOCK, &ours, &usual);
    ssize_t done = outlet->kind == SSAT_OUTLET_SOCKET
                       ? send(outlet->file, bytes, length, MSG_DONTWAIT)
                       : write(outlet->file, bytes, length);
    int cause = errno;
    if (done < (ssize_t)length)
        sigtimedwait(&ours, NULL, &(struct timespec){0});
    pthread_sigmask(SIG_SETMASK, &usual, NULL);
    errno = cause;
    return done;
}

ssize_t ssat_write_some(ssat_pool *pool, ssat_outlet *outlet, const char *bytes, size_t length) {
    if (outlet->can_widen && length >= LONG_OUTPUT) {
        /* A larger pipe means fewer switches to the reader. */
        ssat_widen_pipe(outlet->file, WIDE_PIPE);
        outlet->can_widen = false;
    }
    /* A pipe that is ready takes this much without waiting. */
    if (outlet->kind == SSAT_OUTLET_BLOCKING) {
        length = SSAT_MIN(length, PIPE_BUF);
        await_ready(pool, outlet->file, POLLOUT);
    }
    for (;;) {
        ssize_t done = write_without_signal(outlet, bytes, length);
        if (done >= 0 || !must_retry())
            return done;
        ssat_poll(pool);
        await_ready(pool, outlet->file, POLLOUT);
    }
}
