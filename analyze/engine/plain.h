/* The pipeline with nothing added: the CNF that `cnf` writes, PicoSAT, and psi. */
#ifndef SSAT_PLAIN_H
#define SSAT_PLAIN_H

#include "analyze/engine/count.h"
#include "analyze/engine/enumerator.h"

typedef struct ssat_plain {
    const ssat_conversion *conversion;
    ssat_enumerator enumerator; /* Its variables are the bits of the columns. */
    ssat_circuit outline;       /* Only the model and the columns, for a listing's batches. */
} ssat_plain;

/* `shown` may be NULL for all variables. The shards are not those of the component search. */
ssat_plain *ssat_plain_new(ssat_pool *pool, const ssat_model *model, const ssat_code *code,
                           const ssat_ids *shown, ssat_shard shard);
/* Applies psi to a solution of the enumerator, and gives a level for each column. */
void ssat_plain_levels(const ssat_plain *plain, const uint64_t *solution, int *levels);

/* These use the enumerator up. */
uint64_t ssat_plain_count(ssat_plain *plain);
/* Like ssat_count_phenotypes. All variables must be columns. */
void ssat_plain_phenotypes(ssat_plain *plain, const ssat_ids *variables, ssat_phenotype_sink *sink,
                           void *context);

#endif
