/* Rewrites the targets of a conversion into forms that are quicker to search.
 *
 * Tables of cases take the shape of their decision diagrams, in which the bits of a chain count as
 * one variable. A chain whose bits only step towards a target is solved for that target, which
 * removes the feedback among them. */
#ifndef SSAT_CONVERT_PREPROCESS_H
#define SSAT_CONVERT_PREPROCESS_H

#include "convert/conversion.h"

/* "Each word is the canonical word of its target" keeps its solutions. The dynamics are lost. */
void ssat_preprocess(ssat_conversion *conversion);

#endif
