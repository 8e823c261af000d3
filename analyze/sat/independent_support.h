/* An independent support: variables whose levels tell any two stable states apart (Ivrii, Malik,
 * Meel and Vardi, "On computing minimal independent support", 2016). Ours needs no solver. It is
 * the inputs and a feedback vertex set of the interaction graph, chosen greedily. */
#ifndef SSAT_SAT_INDEPENDENT_SUPPORT_H
#define SSAT_SAT_INDEPENDENT_SUPPORT_H

#include "convert/conversion.h"

/* By variable: whether its level in a stable state follows from the support. The support is the
 * `columns` that are not marked. */
const bool *ssat_implied_variables(ssat_pool *pool, const ssat_conversion *conversion,
                                   const ssat_ids *columns);

#endif
