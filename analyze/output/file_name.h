/* What the name of an output file promises about its content. */
#ifndef SSAT_OUTPUT_FILE_NAME_H
#define SSAT_OUTPUT_FILE_NAME_H

#include "convert/base/text.h"

/* The format that the extension stands for, before any ".gz". NULL for a neutral name such as
 * "out.txt", and for no path. */
const char *ssat_promised_format(const char *path);
/* Fails, saying that only `formats` can be written. */
_Noreturn void ssat_refuse_file_name(ssat_pool *pool, const char *path, const char *formats);

#endif
