/* This process, and those that it starts. */
#ifndef SSAT_OS_PROCESS_H
#define SSAT_OS_PROCESS_H

#include "convert/base/pool.h"

uint64_t ssat_process_id(void);

typedef struct ssat_process_end {
    int status;        /* The exit status. */
    const char *crash; /* If not NULL, how it ended instead, as in "was killed by signal 9". */
} ssat_process_end;

/* Runs a program from the PATH to its end, without a shell and with no input. `arguments` ends in
 * NULL. `output` and `errors` are paths for new files. Returns 0, or the errno of a failed start.
 *
 * The wait polls. After a failure, freeing the pool kills the program and what it started. On Linux
 * and Windows, so does our own death. */
int ssat_process_run(ssat_pool *pool, const char *const *arguments, const char *output,
                     const char *errors, ssat_process_end *end);

#endif
