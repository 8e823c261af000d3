/* What is asked about attractors, and the row that stands for one. */
#ifndef SSAT_ATTRACTORS_QUESTION_H
#define SSAT_ATTRACTORS_QUESTION_H

#include "analyze/count/count.h"
#include "convert/start.h"

typedef struct ssat_attractor_question {
    bool is_synchronous;
    const ssat_start *start; /* Only those that it reaches; NULL for all. */
    enum { SSAT_ANY_ATTRACTOR, SSAT_ONLY_OSCILLATING, SSAT_ONLY_STABLE } kinds;
    const ssat_ids *shown; /* The columns; NULL for all variables. */
    bool merges_rows;      /* Attractors that agree in these columns give one row. */
    bool wants_sizes;      /* Not with `merges_rows`. */
    ssat_resources resources;
} ssat_attractor_question;

/* It lasts only for the call that receives it. */
typedef struct ssat_attractor {
    const int *lows, *highs; /* By column: the levels that the variable takes in it. */
    ssat_number size;        /* The number of its states, if that was asked for. */
    /* Unless rows are merged: one of its states, by variable, and whether there is no other. */
    const int *state;
    bool is_stable;
} ssat_attractor;

#endif
