/* Lists or samples the solutions of a circuit. */
#ifndef SSAT_COUNT_LISTING_H
#define SSAT_COUNT_LISTING_H

#include "analyze/count/list_strategy.h"
#include "convert/base/sink.h"

/* Receives a level for each column. Returns false to stop. */
typedef bool ssat_state_sink(void *context, const int *levels);
void ssat_list_states(ssat_pool *pool, ssat_listing *listing, ssat_state_sink *sink, void *context);

/* Appends the text of a batch whose first solution has the number `first`. Runs on any thread. */
typedef void ssat_batch_renderer(const void *context, const ssat_batch *batch, uint64_t first,
                                 ssat_text *text);
/* Like ssat_list_states, on several threads, with the same bytes whatever their number. `row_size`
 * is about the length of one solution's text. */
void ssat_write_states(ssat_pool *pool, ssat_listing *listing, ssat_batch_renderer *render,
                       const void *context, size_t row_size, ssat_sink *sink);

#endif
