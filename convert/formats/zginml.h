/* GINsim's zip container, and the mutants and states stored in it. */
#ifndef SSAT_FORMATS_ZGINML_H
#define SSAT_FORMATS_ZGINML_H

#include "convert/base/source.h"
#include "convert/model.h"

/* The GINML inside. Its text is NULL if there is none. */
ssat_source ssat_zginml_model(ssat_pool *pool, const ssat_source *archive);
/* Fills the model's mutants, states and input sets. A fault becomes a warning, or marks one of
 * them.
 */
void ssat_zginml_read_stored(ssat_pool *scratch, const ssat_source *archive, ssat_model *model);

/* An identifier as GINsim cleans it. */
ssat_slice ssat_ginml_clean_id(ssat_pool *pool, ssat_slice id);

#endif
