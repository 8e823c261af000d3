/* Absorption probabilities of a finite Markov chain.
 *
 * Probability flows through the strongly connected components in topological order. A small one is
 * solved by state elimination (Grassmann, Taksar and Heyman, "Regenerative analysis and steady
 * state distributions for Markov chains", 1985), and a large one by Gauss-Seidel sweeps. */
#ifndef SSAT_FATES_ABSORPTION_H
#define SSAT_FATES_ABSORPTION_H

#include "convert/base/digraph.h"

/* `mass` has the probability of starting in each state, and ends up wholly in the terminal
 * components. The odds of the arcs from a state are their `rates`, or with NULL all alike. Returns
 * false if a large component is left so slowly that the sweeps give up. */
bool ssat_absorb(ssat_pool *pool, ssat_digraph graph, const double *rates, const ssat_sccs *sccs,
                 double *mass);

#endif
