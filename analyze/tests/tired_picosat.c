/* Preloaded by test_picosat.py: PicoSAT denies every solution after the first SOLUTIONS_LEFT. */
#ifndef _GNU_SOURCE
#define _GNU_SOURCE // NOLINT(bugprone-reserved-identifier,cert-dcl37-c,cert-dcl51-cpp)
#endif

#include <dlfcn.h>
#include <stdlib.h>
#include <string.h>

enum { SATISFIABLE = 10, UNSATISFIABLE = 20 };

int picosat_sat(void *solver, int decision_limit);

int picosat_sat(void *solver, int decision_limit) {
    static long found;
    int (*real)(void *, int);
    void *symbol = dlsym(RTLD_NEXT, "picosat_sat");
    memcpy(&real, &symbol, sizeof real);
    const char *left = getenv("SOLUTIONS_LEFT");
    int reply = real(solver, decision_limit);
    return reply == SATISFIABLE && left && found++ >= strtol(left, NULL, 10) ? UNSATISFIABLE
                                                                             : reply;
}
