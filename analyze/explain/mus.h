/* Why no stable state passes a model's filter: a minimal unsatisfiable subset (MUS) of its rules.
 *
 * The extraction is by deletion, with a selector variable for each rule, clause-set refinement and
 * model rotation (Belov, Lynce and Marques-Silva, "Towards efficient MUS extraction", 2012). */
#ifndef SSAT_EXPLAIN_MUS_H
#define SSAT_EXPLAIN_MUS_H

#include "analyze/graphs/interactions.h"

typedef struct ssat_explanation {
    bool exists; /* A stable state passes, and all else here is empty. */
    /* The variables, in model order, whose rules forbid it even if all others are set free. Freeing
     * any one of these too gives such a state. There is none if the filter can never hold. */
    ssat_ids rules;
    ssat_ids parts;    /* Conjuncts of the filter that these rules forbid, none to spare. */
    size_t part_count; /* In the whole filter. */
    ssat_arcs loop;    /* A negative loop among the rules, arc after arc; or empty. */
} ssat_explanation;

/* Adds formulas to the model's graph, and changes nothing else in it. */
ssat_explanation ssat_explain(ssat_pool *pool, const ssat_model *model);

#endif
