/* Linear terms while they are being parsed: a stack machine that ends in a comparison. */
#ifndef SSAT_CONVERT_LINEAR_H
#define SSAT_CONVERT_LINEAR_H

#include "convert/formula.h"

typedef enum ssat_relation {
    SSAT_EQUAL,
    SSAT_UNEQUAL,
    SSAT_LESS,
    SSAT_LESS_EQUAL,
    SSAT_GREATER,
    SSAT_GREATER_EQUAL
} ssat_relation;

typedef struct ssat_term {
    size_t first_summand;
    int64_t constant;
} ssat_term;

/* Starts as {.pool = pool}. */
typedef struct ssat_terms {
    ssat_pool *pool;
    SSAT_LIST(ssat_term) stack;
    SSAT_LIST(ssat_summand) summands;
} ssat_terms;

void ssat_terms_push_number(ssat_terms *terms, int number);
void ssat_terms_push_variable(ssat_terms *terms, uint32_t variable);
/* Pushes a copy of the term that has `depth` terms above it. */
void ssat_terms_push_copy(ssat_terms *terms, size_t depth);
void ssat_terms_drop(ssat_terms *terms);
void ssat_terms_negate(ssat_terms *terms);
/* These replace the top two terms by one. They return what is wrong with the result, or NULL. */
const char *ssat_terms_add(ssat_terms *terms);
const char *ssat_terms_multiply(ssat_terms *terms);
/* Whether the top term is just a variable, or a constant 0 or 1. */
bool ssat_terms_top_is_bare(const ssat_terms *terms);
/* Pops two terms and compares the lower with the upper. SSAT_NONE if a number grows too large. */
ssat_formula ssat_terms_compare(ssat_terms *terms, ssat_graph *graph, ssat_relation relation);

#define SSAT_NUMBER_TOO_LARGE "a number in this term is past the limit of 1000000000"

#endif
