/* The attractors of independent parts, put together.
 *
 * Asynchronous attractors just multiply. Synchronous cycles of lengths p and q give gcd(p, q)
 * cycles of length lcm(p, q), one for each shift of the one against the other. */
#ifndef SSAT_ATTRACTORS_PRODUCT_H
#define SSAT_ATTRACTORS_PRODUCT_H

#include "analyze/attractors/part.h"

/* Receives a state of the live model, and a period as in ssat_oscillation, or 1. Returns how many
 * of the parts, from the first, make the combination needless: all further ones that agree in those
 * are skipped. So 0 stops, and SIZE_MAX skips nothing. */
typedef size_t ssat_combination_sink(void *context, const int *state, uint64_t period);

/* Gives each combination of the attractors of the first `count` parts: only those that are stable,
 * or only the others. */
void ssat_visit_combinations(ssat_pool *pool, const ssat_decomposition *network,
                             const ssat_part_attractors *found, size_t count, bool are_stable,
                             ssat_combination_sink *sink, void *context);

/* How many attractors there are of each period. Starts as {.pool = pool}. */
typedef struct ssat_period_counts {
    ssat_pool *pool;
    SSAT_LIST(struct ssat_period_count) entries;
    ssat_map index;
} ssat_period_counts;

void ssat_count_period(ssat_period_counts *counts, uint64_t period, const ssat_number *count);
/* The counts of the product, in a new pool below `pool`. */
ssat_period_counts ssat_multiply_periods(ssat_pool *pool, const ssat_period_counts *a,
                                         const ssat_period_counts *b, bool is_synchronous);
/* Adds the number of stable attractors to `sum`, or that of the others. */
void ssat_add_period_counts(ssat_pool *pool, const ssat_period_counts *counts, bool are_stable,
                            ssat_number *sum);

#endif
