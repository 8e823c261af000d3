/* Time. */
#ifndef SSAT_OS_CLOCK_H
#define SSAT_OS_CLOCK_H

/* Seconds on a monotonic clock. */
double ssat_now(void);

#endif
