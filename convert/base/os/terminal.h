/* The terminal and the arguments of the command. A library must leave these to its host. */
#ifndef SSAT_OS_TERMINAL_H
#define SSAT_OS_TERMINAL_H

#include "convert/base/text.h"

/* Makes the standard streams carry bytes unchanged, and a terminal show UTF-8 and obey escape
 * sequences. From then on, stderr must be flushed. Returns the arguments of main in UTF-8, and may
 * change their count. NULL when out of memory. */
char **ssat_terminal_start(int *count, char **words);
/* Appends an argument that names files. The shells of Windows leave wildcards to the program, so
 * there it appends the files that match, if any do. */
void ssat_add_file_argument(ssat_pool *pool, ssat_strings *files, const char *argument);
bool ssat_is_terminal(int file);
/* The size of the terminal at standard output, in characters. 0 where unknown. */
void ssat_terminal_size(size_t *width, size_t *height);

#endif
