/* The circuit whose solutions are the stable states of a set of mutants, or their minimal trap
 * spaces. Those are the stable states of the dual-rail network. */
#ifndef SSAT_SCREEN_ENCODING_H
#define SSAT_SCREEN_ENCODING_H

#include "analyze/screen/backend.h"
#include "analyze/screen/selectors.h"

typedef struct ssat_mutant_circuit {
    const ssat_circuit *circuit;
    ssat_selectors selectors;
    ssat_ids literals; /* Of the selectors. */
    /* The circuit's variables for the observed ones: one each, or in a trap space its two ends. */
    ssat_ids columns;
    /* If there are any, some solutions are trap spaces that are not minimal. The minimal ones are
     * those with a maximal set of these literals. */
    ssat_ids bounds;
} ssat_mutant_circuit;

typedef struct ssat_mutant_set {
    ssat_mutants mutants;
    bool has_pairs; /* It also has any two of those that make one change each. */
} ssat_mutant_set;

/* `model` is a copy of the screen's, to whose graph it adds. The search for the stable motifs of
 * all these mutants stops after `budget` work. If that was too early, the circuit has `bounds`. */
ssat_mutant_circuit ssat_encode_mutants(ssat_pool *pool, const ssat_screen_question *question,
                                        ssat_model *model, const ssat_mutant_set *set,
                                        uint64_t budget);

/* Like ssat_collect, for the levels of a circuit's columns. */
bool ssat_collect_columns(ssat_collector *collector, const ssat_mutant_circuit *encoded,
                          const int *levels, const ssat_number *count);

#endif
