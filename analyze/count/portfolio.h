/* One run of a search, with the help of other threads.
 *
 * Each helper searches the whole problem in an order of its own, and all skip what the shared cache
 * has. The search itself goes on exactly as it would alone, with all that PicoSAT has learned for
 * it, so helpers that are of no use cost it nothing. */
#ifndef SSAT_COUNT_PORTFOLIO_H
#define SSAT_COUNT_PORTFOLIO_H

#include "analyze/count/search.h"

/* Like ssat_search_run, for a search that counts. The budget is for its own work. */
bool ssat_race(ssat_search *search, unsigned threads, uint64_t budget);

#endif
