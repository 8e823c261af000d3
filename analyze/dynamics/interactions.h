/* Signed interactions, from what rules do and not from what they mention. */
#ifndef SSAT_INTERACTIONS_H
#define SSAT_INTERACTIONS_H

#include "convert/conversion.h"

/* Whether raising the source by one level can raise the target's target, lower it, or both. */
enum { SSAT_NO_EFFECT, SSAT_ACTIVATES, SSAT_INHIBITS, SSAT_DUAL };

typedef struct ssat_arc {
    uint32_t source, target;
    unsigned sign;
} ssat_arc;
typedef SSAT_LIST(ssat_arc) ssat_arcs;

/* An arc for each regulator that a rule mentions, by target and then source; the sign may be
 * SSAT_NO_EFFECT. If `region` is not NULL, the model is its Boolean network, and only steps between
 * admissible states count. */
ssat_arcs ssat_find_interactions(ssat_pool *pool, const ssat_model *model,
                                 const ssat_conversion *region);

/* An arc between variables, as the Boolean network shows it. */
typedef struct ssat_support_arc {
    uint32_t source, target;
    bool joins_bits;      /* Some bit of the source acts on some bit of the target. */
    unsigned marker_sign; /* Over the arcs from marker to marker. */
    unsigned true_sign;
} ssat_support_arc;
typedef SSAT_LIST(ssat_support_arc) ssat_support_arcs;

/* Every arc that the model or its Boolean network has. */
ssat_support_arcs ssat_recover_interactions(ssat_pool *pool, const ssat_conversion *conversion);

#endif
