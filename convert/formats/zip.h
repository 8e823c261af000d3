/* Zip archives in memory, read with minizip. */
#ifndef SSAT_FORMATS_ZIP_H
#define SSAT_FORMATS_ZIP_H

#include "convert/base/source.h"

/* The entry whose name `is_wanted`; its text is NULL if there is none. Fails if there are two. It
 * may rewrite the archive's directory into an equivalent one. */
ssat_source ssat_zip_entry(ssat_pool *pool, const ssat_source *archive,
                           bool (*is_wanted)(const char *));

#endif
