/* A host that sees only the installed headers, and leaves every signal at its default.
 * test_install.py runs it with a model that is too hard to count, and one with 2^60 states. */
#ifndef _POSIX_C_SOURCE
#define _POSIX_C_SOURCE 200809L // NOLINT(bugprone-reserved-identifier)
#endif

#include <dirent.h>
#include <fcntl.h>
#include <pthread.h>
#include <signal.h>
#include <stablesat/cnf.h>
#include <stablesat/jobs.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/resource.h>
#include <unistd.h>

#define CHECK(claim) check(claim, #claim, __LINE__)

static void check(int holds, const char *claim, int line) {
    if (!holds) {
        fprintf(stderr, "guest.c:%d: %s does not hold\n", line, claim);
        exit(1);
    }
}

typedef struct host {
    pthread_t thread;
    int patience; /* How often it answers "go on"; for ever if negative. */
    unsigned long long states_heard;
    ssat_settings *settings;
} host;

static int on_stop(void *context) {
    host *self = context;
    CHECK(pthread_equal(self->thread, pthread_self()));
    /* It says so only once. */
    return self->patience-- == 0;
}

static void on_progress(void *context, const char *unit, unsigned long long done,
                        unsigned long long total) {
    host *self = context;
    CHECK(pthread_equal(self->thread, pthread_self()));
    CHECK(!unit || !total || done <= total);
    if (unit && strcmp(unit, "states") == 0) {
        CHECK(done >= self->states_heard);
        self->states_heard = done;
    }
}

static void set_patience(host *self, int patience) {
    self->patience = patience;
    self->states_heard = 0;
}

static ssat_status list_to(host *self, const ssat_model *model, const char *path, int patience) {
    set_patience(self, patience);
    ssat_table *table = ssat_query_stable(model, self->settings, NULL);
    CHECK(table != NULL);
    ssat_status status = ssat_table_write(table, path, NULL);
    CHECK(!ssat_table_is_complete(table));
    ssat_table_free(table);
    return status;
}

static int count_entries(const char *path) {
    DIR *folder = opendir(path);
    CHECK(folder != NULL);
    int count = 0;
    while (folder && readdir(folder))
        count++;
    if (folder)
        closedir(folder);
    return count;
}

/* Makes a new pipe the standard stream, and returns its other end. */
static int replace_by_pipe(int stream) {
    int ends[2], near = stream == STDOUT_FILENO;
    CHECK(pipe(ends) == 0 && dup2(ends[near], stream) == stream);
    close(ends[near]);
    return ends[!near];
}

static void test_stopping(host *self, const ssat_model *hard, const ssat_model *endless) {
    set_patience(self, 5);
    ssat_table *table = ssat_query_count(hard, self->settings, NULL);
    size_t rows = 1;
    CHECK(table && ssat_table_step(table, &rows, NULL) == SSAT_ERR_INTERRUPTED && rows == 0);
    ssat_table_free(table);

    CHECK(list_to(self, endless, "/dev/null", 15) == SSAT_ERR_INTERRUPTED);
    CHECK(self->states_heard > 0);

    set_patience(self, -1);
    table = ssat_query_stable(endless, self->settings, NULL);
    CHECK(table && ssat_table_step(table, &rows, NULL) == SSAT_OK && rows > 0);
    ssat_table_free(table);
}

static void test_pipes(host *self, const ssat_model *endless) {
    int usual = dup(STDOUT_FILENO), far_end = replace_by_pipe(STDOUT_FILENO);
    CHECK(list_to(self, endless, "-", 10) == SSAT_ERR_INTERRUPTED);
    CHECK(!(fcntl(STDOUT_FILENO, F_GETFL) & O_NONBLOCK));
    close(far_end);
    CHECK(list_to(self, endless, "-", -1) == SSAT_ERR_IO);
    CHECK(ssat_cnf_write(endless, NULL, "-", NULL) == SSAT_ERR_IO);
    dup2(usual, STDOUT_FILENO);
    close(usual);

    far_end = replace_by_pipe(STDIN_FILENO);
    ssat_error error;
    set_patience(self, 3);
    CHECK(!ssat_import_file("-", self->settings, &error) && error.status == SSAT_ERR_INTERRUPTED);
    close(far_end);
}

static void test_limit_on_file_size(host *self, const ssat_model *endless) {
    int entries = count_entries(".");
    struct rlimit usual;
    getrlimit(RLIMIT_FSIZE, &usual);
    /* Writers take turns, so these sizes fall to different threads. */
    for (rlim_t size = 1000; size < 20000000; size *= 3) {
        CHECK(setrlimit(RLIMIT_FSIZE, &(struct rlimit){size, usual.rlim_max}) == 0);
        CHECK(list_to(self, endless, "states.tsv", -1) == SSAT_ERR_IO);
        CHECK(count_entries(".") == entries);
    }
    setrlimit(RLIMIT_FSIZE, &usual);
}

static void test_signals_are_as_they_were(void) {
    static const int numbers[] = {SIGPIPE, SIGXFSZ, SIGINT, SIGTERM, SIGALRM, SIGCHLD};
    sigset_t blocked;
    pthread_sigmask(SIG_BLOCK, NULL, &blocked);
    for (size_t i = 0; i < sizeof numbers / sizeof *numbers; i++) {
        struct sigaction action;
        sigaction(numbers[i], NULL, &action);
        CHECK(action.sa_handler == SIG_DFL && !sigismember(&blocked, numbers[i]));
    }
}

int main(int count, char **words) {
    CHECK(count == 3);
    signal(SIGINT, SIG_DFL); /* A shell makes its background jobs ignore it. */
    ssat_model *hard = ssat_model_load(words[1], NULL, NULL),
               *endless = ssat_model_load(words[2], NULL, NULL);
    host self = {pthread_self(), .settings = ssat_settings_new()};
    CHECK(hard && endless && self.settings);
    ssat_settings_set_context(self.settings, &self);
    ssat_settings_on_stop(self.settings, on_stop);
    ssat_settings_on_progress(self.settings, on_progress);
    int descriptors = count_entries("/proc/self/fd");
    for (const char *const *threads = (const char *[]){"1", "4", NULL}; *threads; threads++) {
        CHECK(ssat_settings_set(self.settings, "threads", *threads, NULL) == SSAT_OK);
        test_stopping(&self, hard, endless);
        test_pipes(&self, endless);
        test_limit_on_file_size(&self, endless);
    }
    test_signals_are_as_they_were();
    CHECK(count_entries("/proc/self/fd") == descriptors);
    ssat_settings_free(self.settings);
    ssat_model_free(hard);
    ssat_model_free(endless);
    puts("all held");
    return 0;
}
