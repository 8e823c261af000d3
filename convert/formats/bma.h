/* A BioModelAnalyzer model between its JSON or XML and its rules. */
#ifndef SSAT_FORMATS_BMA_H
#define SSAT_FORMATS_BMA_H

#include "convert/base/map.h"
#include "convert/model.h"

typedef struct ssat_bma_variable {
    const char *name, *formula; /* As the file has them; "" if missing. */
    ssat_place place;
    ssat_ids activators, inhibitors, regulators;
} ssat_bma_variable;

typedef struct ssat_bma {
    ssat_pool *pool;
    ssat_model *model;
    SSAT_LIST(ssat_bma_variable) variables; /* Numbered like the model's. */
    ssat_map by_id;
    bool relies_on_numeric_types;
} ssat_bma;

/* Whether its target is the mean of its activators less the mean of its inhibitors. */
bool ssat_bma_has_default_rule(const ssat_bma *bma, uint32_t target);
/* Turns the formula of one variable into its rule in the model. */
void ssat_bma_build_rule(const ssat_bma *bma, uint32_t target);

#endif
