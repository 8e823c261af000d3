/* Stable states as rows of a table. */
#ifndef SSAT_STATES_H
#define SSAT_STATES_H

#include "analyze/engine/listing.h"
#include "analyze/engine/state_set.h"
#include "analyze/output/rows.h"

ssat_strings ssat_variable_names(ssat_pool *pool, const ssat_model *model,
                                 const ssat_ids *variables);

/* The table has one column for each of the circuit's. These leave it open. */
void ssat_tabulate_states(ssat_table *table, ssat_listing *listing);
void ssat_tabulate_patterns(ssat_table *table, ssat_listing *listing);
/* In sorted order. */
void ssat_tabulate_set(ssat_table *table, const ssat_state_set *states);

/* "2", "1..2", or "*" for all the variable's levels. Lives in `storage`. */
enum { SSAT_RANGE_TEXT = 32 };
const char *ssat_range_text(const ssat_variable *variable, int low, int high, char *storage);
/* "never", "always" or a percentage, which rounding never passes off as one of those. */
const char *ssat_share_text(ssat_pool *pool, const ssat_number *count, const ssat_number *total);

#endif
