/* GINsim's zip container, and the mutants stored in it. */
#ifndef SSAT_FORMATS_ZGINML_H
#define SSAT_FORMATS_ZGINML_H

#include "convert/base/source.h"
#include "convert/model.h"

/* The GINML inside. Its text is NULL if there is none. */
ssat_source ssat_zginml_model(ssat_pool *pool, const ssat_source *archive);
/* Fills the model's mutants. A fault in them becomes a warning or marks one mutant. */
void ssat_zginml_read_mutants(ssat_pool *scratch, const ssat_source *archive, ssat_model *model);

/* An identifier as GINsim cleans it. */
ssat_slice ssat_ginml_clean_id(ssat_pool *pool, ssat_slice id);

#endif
