/* Tables of names, and the search for the one that a user probably meant. */
#ifndef SSAT_BASE_NAMES_H
#define SSAT_BASE_NAMES_H

#include "convert/base/text.h"

/* Numbers distinct strings in the order of their arrival. Starts as {.pool = pool}. */
typedef struct ssat_names {
    ssat_pool *pool;
    ssat_strings list;
    uint32_t *slots;
    size_t capacity;
} ssat_names;

/* SSAT_NONE when absent. */
uint32_t ssat_names_find(const ssat_names *names, ssat_slice name);
/* Returns the number of `name`, adding a copy of it if it is new. */
uint32_t ssat_names_add(ssat_names *names, ssat_slice name);
/* Adds `wanted`, or the first free one of wanted_2, wanted_3, ..., and returns the table's copy. */
const char *ssat_names_add_unique(ssat_names *names, const char *wanted);

/* "A, B, C", or for a long list its start and "and 3 more". */
const char *ssat_first_few(ssat_pool *pool, const ssat_strings *names);

/* The edit distance, in which a swap of neighbours counts once and case not at all. Long names that
 * differ at all are reported as far apart. */
size_t ssat_name_distance(ssat_slice a, ssat_slice b);
/* A clause such as "; did you mean 'X'?" for the nearest candidate, or "" if there are none. */
const char *ssat_suggest(ssat_pool *pool, ssat_slice name, const char *const *candidates,
                         size_t count);

#endif
