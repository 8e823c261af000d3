/* Cuts a model down to the independent parts in which its attractors are decided.
 *
 * Variables that stay constant are taken out, and so are the outputs: those that feed no feedback
 * loop. Above each attractor of the rest, the outputs have exactly one. What is left falls into
 * parts that do not read each other, and the model's attractors are the products of theirs. */
#ifndef SSAT_ATTRACTORS_DECOMPOSITION_H
#define SSAT_ATTRACTORS_DECOMPOSITION_H

#include "analyze/attractors/question.h"
#include "analyze/step/submodel.h"

typedef struct ssat_part {
    ssat_submodel sub;          /* Of the live model. */
    const ssat_start *start;    /* NULL if the question has none. */
    bool is_filtered, is_shown; /* It feeds the filter; it feeds the filter or a column. */
} ssat_part;

typedef struct ssat_decomposition {
    const ssat_attractor_question *question;
    const ssat_ids *shown;
    /* A trap space of the model that holds every attractor in question, and the start. */
    ssat_subspace space;
    size_t variable_count;
    /* The variables that can move in it, and last a read-out of the model's filter. Where rows are
     * merged, it may lack the variables that feed no column. */
    ssat_submodel live;
    uint32_t filter;
    ssat_digraph regulators;    /* Of the live model, like the next three. */
    uint32_t *column_places;    /* By column; SSAT_NONE for a constant. */
    ssat_ids wanted;            /* Those places, and the filter. */
    ssat_ids outputs;           /* Each after its regulators. */
    SSAT_LIST(ssat_part) parts; /* Those that feed the filter come first, then those shown. */
} ssat_decomposition;

/* The question must outlive it. Under synchronous steps from a start there is at most one part,
 * since the start decides how the cycles of the others would be shifted against each other. */
ssat_decomposition *ssat_decompose(ssat_pool *pool, const ssat_model *model,
                                   const ssat_attractor_question *question, bool keeps_rates);

/* Fills the columns from a subspace of the live model. */
void ssat_project(const ssat_decomposition *network, ssat_subspace live, ssat_subspace columns);

#endif
