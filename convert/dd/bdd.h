/* Binary decision diagrams for the formulas of one rule, within a budget of steps.
 *
 * Operations recurse once for each bit, so the number of bits is limited. */
#ifndef SSAT_DD_BDD_H
#define SSAT_DD_BDD_H

#include "convert/formula.h"

/* Twice the number of a vertex, plus 1 for its negation, like a formula. */
typedef uint32_t ssat_bdd;

typedef struct ssat_bdd_vertex {
    uint32_t rank;      /* Of its bit. Lower ranks stand nearer the root. */
    ssat_bdd low, high; /* `low` is never negated. */
} ssat_bdd_vertex;

typedef struct ssat_bdds {
    ssat_pool *pool; /* Free this to free them all. */
    ssat_graph *graph;
    ssat_walk *walk;
    ssat_ids bits;      /* By rank. */
    ssat_ids feet;      /* By rank: the first rank of its ladder. */
    int64_t steps_left; /* Once it is negative, all results are meaningless. */
    SSAT_LIST(ssat_bdd_vertex) vertices;
    uint32_t *slots;
    struct ssat_bdd_memo *memos;
    size_t capacity;
    ssat_ids operands, pending;
} ssat_bdds;

/* Makes room for the bits of the roots, which keep their order, so those of one variable stay
 * together. Restarts `walk`, which is over `graph`, and keeps the diagrams of formulas in it. */
ssat_bdds ssat_bdds_for(ssat_graph *graph, ssat_walk *walk, const ssat_formula *roots, size_t count,
                        int64_t steps);
/* The same, but the caller then ranks every bit of the roots. */
ssat_bdds ssat_bdds_new(ssat_graph *graph, ssat_walk *walk, const ssat_formula *roots, size_t count,
                        int64_t steps);
/* With `implies_last`, the bit continues a ladder: it is read as false unless all before it in the
 * ladder are true. Formulas that agree wherever the ladders are in order then get one diagram. */
void ssat_bdds_rank_next(ssat_bdds *all, uint32_t bit, bool implies_last);
ssat_bdd ssat_bdd_of(ssat_bdds *all, ssat_formula formula);
ssat_bdd ssat_bdd_make(ssat_bdds *all, uint32_t rank, ssat_bdd low, ssat_bdd high);
ssat_bdd ssat_bdd_and(ssat_bdds *all, ssat_bdd a, ssat_bdd b);

static inline ssat_bdd ssat_bdd_or(ssat_bdds *all, ssat_bdd a, ssat_bdd b) {
    return ssat_bdd_and(all, a ^ 1, b ^ 1) ^ 1;
}
static inline uint32_t ssat_bdd_rank(const ssat_bdds *all, ssat_bdd f) {
    return all->vertices.at[f >> 1].rank;
}

/* `rank` must not be past that of `f`. */
static inline ssat_bdd ssat_bdd_cofactor(const ssat_bdds *all, ssat_bdd f, uint32_t rank,
                                         bool value) {
    ssat_bdd_vertex top = all->vertices.at[f >> 1];
    return top.rank != rank ? f : (value ? top.high : top.low) ^ (f & 1);
}

#endif
