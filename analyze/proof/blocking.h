/* The rows of a listing, each with the blocking clause that excludes exactly its states. */
#ifndef SSAT_PROOF_BLOCKING_H
#define SSAT_PROOF_BLOCKING_H

#include "cnf/tseitin.h"
#include "convert/conversion.h"

/* The limits of one proof. docs/limits.md lists them for users. */
enum {
    SSAT_MAX_PROOF_ROWS = 1000000,
    SSAT_MAX_PROOF_CELLS = 100000000 /* The rows times their bits, or their columns if more. */
};

typedef struct ssat_blocking {
    ssat_pool *pool;
    const ssat_conversion *conversion;
    const ssat_ids *columns; /* The variables that the rows give. */
    size_t count;
    /* The rest is for blocking.c. */
    size_t most_rows;
    SSAT_LIST(uint8_t) ends; /* For each row and column, its two ends above the lowest level. */
    struct ssat_code_words *words_by_span;
    uint8_t *part; /* The row that is being added, in the form of `ends`. */
} ssat_blocking;

ssat_blocking *ssat_blocking_new(ssat_pool *pool, const ssat_conversion *conversion,
                                 const ssat_ids *columns);

/* Adds the states within a range of levels for each column. A clause can exclude only a cube: the
 * words that agree in some bits. Under the Gray code or a table not every range is one, and the
 * states then become several rows. Fails past the limits. */
void ssat_blocking_add(ssat_blocking *blocking, const int *lows, const int *highs);
void ssat_blocking_row(const ssat_blocking *blocking, size_t row, int *lows, int *highs);
/* One clause for each row, in their order, over the variables of ssat_encode_equations. They
 * exclude only canonical words, which are the only ones that SSAT_FIXED_POINTS allows. */
void ssat_blocking_clauses(const ssat_blocking *blocking, ssat_clause_sink *add, void *context);

#endif
