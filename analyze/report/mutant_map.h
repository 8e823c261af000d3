/* A screen as a map of mutants against phenotypes. It keeps only as much as a page can show. */
#ifndef SSAT_REPORT_MUTANT_MAP_H
#define SSAT_REPORT_MUTANT_MAP_H

#include "convert/base/sink.h"
#include "convert/model.h"

typedef struct ssat_mutant_result {
    const char *mutant, *name; /* The changes, and a stored mutant's name or "". */
    const char *count;
    size_t phenotype_count;
    const int *lows, *highs; /* Phenotype after phenotype, one for each shown variable. */
} ssat_mutant_result;

typedef struct ssat_mutant_map ssat_mutant_map;

/* `shown` may be NULL. With `counts_traps`, the counts are of minimal trap spaces. */
ssat_mutant_map *ssat_mutant_map_new(ssat_pool *pool, const ssat_model *model,
                                     const ssat_ids *shown, bool counts_traps);
/* The wild type comes first. The result need not outlive the call. */
void ssat_map_mutant(ssat_mutant_map *map, const ssat_mutant_result *result);
void ssat_put_mutant_tile(ssat_sink *sink, const ssat_mutant_map *map);
void ssat_put_mutant_map(ssat_sink *sink, ssat_mutant_map *map);

#endif
