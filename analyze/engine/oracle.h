/* PicoSAT, with its memory in a pool and its search under the pool's watch. */
#ifndef SSAT_ORACLE_H
#define SSAT_ORACLE_H

#include "cnf/tseitin.h"

typedef struct ssat_oracle ssat_oracle;

/* Lives as long as the pool. After a failure inside any call it must not be used again. */
ssat_oracle *ssat_oracle_new(ssat_pool *pool, uint32_t variable_count);
/* An ssat_clause_sink. */
void ssat_oracle_add(void *oracle, int literal);
/* Whether the clauses have a solution in which the assumptions (no constants) hold. */
bool ssat_oracle_solve(ssat_oracle *oracle, const ssat_literal *assumptions, size_t count);
/* The last solution found, by variable. It outlasts later calls that find none. NULL before. */
const bool *ssat_oracle_witness(const ssat_oracle *oracle);
/* Right after a call without a solution: whether this assumption took part in the refutation. */
bool ssat_oracle_blames(ssat_oracle *oracle, ssat_literal assumption);
/* A measure of the work done so far that does not depend on the clock. */
uint64_t ssat_oracle_work(ssat_oracle *oracle);

#endif
