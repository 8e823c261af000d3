/* A Boolean network as a file of its own. */
#ifndef SSAT_FORMATS_NETWORK_H
#define SSAT_FORMATS_NETWORK_H

#include "convert/conversion.h"
#include "convert/start.h"

/* Gives the result of ssat_boolean_network what the model has besides its dynamics: the layout, and
 * the variables with one level, which have no bits. These stay as constants, at 0 or else at 1. The
 * variables are then no longer numbered like the bits, and neither is the conversion's graph. */
void ssat_complete_network(ssat_model *network, const ssat_conversion *conversion);

/* These translate from the model to that complete network. Each level gets its canonical word. */
const ssat_start *ssat_start_in_network(const ssat_conversion *conversion, const ssat_start *start);
const bool *ssat_shown_in_network(const ssat_conversion *conversion, const ssat_ids *shown);

#endif
