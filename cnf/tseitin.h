/* The Tseitin encoding, with full equivalences: the bits determine every other variable. */
#ifndef SSAT_CNF_TSEITIN_H
#define SSAT_CNF_TSEITIN_H

#include "convert/base/digraph.h"
#include "convert/gates.h"

/* Twice a variable, plus 1 for its negation. Variable 0 is constant, so 0 is false and 1 is true.
 */
typedef uint32_t ssat_literal;

/* A variable that is not free is equivalent to the conjunction of its inputs. */
typedef struct ssat_gate {
    uint32_t first, count; /* In `inputs`. */
} ssat_gate;
#define SSAT_FREE ((ssat_gate){SSAT_NONE, 0})

/* A CNF, kept as the equivalences and facts that its clauses spell out. */
typedef struct ssat_cnf {
    ssat_pool *pool;
    SSAT_LIST(ssat_gate) gates; /* One for each variable, 0 included. */
    ssat_ids inputs;
    ssat_ids facts; /* Literals that must hold. */
    ssat_ids bits;  /* Variable i + 1 stands for bit bits.at[i] of the formulas. */
} ssat_cnf;

static inline bool ssat_is_free(ssat_gate gate) {
    return gate.first == SSAT_NONE;
}
static inline int ssat_dimacs_literal(ssat_literal literal) {
    return literal & 1 ? -(int)(literal >> 1) : (int)(literal >> 1);
}

/* Encodes Boolean formulas of the walk's graph, and replaces each root by its literal. Bits
 * 0..bit_count-1 become variables 1..bit_count; if bit_count is 0, only the bits that occur get a
 * variable. All bits are free. Restarts the walk. */
ssat_cnf *ssat_tseitin(ssat_pool *pool, ssat_walk *walk, uint32_t *roots, size_t root_count,
                       uint32_t bit_count);
/* Adds "variable <-> literal" for a free variable. */
void ssat_cnf_equate(ssat_cnf *cnf, uint32_t variable, ssat_literal literal);

/* For each literal, the gates that have it as an input, in ascending order. Covers the variables
 * below `variable_count`, whose inputs must be among them. */
ssat_digraph ssat_cnf_fanout(ssat_pool *pool, const ssat_cnf *cnf, uint32_t variable_count);

/* Receives a clause as DIMACS literals followed by 0. No clause has a constant or a variable twice.
 */
typedef void ssat_clause_sink(void *context, int literal);
/* The clauses of "variable <-> all the inputs", which are sorted and distinct. */
void ssat_conjunction_clauses(uint32_t variable, const ssat_literal *inputs, size_t count,
                              ssat_clause_sink *add, void *context);
void ssat_gate_clauses(const ssat_cnf *cnf, uint32_t variable, ssat_clause_sink *add,
                       void *context);
void ssat_fact_clause(ssat_literal fact, ssat_clause_sink *add, void *context);
void ssat_cnf_clauses(const ssat_cnf *cnf, ssat_clause_sink *add, void *context);
size_t ssat_cnf_clause_count(const ssat_cnf *cnf);

#endif
