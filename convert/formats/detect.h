/* Telling formats apart by their content. */
#ifndef SSAT_FORMATS_DETECT_H
#define SSAT_FORMATS_DETECT_H

#include "convert/formats/reading.h"

/* Fails for a web page, which is seldom well-formed enough to be named after parsing. */
bool ssat_looks_like_xml(ssat_pool *pool, const ssat_source *source);
/* The name of the format. Fails with what the file is instead, or with why it is ambiguous.
 * Takes off a header, as ssat_take_off_header does. */
const char *ssat_detect_format(ssat_reading *reading);

#endif
