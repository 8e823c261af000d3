/* Files, pipes and paths. A path is UTF-8 on every system, and a failure sets errno.
 *
 * The library may be a guest in another's process. So waits poll the pool and need no signal to end
 * them, no signal is raised, and a descriptor that the host shares keeps its mode. */
#ifndef SSAT_OS_FILE_H
#define SSAT_OS_FILE_H

#include "convert/base/pool.h"

#include <stdio.h>

enum { SSAT_STDIN, SSAT_STDOUT, SSAT_STDERR };

typedef struct ssat_file_status {
    bool is_regular;
    uint64_t size;
    uint64_t device, number; /* Together the same for all names of one file. */
} ssat_file_status;

/* These follow links, and are false on failure. */
bool ssat_status_of_path(const char *path, ssat_file_status *status);
bool ssat_status_of_file(int file, ssat_file_status *status);
static inline bool ssat_file_exists(const char *path) {
    return ssat_status_of_path(path, &(ssat_file_status){0});
}

/* What follows the last separator of folders. */
const char *ssat_base_name(const char *path);
/* The names in a folder, without "." and "..", in the system's own order, and then NULL. There
 * are none on failure. */
const char *const *ssat_list_folder(ssat_pool *pool, const char *folder);
/* The file behind any symbolic links. */
const char *ssat_follow_links(ssat_pool *pool, const char *path);

/* Opens what exists, and polls while a named pipe has nobody at the other end. -1 on failure. */
int ssat_file_open(ssat_pool *pool, const char *path, bool is_for_writing);
/* Makes a new file that is to take the place of `successor_of`. If that exists, it must be
 * writable, and except on Windows it passes on its permissions. -1 on failure, with EEXIST if
 * `path` is taken. */
int ssat_file_create(const char *path, const char *successor_of);
bool ssat_file_close(int file);
/* fopen in binary mode, for a library that takes only a FILE. The caller closes it. */
FILE *ssat_stream_open(const char *path, bool is_for_writing);
/* Replaces any file at `to` in one step. */
bool ssat_file_rename(const char *from, const char *to);
/* Removes a file or an empty folder, if it can. */
void ssat_file_remove(const char *path);
/* Makes a folder that only this user can read, among the system's temporary files, or fails. */
const char *ssat_make_temporary_folder(ssat_pool *pool);

/* Polls while there is nothing to read. Returns the number of bytes, 0 at the end, or -1. */
int64_t ssat_read_some(ssat_pool *pool, int file, char *bytes, size_t length);

/* A way to write to a descriptor that stays its owner's. */
typedef struct ssat_outlet {
    int file;
    enum { SSAT_OUTLET_DIRECT, SSAT_OUTLET_SOCKET, SSAT_OUTLET_BLOCKING } kind;
    bool owns_file, can_widen;
} ssat_outlet;

ssat_outlet ssat_outlet_open(int file);
/* Like ssat_read_some. A closed pipe gives EPIPE, and the limit on file size EFBIG. On Windows the
 * wait for a full pipe does not poll. */
int64_t ssat_write_some(ssat_pool *pool, ssat_outlet *outlet, const char *bytes, size_t length);
static inline void ssat_outlet_close(ssat_outlet *outlet) {
    if (outlet->owns_file)
        ssat_file_close(outlet->file);
    *outlet = (ssat_outlet){.file = -1};
}

#endif
