/* Other programs, started from an argument vector and never through a shell. */
#ifndef SSAT_BASE_PROGRAM_H
#define SSAT_BASE_PROGRAM_H

#include "convert/base/source.h"

/* A path in a new private folder. Freeing the pool removes the file and the folder. */
const char *ssat_temporary_path(ssat_pool *pool, const char *name);

typedef struct ssat_program {
    const char *name;
    int status; /* Its exit status. */
    ssat_source output;
    const char *last_words; /* The last line of its error output, or else of its output. */
} ssat_program;

/* Runs a program to its end, with no input. `arguments` ends in NULL. Fails, naming the program and
 * its package where that is known, if it cannot start or is killed. A time-out or an interrupt
 * kills it and its descendants. */
ssat_program ssat_run_program(ssat_pool *pool, const char *const *arguments);
/* Fails with "NAME (package P) WHAT: LAST WORDS". */
_Noreturn void ssat_blame_program(ssat_pool *pool, const ssat_program *program, const char *what);

#endif
