#include "convert/base/os/signals.h"

#include <signal.h>
#include <stddef.h>

/* A signal handler takes no argument, so it can reach only a global. */
static atomic_int interrupted; // NOLINT(cppcoreguidelines-avoid-non-const-global-variables)

static void on_signal(int number) {
    (void)number;
    interrupted = 1;
}

const atomic_int *ssat_catch_signals(void) {
    struct sigaction always = {.sa_handler = on_signal}, once = always, old;
    once.sa_flags = (int)SA_RESETHAND;
    sigaction(SIGINT, &once, NULL);
    sigaction(SIGTERM, &always, NULL);
    /* Under nohup, a hangup stays ignored. */
    if (sigaction(SIGHUP, NULL, &old) == 0 && old.sa_handler != SIG_IGN)
        sigaction(SIGHUP, &always, NULL);
    signal(SIGPIPE, SIG_IGN);
    signal(SIGXFSZ, SIG_IGN);
    return &interrupted;
}
