/* Rewrites Boolean formulas by way of decision diagrams.
 *
 * The functions work within a budget, and leave alone what does not fit in it. They restart
 * `walk`, which is over `graph`. */
#ifndef SSAT_CONVERT_SIMPLIFY_H
#define SSAT_CONVERT_SIMPLIFY_H

#include "convert/dd/reshape.h"

/* Replaces each formula by an irredundant sum of products, or product of sums, that agrees with it
 * wherever `care` holds, if that is shorter to write. At most 255 formulas. */
void ssat_shorten(ssat_graph *graph, ssat_walk *walk, ssat_formula *formulas, size_t count,
                  ssat_formula care);

#endif
