/* What may be asked about minimal trap spaces, and how their rows arrive. */
#ifndef SSAT_TRAPS_QUESTION_H
#define SSAT_TRAPS_QUESTION_H

#include "analyze/count/count.h"

/* All zeros asks for every minimal trap space, on all variables. */
typedef struct ssat_trap_question {
    const ssat_ids *shown;    /* Trap spaces that agree on these count as one. NULL for all. */
    bool counts_behind;       /* With `shown`: for ssat_trap_phenotypes and ssat_count_behind. */
    bool is_oscillating;      /* Leave out the stable states. */
    bool escapes_filter;      /* Instead keep those with a state in which the filter fails. */
    ssat_resources resources; /* No memory stands for the default. */
} ssat_trap_question;

/* Up to this many rows come sorted, column by column, by lowest and then by highest level, unless
 * the first would have to wait long for the last. */
enum { SSAT_SORTED_TRAPS = 512 };

/* Receives rows in which a cell is two bytes: the steps from its variable's lowest level to its low
 * end, and to its high end. Returns false to stop. */
typedef bool ssat_box_block_sink(void *context, const uint8_t *cells, size_t row_count);

#endif
