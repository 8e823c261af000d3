/* DIMACS files whose comments say how to decode their solutions. docs/solvers.md has the format. */
#ifndef SSAT_CNF_DIMACS_H
#define SSAT_CNF_DIMACS_H

#include "cnf/equations.h"
#include "convert/base/sink.h"

enum { SSAT_DIMACS_VERSION = 1 };

void ssat_dimacs_write(ssat_pool *pool, const ssat_conversion *conversion, bool keeps_copies,
                       ssat_sink *sink);

/* The comments that say how the levels are stored in bits. */
void ssat_dimacs_put_key(ssat_sink *sink, const ssat_conversion *conversion, bool keeps_copies);

/* An ssat_clause_sink whose context is a sink. */
void ssat_put_literal(void *sink, int literal);

/* An exported file, read back. */
typedef struct ssat_dimacs {
    ssat_model *model;                      /* Names and ranges only. */
    SSAT_LIST(const ssat_coding *) codings; /* For each variable of the model. */
    ssat_ids bits; /* The DIMACS variables of all words, one after another. */
    bool keeps_copies;
    uint32_t variable_count;
    size_t clause_count;
    SSAT_LIST(int) literals; /* Each clause ends in 0. */
} ssat_dimacs;

ssat_dimacs *ssat_dimacs_read(ssat_pool *pool, const ssat_source *source);
/* The number, from 1, of the first clause that `values` (by variable) breaks; 0 if there is none.
 */
size_t ssat_dimacs_broken_clause(const ssat_dimacs *dimacs, const bool *values);
/* Applies psi. False if a word is inadmissible. */
bool ssat_dimacs_decode(const ssat_dimacs *dimacs, const bool *values, int *levels);

#endif
