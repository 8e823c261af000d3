/* Stable states as rows of a table. */
#ifndef SSAT_STABLE_STATES_H
#define SSAT_STABLE_STATES_H

#include "analyze/count/listing.h"
#include "analyze/output/rows.h"
#include "convert/base/state_set.h"

/* There is one column for each of the circuit's. These do not end the rows. */
void ssat_tabulate_states(ssat_rows *rows, ssat_listing *listing);
void ssat_tabulate_patterns(ssat_rows *rows, ssat_listing *listing);
/* In sorted order. */
void ssat_tabulate_set(ssat_rows *rows, const ssat_state_set *states);

/* "never", "always" or a percentage, which rounding never passes off as one of those. */
const char *ssat_share_text(ssat_pool *pool, const ssat_number *count, const ssat_number *total);

#endif
