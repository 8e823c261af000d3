/* Writes many rows of ranges at once. */
#ifndef SSAT_OUTPUT_PACKED_RANGES_H
#define SSAT_OUTPUT_PACKED_RANGES_H

#include "analyze/output/rows.h"

/* All columns must be ranges, and `cells` has them as SSAT_PACKED does. */
void ssat_rows_packed_ranges(ssat_rows *rows, const uint8_t *cells, size_t row_count);

#endif
