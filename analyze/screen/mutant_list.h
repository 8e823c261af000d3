/* Files of mutants, as people type them, spreadsheets save them, and screen and control write them.
 */
#ifndef SSAT_SCREEN_MUTANT_LIST_H
#define SSAT_SCREEN_MUTANT_LIST_H

#include "convert/base/source.h"
#include "convert/mutant.h"

/* Appends a mutant for each row that has changes. Fails if no row names a mutant or the wild type.
 * Returns whether the file has a column of names. */
bool ssat_read_mutant_list(ssat_pool *pool, const ssat_model *model, const ssat_source *list,
                           ssat_mutants *mutants);

#endif
