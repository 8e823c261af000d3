/* Rewrites Boolean formulas in the shape of their decision diagrams. Rules that a program wrote as
 * tables of cases shrink a hundredfold. The functions restart `walk`, which is over `graph`. */
#ifndef SSAT_DD_RESHAPE_H
#define SSAT_DD_RESHAPE_H

#include "convert/dd/build.h"

/* Whether formulas with so many nodes mention their bits often enough to look like a table. */
bool ssat_is_table(size_t node_count, size_t bit_count);

/* Writes the shapes of the formulas' diagrams to `shaped`, and returns their number of nodes, or
 * SIZE_MAX if the diagrams are too large. They are right wherever the implications of the order
 * hold. The steps follow from the formulas' size. A task, if given, may change the functions first.
 */
size_t ssat_reshape(ssat_rule_diagrams rule, ssat_formula *shaped);

/* The formula's shape if it is a table and that has fewer nodes; else the formula. */
ssat_formula ssat_compact(ssat_graph *graph, ssat_walk *walk, ssat_formula formula);

#endif
