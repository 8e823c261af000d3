/* What MaBoSS's .bnd and .cfg share. */
#ifndef SSAT_FORMATS_MABOSS_H
#define SSAT_FORMATS_MABOSS_H

#include "convert/formats/formats.h"
#include "convert/formats/maboss_value.h"

/* A scanner over a copy of the source, in which blanks stand for the comments. */
ssat_scanner ssat_maboss_open(ssat_pool *pool, const ssat_source *source);
/* Reads a number if one is next. */
bool ssat_maboss_accept_number(ssat_scanner *scanner, double *number);
/* Letters, digits and "_". Unlike a word, it ends at a dot. */
ssat_slice ssat_maboss_expect_name(ssat_scanner *scanner, const char *what);

/* The $parameters that have a value. Starts as {.names.pool = pool}. */
typedef struct ssat_parameters {
    ssat_names names;
    SSAT_LIST(double) numbers;
} ssat_parameters;

/* Runs the assignments of a .cfg, and gives the model the start that it sets. */
void ssat_read_maboss_configuration(ssat_pool *pool, const ssat_source *source,
                                    ssat_parameters *parameters, ssat_model *model);
/* The same for the files that were given, or else the one beside the model. Returns a clause for
 * messages that says which, such as "in x.cfg". */
const char *ssat_read_maboss_configurations(ssat_reading *reading, ssat_parameters *parameters,
                                            bool needs_parameters);

#endif
