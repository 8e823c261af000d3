/* Signed interactions, from what rules do and not from what they mention. */
#ifndef SSAT_GRAPHS_INTERACTIONS_H
#define SSAT_GRAPHS_INTERACTIONS_H

#include "analyze/output/graphs.h"
#include "convert/conversion.h"

/* An arc for each regulator that a rule mentions, by target and then source; the sign may be
 * SSAT_NO_EFFECT. If the model is the Boolean network of a conversion, give that as `origin`, so
 * that the bits of a variable are kept together; else NULL. */
ssat_arcs ssat_find_interactions(ssat_pool *pool, const ssat_model *model,
                                 const ssat_conversion *origin);

/* Receives the arcs into one variable, by source. They stay valid as long as the pool. */
typedef void ssat_arc_sink(void *context, uint32_t target, const ssat_arc *arcs, size_t count);
/* The same, variable by variable, for the model of a conversion under the Van Ham code. */
void ssat_visit_interactions(ssat_pool *pool, const ssat_conversion *van_ham, ssat_arc_sink *sink,
                             void *context);

/* Every arc that the model has, or that its Boolean network has between admissible states. */
ssat_support_arcs ssat_recover_interactions(ssat_pool *pool, const ssat_conversion *conversion);

#endif
