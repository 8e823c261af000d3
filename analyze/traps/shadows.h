/* What trap spaces look like on the shown variables: sets of boxes, as zero-suppressed decision
 * diagrams over their bounds. A leaf says how many trap spaces cast the box, or just that some do.
 */
#ifndef SSAT_TRAPS_SHADOWS_H
#define SSAT_TRAPS_SHADOWS_H

#include "analyze/traps/atlas.h"
#include "analyze/traps/percolation.h"

typedef struct ssat_shadows ssat_shadows;
typedef uint32_t ssat_shadow;
enum { SSAT_NO_SHADOW }; /* The empty set. */

ssat_shadows *ssat_shadows_new(ssat_pool *pool, const ssat_percolation *net, const ssat_ids *shown,
                               bool is_weighted);
size_t ssat_shadows_bytes(const ssat_shadows *all);

/* Of the trap spaces of a piece, or its oscillating ones. An atlas works with one set of diagrams
 * and one value of `is_oscillating`, until its `shadowed` is reset. */
ssat_shadow ssat_shadow_of(ssat_shadows *all, ssat_atlas *atlas, ssat_way piece,
                           bool is_oscillating);
ssat_shadow ssat_shadow_union(ssat_shadows *all, ssat_shadow a, ssat_shadow b);
/* The boxes of `a` that `b` lacks. */
ssat_shadow ssat_shadow_minus(ssat_shadows *all, ssat_shadow a, ssat_shadow b);
/* The number of its boxes. `count` lives in `pool`. */
void ssat_shadow_size(ssat_pool *pool, const ssat_shadows *all, ssat_shadow shadow,
                      ssat_number *count);

/* Receives a row as boxes.h has it, and the number at its leaf. Returns false to stop. */
typedef bool ssat_shadow_sink(void *context, const uint8_t *cells, const ssat_number *weight);
void ssat_shadow_visit(const ssat_shadows *all, ssat_shadow shadow, ssat_shadow_sink *sink,
                       void *context);

#endif
