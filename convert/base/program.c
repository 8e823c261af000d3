#include "convert/base/program.h"

#include "convert/base/portable.h"

#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <spawn.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

// NOLINTNEXTLINE(*-non-const-global-variables,*-redundant-declaration): POSIX has no header for it.
extern char **environ;

static void remove_folder(void *path) {
    rmdir(path);
}

static void remove_file(void *path) {
    unlink(path);
}

const char *ssat_temporary_path(ssat_pool *pool, const char *name) {
    const char *base = getenv("TMPDIR");
    base = base && *base ? base : "/tmp";
    char *folder = ssat_format(pool, "%s%s/stablesat-XXXXXX", *base == '/' ? "" : "./", base);
    if (!mkdtemp(folder))
        ssat_fail_errno(pool, base, "make a temporary folder");
    ssat_defer(pool, remove_folder, folder);
    char *path = ssat_format(pool, "%s/%s", folder, name);
    ssat_defer(pool, remove_file, path);
    return path;
}

static const char *package_note(ssat_pool *pool, const char *path) {
    static const struct {
        const char *program, *package;
    } known[] = {{"glpsol", "glpk-utils"}, {"cbc", "coinor-cbc"},
                 {"dot", "graphviz"},      {"rsvg-convert", "librsvg2-bin"},
                 {"picosat", "picosat"},   {"cadical", "cadical"},
                 {"minisat", "minisat"},   {"cryptominisat5", "cryptominisat"},
                 {"clasp", "clasp"}};
    for (size_t i = 0; i < SSAT_LENGTH(known); i++)
        if (strcmp(ssat_base_name(path), known[i].program) == 0)
            return ssat_format(pool, " (Debian package %s)", known[i].package);
    return "";
}

void ssat_blame_program(ssat_pool *pool, const ssat_program *program, const char *what) {
    ssat_fail(pool, SSAT_ERR_IO, "'%s'%s %s%s%s", program->name, package_note(pool, program->name),
              what, *program->last_words ? ": " : "", program->last_words);
}

/* The program leads a process group, so that whatever it started ends with it. We hold both ends of
 * a pipe, and the kernel kills the group when either closes. That happens even if we are killed. */
typedef struct child {
    pid_t process; /* 0 once it has ended. */
    int lifeline[2];
} child;

static void kill_program(void *resource) {
    child *self = resource;
    if (self->process > 0 && kill(-self->process, SIGKILL) == 0)
        while (waitpid(self->process, NULL, 0) < 0 && errno == EINTR)
            continue;
    close(self->lifeline[0]);
    close(self->lifeline[1]);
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

static int await(ssat_pool *pool, pid_t *process) {
    enum { LONGEST_NAP = 20000000 };
    int status = 0;
    for (long nap = 100000;; nap = SSAT_MIN(nap + nap / 8, LONGEST_NAP)) {
        pid_t ended = waitpid(*process, &status, WNOHANG);
        if (ended > 0 || (ended < 0 && errno != EINTR))
            break;
        ssat_progress(pool, NULL, 0, 0);
        nanosleep(&(struct timespec){.tv_nsec = nap}, NULL);
    }
    *process = 0;
    return status;
}

static const char *last_line(ssat_pool *pool, ssat_source text) {
    ssat_slice all = ssat_trim((ssat_slice){text.text, text.length});
    const char *start = ssat_find_last(all.at, '\n', all.length);
    start = start ? start + 1 : all.at;
    return ssat_format(pool, "%.*s", (int)SSAT_MIN(all.at + all.length - start, 200), start);
}

ssat_program ssat_run_program(ssat_pool *pool, const char *const *arguments) {
    ssat_pool *scratch = ssat_pool_child(pool);
    const char *output = ssat_temporary_path(scratch, "output"),
               *errors = ssat_temporary_path(scratch, "errors");
    ssat_program program = {.name = arguments[0], .last_words = ""};
    child *running = SSAT_NEW(scratch, child, 1);
    if (!ssat_private_pipe(running->lifeline))
        ssat_fail_errno(pool, program.name, "start");
    ssat_defer(scratch, kill_program, running);
    int problem = start(&running->process, arguments, output, errors);
    if (problem == ENOMEM)
        ssat_fail_memory(pool);
    if (problem)
        ssat_blame_program(pool, &program,
                           problem == ENOENT ? "is not installed, or not on the PATH"
                                             : "cannot be started");
    ssat_kill_on_hangup(running->lifeline[0], running->process);
    ssat_kill_on_hangup(running->lifeline[1], running->process);
    int status = await(pool, &running->process);
    program.output = ssat_source_read(pool, output);
    program.output.name = ssat_format(pool, "<output of %s>", program.name);
    program.last_words = last_line(pool, ssat_source_read(scratch, errors));
    if (!*program.last_words)
        program.last_words = last_line(pool, program.output);
    if (WIFSIGNALED(status))
        ssat_blame_program(pool, &program,
                           ssat_format(pool, "was killed by signal %d", WTERMSIG(status)));
    program.status = WEXITSTATUS(status);
    ssat_pool_free(scratch);
    return program;
}
