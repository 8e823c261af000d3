/* Ctrl-C and its kin, for the command. A library must leave these to its host. */
#ifndef SSAT_OS_SIGNALS_H
#define SSAT_OS_SIGNALS_H

#include <stdatomic.h>

/* From now on, a request to stop sets the flag that is returned, and a second Ctrl-C ends the
 * process at once. A failed write is an error and never a signal. */
const atomic_int *ssat_catch_signals(void);

#endif
