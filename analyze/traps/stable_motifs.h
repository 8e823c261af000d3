/* Turns minimal trap spaces into the stable states of a Boolean network, for the engine.
 *
 * The network has a variable for each bound, with the bound's support as its rule. Its stable
 * states are trap spaces, and one that is not minimal leaves room for a motif: a set of further
 * bounds that hold each other up. The network's filter says for each motif "where it could stand,
 * it does". PicoSAT finds the motifs that this takes, and proves that no more are needed. */
#ifndef SSAT_TRAPS_STABLE_MOTIFS_H
#define SSAT_TRAPS_STABLE_MOTIFS_H

#include "analyze/sat/query.h"
#include "analyze/traps/percolation.h"
#include "analyze/traps/question.h"

typedef struct ssat_motif {
    uint32_t bound;      /* Any of its bounds. */
    ssat_formula demand; /* Where it could stand, it does. */
} ssat_motif;

typedef struct ssat_motifs {
    ssat_pool *pool;
    const ssat_bounds *bounds;
    ssat_percolation *net; /* Its own, which rests just past the mutant. */
    ssat_formula *rules;   /* By bound: its support, or a constant. */
    ssat_ids order;        /* The variables that matter, regulators first where possible. */
    bool *closes_loop;     /* By variable. Every feedback loop has such a one. */
    bool *may_range;       /* By variable: it or one that feeds it has a range somewhere. */
    ssat_formula filter;   /* What the question asks besides. */
    SSAT_LIST(ssat_motif) found;
    ssat_prover outer, inner; /* Of a stable state of the network, and of a trap space in it. */
    size_t next_step;
    bool *is_raised; /* By bound: it is in the motif at hand. */
    ssat_walk walk;
} ssat_motifs;

/* If `roots` is not NULL, only they, the filter's variables and all that feeds them matter. */
ssat_motifs *ssat_motifs_new(ssat_pool *pool, const ssat_bounds *bounds,
                             ssat_trap_question question, const ssat_mutant *mutant,
                             const ssat_ids *roots);
/* Goes on for about `budget` work. Returns whether all motifs are known. */
bool ssat_find_motifs(ssat_motifs *motifs, uint64_t budget);
/* After that: the network. Wall w is its variable w. */
const ssat_model *ssat_bound_network(const ssat_motifs *motifs);

#endif
