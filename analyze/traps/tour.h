/* Reads the trap spaces off an atlas. It walks the ways, and percolates the bounds that they raise
 * for hundreds of trap spaces at once, one in each bit of a vector. */
#ifndef SSAT_TRAPS_TOUR_H
#define SSAT_TRAPS_TOUR_H

#include "analyze/traps/atlas.h"
#include "analyze/traps/boxes.h"
#include "analyze/traps/percolation.h"

typedef struct ssat_tour ssat_tour;

/* The percolation must be just past that of the mutant. */
ssat_tour *ssat_tour_new(ssat_pool *pool, const ssat_percolation *net, ssat_boxes *boxes);
/* Visits up to `most` trap spaces of a piece, or of its oscillating ones, until the boxes are cut.
 * The last few reach the boxes only with the next flush. */
void ssat_tour_piece(ssat_tour *tour, const ssat_atlas *atlas, ssat_way piece, bool is_oscillating,
                     uint64_t most);
void ssat_tour_flush(ssat_tour *tour);

#endif
