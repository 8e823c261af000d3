/* Reading and writing as a guest in another's process. Waits poll, so they need no signal to end
 * them. No signal is raised, and a descriptor that the host shares keeps its mode. */
#ifndef SSAT_BASE_DESCRIPTOR_H
#define SSAT_BASE_DESCRIPTOR_H

#include "convert/base/pool.h"

#include <sys/types.h>

/* open(path, access), except that it polls while a named pipe has nobody at the other end. */
int ssat_open(ssat_pool *pool, const char *path, int access);
/* read(), except that it polls while there is nothing to read, and never gives EINTR or EAGAIN. */
ssize_t ssat_read_some(ssat_pool *pool, int file, char *bytes, size_t length);

/* A way to write to a descriptor that stays its owner's. */
typedef struct ssat_outlet {
    int file;
    enum { SSAT_OUTLET_DIRECT, SSAT_OUTLET_SOCKET, SSAT_OUTLET_BLOCKING } kind;
    bool owns_file, can_widen;
} ssat_outlet;

ssat_outlet ssat_outlet_open(int file);
void ssat_outlet_close(ssat_outlet *outlet);
/* Like ssat_read_some. A closed pipe gives EPIPE, and the limit on file size EFBIG. */
ssize_t ssat_write_some(ssat_pool *pool, ssat_outlet *outlet, const char *bytes, size_t length);

#endif
