/* The Tseitin CNF of a model's stable states, arranged for search.
 *
 * A bit and the formula that it equals are one node here, so the gates form cycles exactly where
 * the model has feedback. Read-only once built, and shared between threads. */
#ifndef SSAT_COUNT_CIRCUIT_H
#define SSAT_COUNT_CIRCUIT_H

#include "cnf/equations.h"

/* What a query needs of the variables. Either list may be NULL. */
typedef struct ssat_focus {
    const ssat_ids *shown;   /* Solutions that agree on these count as one. */
    const ssat_ids *assumed; /* Their thresholds may be assumed. */
} ssat_focus;

typedef struct ssat_circuit {
    const ssat_model *model;
    /* Nodes are the variables of this CNF. Nodes 1..core_end-1 are the core, which a search has to
     * satisfy: the free nodes, and the cone of influence of the cycles, the facts and the focus.
     * The others are only ever evaluated. Inputs come before their gate, except where they close a
     * cycle. */
    ssat_cnf cnf;
    uint32_t node_count, core_end;
    uint32_t *first_user, *users; /* By literal: the gates of the core that have it as an input. */
    bool is_projected;
    bool *is_shown;
    bool *is_kept; /* The search decides these even where no other node needs them. */
    /* A solution is stored as a row of bits, and a slot is a position in that row. The shown nodes
     * have one. Without a projection, the free nodes and a feedback vertex set have one, and they
     * determine all others. */
    uint32_t *slot_of;
    ssat_ids slots;
    ssat_ids columns;          /* The shown variables, or all. */
    uint32_t *first_threshold; /* By variable, in `thresholds`. */
    ssat_literal *thresholds;
    double conversion_seconds, encoding_seconds;
} ssat_circuit;

/* The list of shown variables must outlive the circuit. */
ssat_circuit *ssat_circuit_new(ssat_pool *pool, const ssat_model *model, const ssat_code *code,
                               ssat_focus focus);

/* "The variable is `steps` or more above its lowest level", for steps from 0 to its span plus 1. */
ssat_literal ssat_circuit_threshold(const ssat_circuit *circuit, uint32_t variable, int steps);
/* Appends literals that hold exactly at this level. */
void ssat_circuit_pin(ssat_pool *pool, const ssat_circuit *circuit, uint32_t variable, int level,
                      ssat_ids *literals);

#endif
