/* The header of a table with a rule in each row, as a spreadsheet, R or pandas saves it.
 *
 * A header is known by its shape: none of its words occurs anywhere else in the file. Familiar
 * words only say which column is which, and spare the user a warning. */
#ifndef SSAT_FORMATS_TABLE_HEADER_H
#define SSAT_FORMATS_TABLE_HEADER_H

#include "convert/formats/reading.h"

/* If the source starts with a header, replaces it by one that has only targets and rules, on the
 * same lines, and returns the name of the format that reads those. Else NULL. Fails if the header
 * shows that the table holds no Boolean rules. */
const char *ssat_take_off_header(ssat_reading *reading);

#endif
