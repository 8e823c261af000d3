/* `--engine picosat`: AllSAT on the CNF that `cnf` writes, with no preprocessing and no model
 * counter. The paper's decoding function psi turns each solution into levels (Delaplace and Ivanov,
 * "Bisimilar Conversion of Multi-valued Networks to Boolean Networks"). */
#ifndef SSAT_COUNT_DIRECT_H
#define SSAT_COUNT_DIRECT_H

#include "analyze/count/count.h"
#include "analyze/sat/allsat.h"

typedef struct ssat_direct {
    const ssat_conversion *conversion;
    ssat_allsat enumerator; /* Its variables are the bits of the columns. */
    ssat_circuit outline;   /* Only the model and the columns, for a listing's batches. */
} ssat_direct;

/* `shown` may be NULL for all variables. Its shards differ from those of the default engine. */
ssat_direct *ssat_direct_new(ssat_pool *pool, const ssat_model *model, const ssat_code *code,
                             const ssat_ids *shown, ssat_shard shard);
/* Applies psi to a solution of the enumerator, and gives a level for each column. */
void ssat_direct_levels(const ssat_direct *direct, const uint64_t *solution, int *levels);

/* Each of these runs the enumerator to its end. */
uint64_t ssat_direct_count(ssat_direct *direct);
/* Like ssat_count_phenotypes. All variables must be columns. */
void ssat_direct_phenotypes(ssat_direct *direct, const ssat_ids *variables,
                            ssat_phenotype_sink *sink, void *context);

#endif
