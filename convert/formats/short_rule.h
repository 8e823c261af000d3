/* A rule in a form that a person can read, where its file holds only a table or arithmetic. */
#ifndef SSAT_FORMATS_SHORT_RULE_H
#define SSAT_FORMATS_SHORT_RULE_H

#include "convert/formats/printer.h"

/* The variable's rule, in the printer's graph and in `pool`. One that an author wrote as logic
 * keeps its form. Any other becomes an irredundant cover for each level, if that is shorter. */
ssat_rule ssat_short_rule(ssat_pool *pool, ssat_printer *printer, uint32_t variable);

#endif
