#include "convert/base/os/file.h"

#include "convert/base/text.h"

#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <poll.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/socket.h>
#include <sys/stat.h>
#include <unistd.h>

enum {
    LONG_OUTPUT = 1 << 15, /* A write of this many bytes asks for a larger pipe, */
    WIDE_PIPE = 1 << 20,   /* of this many. */
    MOST_LINKS = 40,       /* The longest chain of symbolic links that is followed. */
    NONBLOCKING = O_NONBLOCK | O_NOCTTY | O_CLOEXEC
};

static bool take_status(int result, const struct stat *facts, ssat_file_status *status) {
    if (result == 0)
        *status = (ssat_file_status){S_ISREG(facts->st_mode), (uint64_t)facts->st_size,
                                     (uint64_t)facts->st_dev, facts->st_ino};
    return result == 0;
}

bool ssat_status_of_path(const char *path, ssat_file_status *status) {
    struct stat facts;
    return take_status(stat(path, &facts), &facts, status);
}

bool ssat_status_of_file(int file, ssat_file_status *status) {
    struct stat facts;
    return take_status(fstat(file, &facts), &facts, status);
}

const char *ssat_base_name(const char *path) {
    const char *slash = strrchr(path, '/');
    return slash ? slash + 1 : path;
}

static void close_folder(void *folder) {
    closedir(folder);
}

const char *const *ssat_list_folder(ssat_pool *pool, const char *folder) {
    ssat_strings names = {0};
    ssat_pool *scratch = ssat_pool_child(pool);
    DIR *entries = opendir(folder);
    if (entries)
        ssat_defer(scratch, close_folder, entries);
    for (const struct dirent *entry; entries && (entry = readdir(entries));)
        if (strcmp(entry->d_name, ".") != 0 && strcmp(entry->d_name, "..") != 0)
            SSAT_PUSH(pool, names, ssat_copy(pool, ssat_slice_of(entry->d_name)));
    ssat_pool_free(scratch);
    SSAT_PUSH(pool, names, NULL);
    return names.at;
}

/* The last link may point to a file that does not exist yet, which realpath refuses. */
const char *ssat_follow_links(ssat_pool *pool, const char *path) {
    char target[PATH_MAX];
    for (int i = 0; i < MOST_LINKS; i++) {
        ssize_t length = readlink(path, target, sizeof target);
        if (length <= 0)
            break;
        int folder = target[0] == '/' ? 0 : (int)(ssat_base_name(path) - path);
        path = ssat_format(pool, "%.*s%.*s", folder, path, (int)length, target);
    }
    return path;
}

int ssat_file_create(const char *path, const char *successor_of) {
    struct stat old;
    bool has_old = stat(successor_of, &old) == 0;
    if (has_old && access(successor_of, W_OK) != 0)
        return -1;
    int file = open(path, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666);
    if (file >= 0 && has_old)
        fchmod(file, old.st_mode & 0777);
    return file;
}

bool ssat_file_close(int file) {
    return close(file) == 0;
}

FILE *ssat_stream_open(const char *path, bool is_for_writing) {
    return fopen(path, is_for_writing ? "wbe" : "rbe");
}

bool ssat_file_rename(const char *from, const char *to) {
    return rename(from, to) == 0;
}

void ssat_file_remove(const char *path) {
    (void)remove(path);
}

const char *ssat_make_temporary_folder(ssat_pool *pool) {
    const char *base = getenv("TMPDIR");
    base = base && *base ? base : "/tmp";
    /* A relative path gets "./", so that no program takes it for an option. */
    char *folder = ssat_format(pool, "%s%s/stablesat-XXXXXX", *base == '/' ? "" : "./", base);
    if (!mkdtemp(folder))
        ssat_fail_errno(pool, base, "make a temporary folder");
    return folder;
}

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

int ssat_file_open(ssat_pool *pool, const char *path, bool is_for_writing) {
    int direction = is_for_writing ? O_WRONLY : O_RDONLY;
    struct stat facts;
    bool is_pipe = stat(path, &facts) == 0 && S_ISFIFO(facts.st_mode);
    for (;;) {
        int file = open(path, direction | (is_pipe ? NONBLOCKING : O_NOCTTY | O_CLOEXEC));
        if (file >= 0 || !(errno == EINTR || (is_pipe && errno == ENXIO)))
            return file;
        ssat_poll(pool);
        poll(NULL, 0, SSAT_POLL_MS);
    }
}

int64_t ssat_read_some(ssat_pool *pool, int file, char *bytes, size_t length) {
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
static int reopen_nonblocking(int file, bool is_pipe) {
    char path[64];
    if (is_pipe)
        snprintf(path, sizeof path, "/proc/self/fd/%d", file);
    else if (ttyname_r(file, path, sizeof path) != 0 || ssat_ends_with_nocase(path, "/ptmx"))
        return -1;
    return open(path, O_WRONLY | NONBLOCKING);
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
        int twin = reopen_nonblocking(file, is_pipe);
        outlet.owns_file = twin >= 0;
        if (outlet.owns_file)
            outlet.file = twin;
        else
            outlet.kind = SSAT_OUTLET_BLOCKING;
    }
    return outlet;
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
    for (size_t i = 0; i < SSAT_LENGTH(raised) && done < (ssize_t)length; i++)
        if (sigismember(&ours, raised[i]) && sigpending(&waiting) == 0 &&
            sigismember(&waiting, raised[i]))
            sigwait(&ours, &(int){0});
    pthread_sigmask(SIG_SETMASK, &usual, NULL);
    errno = cause;
    return done;
}

int64_t ssat_write_some(ssat_pool *pool, ssat_outlet *outlet, const char *bytes, size_t length) {
#ifdef __linux__
    if (outlet->can_widen && length >= LONG_OUTPUT) {
        /* A larger pipe means fewer switches to the reader. */
        if (fcntl(outlet->file, F_GETPIPE_SZ) < WIDE_PIPE)
            fcntl(outlet->file, F_SETPIPE_SZ, WIDE_PIPE);
        outlet->can_widen = false;
    }
#endif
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
