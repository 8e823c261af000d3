/* Natural numbers of any size.
 *
 * They use GMP's low-level functions on memory from a pool. GMP's own integers would end the
 * process when an allocation fails; these functions of GMP never allocate. */
#ifndef SSAT_SAT_BIGNUM_H
#define SSAT_SAT_BIGNUM_H

#include "convert/base/text.h"

#include <gmp.h>

/* Limbs, least significant first, with no leading zero. All zeros is the number 0. */
typedef SSAT_LIST(mp_limb_t) ssat_number;

void ssat_number_set(ssat_pool *pool, ssat_number *number, uint64_t value);
void ssat_number_copy(ssat_pool *pool, ssat_number *number, const ssat_number *value);
void ssat_number_add(ssat_pool *pool, ssat_number *sum, const ssat_number *term);
/* `term` must not be larger. */
void ssat_number_subtract(ssat_number *difference, const ssat_number *term);
void ssat_number_multiply(ssat_pool *pool, ssat_number *product, const ssat_number *factor);
/* Rounds down. `divisor` must not be 0, nor larger. */
void ssat_number_divide(ssat_pool *pool, ssat_number *quotient, const ssat_number *divisor);
/* Multiplies by 2 to the power `bits`. */
void ssat_number_shift(ssat_pool *pool, ssat_number *number, size_t bits);
int ssat_number_compare(const ssat_number *a, const ssat_number *b);
/* UINT64_MAX if it is that or more. */
uint64_t ssat_number_clamped(const ssat_number *number);
/* part / whole, roughly; 0 if whole is 0. */
double ssat_number_ratio(const ssat_number *part, const ssat_number *whole);
/* Uniform in 0..bound-1; `bound` must not be 0. */
void ssat_number_random(ssat_pool *pool, ssat_number *number, const ssat_number *bound,
                        uint64_t *seed);

const char *ssat_number_text(ssat_pool *pool, const ssat_number *number);
/* False unless `digits` is a decimal number. */
bool ssat_number_parse(ssat_pool *pool, ssat_number *number, ssat_slice digits);

#endif
