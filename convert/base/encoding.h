/* From text as people save it to plain UTF-8. */
#ifndef SSAT_BASE_ENCODING_H
#define SSAT_BASE_ENCODING_H

#include "convert/base/text.h"

/* Turns UTF-8, UTF-16, UTF-32 or Windows-1252 with any line ends into UTF-8 with "\n" and without a
 * byte-order mark. `text` is NUL-terminated, and its block may be replaced. Returns NULL, or why
 * this is no text; `text` then ends where the fault is. */
const char *ssat_decode_text(ssat_pool *pool, ssat_text *text);

#endif
