/* The stable states, or the minimal trap spaces, of many mutants. */
#ifndef SSAT_SCREEN_SCREEN_H
#define SSAT_SCREEN_SCREEN_H

#include "analyze/screen/task.h"

/* Only reads the model. Returns how many mutants ran out of time. */
uint64_t ssat_run_screen(ssat_pool *pool, const ssat_screen *screen);

#endif
