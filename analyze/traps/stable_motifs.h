/* The constraints under which a fixed point of the dual-rail rules is a minimal trap space.
 *
 * A fixed point that is not minimal leaves room for a stable motif: further bounds that keep each
 * other closed (Zanudo and Albert, 2013). The constraint of a motif says "if it can be added, it is
 * there already". Counterexample-guided abstraction refinement (CEGAR) finds the motifs that are
 * needed: PicoSAT looks for a fixed point with a smaller trap space inside, each such pair gives a
 * motif, and the last call proves that no pair is left. A box is minimal exactly if no single
 * strongly connected component can be narrowed, so the components are taken one by one. */
#ifndef SSAT_TRAPS_STABLE_MOTIFS_H
#define SSAT_TRAPS_STABLE_MOTIFS_H

#include "analyze/traps/residual.h"

typedef struct ssat_motifs {
    ssat_pool *pool;
    const ssat_residual *residual;
    ssat_ids constraints; /* Formulas over the bounds. */
    /* By variable: it is proved to have one level in each minimal trap space under the filter, and
     * so is all that is upstream. */
    bool *is_point;
    uint64_t found, calls; /* Motifs, also those whose constraints were dropped; PicoSAT's calls. */
    struct ssat_motif_search *search;
} ssat_motifs;

ssat_motifs *ssat_motifs_new(ssat_pool *pool, const ssat_residual *residual);
/* Goes on for about `budget` work. Returns whether the constraints are complete. */
bool ssat_find_motifs(ssat_motifs *motifs, uint64_t budget);

#endif
