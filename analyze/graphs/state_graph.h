/* The whole state transition graph of a small model, under unit steps and without self-loops. */
#ifndef SSAT_GRAPHS_STATE_GRAPH_H
#define SSAT_GRAPHS_STATE_GRAPH_H

#include "analyze/output/graphs.h"

/* Fails, giving the size, if there are more than `most_states`. */
ssat_transitions *ssat_find_transitions(ssat_pool *pool, const ssat_model *model,
                                        bool is_synchronous, uint32_t most_states);

#endif
