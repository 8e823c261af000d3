/* Clamps that bring the goal about by a chain of binary implications. One backward search from the
 * goal finds them all, where verifying each of them would cost a pass over the whole model. */
#ifndef SSAT_CONTROL_IMPLICATIONS_H
#define SSAT_CONTROL_IMPLICATIONS_H

#include "analyze/control/encoding.h"

/* A bitset of clamps, each of which works alone. Others may work too. */
const uint64_t *ssat_find_sufficient_clamps(const ssat_control_cnf *encoding, bool by_traps);

#endif
