/* Marginal counts: the counts of many literals, for little more than the price of one. */
#ifndef SSAT_COUNT_MARGINALS_H
#define SSAT_COUNT_MARGINALS_H

#include "analyze/count/count.h"

/* `total` receives the solutions in which the assumptions (perhaps NULL) hold, and counts[i] those
 * of them in which literal i holds too. The literals must be in the core of the counter's circuit,
 * which must not be projected. The numbers live in the counter's pool. */
void ssat_count_marginals(ssat_counter *counter, const ssat_ids *assumptions,
                          const ssat_ids *literals, ssat_number *total, ssat_number *counts);

#endif
