/* Bit-parallel DPLL: enumerates the solutions of one circuit under 256 sets of assumptions at once.
 *
 * Each set has a lane, which is one bit of every vector. The lanes share their decisions and unit
 * propagation, so this pays where their search trees are alike, as those of mutants are. Nothing is
 * learnt, and a lane that has many solutions or hard conflicts is given up.
 * (Davis, Logemann and Loveland, 1962.) */
#ifndef SSAT_SCREEN_DPLL_H
#define SSAT_SCREEN_DPLL_H

#include "analyze/count/circuit.h"

enum { SSAT_DPLL_WORDS = 4, SSAT_DPLL_LANES = SSAT_DPLL_WORDS * 64 };

/* Receives a solution that all these lanes have, as the truth of each watched literal. */
typedef void ssat_dpll_sink(void *context, const bool *values, const uint32_t *lanes, size_t count);

typedef struct ssat_dpll_problem {
    const ssat_circuit *circuit;
    ssat_ids selectors; /* Free literals, each false in the lanes that do not select it. */
    ssat_ids watched;   /* Literals of the core. */
    /* Unless this is empty, only the solutions count in which a maximal set of these literals
     * holds. Their values must settle all other nodes. */
    ssat_ids maximised;
    size_t memory; /* Bytes for the trail and the maximal solutions. */
    ssat_dpll_sink *sink;
    void *context;
} ssat_dpll_problem;

typedef struct ssat_dpll ssat_dpll;

/* NULL if the memory is too little for the circuit. */
ssat_dpll *ssat_dpll_new(ssat_pool *pool, ssat_dpll_problem problem);
/* For the next run. `selector` is a place among the problem's selectors. */
void ssat_dpll_select(ssat_dpll *dpll, size_t lane, uint32_t selector);
/* Searches the first `count` lanes, and returns its work, in visits of a gate. A group of lanes is
 * given up once it has taken `budget` for each of them; is_given_up[lane] says which were. */
uint64_t ssat_dpll_run(ssat_dpll *dpll, size_t count, uint64_t budget, bool *is_given_up);

#endif
